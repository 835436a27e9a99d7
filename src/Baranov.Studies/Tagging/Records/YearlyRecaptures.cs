using Baranov.Numerics;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The days at large of one year's recaptures, and the distances of those that have positions.</summary>
internal sealed record YearAtLarge(
    Classification Classification,
    string Fate,
    int Year,
    Quartiles Days,
    Quartiles? Kilometres
);

/// <summary>The fish tagged in one year, and their returns within two years.</summary>
internal sealed record EarlyReturns(int Year, int Tagged, int Returns);

/// <summary>Time and distance at large, year by year (Nelson et al. 2015, Tables 4 and 7, and Figure 7).</summary>
internal sealed class YearlyRecaptures
{
    private const int EarlyDays = 730;

    private readonly Dictionary<int, double> _kilometres = [];

    public YearlyRecaptures(Ledger ledger, ReleaseSummary releases, Movement? movement)
    {
        foreach (Trip trip in movement?.Trips ?? [])
        {
            if (trip.Kilometres is double kilometres)
                _kilometres[trip.Sighting.Row] = kilometres;
        }

        Classification releaseYear = Classification.ReleaseYear(ledger.Releases);
        ByRecaptureYear = Summarise(Classification.CalendarYear, "all", ledger.Sightings);
        ByReleaseYear = Summarise(releaseYear, "harvested", ledger.Sightings.Where(sighting => sighting.IsHarvested));

        // A year of releases counts once its last fish have had the whole of that time.
        int lastDay = ledger.Sightings.Max(sighting => sighting.Date.DayNumber);
        Dictionary<int, int> early = ledger
            .Counted.Where(sighting => sighting.Days <= EarlyDays)
            .CountBy(releaseYear.KeyOf)
            .ToDictionary();
        Early =
        [
            .. from year in releases.ByYear
            where year.Days.Max() + EarlyDays <= lastDay
            select new EarlyReturns(year.Year, year.Tagged, early.GetValueOrDefault(year.Year)),
        ];
    }

    public YearAtLarge[] ByRecaptureYear { get; }

    /// <summary>Of the harvested fish alone.</summary>
    public YearAtLarge[] ByReleaseYear { get; }

    public EarlyReturns[] Early { get; }

    /// <summary>The early returns of all those years, for each fish tagged.</summary>
    public double EarlyRate => (double)Early.Sum(year => year.Returns) / Early.Sum(year => year.Tagged);

    private YearAtLarge[] Summarise(Classification classes, string fate, IEnumerable<Sighting> sightings)
    {
        YearAtLarge Of(IGrouping<int, Sighting> year)
        {
            var days = new Quartiles(year.Select(sighting => (double)sighting.Days));
            var kilometres = new Quartiles(
                year.Where(sighting => _kilometres.ContainsKey(sighting.Row))
                    .Select(sighting => _kilometres[sighting.Row])
            );
            return new YearAtLarge(classes, fate, year.Key, days, kilometres.Count > 0 ? kilometres : null);
        }

        return [.. sightings.GroupBy(classes.KeyOf).OrderBy(year => year.Key).Select(Of)];
    }
}
