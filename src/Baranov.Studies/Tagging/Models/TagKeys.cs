using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Tagging.Models;

/// <summary>The keys that rate and band analyses share, apart from those of their data and their quantities.</summary>
internal static class TagKeys
{
    public static readonly Column EffortColumn = new("effort", "fishing effort", "trips", "angler trips");

    public static Key Effort { get; } =
        new(
            "effort",
            Shape.Either(Shape.FilePath, TableFile.Details, Shape.Numbered(Shape.NotNegative)) with
            {
                Title = "a table file with the columns year and effort, or numbers by year",
            },
            "Fishing effort in each year. A quantity set to \"effort\" is an estimated catchability times this."
        );

    /// <summary>How the models are fitted and compared.</summary>
    public static Key[] Options { get; } =
    [
        new(
            "c_hat",
            Shape.Either(Shape.Between(1, 1000), Shape.Choice("bootstrap")),
            "The overdispersion factor. Unless set, χ² / df of the model with the most parameters, "
                + "or its bootstrap if returns are sparse; floored at 1."
        ),
        new(
            "goodness_of_fit",
            Shape.Choice("bootstrap"),
            "Bootstrap the p-values of χ² and the deviance, whatever gives ĉ."
        ),
        new("pool_below", Shape.NotNegative, "The pooled χ² merges cells expected below this. Default 2."),
        new(
            "intervals",
            Shape.Choice("wald", "profile", "bootstrap"),
            "How intervals are found. Default \"wald\": from the standard error, within the quantity's range."
        ),
        new(
            "restarts",
            Shape.Whole(0, 10_000),
            "Refit each model this many times from scattered values, and keep any better maximum. Default 0."
        ),
        CommonKeys.Level,
        CommonKeys.Replicates,
        CommonKeys.Seed,
    ];

    /// <summary>The key <c>models</c>. <paramref name="otherwise"/> says what is fitted if it is not set.</summary>
    public static Key Models(Shape model, string otherwise) =>
        new(
            "models",
            Shape.Either(Shape.Text, Shape.Named(model with { Use = ShapeUse.Model })) with
            {
                Title = "a table of named models, or a name from [model_sets]",
            },
            $"The models to fit. Each may set any model quantity. {otherwise}"
        );
}
