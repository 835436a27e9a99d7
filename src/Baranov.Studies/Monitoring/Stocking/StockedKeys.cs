using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Stocking;

/// <summary>The keys and columns of [stocked_cohorts].</summary>
internal static class StockedKeys
{
    public static readonly Column YearClass = new("year_class", "cohort", "brood year", "year");
    public static readonly Column Stocked = new("stocked", "number stocked", "fish stocked");

    public static readonly Column FemaleShare = new("female_share", "share female");
    public static readonly Column MaleWeight = new("male_weight") { Measures = Dimension.Weight };
    public static readonly Column FemaleWeight = new("female_weight") { Measures = Dimension.Weight };

    private static readonly TableShape Survival = Shape.Table(
        new Key(
            "age",
            Shape.Numbered(Shape.Proportion),
            "Survival to the next age, each value holding from its age on.",
            Required: true
        )
    );

    private static readonly TableShape Cryptic = Shape.Table(
        new(
            "removals",
            Shape.Named(Shape.NotNegative),
            "The known yearly deaths by weight, such as harvest and dead discards.",
            Required: true
        ),
        new("cm", Shape.OneOrMore(Shape.Proportion), "Conditional natural mortalities to try.", Required: true),
        new(
            "S",
            Shape.OneOrMore(Shape.Proportion),
            "Adult survivals to try. Default: the estimate, and its limits if it has them."
        )
    );

    public static TableShape All { get; } =
        Shape.Table(
            new("file", TableFile.Shape, "The columns year_class and stocked.", Required: true),
            new(
                "year",
                Shape.Year,
                "The year to reconstruct. A year class's age is this less its year.",
                Required: true
            ),
            new("survival", Survival, "Annual survival.", Required: true),
            new("stocking_age", Shape.Age, "The age at which fish are stocked. Default 1."),
            new("from_age", Shape.Age, "The first age that counts as adult. Default: the stocking age."),
            new(
                "catch_curve",
                Shape.Text,
                "A [catch_curve] analysis whose last year gives adult survival, and its interval."
            ),
            new(
                "weights",
                TableFile.Shape,
                "The columns age, female_share, male_weight and female_weight. Each row holds from its age on."
            ),
            new("cryptic", Cryptic, "Work out the deaths that nothing known explains, for each S and cm.")
        );
}
