using Baranov.Numerics;

namespace Baranov.Inference;

/// <summary>
/// A value that a model takes as known, though it has an error of its own: a reporting rate from a reward study, say.
/// </summary>
/// <param name="Source">Where it comes from, in words. Models that name the same source share its error.</param>
/// <param name="Value">The value used.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Limits">Its confidence limits, at the level of the analysis that uses it.</param>
internal sealed record UncertainInput(string Source, double Value, double StandardError, Interval Limits)
{
    /// <summary>The counts behind it, if it is a multiple of their ratio of return rates.</summary>
    public RewardReturns? Counts { get; init; }

    /// <summary>
    /// Its effect on an estimate, from the values which that takes with the input at each limit. If one is lacking, the
    /// other is mirrored. Null if both are, or if the estimate does not move.
    /// </summary>
    public InputEffect? EffectOn(double estimate, double? atLower, double? atUpper)
    {
        const double Rounding = 1e-7;
        double? down = atLower - estimate;
        double? up = atUpper - estimate;
        down ??= up * (Limits.Lower - Value) / (Limits.Upper - Value);
        up ??= down * (Limits.Upper - Value) / (Limits.Lower - Value);
        if (down is not double low || up is not double high || !(Math.Abs(low) + Math.Abs(high) > Rounding))
            return null;

        double slope = (high - low) / (Limits.Upper - Limits.Lower);
        return new InputEffect(Source, low, high, slope * StandardError);
    }
}

/// <summary>
/// What the error of one input does to an estimate. Each change keeps its sign, so that effects can be added.
/// </summary>
/// <param name="Source">The input.</param>
/// <param name="AtLower">The change in the estimate when the input is at its lower limit.</param>
/// <param name="AtUpper">The change when it is at its upper limit.</param>
/// <param name="ForOneError">The change for one standard error of the input.</param>
internal sealed record InputEffect(string Source, double AtLower, double AtUpper, double ForOneError)
{
    public double Down => Math.Max(0, -Math.Min(AtLower, AtUpper));

    public double Up => Math.Max(0, Math.Max(AtLower, AtUpper));

    /// <summary>An effect that is known only by its standard deviation.</summary>
    public static InputEffect Normal(string source, double sd, double level) =>
        new(source, -Statistics.Z(level) * sd, Statistics.Z(level) * sd, sd);
}

/// <summary>Standard and high-reward tags that were released together, and how many of each came back.</summary>
internal sealed record RewardReturns(double Standard, double StandardTagged, double Reward, double RewardTagged)
{
    public double Ratio => Standard / StandardTagged / (Reward / RewardTagged);
}
