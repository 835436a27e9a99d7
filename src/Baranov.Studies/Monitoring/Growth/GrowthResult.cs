using Baranov.Inference;
using Baranov.Monitoring;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>An attempt to fit one growth curve.</summary>
/// <param name="HasEnoughFish">Whether there were enough fish, and ages, to try.</param>
/// <param name="Fit">Null if there were not, or if the data show no asymptote.</param>
/// <param name="Parameters">L∞, K and, for lengths at age, t0. None if there is no fit.</param>
internal sealed record GrowthCurve(bool HasEnoughFish, GrowthFit? Fit, Estimate[] Parameters)
{
    /// <summary>Whether its errors come from the fish's own residuals, and not from one variance for all.</summary>
    public bool HasSandwich { get; init; }

    public Estimate LInf => Parameters[0];

    public Estimate K => Parameters[1];

    public bool IsWeak => Fit?.IsWeak(LInf) == true;

    /// <summary>A parameter, flagged if the data show little sign of an asymptote.</summary>
    public Estimate Flagged(Estimate parameter) =>
        IsWeak && parameter.IsUsable
            ? parameter with
            {
                Caveats = parameter.Caveats | Caveats.WeaklyIdentified,
            }
            : parameter;
}

/// <summary>The curve of one group's aged fish. The group is null for all of them together.</summary>
internal sealed record GroupCurve(string? Group, AgedFish[] Fish, GrowthCurve Curve)
{
    /// <summary>How many fish were aged.</summary>
    public required double Count { get; init; }

    /// <summary>Whether the table gave only the mean length at each age.</summary>
    public required bool IsOfMeans { get; init; }

    /// <summary>The ages in the data at which the curve gives a length below zero.</summary>
    public double[] AgesBelowZero =>
        Curve.Fit is { Fit.Converged: true } fit
            ? [.. Fish.Select(one => one.Age).Where(age => age < fit.Curve.T0).Distinct().Order()]
            : [];
}

/// <summary>The growth of tagged fish.</summary>
/// <param name="Fish">Those that were used.</param>
/// <param name="Halved">How many were left out, for having less than half of their length at release.</param>
/// <param name="Fabens">The curve through their increments.</param>
/// <param name="AdvancedAges">
/// The curve through their lengths at recapture and any aged fish; null if none has an age.
/// </param>
internal sealed record TaggedGrowth(Increment[] Fish, int Halved, GrowthCurve Fabens, GrowthCurve? AdvancedAges)
{
    /// <summary>The mean L∞, and K, if each fish has its own L∞. Null if the times at large cannot give them.</summary>
    public Estimate[]? James { get; init; }

    /// <summary>The fish of the curve of advanced ages.</summary>
    public required AgedFish[] AtAge { get; init; }

    /// <summary>The increments that were left out for not lying wholly within the window of ages.</summary>
    public required int OutsideWindow { get; init; }
}

/// <summary>One group's regression of log10 weight on log10 length. The group is null for all fish together.</summary>
internal sealed record WeightLine(string? Group, WeighedFish[] Fish, Regression Line);

/// <summary>Hoenig's M, and the oldest age from which it comes.</summary>
internal sealed record HoenigMortality(double OldestAge, double M);

/// <summary>
/// Curves and lines start with that of all fish together. What the data cannot give is empty or null.
/// </summary>
internal sealed record GrowthResult(
    GrowthData Data,
    GroupCurve[] Curves,
    TaggedGrowth? Tagged,
    WeightLine[] Weights,
    Estimate? PaulyM,
    HoenigMortality? HoenigM,
    GrowthComparison? Comparison
);
