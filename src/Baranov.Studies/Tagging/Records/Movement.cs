using Baranov.Numerics;
using Baranov.Tagging.Records;

namespace Baranov.Studies.Tagging.Records;

/// <summary>A recapture that has a position. Its start and its distances are null if the release has none.</summary>
internal sealed record Trip(string Tag, Sighting Sighting, Position? Start, Position End)
{
    public double? DirectKilometres { get; init; }

    public double? NetworkKilometres { get; init; }

    /// <summary>Along the network, if there is one.</summary>
    public double? Kilometres => NetworkKilometres ?? DirectKilometres;
}

/// <summary>The centre of one month's recaptures, and their mean distances from release.</summary>
internal sealed record MonthlyMean(
    int Month,
    int Recaptures,
    Position Place,
    double? DirectKilometres,
    double? NetworkKilometres
);

/// <summary>How far fish moved. Distances follow the network where there is one.</summary>
internal sealed record Movement(CoastalNetwork? Network, Trip[] Trips, MonthlyMean[] Months, Quartiles Distances)
{
    /// <summary>The monthly means of the fish that were caught within a year of release.</summary>
    public MonthlyMean[] FirstYearMonths { get; } =
        ByMonth(Trips.Where(trip => trip.Sighting.Days <= Units.DaysInYear));

    /// <summary>Null if no recapture has a position.</summary>
    public static Movement? Of(Ledger ledger, CoastalNetwork? network)
    {
        Trip[] trips = [.. TripsOf(ledger, network)];
        if (trips.Length == 0)
            return null;

        IEnumerable<double> distances = trips.Select(trip => trip.Kilometres).OfType<double>();
        return new Movement(network, trips, ByMonth(trips), new Quartiles(distances));
    }

    private static IEnumerable<Trip> TripsOf(Ledger ledger, CoastalNetwork? network)
    {
        if (ledger.Recaptures.Positions is not { } caughtAt)
            yield break;
        foreach (Sighting sighting in ledger.Sightings)
        {
            if (caughtAt[sighting.Row] is not Position end)
                continue;

            Position? start = ledger.Releases.Positions?[sighting.Release];
            yield return new Trip(ledger.Recaptures.File.Tags[sighting.Row].ToString(), sighting, start, end)
            {
                DirectKilometres = start?.KilometresTo(end),
                NetworkKilometres = start is null ? null : network?.Kilometres(start.Value, end),
            };
        }
    }

    private static MonthlyMean[] ByMonth(IEnumerable<Trip> trips) =>
        [.. trips.GroupBy(trip => trip.Sighting.Date.Month).OrderBy(month => month.Key).Select(MeanOf)];

    private static MonthlyMean MeanOf(IGrouping<int, Trip> month) =>
        new(
            month.Key,
            month.Count(),
            Position.Mean(month.Select(trip => trip.End)),
            month.Average(trip => trip.DirectKilometres),
            month.Average(trip => trip.NetworkKilometres)
        );
}
