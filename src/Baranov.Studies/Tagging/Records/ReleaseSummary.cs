using System.Runtime.InteropServices;
using Baranov.Numerics;

namespace Baranov.Studies.Tagging.Records;

/// <summary>
/// The fish tagged in one year, in one region or in all, with the lengths and ages of those that have them.
/// </summary>
internal sealed record ReleaseGroup(int Year, string Region)
{
    public int Tagged { get; set; }

    public Moments Lengths { get; } = new();

    public Moments Ages { get; } = new();

    /// <summary>The numbers of the days on which fish were tagged.</summary>
    public HashSet<int> Days { get; } = [];
}

/// <summary>The fish of one length class that were tagged in one year.</summary>
internal sealed record ReleaseLengths(int Year, Bin Class, int Tagged);

/// <summary>The releases that are used, by year, and by year and region if the file has regions.</summary>
internal sealed record ReleaseSummary(ReleaseGroup[] ByYear, ReleaseGroup[] ByRegion, ReleaseLengths[] ByLength)
{
    public static ReleaseSummary Of(Releases releases, double? lengthBin)
    {
        ICollection<ReleaseGroup> groups = Count(releases);
        ReleaseGroup[] byYear = [.. groups.GroupBy(group => group.Year).OrderBy(year => year.Key).Select(Pool)];
        ReleaseGroup[] byRegion =
        [
            .. groups.OrderBy(group => group.Year).ThenBy(group => group.Region, StringComparer.Ordinal),
        ];
        return new ReleaseSummary(
            byYear,
            releases.Region is null ? [] : byRegion,
            CountLengths(releases, byYear, lengthBin)
        );
    }

    private static ReleaseLengths[] CountLengths(Releases releases, ReleaseGroup[] years, double? lengthBin)
    {
        double[] extremes =
        [
            .. years
                .Where(year => year.Lengths.Count > 0)
                .SelectMany(year => new[] { year.Lengths.Least, year.Lengths.Most }),
        ];
        if (extremes.Length == 0)
            return [];

        double width = lengthBin ?? Bin.RoundWidth(extremes);
        Dictionary<int, Dictionary<long, int>> counts = years.ToDictionary(
            year => year.Year,
            _ => new Dictionary<long, int>()
        );
        foreach (int row in releases.File.UsedRows)
        {
            double length = releases.Length![row];
            if (length > 0)
                CollectionsMarshal.GetValueRefOrAddDefault(
                    counts[releases.Years[row]],
                    (long)Bin.Of(length, width).Index,
                    out _
                )++;
        }

        return
        [
            .. from year in years
            from size in counts[year.Year].OrderBy(size => size.Key)
            select new ReleaseLengths(year.Year, new Bin(size.Key, width), size.Value),
        ];
    }

    private static ICollection<ReleaseGroup> Count(Releases releases)
    {
        var groups = new Dictionary<long, ReleaseGroup>();
        foreach (int row in releases.File.UsedRows)
        {
            int year = releases.Years[row];
            int region = releases.Region?.Numbers[row] ?? 0;

            // One number for both is quicker to look up than a pair.
            long key = ((long)region << 12) + year;
            if (!groups.TryGetValue(key, out ReleaseGroup? group))
                groups[key] = group = new ReleaseGroup(year, releases.Region?[row] ?? "unknown");

            double length = releases.Length?[row] ?? double.NaN;
            group.Tagged++;
            group.Days.Add(releases.File.Date(row)!.Value.DayNumber);
            group.Lengths.Add(length > 0 ? length : double.NaN);
            group.Ages.Add(releases.ReadAge(row) ?? double.NaN);
        }

        return groups.Values;
    }

    private static ReleaseGroup Pool(IGrouping<int, ReleaseGroup> regions)
    {
        var all = new ReleaseGroup(regions.Key, "all");
        foreach (ReleaseGroup region in regions)
        {
            all.Tagged += region.Tagged;
            all.Lengths.Add(region.Lengths);
            all.Ages.Add(region.Ages);
            all.Days.UnionWith(region.Days);
        }

        return all;
    }
}
