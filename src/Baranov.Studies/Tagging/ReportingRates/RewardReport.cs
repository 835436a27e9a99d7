using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>The report of a [reporting_rate] analysis.</summary>
internal sealed class RewardReport(RewardResult result, ReportSection section) : IReport
{
    private readonly RewardData _data = result.Data;
    private readonly List<RewardRate> _ofAllSectors = result.Rates.FindAll(rate => rate.Sector is null);

    public static EstimateRow RowOf(RewardRate rate)
    {
        string quantity = rate.Sector is null ? "reporting_rate" : $"reporting_rate_{rate.Sector}";
        string whyNone =
            rate.Method == RewardRate.Ratio
                ? "no reward tag came back"
                : "no landings, or no reward tag from the trusted sector";
        return EstimateRow.OrLacking(rate.Method, quantity, rate.Estimate, whyNone) with { Group = rate.Region };
    }

    public void Write()
    {
        section.Tables.Add(EstimateRow.Table(result.Rates.Select(RowOf)));

        IEnumerable<RewardRate> overall = _ofAllSectors.Where(rate => rate.Region == RewardData.All);
        section.Findings.Add($"The overall reporting rate is {Wording.List(overall.Reverse().Select(Stated))}.");
        Warn();

        section.Exhibits.Add(RatesFigure());
        section.Exhibits.Add(
            Display
                .Of("Reporting rates", result.Rates)
                .Column("Method", rate => rate.Method)
                .Column("Sector", rate => rate.Sector ?? RewardData.All)
                .Column("Region", rate => rate.Region)
                .Column("Estimate", rate => Show.Number(rate.Estimate?.Value))
                .Column("SE", rate => Show.Number(rate.Estimate?.StandardError))
                .IntervalColumn(_data.Level, rate => rate.Estimate)
                .Column("Note", rate => RowOf(rate).Note ?? "")
                .InSummary()
        );
        section.Method(Method(), References.Asmfc2009);
        new PoolingReport(result, section).Write();
    }

    private static bool IsUnknown(RewardRate rate) => !RowOf(rate).HasNumber;

    /// <summary>"Maryland (ratio, commercial)".</summary>
    private static string PlaceOf(RewardRate rate)
    {
        string sector = Wording.After(", ", rate.Sector?.Replace("_", ", ", StringComparison.Ordinal));
        return $"{rate.Region} ({rate.Method}{sector})";
    }

    private string Stated(RewardRate rate)
    {
        string value = IsUnknown(rate) ? "unknown" : Show.InWords(rate.Estimate!.Value, _data.Level);
        return $"{value} by the {rate.Method} method";
    }

    private void Warn()
    {
        string high = Wording.Some(result.Rates.Where(rate => rate.Estimate?.Value > 1).Select(PlaceOf));
        if (high != "")
            section.Warnings.Add(
                $"The estimate is above 1 for {high}. No reporting rate can be: "
                    + "this is chance, or reward tags are not all reported. Try a lower reward_reporting_rate."
            );

        string none = Wording.Some(result.Rates.Where(IsUnknown).Select(PlaceOf));
        if (none != "")
            section.Warnings.Add(
                $"There is no estimate for {none}, "
                    + "because the reward tags or landings that it is measured against are zero."
            );
    }

    private Figure RatesFigure()
    {
        string[] regions = result.Regions;

        // Where there are two methods, they stand either side of the region's tick.
        Points PointsOf(IGrouping<string, RewardRate> method, int index)
        {
            double offset = _data.TrustedSector is null ? 0 : 0.2 * index - 0.1;
            Mark[] marks =
            [
                .. method.Select(rate => Show.At(Array.IndexOf(regions, rate.Region) + offset, rate.Estimate)),
            ];
            return new Points($"{Wording.Capitalised(method.Key)} method", marks) { Colour = index };
        }

        return new Figure(
            "reporting_rate",
            "Reporting rate of standard tags",
            $"All sectors together, with {Show.Level(_data.Level)} intervals. The dashed line is full reporting.",
            Axis.Of("Region", regions),
            Axis.FromZero("Reporting rate (proportion)"),
            [new Rule(null, 1) { Colour = null }, .. _ofAllSectors.GroupBy(rate => rate.Method).Select(PointsOf)]
        );
    }

    private string Method()
    {
        string text =
            "The ratio method divides the return rate of standard tags by that of high-reward tags, "
            + $"of which {Show.Level(_data.RewardReportingRate)} are taken to be reported. ";
        if (_data.TrustedSector is { } trusted)
            text +=
                $"The landings method believes that only of the {trusted} sector, and takes the "
                + "others to catch tags in proportion to their landings, which are treated as exact. ";
        return text
            + "The region called all sums the releases, returns and landings. "
            + "Intervals are score intervals for a ratio of two proportions.";
    }
}
