using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>The part of an [area_means] report that sets the mean of the two methods beside each of them.</summary>
internal sealed class BothMethodsReport(AreaResult result, ReportSection section) : IReport
{
    private readonly List<YearlyMean> _f = result.Means.FindAll(mean => mean.Quantity == Quantities.F);

    public void Write()
    {
        string[] areas = [.. _f.Where(mean => mean.Method == AreaMethod.Combined).Select(mean => mean.Area).Distinct()];
        if (areas.Length == 0)
            return;

        var correlations =
            from both in result.Correlations
            from year in both.ByYear
            select (both.Program, Year: year.Key, Correlation: year.Value);
        section.Tables.Add(
            ResultTable
                .Of("method_correlation", correlations)
                .Column("program", row => row.Program)
                .Column("year", row => row.Year)
                .Column("correlation", row => row.Correlation)
        );
        Warn();
        section.Seed = result.Data.Resampling.Seed;
        section.Exhibits.Add(new Heading("The mean of both methods"));
        section.Exhibits.AddRange(areas.Select(FigureOf));
        section.Method(Method());
    }

    private void Warn()
    {
        IEnumerable<string> places = _f.Where(mean => mean.MethodsDisagree)
            .GroupBy(mean => mean.Area)
            .Select(area => $"{area.Key} in {Wording.Runs(area.Select(mean => mean.Year))}");
        if (Wording.Some(places) is { Length: > 0 } where)
            section.Warnings.Add(
                $"The two methods' F differ by far more than chance for {where}. At least one is biased there, "
                    + "so the interval of their mean is too narrow. Look at each program's own analyses."
            );
    }

    private Figure FigureOf(string area)
    {
        Mark[] By(AreaMethod method) =>
            [
                .. _f.Where(mean => mean.Area == area && mean.Method == method)
                    .Select(mean => Show.At(mean.Year, mean.Estimate)),
            ];

        string place = area == AreaData.Overall ? "all areas" : area;
        return new Figure(
            $"F_both_methods_{area}",
            $"F by both methods: {place}",
            $"The mean of the two methods' F for {place}, with its {Show.Level(result.Data.Level)} interval, "
                + "and each method's own estimate. The interval does not allow for a bias in either method.",
            Axis.Years,
            Captions.Axis(Quantities.F),
            [
                new Line("Mean", By(AreaMethod.Combined)) { ShowsPoints = false },
                new Points("Instantaneous rates", Mark.WithoutIntervals(By(AreaMethod.Rates))) { Colour = 1 },
                new Points("Catch equation", Mark.WithoutIntervals(By(AreaMethod.Band))) { Colour = 2 },
            ]
        );
    }

    private string Method()
    {
        string text =
            "The model called combined is halfway between an area's F by instantaneous rates and by the catch "
            + "equation. The two use the same tags, so its variance is (var₁ + var₂ + 2 cov) / 4.";
        string[] measured = [.. result.Correlations.Where(both => both.ByYear.Count > 0).Select(both => both.Program)];
        string[] unknown = [.. result.Correlations.Select(both => both.Program).Except(measured)];
        if (measured.Length > 0)
            text +=
                " The correlation in each year comes from repeating both analyses on "
                + $"{Show.Whole(result.Data.Resampling.Replicates)} resamples of a program's tags.";
        if (unknown.Length > 0)
            text +=
                $" In {Wording.List(unknown)} the two analyses do not have the same returns, so the correlation "
                + "is taken as 1, which gives the widest interval.";

        return text;
    }
}
