using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>A reporting rate that a tag model takes from a [reporting_rate] analysis, with its error.</summary>
internal sealed record BorrowedRate(string Analysis, string Method, string Region, Estimate Estimate, double Level)
{
    public required RewardReturns Counts { get; init; }

    /// <summary>A rate cannot pass 1, though the limit of a ratio of returns can.</summary>
    public UncertainInput Input
    {
        get
        {
            string region = Region == RewardData.All ? "" : $" for {Region}";
            var limits = new Interval(Estimate.Lower ?? Estimate.Value, Math.Min(1, Estimate.Upper ?? 1));
            return new UncertainInput(
                $"the reporting rate of {Analysis}{region}",
                Estimate.Value,
                Estimate.StandardError ?? 0,
                limits
            )
            {
                Counts = Counts,
            };
        }
    }

    /// <summary>
    /// Finds the rate that a setting asks for. Unless it says otherwise, that is of all regions, by landings if there
    /// are any.
    /// </summary>
    public static BorrowedRate Read(string analysis, Setting setting, double level, StudyContext context)
    {
        RewardResult result = context.Find<RewardAnalysis>(analysis, setting, "[reporting_rate]").At(level);
        Setting? details = setting.IsTable ? setting : null;
        string method = details?["method"]?.Text ?? result.Rates[^1].Method;
        string asked = details?["region"]?.Text ?? RewardData.All;
        string region = Array.Find(result.Regions, known => LabelRule.Comparer.Equals(known, asked)) ?? asked;

        string name = Spelling.Quote(analysis);
        if (method == RewardRate.Landings && result.Data.TrustedSector is null)
            throw setting.Error(
                $"{name} has no landings method. Give it landings and a trusted_sector, or use method = \"ratio\"."
            );

        RewardRate? rate = result.Rates.Find(rate =>
            rate.Method == method && rate.Region == region && rate.Sector is null
        );
        if (rate is null)
            throw setting.Error(
                $"{name} has no region {Spelling.Quote(region)}. {Spelling.Advice(region, result.Regions)}"
            );
        if (rate.Estimate is not { Value: > 0 and <= 1 } estimate)
        {
            string shown = EstimateRow.Shown(RewardReport.RowOf(rate));
            throw setting.Error(
                $"The reporting rate of {name} for {region} is {shown}, which a tag model cannot use. "
                    + "Choose another method or region, or give a value."
            );
        }

        return new BorrowedRate(analysis, method, region, estimate, result.Data.Level) { Counts = rate.Counts };
    }
}
