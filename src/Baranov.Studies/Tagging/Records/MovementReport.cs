using Baranov.Numerics;
using Baranov.Studies.Results;
using Baranov.Tagging.Records;

namespace Baranov.Studies.Tagging.Records;

/// <summary>Distances, monthly positions, the map and GeoJSON, for the recaptures that have coordinates.</summary>
internal sealed class MovementReport(Movement movement, ReportSection section) : IReport
{
    private const double SuspiciousKilometres = 8000;

    public void Write()
    {
        AddTables();
        section.Files["recaptures.geojson"] = () => GeoJson.Of(movement);
        section.Exhibits.Add(new Heading("Movement"));
        AddMaps();
        if (movement.Distances.Count > 0)
            DescribeDistances();
    }

    private static ResultTable MeansTable(string name, MonthlyMean[] months) =>
        ResultTable
            .Of(name, months)
            .Column("month", month => month.Month)
            .Column("recaptures", month => month.Recaptures)
            .Column("latitude", month => month.Place.Latitude)
            .Column("longitude", month => month.Place.Longitude)
            .Column("mean_great_circle_km", month => month.DirectKilometres)
            .Column("mean_network_km", month => month.NetworkKilometres);

    private void AddTables()
    {
        section.Tables.Add(
            ResultTable
                .Streamed("movement", movement.Trips)
                .Column("tag", trip => trip.Tag)
                .Column("recapture_date", trip => $"{trip.Sighting.Date:yyyy-MM-dd}")
                .Column("days", trip => trip.Sighting.Days)
                .Column("release_latitude", trip => trip.Start?.Latitude)
                .Column("release_longitude", trip => trip.Start?.Longitude)
                .Column("recapture_latitude", trip => trip.End.Latitude)
                .Column("recapture_longitude", trip => trip.End.Longitude)
                .Column("great_circle_km", trip => trip.DirectKilometres)
                .Column("network_km", trip => trip.NetworkKilometres)
        );
        section.Tables.Add(MeansTable("mean_position", movement.Months));
        section.Tables.Add(MeansTable("first_year_position", movement.FirstYearMonths));
    }

    private void AddMaps()
    {
        var recaptured = new MapSeries("Recaptured", movement.Trips.Select(trip => trip.End));
        var released = new MapSeries("Released", movement.Trips.Select(trip => trip.Start).OfType<Position>());
        var fish = new MapFigure(recaptured, released) { Network = movement.Network };
        section.Exhibits.Add(
            fish.Describe("map", "Releases and recaptures", "Where fish were released and recaptured.")
        );

        var means = new MapFigure(new MapSeries("Monthly mean", movement.Months.Select(month => month.Place)))
        {
            Labels =
            [
                .. movement.Months.Select(month => new MapLabel(Axis.Months.Categories![month.Month - 1], month.Place)),
            ],
        };
        section.Exhibits.Add(
            means.Describe(
                "mean_position",
                "Mean position by month",
                "The centre of each month's recaptures. It can fall on land where the coast curves."
            )
        );
    }

    private void DescribeDistances()
    {
        Quartiles distances = movement.Distances;
        string how = movement.Network is null ? "in a straight line" : "along the network";
        string recaptures = Wording.Count(distances.Count, "recapture");
        section.Findings.Add(
            $"Half of the {recaptures} with positions were within {Show.Whole(distances.Median)} "
                + $"km of release, {how}; the farthest was {Show.Whole(distances.Most)} km."
        );

        int far = movement.Trips.Count(trip => trip.DirectKilometres > SuspiciousKilometres);
        if (far > 0)
            section.Warnings.Add(
                $"{Wording.Count(far, "recapture")} lie more than {SuspiciousKilometres:N0} km from release. "
                    + "Check that western longitudes and southern latitudes are negative in both files."
            );

        section.Exhibits.Add(
            new Figure(
                "distance",
                "Distance from release",
                $"The distance from release to recapture, {how}.",
                Axis.FromZero("Distance (km)"),
                Axis.FromZero("Recaptures"),
                [Histogram.Of(distances.Sorted, Bin.RoundWidth(distances.Sorted))]
            )
        );

        Mark[] byMonth =
        [
            .. movement.Months.Select(month => new Mark(
                month.Month - 1,
                month.NetworkKilometres ?? month.DirectKilometres ?? double.NaN
            )),
        ];
        section.Exhibits.Add(
            new Figure(
                "distance_by_month",
                "Distance by month",
                $"The mean distance from release of each month's recaptures, {how}.",
                Axis.Months,
                Axis.FromZero("Distance (km)"),
                [new Line(null, byMonth)]
            )
        );

        string network = movement.Network is null
            ? ""
            : "Network distances run to the nearest node, along the shortest path, and on to the recapture. ";
        section.Method(
            $"Straight-line distances are great circles. {network}They are the least that "
                + "a fish can have swum, and show where people fish as much as where fish go. "
                + "The coastline is Natural Earth's, at 1:50 million."
        );
    }
}
