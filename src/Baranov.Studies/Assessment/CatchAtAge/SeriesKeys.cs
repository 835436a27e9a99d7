using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using static Baranov.Studies.Assessment.CatchAtAge.StockShapes;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The keys of a fleet and of a survey.</summary>
internal static class SeriesKeys
{
    private static readonly Shape SampleSize = Shape.Either(
        Shape.Table(
            new(
                "from",
                Shape.Text,
                "An [effective_sample_size] analysis, whose mean over years is used. Its name alone will do."
            ),
            new("group", Shape.Text, "Its group, if it has several."),
            new("yearly", Shape.Flag, "Use each year's own size, and the mean where it has none."),
            new("method", Shape.Choice("pennington", "bootstrap"), "Default \"pennington\".")
        ) with
        {
            KnownBy = "from",
        },
        ByYear(Shape.NotNegative),
        Shape.Text
    ) with
    {
        Title = "a number, such numbers by year, the name of an analysis, or a table",
    };

    private static readonly Key TotalsEmphasis = Emphasis with
    {
        Help = "The weight of its totals in the sum of squares. Default 1.",
    };

    private static readonly Key Ages = new("age_likelihood", AgeLikelihood, "Default: the analysis's.");

    private static readonly Key[] OfRemovals =
    [
        new(
            "total",
            TableFile.Shape,
            "The columns year and total, and cv and sample_size if wanted. The table by age then gives only the shares."
        ),
        new(
            "weight",
            ByAge(Shape.NotNegative),
            "The weights of these fish. With it, totals are in weight, and ages still in numbers."
        ),
        new("cv", ByYear(Shape.Positive), "The CV of the total. Needed unless total has that column."),
        new(
            "sample_size",
            SampleSize,
            "The effective number of fish aged; 0 leaves a year's ages out. Needed unless total has that column."
        ),
        TotalsEmphasis,
        Ages,
    ];

    private static readonly TableShape Discards = Shape.Table([
        new("share", ByAge(Shape.Proportion), "The share of the fish caught that are released.", Required: true),
        new("mortality", ByYear(Shape.Proportion), "The share of those that die.", Required: true),
        new(
            "catch",
            TableFile.Shape,
            "The dead discards, by year and age. Without it, they are predicted but not fitted."
        ),
        .. OfRemovals,
    ]);

    public static TableShape Fleet { get; } =
        Shape.Table([
            new(
                "catch",
                TableFile.Shape,
                "Total removals in numbers, by year and age. A blank year is unknown; a year of zeros had no fishing."
            ),
            new("landings", TableFile.Shape, "In place of catch: the fish kept, by year and age."),
            new(
                "releases",
                TableFile.Shape,
                "The fish released alive, by year and age. Those that die are added to the landings."
            ),
            new("release_mortality", ByYear(Shape.Proportion), "The share of released fish that die."),
            .. OfRemovals,
            new(
                "ages",
                AgeSpan,
                "The first and last age that its catches count. It kills the others too. Default: all."
            ),
            new("selectivity", SelectivityKeys.OfSeries, "Default \"logistic\"."),
            new(
                "discards",
                Discards,
                "Fish that are released, fitted apart from those kept. The fleet's own catch is then only those kept."
            ),
            new("first_F", Parameter(Shape.Positive), "Its fully selected F in its first year."),
            new(
                "F_steps",
                Steps,
                "Penalises the change in log F from year to year. 0 holds F constant. Default: none."
            ),
        ]);

    public static TableShape Survey { get; } =
        Shape.Table(
            new(
                "ages",
                Shape.Either(Shape.Age, AgeSpan),
                "The age, or first and last age, that it counts, after any lag.",
                Required: true
            ),
            new(
                "timing",
                Shape.Either(Shape.Between(-1, 1), Shape.Choice("year")) with
                {
                    Title = "a number from 0 to 1, or \"year\"",
                },
                "The share of the year's mortality that comes before it; "
                    + "\"year\" takes the mean numbers over the year. Default 0."
            ),
            new(
                "lag",
                Shape.Whole(0, 10),
                "1 ties an index of year y to 1 January of y + 1, as for young of the year. Default 0."
            ),
            new("years", YearSpan, "Use only the values observed from the first to the last of these years."),
            new("cv", ByYear(Shape.Positive), "Its CV."),
            new("weight", ByAge(Shape.NotNegative), "The weights of its fish, if the index is in weight."),
            new("composition", TableFile.Shape, "Its catch or proportions, by year and age."),
            new(
                "composition_weight",
                ByAge(Shape.NotNegative),
                "The weights of its fish, if the composition is in weight."
            ),
            new(
                "sample_size",
                SampleSize,
                "The effective number of fish aged. Needed with composition, unless indices has that column."
            ),
            TotalsEmphasis,
            Ages,
            new(
                "selectivity",
                SelectivityKeys.OfSeries,
                "Default \"flat\" over its ages, or \"logistic\" if it has a composition."
            ),
            new("catchability", Parameter(Shape.Positive), "That of fully selected fish, in its first year."),
            new(
                "drift",
                Steps,
                "Lets log catchability take a step from each value of the index to the next. Default: none."
            )
        );
}
