using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.EffectiveSizes;

/// <summary>The report of an [effective_sample_size] analysis.</summary>
internal sealed class EffectiveSizeReport(EffectiveSizeResult result, ReportSection section) : IReport
{
    private const int MostGroupsShown = 12;

    // With fewer hauls, the variance between them is so poorly known that the size is too high on average.
    private const int EnoughHauls = 10;

    private static readonly Method[] Methods =
    [
        new("pennington", year => year.ByFormula),
        new("bootstrap", year => year.ByBootstrap),
    ];

    private readonly double _level = result.Data.Level;
    private readonly Row[] _rows =
    [
        .. from survey in result.Surveys from year in survey.Years select new Row(survey.Group, year),
    ];

    public void Write()
    {
        section.Seed = result.Data.Bootstrap.Seed;
        AddTables();
        SurveySizes[] shown =
        [
            .. result
                .Surveys.Where(survey => survey.Years.Any(year => year.ByFormula is not null))
                .Take(MostGroupsShown),
        ];
        section.Findings.AddRange(shown.Select(Finding));
        Warn();

        section.Exhibits.AddRange(shown.Where(survey => survey.Years.Length > 1).Select(FigureOf));
        section.Exhibits.Add(
            Display
                .Of("Effective sample sizes", _rows)
                .Column("Group", row => row.Group ?? "")
                .Column("Year", row => $"{row.Size.Year}")
                .Column("Samples", row => Show.Whole(row.Size.Sample.Hauls))
                .Column("Fish measured", row => Show.Whole(row.Size.Sample.Measured))
                .Column("Effective size", row => Show.Number(row.Size.ByFormula?.Value))
                .IntervalColumn(_level, row => row.Size.ByFormula)
                .Column("By bootstrap", row => Show.Number(row.Size.ByBootstrap?.Value))
        );
        section.Method(
            "The effective size is the variance of length over the variance of the mean length between samples: "
                + "the number of fish, caught one by one, that would give that mean as precisely. "
                + "The second variance comes from the ratio estimator, and also from "
                + $"{Wording.Count(result.Data.Bootstrap.Replicates, "resample")} of the samples. "
                + "Intervals are the jackknife's. No size is taken as more than the fish measured. "
                + "It is of lengths, so it is too high for ages if few of those fish were aged.",
            References.Pennington2002,
            References.Asmfc2009
        );
    }

    private static IEnumerable<EstimateRow> RowsOf(SurveySizes survey, Method method)
    {
        const string TooFew = "too few samples";
        foreach (YearlySize year in survey.Years)
            yield return EstimateRow.OrLacking(method.Name, "effective_size", method.Of(year), TooFew) with
            {
                Year = year.Year,
                Group = survey.Group,
            };

        Estimate? mean = survey.Mean(method.Of) is double value ? new Estimate(value) : null;
        yield return EstimateRow.OrLacking(method.Name, "mean_effective_size", mean, TooFew) with
        {
            Group = survey.Group,
        };
    }

    private static string Place(IEnumerable<Row> rows) =>
        Wording.After(
            " in ",
            Wording.Some(
                rows.GroupBy(row => row.Group)
                    .Select(group =>
                        Wording.Join(" ", group.Key, Wording.Runs(group.Select(row => row.Size.Year).OfType<int>()))
                    )
            )
        );

    private void AddTables()
    {
        section.Tables.Add(
            EstimateRow.Table(
                from method in Methods
                from survey in result.Surveys
                from row in RowsOf(survey, method)
                select row
            )
        );
        section.Tables.Add(
            ResultTable
                .Of("hauls", _rows)
                .Column("group", row => row.Group)
                .Column("year", row => row.Size.Year)
                .Column("samples", row => row.Size.Sample.Hauls)
                .Column("measured", row => row.Size.Sample.Measured)
                .Column("mean_length", row => row.Size.Sample.MeanLength)
                .Column("se", row => Math.Sqrt(row.Size.Sample.VarianceOfMean))
                .Column("sd_length", row => Math.Sqrt(row.Size.Sample.VarianceOfLength))
        );
    }

    private string Finding(SurveySizes survey)
    {
        YearlySize[] years = Array.FindAll(survey.Years, year => year.ByFormula is not null);
        string fish = Wording.Fish(years.Average(year => year.Sample.Measured));
        string hauls = Wording.Count(years.Average(year => year.Sample.Hauls), "sample");
        string worth = years is [var only]
            ? Show.InWords(only.ByFormula!.Value, _level)
            : Show.Number(survey.Mean(year => year.ByFormula));
        string when =
            years.Length > 1 ? $"on average over {years.Length} years" : Wording.After("in ", $"{years[0].Year}");
        return Wording.Capitalised(
            Wording.Join(
                ", ",
                Wording.After("for ", survey.Group),
                when,
                $"{fish} from {hauls} were worth {worth} caught one by one."
            )
        );
    }

    private void Warn()
    {
        Row[] lacking = Array.FindAll(_rows, row => row.Size.ByFormula is null);
        if (lacking.Length > 0)
            section.Warnings.Add(
                $"There is no estimate{Place(lacking)}: "
                    + $"it needs {EffectiveSample.FewestHauls} samples, and fish that differ in length."
            );

        Row[] few = Array.FindAll(_rows, row => row.Size is { ByFormula: not null, Sample.Hauls: < EnoughHauls });
        if (few.Length > 0)
            section.Warnings.Add(
                $"Fewer than {EnoughHauls} samples had fish{Place(few)}, so the effective size is rough, "
                    + "and more often too high than too low."
            );
    }

    private Figure FigureOf(SurveySizes survey) =>
        new(
            "effective_size" + Wording.After("_", survey.Group),
            "Effective sample size" + Wording.After(": ", survey.Group),
            $"Each year's effective size, with {Show.Level(_level)} intervals, and their mean.",
            Axis.Years,
            Axis.FromZero("Fish"),
            [
                new Rule("Mean", survey.Mean(year => year.ByFormula)!.Value) { Colour = 1 },
                new Points(
                    null,
                    [
                        .. survey
                            .Years.Where(year => year.Year is not null)
                            .Select(year => Show.At(year.Year!.Value, year.ByFormula)),
                    ]
                ),
            ]
        );

    private sealed record Method(string Name, Func<YearlySize, Estimate?> Of);

    private sealed record Row(string? Group, YearlySize Size);
}
