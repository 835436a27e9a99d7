using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>The report of a [cpue] analysis.</summary>
internal sealed class CpueReport(CpueResult result, ReportSection section) : IReport
{
    private const string All = "all";
    private const int MostAgeGroupsNamed = 4;

    // With fewer samples than this, the coverage study finds patchy catches covered less than 90% of the time.
    private const int EnoughSamples = 20;
    private readonly CpueData _data = result.Data;

    public void Write()
    {
        section.Seed = _data.Bootstrap.Seed;
        section.Tables.Add(EstimateRow.Table([.. result.Groups.SelectMany(RowsOf), .. PeakAndSexRows()]));
        AddTablesOfGroups();

        AddFindings();
        if (result.Unaged > 0)
            section.Warnings.Add(
                $"{Wording.Count(Math.Round(result.Unaged), "fish has", "fish have")} no age, and could be "
                    + $"given none, so the groups of ages lack {Show.Percent(result.Unaged / result.Caught, 1)} "
                    + "of the catch and their CPUE is too low. Use an age_length_key that covers every length."
            );

        if (result.Unweighed is { } unweighed)
            section.Warnings.Add(Warning(unweighed));

        IGrouping<string, GroupRates>[] groupings =
        [
            .. result.Groups.GroupBy(rates => string.Join(" and ", rates.Group.Columns)),
        ];
        var figures = new CpueFigures(_data);
        section.Exhibits.AddRange(groupings.Skip(1).SelectMany(grouping => figures.Of(grouping.Key, [.. grouping])));
        section.Exhibits.AddRange(_data.Conditions.Select(figures.Against));
        section.Exhibits.AddRange(groupings.Select(TableOf));

        string resamples = Wording.Count(_data.Bootstrap.Replicates, "resample");
        section.Method(
            "Mean CPUE averages the samples' own rates; pooled CPUE is the total catch over the total effort. "
                + "A sample that caught nothing, or nothing of a group, counts as a zero. "
                + $"Each limit is the farther of two: a percentile of {resamples} of the samples, "
                + "and a lognormal limit with Student's t. "
                + "A week is named by its Monday.",
            References.RachelsRicks2015
        );

        CarriedRow[] carried =
        [
            .. result.Groups.Select(rates => new CarriedRow(RowsOf(rates).First(), rates.MeanParts)),
        ];
        new ErrorSourcesReport(carried, headline: [], _data.Level, section).Write();
    }

    private static string FewSamples =>
        $"Fewer than {EnoughSamples} samples can miss the rare large "
        + "catches of patchy fish, and the upper limit is then too low.";

    private static bool HasFewSamples(GroupRates rates) => rates.Group.Samples.Length is > 1 and < EnoughSamples;

    private static string Warning(UnweighedFish unweighed)
    {
        string lacking =
            unweighed.Species.Length == 0
                ? ""
                : $" No {Spelling.QuoteSome(unweighed.Species)} was weighed, "
                    + "so a group that holds any has no CPUE in weight.";
        return $"{Show.Percent(unweighed.Share)} of the fish were not weighed. "
            + $"CPUE in weight gives them the mean weight of the others of their species and group.{lacking}";
    }

    /// <summary>"upper, F", for a table that names the columns in its caption.</summary>
    private static string Label(CpueGroup group) => group.Columns.Length == 0 ? All : string.Join(", ", group.Values);

    /// <summary>"site upper, sex F".</summary>
    private static string Name(CpueGroup group) =>
        group.Columns.Length == 0
            ? All
            : string.Join(", ", group.Columns.Zip(group.Values, (column, value) => $"{column} {value}"));

    private static IEnumerable<EstimateRow> RowsOf(GroupRates rates)
    {
        EstimateRow Row(string model, string quantity, Estimate rate)
        {
            string whyNoError = rate.Value == 0 ? "nothing caught" : "one sample";
            return new EstimateRow(model, quantity, rate, Group: Name(rates.Group))
            {
                Remark = rate.StandardError is null ? whyNoError : null,
            };
        }

        yield return Row("mean", "cpue", rates.Numbers.Mean);
        yield return Row("pooled", "cpue", rates.Numbers.Pooled);
        if (rates.Weight is { } weight)
        {
            yield return Row("mean", "cpue_weight", weight.Mean);
            yield return Row("pooled", "cpue_weight", weight.Pooled);
        }
    }

    private IEnumerable<EstimateRow> PeakAndSexRows()
    {
        if (result.Peak is { } peak)
            yield return new EstimateRow("pooled", "peak_daily_cpue", peak.Rate, Group: $"date {peak.Date:yyyy-MM-dd}");
        if (result.Sexes is { } sexes)
        {
            yield return new EstimateRow("pooled", "share_female", sexes.FemaleShare, Group: All);
            yield return EstimateRow.OrLacking("pooled", "males_per_female", sexes.MalesPerFemale, "no females") with
            {
                Group = All,
            };
        }
    }

