using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.StressTests;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>The keys and columns of [area_means].</summary>
internal static class AreaKeys
{
    public static readonly Column Removals = new("removals", "total removals", "catch", "total catch", "kill");

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "areas",
                Shape.Named(Shape.Named(Shape.NotNegative)),
                "Each area's members, with their weights. A member is a program, or another area.",
                Required: true
            ),
            new(
                "programs",
                Shape.Named(Shape.OneOrMore(Shape.Text)),
                "Each program's analyses: a [tag_returns], a [band_recovery], or one of each. "
                    + "Unless listed here, a program is the analysis of that name."
            ),
            new(
                "weights",
                Shape.Named(Shape.NotNegative),
                "The weights of the outermost areas in the mean called all. Default: equal."
            ),
            new("exclude", Shape.Named(Shape.OneOrMore(Shape.Year)), "For each program, years to leave out."),
            new(
                "removals",
                TableFile.Shape,
                "A table with the columns year and removals, for stock size = removals / F."
            ),
            StressKeys.Retrospective,
            new(
                "replicates",
                Shape.Whole(20, Limits.StoredReplicates),
                "How often a program's tags are resampled, to find how its two estimates of F go together. Default 100."
            ),
            CommonKeys.Seed,
            CommonKeys.Level
        );
}
