namespace Baranov.Numerics;

/// <summary>Why the minimiser stopped.</summary>
internal enum StopReason
{
    /// <summary>A further Newton step would gain less than the tolerance.</summary>
    Converged,

    /// <summary>The steps ran out first.</summary>
    IterationLimit,

    /// <summary>No step, however short, lowered the objective.</summary>
    NoProgress,

    /// <summary>The objective was not finite at the starting point.</summary>
    ImpossibleStart,
}

/// <summary>Where the minimiser stopped. The point itself is left in the caller's array.</summary>
/// <param name="Value">The objective there.</param>
/// <param name="MaxGradient">The largest slope among parameters that a bound does not hold.</param>
/// <param name="Iterations">Newton steps taken.</param>
/// <param name="Reason">Why it stopped.</param>
internal readonly record struct Minimum(double Value, double MaxGradient, int Iterations, StopReason Reason)
{
    public bool Converged => Reason == StopReason.Converged;
}
