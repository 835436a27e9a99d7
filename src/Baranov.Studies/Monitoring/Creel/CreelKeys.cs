using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>The keys and columns of [creel].</summary>
internal static class CreelKeys
{
    public static readonly Column Stratum = new("stratum", "strata");
    public static readonly Column Day = new("date", "day");
    public static readonly Column Probability = new("probability", "selection probability", "prob");
    public static readonly Column Days = new("days", "days in stratum");

    public static readonly Column Site = new(
        "site",
        "access point",
        "access site",
        "access",
        "site id",
        "site name",
        "site code",
        "ramp",
        "boat ramp",
        "launch",
        "landing",
        "station",
        "location"
    );
    public static readonly Column Shift = new("period", "shift", "work period", "time period", "am pm", "day part");

    public static readonly Column Effort = new(
        "effort",
        "hours",
        "angler hours",
        "hours fished",
        "party hours",
        "trip hours",
        "minutes"
    )
    {
        Measures = Dimension.Time,
    };

    public static readonly Column Anglers = new(
        "anglers",
        "party size",
        "number of anglers",
        "no of anglers",
        "no anglers",
        "num anglers",
        "n anglers",
        "angler count",
        "anglers in party",
        "number in party",
        "fishers",
        "fishermen",
        "people",
        "persons",
        "group size",
        "party"
    );
    public static readonly Column Harvest = new("harvest", "harvested", "kept");
    public static readonly Column Discards = new("discards", "released", "discarded", "releases");

    public static readonly Column Trips = new("trips", "angler trips", "number of trips");
    public static readonly Column HarvestWeight = new(
        "harvest_weight",
        "harvested weight",
        "kept weight",
        "weight harvested",
        "weight kept",
        "harvest wt"
    )
    {
        Measures = Dimension.Weight,
    };
    public static readonly Column DiscardWeight = new(
        "discard_weight",
        "discards weight",
        "released weight",
        "weight discarded",
        "weight released",
        "discard wt"
    )
    {
        Measures = Dimension.Weight,
    };

    /// <summary>What a survey may count. It needs one of them at least.</summary>
    public static readonly Column[] Counts = [Effort, Harvest, Discards];

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "file",
                TableFile.Shape,
                "One row for each interview, or for each shift: "
                    + "stratum, date, probability, and any of effort, harvest and discards; perhaps also "
                    + "trips, harvest_weight and discard_weight. A shift with no anglers needs a row of zeros. "
                    + "Site and period tell one day's shifts apart.",
                Required: true
            ),
            CommonKeys.Columns([
                Stratum,
                Day,
                Site,
                Shift,
                Probability,
                Days,
                .. Counts,
                Anglers,
                Trips,
                HarvestWeight,
                DiscardWeight,
            ]),
            new(
                "strata",
                Shape.OneOrMore(Shape.Text),
                "In place of a stratum column: the columns that together make the strata, such as zone, month "
                    + "and day type. Month and year may come from the date."
            ),
            new(
                "by",
                Shape.OneOrMore(Shape.Text),
                "Further totals, each by a column, or by month or year from the date. Cross them as in \"zone "
                    + "* month\". They leave the overall total as it is."
            ),
            new(
                "trips",
                Shape.Choice("anglers", "parties"),
                "With no trips column: count a trip for each angler, or for each row that has any effort."
            ),
            new(
                "mean_weight",
                Shape.Table(
                    new("harvest", Shape.Positive, "The weight of a harvested fish."),
                    new("discards", Shape.Positive, "The weight of a discarded fish.")
                ),
                "With no column of weights: the mean weight of a fish, which is taken as exact."
            ),
            DateColumn.OrderKey,
            new(
                "multiply_by_anglers",
                Shape.Flag,
                "True if effort is a party's time, to be multiplied by its anglers; "
                    + "false if it is already that of all of them. Default false, with a warning."
            ),
            new(
                "days",
                Shape.Named(Shape.Positive),
                "The number of days in each stratum, unless the file has a days column."
            ),
            new("release_mortality", Shape.Proportion, "The share of discards that die."),
            CommonKeys.Level
        );
}