    private void AddTablesOfGroups()
    {
        double? IfSexed(GroupRates rates, string sex) => result.Sexes is null ? null : rates.Catch.CountOf(sex);

        section.Tables.Add(
            ResultTable
                .Of("groups", result.Groups)
                .Column("group", rates => Name(rates.Group))
                .Column("samples", rates => rates.Group.Samples.Length)
                .Column("effort", rates => rates.Group.Effort)
                .Column("catch", rates => rates.Group.Catch)
                .Column("zero_samples", rates => rates.Group.EmptySamples)
                .Column("weight", rates => rates.Catch.Weight)
                .Column("mean_length", rates => rates.Catch.MeanLength)
                .Column("max_length", rates => rates.Catch.Longest)
                .Column("females", rates => IfSexed(rates, LabelRule.Female))
                .Column("males", rates => IfSexed(rates, LabelRule.Male))
        );
        if (result.Peak is not null)
            section.Tables.Add(
                ResultTable
                    .Of("daily", result.Groups.Where(rates => rates.Daily is not null))
                    .Column("group", rates => Name(rates.Group))
                    .Column("days", rates => rates.Daily!.Days)
                    .Column("mean_daily_cpue", rates => rates.Daily!.Mean.Value)
                    .Column("se", rates => rates.Daily!.Mean.StandardError)
                    .LimitColumns(rates => rates.Daily!.Mean)
                    .Column("peak_daily_cpue", rates => rates.Daily!.Peak)
                    .Column("peak_date", rates => $"{rates.Daily!.PeakDate:yyyy-MM-dd}")
            );
        if (_data.Conditions.Length == 0)
            return;

        var conditions =
            from rates in result.Groups
            from condition in _data.Conditions.Index()
            select (rates.Group, Name: condition.Item, Mean: rates.Catch.MeanCondition(condition.Index));
        section.Tables.Add(
            ResultTable
                .Of("conditions", conditions)
                .Column("group", row => Name(row.Group))
                .Column("condition", row => row.Name)
                .Column("mean", row => row.Mean)
        );
    }

    private string OfAges(GroupRates rates) =>
        $"{Show.InWords(rates.Numbers.Mean, _data.Level)} for {AgeGroups.InWords(rates.Group.Values[0])}";

    private void AddFindings()
    {
        CatchRates overall = result.Groups[0].Numbers;
        string samples = Wording.Count(_data.Samples.Count, "sample");
        string caught = Wording.Fish(Math.Round(result.Caught));
        string mean = Show.InWords(overall.Mean, _data.Level, $"fish per {_data.EffortUnit}");
        section.Findings.Add(
            $"{samples} caught {caught}. Mean CPUE was {mean}, and pooled CPUE {Show.Number(overall.Pooled.Value)}."
        );

        if (HasFewSamples(result.Groups[0]))
            section.Findings.Add(FewSamples);

        string[] ofAges =
        [
            .. result
                .Groups.Where(rates => _data.AgeGroups.Length > 0 && rates.Group.Columns is [CpueGroup.ByAgeGroup])
                .Take(MostAgeGroupsNamed)
                .Select(OfAges),
        ];
        if (ofAges.Length > 0)
            section.Findings.Add($"Mean CPUE was {Wording.List(ofAges)}.");
        if (result.Peak is { } peak)
            section.Findings.Add($"Daily CPUE peaked at {Show.Number(peak.Rate.Value)} on {peak.Date:yyyy-MM-dd}.");
        if (result.Sexes is { } sexes)
        {
            string sexed = Wording.Fish(sexes.Sexed, "sexed fish");
            string ratio =
                sexes.Females > 0 ? $": {Show.Fixed(sexes.Males / sexes.Females, 1)} males for each female" : "";
            section.Findings.Add($"Of {sexed}, {Show.Percent(sexes.FemaleShare.Value)} were female{ratio}.");
        }
    }

    private Display TableOf(IGrouping<string, GroupRates> grouping)
    {
        bool isOverall = grouping.Key == "";
        string? caution = grouping.Any(HasFewSamples) ? FewSamples : null;
        return Display
            .Of(isOverall ? "All samples" : $"By {Wording.Spaced(grouping.Key)}", grouping)
            .Column("Group", rates => Label(rates.Group))
            .Column("Samples", rates => $"{rates.Group.Samples.Length}")
            .Column("Mean CPUE", rates => Show.WithError(rates.Numbers.Mean))
            .IntervalColumn(_data.Level, rates => rates.Numbers.Mean)
            .Column("Pooled CPUE", rates => Show.WithError(rates.Numbers.Pooled))
            .Column($"Mean CPUE in {_data.WeightUnit?.Plural ?? "weight"}", rates =>
                rates.Weight is null ? "" : Show.WithError(rates.Weight.Mean)
            )
            .Columns(
                _data.Conditions.Index(),
                condition => $"Mean {condition.Item}",
                (rates, condition) => Show.Number(rates.Catch.MeanCondition(condition.Index))
            )
            .Note(isOverall ? Show.ErrorsInBrackets : caution);
    }
}
