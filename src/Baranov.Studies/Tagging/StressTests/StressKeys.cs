using Baranov.Studies.Settings;

namespace Baranov.Studies.Tagging.StressTests;

/// <summary>The keys of the further fits that show how far a tag analysis can be trusted.</summary>
internal static class StressKeys
{
    public static readonly Key Retrospective = new(
        "retrospective",
        Shape.Whole(0, Limits.Years),
        "Repeat the analysis with up to this many last years removed, and give Mohn's ρ."
    );

    /// <summary>An analysis's own keys, and those of the stress tests.</summary>
    public static TableShape AddedTo(Key[] keys, string[] changeableRates) =>
        Shape.Table([.. keys, ChangePoint(changeableRates), Retrospective, Scenarios(keys)]);

    private static Key ChangePoint(string[] rates)
    {
        TableShape details = Shape.Table(
            new("rate", Shape.Choice(rates), "The quantity that may have changed.", Required: true),
            new(
                "model",
                Shape.Text,
                "The model with no change. Default: the best-ranked one in which the quantity is not already by year."
            ),
            new(
                "replicates",
                Shape.Whole(0, Limits.StoredReplicates),
                "Bootstrap replicates for the p-value; 0 for none. Default: the analysis's replicates."
            )
        );
        return new Key(
            "change_point",
            Shape.Either(Shape.Choice(rates), details),
            "Scan every year in which a quantity could have changed."
        );
    }

    private static Key Scenarios(Key[] overridable) =>
        new(
            "scenarios",
            Shape.Named(Shape.Table(overridable) with { Title = "a table of the analysis's own keys" }),
            "Named variations. Each overrides any of the keys above, in the analysis and in all of its models."
        );
}
