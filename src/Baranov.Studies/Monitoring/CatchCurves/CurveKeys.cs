using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.CatchCurves;

/// <summary>The keys and columns of [catch_curve].</summary>
internal static class CurveKeys
{
    private static readonly string[] Rates = ["cpue", "cpe", "mean cpue", "catch rate", "proportion", "percent"];

    /// <summary>The headings of amounts that are not counts of fish, even where they are whole numbers.</summary>
    public static readonly Column Rate = new("rate", Rates);

    public static readonly Column Count = new(
        "count",
        [.. FishTable.Count.OtherNames, "fish", "abundance", "numbers", "total", .. Rates]
    );

    private static readonly TableShape Targets = Shape.Table(
        new("F", Shape.Positive, "A target F."),
        new("Z", Shape.Positive, "A target Z."),
        new("exploitation", Shape.OpenProportion, "A target exploitation rate.")
    );

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "file",
                TableFile.Shape,
                "The fish caught by year and age, either way round; or an age column with a count or CPUE, "
                    + "and perhaps a year; or a row for each aged fish. An age such as 13+ is a plus group."
            ),
            new(
                "from",
                Shape.Text,
                "In place of file: an [age_length_key] analysis. If it is by year or by group, so are the curves."
            ),
            CommonKeys.Columns([Column.Year, Column.Age, Count]),
            Grouping.Key with
            {
                Help =
                    "The heading of a column, such as lake. "
                    + "Each of its groups gets its own curves. Cross columns as in \"species * lake\".",
            },
            new("year", Shape.Year, "The year of a single sample."),
            new(
                "counts",
                Shape.Flag,
                "Whether the numbers are fish counted, not CPUE or proportions. "
                    + "Default: true if they are all whole, and not headed as a rate."
            ),
            new(
                "first_age",
                Shape.Age,
                "The first fully recruited age. "
                    + "Default: each year's peak for the regression, and one age later for Chapman-Robson."
            ),
            new(
                "last_age",
                Shape.Age,
                "The last age to use. Older fish are left out, and Chapman-Robson allows for that. "
                    + "Default: the oldest caught."
            ),
            new(
                "plus_age",
                Shape.Age,
                "The age from which fish are pooled as a plus group, if the table does not mark it."
            ),
            new(
                "blank_is_zero",
                Shape.Flag,
                "True if a blank catch means that none was caught. Otherwise it is an error, since it could be unknown."
            ),
            new("min_fish", Shape.NotNegative, "A year with fewer fully recruited fish gets no estimate. Default 5."),
            new(
                "M",
                Shape.OneOrMore(Shape.NotNegative),
                "Natural mortality, for F and exploitation. Several values are compared in by_M.csv; the first "
                    + "leads, and is the one that other analyses take."
            ),
            new("target", Targets, "Targets to compare each year with."),
            CommonKeys.Level
        );
}
