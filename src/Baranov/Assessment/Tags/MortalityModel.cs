using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;

namespace Baranov.Assessment.Tags;

/// <summary>
/// Natural mortality that is estimated: a known shape, times levels that vary as a tag model's M may.
/// </summary>
/// <param name="Levels">How the levels divide the years and ages.</param>
/// <param name="Shape">By year and age; all 1 if the levels are M itself.</param>
internal sealed record MortalityModel(Structure Levels, double[][] Shape)
{
    /// <summary>On each level, but not on the multipliers of a separable structure.</summary>
    public Prior? Prior { get; init; }

    /// <summary>Where the search for each level begins.</summary>
    public required double Start { get; init; }

    /// <summary>M at the start, but for any known values in the structure of its levels.</summary>
    public double[][] Typical =>
        Array.ConvertAll(Shape, year =>
            Array.ConvertAll(year, value =>
                value * (Levels.Shape.AgeValues is null && Levels.Shape.YearValues is null ? Start : Quantities.M.Start)
            )
        );

    /// <summary>One level, by its position, that a profile holds at a value.</summary>
    public HeldLevel? Held { get; init; }
}

internal sealed record HeldLevel(int Position, double Value);

/// <summary>One estimated level of M, the number of its logarithm among the parameters, and where it applies.</summary>
internal sealed record MortalityLevel(int Number, Parameter Place)
{
    /// <summary>Whether it is the second part of a separable structure, which is 1 on average.</summary>
    public bool IsMultiplier => Place.Bounds.Upper > Binding.HighestRate;

    /// <summary>Such as "M at ages 1–3 in 1990–1998".</summary>
    public string Name =>
        "M" + Span(Place.Ages, Place.Ages?.Count == 1 ? " at age " : " at ages ") + Span(Place.Years, " in ");

    private static string Span(WholeRange? range, string lead) =>
        range is { } values ? lead + Wording.Runs(values.Values) : "";
}
