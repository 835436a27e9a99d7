using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>One estimate of the reporting rate of standard tags.</summary>
/// <param name="Method">The ratio method, or the landings method.</param>
/// <param name="Sector">Null for all sectors together.</param>
/// <param name="Region">The region, or all of them.</param>
/// <param name="Estimate">Null if what it is measured against is zero.</param>
internal sealed record RewardRate(string Method, string? Sector, string Region, Estimate? Estimate)
{
    public required RewardReturns Counts { get; init; }

    public const string Ratio = "ratio";
    public const string Landings = "landings";
}

internal sealed record RewardResult(RewardData Data, List<RewardRate> Rates, PoolingAnswer[] Pooling)
{
    public string[] Regions => [.. Rates.Select(rate => rate.Region).Distinct()];
}

/// <summary>
/// Reporting rates from high-reward tags (ASMFC 2009, Appendix D). They are closed forms, so a tag model can take one
/// while its own study is still being read.
/// </summary>
internal sealed class RewardAnalysis(RewardData data) : IAnalysis<RewardResult>
{
    /// <summary>The rates with their limits at another level: that of an analysis which uses one.</summary>
    public RewardResult At(double level) => new RewardAnalysis(data with { Level = level }).Run(Work.Serial);

    public RewardResult Run(Work work)
    {
        bool isOneRegion = data.Regions is [{ Region: RewardData.All }];
        RewardStudy pooled = isOneRegion ? data.Regions[0] : RewardStudy.Pool(RewardData.All, data.Regions);
        RewardStudy[] studies = isOneRegion ? [pooled] : [.. data.Regions, pooled];
        string?[] sectors = pooled.Sectors.Count > 1 ? [null, .. pooled.Sectors.Select(sector => sector.Name)] : [null];
        string[] methods = data.TrustedSector is null ? [RewardRate.Ratio] : [RewardRate.Ratio, RewardRate.Landings];

        var rates =
            from method in methods
            from sector in sectors
            from study in studies
            select new RewardRate(method, sector, study.Region, Estimate(study, method, sector))
            {
                Counts = study.Returns(sector, method == RewardRate.Ratio ? sector : data.TrustedSector),
            };
        return new RewardResult(data, [.. rates], RewardPooling.Test(data.Releases));
    }

    private Estimate? Estimate(RewardStudy study, string method, string? sector) =>
        method == RewardRate.Ratio
            ? study.ByRatio(sector, data.RewardReportingRate, data.Level)
            : study.ByLandings(sector, data.TrustedSector!, data.RewardReportingRate, data.Level);
}
