using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>How widely some logarithms may scatter, and the weight of their term in the objective.</summary>
internal sealed record Spread(double Cv, double Emphasis = 1)
{
    /// <summary>σ = √ln(1 + CV²).</summary>
    public double Sigma => Statistics.LogSpread(Cv);
}

/// <summary>A lognormal prior.</summary>
internal sealed record Prior(double Median, Spread Spread);

/// <summary>What is said of a parameter before the fit. With nothing said, it is freely estimated.</summary>
internal sealed record Belief
{
    public static Belief Free { get; } = new();

    /// <summary>Its value, if it is not estimated.</summary>
    public double? Known { get; init; }

    /// <summary>Where a search begins.</summary>
    public double? Start { get; init; }

    public Prior? Prior { get; init; }

    /// <summary>The values that it may take, in place of the usual ones.</summary>
    public Interval? Range { get; init; }

    /// <summary>The usual bounds, with any range in their place.</summary>
    public Bounds Within(Bounds usual) =>
        Range is { } range ? usual with { Lower = range.Lower, Upper = range.Upper } : usual;
}
