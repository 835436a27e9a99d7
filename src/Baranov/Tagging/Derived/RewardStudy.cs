using Baranov.Inference;

namespace Baranov.Tagging.Derived;

/// <summary>The tags that one fishing sector returned, and its landings if known.</summary>
internal sealed record SectorReturns(string Name, double Standard, double Reward, double? Landings);

/// <summary>Standard and high-reward tags released together in a region (ASMFC 2009, Appendix D).</summary>
internal sealed record RewardStudy(
    string Region,
    double StandardTagged,
    double RewardTagged,
    IReadOnlyList<SectorReturns> Sectors
)
{
    /// <summary>The sum of several regions' releases, returns and landings.</summary>
    public static RewardStudy Pool(string name, IReadOnlyList<RewardStudy> regions)
    {
        static SectorReturns Summed(IGrouping<string, SectorReturns> same)
        {
            double? landings = same.All(sector => sector.Landings is not null)
                ? same.Sum(sector => sector.Landings)
                : null;
            return new SectorReturns(
                same.Key,
                same.Sum(sector => sector.Standard),
                same.Sum(sector => sector.Reward),
                landings
            );
        }

        SectorReturns[] sectors =
        [
            .. regions.SelectMany(region => region.Sectors).GroupBy(sector => sector.Name).Select(Summed),
        ];
        return new RewardStudy(
            name,
            regions.Sum(region => region.StandardTagged),
            regions.Sum(region => region.RewardTagged),
            sectors
        );
    }

    /// <summary>
    /// Equation 1: the return rate of standard tags over that of reward tags, times the share of reward tags that are
    /// reported. For one sector, or for all if null. Null if no reward tag came back.
    /// </summary>
    public Estimate? ByRatio(string? sector, double rewardReportingRate, double level) =>
        ReturnRatio(standardFrom: sector, rewardFrom: sector, level)
            ?.Times(rewardReportingRate)
            .Within(Scale.Probability);

    /// <summary>
    /// Equations 2 to 5. Only the trusted sector's reward tags are believed, and every other sector is taken to catch
    /// tags in proportion to its landings. The five steps reduce to one ratio of return rates, times a ratio of
    /// landings.
    /// </summary>
    public Estimate? ByLandings(string? sector, string trusted, double rewardReportingRate, double level)
    {
        double landingsRatio = Of(trusted).Sum(part => part.Landings ?? 0) / Of(sector).Sum(part => part.Landings ?? 0);
        if (!(landingsRatio > 0 && double.IsFinite(landingsRatio)))
            return null;

        return ReturnRatio(standardFrom: sector, rewardFrom: trusted, level)
            ?.Times(rewardReportingRate * landingsRatio)
            .Within(Scale.Probability);
    }

    /// <summary>
    /// The returns of standard tags from one sector, and of reward tags from one; or from all, if null.
    /// </summary>
    public RewardReturns Returns(string? standardFrom, string? rewardFrom) =>
        new(
            Of(standardFrom).Sum(part => part.Standard),
            StandardTagged,
            Of(rewardFrom).Sum(part => part.Reward),
            RewardTagged
        );

    private Estimate? ReturnRatio(string? standardFrom, string? rewardFrom, double level)
    {
        RewardReturns counts = Returns(standardFrom, rewardFrom);
        return Proportions.Ratio(counts.Standard, StandardTagged, counts.Reward, RewardTagged, level);
    }

    private IEnumerable<SectorReturns> Of(string? sector) => Sectors.Where(part => part.Name == (sector ?? part.Name));
}
