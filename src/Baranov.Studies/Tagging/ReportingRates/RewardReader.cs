using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Tagging.Checks;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>A [reporting_rate] analysis as it was read.</summary>
/// <param name="Regions">The releases and returns of each region, over all years.</param>
/// <param name="TrustedSector">The sector whose reward tags are believed, if the landings method is wanted.</param>
/// <param name="RewardReportingRate">The share of high-reward tags that are reported.</param>
/// <param name="Level">The confidence level.</param>
internal sealed record RewardData(
    RewardStudy[] Regions,
    string? TrustedSector,
    double RewardReportingRate,
    double Level
)
{
    /// <summary>What the results call all regions, or all sectors, together.</summary>
    public const string All = "all";

    /// <summary>Each region's years of release. There are none unless the table keeps them apart.</summary>
    public RewardRelease[] Releases { get; init; } = [];

    public bool HasRecaptureYears { get; init; }
}

/// <summary>Reads a [reporting_rate] analysis.</summary>
internal static class RewardReader
{
    public static RewardData Read(Setting settings, StudyContext context)
    {
        Setting? names = settings["columns"];
        Setting? trusted = settings["trusted_sector"];
        using TableReader table = context.OpenTable(settings.Need("file"), names, RewardKeys.Columns);
        var rows = new RewardRows(table, names, needsLandings: trusted is not null, context.Problems);

        string[] sectors = [.. rows.All.Select(row => row.Returns.Name).Distinct()];
        string? trustedSector = trusted is null
            ? null
            : Array.Find(sectors, sector => LabelRule.Comparer.Equals(sector, trusted.Text));
        if (trusted is not null && trustedSector is null)
            throw trusted.Error(
                $"{table.Path} has no sector {Spelling.Quote(trusted.Text)}. {Spelling.Advice(trusted.Text, sectors)}"
            );

        RewardStudy[] regions = [.. rows.All.GroupBy(row => row.Region).Select(region => OverAllYears(region, rows))];
        double rewardReportingRate = settings["reward_reporting_rate"]?.Number ?? 1;
        return new RewardData(regions, trustedSector, rewardReportingRate, CommonKeys.LevelOf(settings))
        {
            Releases = rows.IsByYear ? [.. rows.Releases.Select(release => ReleaseOf(release, rows))] : [],
            HasRecaptureYears = rows.HasRecaptureYears,
        };
    }

    /// <summary>Releases and landings are repeated from row to row, and each counts once.</summary>
    private static RewardStudy OverAllYears(IGrouping<string, RewardRow> region, RewardRows rows)
    {
        SectorReturns Summed(IGrouping<string, RewardRow> sector)
        {
            double?[] landings = [.. rows.Fisheries(sector).Select(fishery => fishery[0].Returns.Landings)];
            return new SectorReturns(
                sector.Key,
                sector.Sum(row => row.Returns.Standard),
                sector.Sum(row => row.Returns.Reward),
                landings.Contains(null) ? null : landings.Sum()
            );
        }

        RewardRow[] releases = [.. region.DistinctBy(rows.YearOf)];
        return new RewardStudy(
            region.Key,
            releases.Sum(row => row.StandardTagged),
            releases.Sum(row => row.RewardTagged),
            [.. region.GroupBy(row => row.Returns.Name).Select(Summed)]
        );
    }

    private static RewardRelease ReleaseOf(RewardRow[] release, RewardRows rows)
    {
        RewardRow first = release[0];
        RewardYear ReturnsIn(RewardRow[] some) =>
            new(
                new ReturnRate(some.Sum(row => row.Returns.Standard), first.StandardTagged),
                new ReturnRate(some.Sum(row => row.Returns.Reward), first.RewardTagged)
            );

        int year = rows.YearOf(first)!.Value;
        RewardRow[] inFirstYear = Array.FindAll(release, row => rows.RecaptureYearOf(row) == year);
        return new RewardRelease(first.Region, year, ReturnsIn(release), ReturnsIn(inFirstYear));
    }
}
