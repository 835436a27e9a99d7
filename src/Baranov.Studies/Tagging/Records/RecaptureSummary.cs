using Baranov.Numerics;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The days at large of the fish with one fate, or of all.</summary>
internal sealed record DaysAtLarge(string Fate, Quartiles Days);

/// <summary>Who caught the tagged fish, when and where.</summary>
internal sealed class RecaptureSummary
{
    private readonly Sighting[] _all;

    public RecaptureSummary(Ledger ledger)
    {
        Recaptures file = ledger.Recaptures;
        _all = ledger.Sightings;

        ByYear = Breakdown.Of(Classification.TagYear, _all);
        ByMonth = Breakdown.Of(Classification.Month, _all);
        ByRegion = Divided(Classification.Of("region", file.Region));
        ByFisher = Divided(Classification.Of("fisher_type", file.Fisher));
        ByAge = Divided(Classification.Age(ledger));
        Breakdown? byGear = Divided(Classification.Of("gear", file.Gear));
        Breakdown? byDisposition = Divided(Classification.Of("disposition", file.Disposition));
        Breakdown? byCalendarYear = Divided(Classification.CalendarYear);
        Breakdown? byReleaseYear = Divided(Classification.ReleaseYear(ledger.Releases));

        Breakdown?[] others = [ByRegion, byGear, ByFisher, byDisposition, ByAge, byReleaseYear, byCalendarYear];
        Others = [.. others.OfType<Breakdown>()];

        CrossedRecaptures?[] crossed =
        [
            Cross(ByRegion, ByMonth),
            Cross(ByRegion, byCalendarYear),
            Cross(ByRegion, ByAge),
            Cross(ByRegion, byReleaseYear),
            Cross(ByAge, byCalendarYear),
            Cross(byGear, ByFisher),
            Cross(byDisposition, ByFisher),
        ];
        Crossed = [.. crossed.OfType<CrossedRecaptures>()];

        DaysAtLarge[] days =
        [
            DaysOf("all", _ => true),
            DaysOf("harvested", sighting => sighting.IsHarvested),
            DaysOf("released", sighting => sighting.IsReleasedAlive),
        ];
        Days = Array.FindAll(days, fate => fate.Days.Count > 0);
    }

    public int Total => _all.Length;

    public Breakdown ByYear { get; }

    public Breakdown ByMonth { get; }

    // Each of these is null if the files lack its column.
    public Breakdown? ByRegion { get; }

    public Breakdown? ByFisher { get; }

    public Breakdown? ByAge { get; }

    /// <summary>Every breakdown but those by tag year and month.</summary>
    public Breakdown[] Others { get; }

    public CrossedRecaptures[] Crossed { get; }

    /// <summary>Those of all fish come first.</summary>
    public DaysAtLarge[] Days { get; }

    private Breakdown? Divided(Classification? classes) => classes is null ? null : Breakdown.Of(classes, _all);

    private CrossedRecaptures? Cross(Breakdown? rows, Breakdown? columns) =>
        rows is null || columns is null ? null : new CrossedRecaptures(rows, columns, _all);

    private DaysAtLarge DaysOf(string fate, Func<Sighting, bool> hasFate) =>
        new(fate, new Quartiles(_all.Where(hasFate).Select(sighting => (double)sighting.Days)));
}
