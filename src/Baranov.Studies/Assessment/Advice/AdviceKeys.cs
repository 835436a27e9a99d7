using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>The keys for reference points and projections, which every kind of assessment shares.</summary>
internal static class AdviceKeys
{
    private static readonly TableShape LevelTable = Shape.Table(
        new("year", Shape.Year, "The model's own estimate for this year."),
        new("spr", Shape.OpenProportion, "The F that leaves this SPR, or the SSB that it gives with mean recruitment."),
        new("msy", Shape.Flag, "The F or SSB at maximum sustainable yield."),
        new("value", Shape.Positive, "A number from elsewhere."),
        new("se", Shape.Positive, "That number's standard error."),
        new("times", Shape.Positive, "A multiple of any of these. Default 1.")
    );

    private static readonly Shape Level = Shape.Either(Shape.Positive, LevelTable) with
    {
        Title = "a number above 0, or a table such as { spr = 0.4 } or { year = 1995, times = 1.25 }",
    };

    private static readonly Shape RuleLevel = Shape.Either(Shape.NotNegative, Shape.Text, LevelTable) with
    {
        Title = "a number, the name of a reference point, or a table as for one",
    };

    public static Key Reference { get; } =
        new(
            "reference",
            Shape.Table(
                new("F_target", Level, "The target F."),
                new("F_threshold", Level, "Above this, overfishing is occurring."),
                new("SSB_target", Level, "The target SSB."),
                new("SSB_threshold", Level, "Below this, the stock is overfished.")
            ),
            "Reference points for stock status."
        );

    public static Key Spr { get; } =
        new(
            "spr",
            Shape.OneOrMore(Shape.OpenProportion),
            "Give the F, SSB and yield at each of these spawning potential ratios."
        );

    public static Key Msy { get; } =
        new("msy", Shape.Flag, "Give the F, SSB and yield at MSY. Default: true if recruitment follows a curve.");

    public static Key BiologyYears { get; } =
        new(
            "biology_years",
            Shape.Either(Shape.Whole(1, Limits.Years), Shape.ListOf(Shape.Year, 2, 2)) with
            {
                Title = "a number of last years, or the first and last year",
            },
            "The years whose selectivity, M, weights and maturity are averaged for reference points and projections. "
                + "They move back with each peel. Default 1."
        );

    public static Key Units { get; } =
        new(
            "units",
            Shape.Table(
                new("numbers", Shape.Text, "Such as \"thousands\"."),
                new("biomass", Shape.Text, "Such as \"t\": numbers times weight.")
            ),
            "Labels for the report."
        );

    /// <summary>The length of a projection, and the ways of choosing its F.</summary>
    public static Key[] OfPlan { get; } =
    [
        new("years", Shape.Whole(1, 100), "How many years ahead.", Required: true),
        new("F", Shape.OneOrMore(Shape.Between(0, 5)), "F_report in each year; the last holds from there on."),
        new(
            "catch",
            Shape.OneOrMore(Shape.NotNegative),
            "In place of F: removals in each year, in the units of the catch."
        ),
        new(
            "rule",
            Shape.Table(
                new("F", RuleLevel, "The F while last year's SSB is above the trigger.", Required: true),
                new("SSB_trigger", RuleLevel, "Below this, F falls in a straight line. Default 0."),
                new("SSB_cutoff", RuleLevel, "At this, F reaches 0. Default 0.")
            ),
            "In place of F: a control rule."
        ),
    ];
}
