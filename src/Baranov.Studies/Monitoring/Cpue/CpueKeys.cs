using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>The keys and columns of [cpue].</summary>
internal static class CpueKeys
{
    public static readonly Column Id = new(
        "sample",
        "sample id",
        "sample number",
        "collection",
        "set",
        "haul",
        "tow",
        "id"
    );

    public static readonly Column Effort = new(
        "effort",
        "hours",
        "effort h",
        "net nights",
        "minutes",
        "seconds",
        "hrs",
        "secs",
        "pedal time",
        "shock time",
        "soak time",
        "time fished",
        "hours fished",
        "duration"
    )
    {
        Measures = Dimension.Time,
    };

    public static readonly Column Species = new("species");
    public static readonly Column Date = new("date", "sample date");

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "samples",
                TableFile.Shape,
                "One row for each sample, even if it caught nothing: sample, effort, and any of date, "
                    + "site and so on. With no table of fish, it also has count, "
                    + "and perhaps weight; and a sample may then have a row for each species or fish.",
                Required: true
            ),
            new(
                "rows_are",
                Shape.Choice("samples", "catches"),
                "With no table of fish: whether each row is a whole sample, "
                    + "or the catch of one species in it. Default: whichever the table shows."
            ),
            new(
                "fish",
                TableFile.Shape,
                "One row for each fish: its sample, and any of weight, sex, age and so on. "
                    + "With a count column, a row is several fish and its weight is their total."
            ),
            CommonKeys.Columns([
                Id,
                Effort,
                Date,
                FishTable.Count,
                FishTable.Weight,
                FishTable.Sex,
                FishTable.Length,
                Species,
            ]),
            FishTable.RowWeight,
            new(
                "by",
                Shape.OneOrMore(Shape.Text),
                "Groupings, each a column of either table, or week, month, year or date from the date. "
                    + "Cross them as in \"site * sex\"."
            ),
            new(
                "age_groups",
                AgeGroups.Shape,
                "Ages or ranges of ages, such as 3 and 6+, each with its own CPUE. In by, cross them with "
                    + "other columns as age_group."
            ),
            new(
                "age_length_key",
                Shape.Text,
                "An [age_length_key] analysis, which shares unaged fish among ages for by = \"age\" and for age_groups."
            ),
            new(
                "conditions",
                Shape.OneOrMore(Shape.Text),
                "Columns of the samples, such as temperature or discharge, to average in each group and to "
                    + "draw CPUE against."
            ),
            new(
                "effort_unit",
                Shape.Text,
                "The unit of effort, such as \"hour\" or \"net night\". "
                    + "If it is a time, and the table gives effort in another, that is converted."
            ),
            DateColumn.OrderKey,
            CommonKeys.Replicates,
            CommonKeys.Level,
            CommonKeys.Seed
        );
}
