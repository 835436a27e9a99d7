namespace Baranov.Inference;

/// <summary>How confidence intervals are found.</summary>
public enum IntervalMethod
{
    /// <summary>From the standard error, on a scale that respects the quantity's range.</summary>
    Wald,

    /// <summary>From the profile likelihood.</summary>
    Profile,

    /// <summary>From percentiles of a parametric bootstrap.</summary>
    Bootstrap,
}

/// <summary>Settings for fitting and comparing models.</summary>
public sealed record FitOptions
{
    /// <summary>The confidence level of intervals.</summary>
    public double Level
    {
        get;
        init => field = Require(value is > 0 and < 1, value, "between 0 and 1");
    } = 0.95;

    /// <summary>
    /// The overdispersion factor ĉ, which multiplies variances. If null, a comparison estimates it from the model with
    /// the most parameters, and a single fit uses 1.
    /// </summary>
    public double? CHat
    {
        get;
        init => field = Require(value is null or (>= 1 and < double.PositiveInfinity), value, "at least 1");
    }

    /// <summary>
    /// Whether a comparison estimates ĉ by parametric bootstrap even where the returns are plentiful enough for χ² /
    /// df.
    /// </summary>
    public bool BootstrapCHat { get; init; }

    /// <summary>Whether the reported test of fit is bootstrapped, whatever gives ĉ.</summary>
    internal bool BootstrapTest { get; init; }

    /// <summary>The pooled χ² merges cells that are expected below this count.</summary>
    public double PoolBelow
    {
        get;
        init => field = Require(value >= 0, value, "at least 0");
    } = 2;

    /// <summary>How intervals are found.</summary>
    public IntervalMethod Intervals { get; init; }

    /// <summary>The number of replicates in each bootstrap.</summary>
    public int Replicates
    {
        get;
        init => field = Require(value is >= 2 and <= Limits.StoredReplicates, value, "from 2 to 100,000");
    } = 1000;

    /// <summary>How many times to refit from scattered values, in search of a better maximum.</summary>
    public int Restarts
    {
        get;
        init => field = Require(value >= 0, value, "at least 0");
    }

    /// <summary>The seed of bootstraps and restarts.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// For repeats whose values alone are wanted, so that they need no intervals and no ĉ of their own.
    /// </summary>
    internal FitOptions ForRepeats(double cHat) =>
        this with
        {
            Intervals = IntervalMethod.Wald,
            BootstrapCHat = false,
            CHat = cHat,
        };

    private static T Require<T>(
        bool holds,
        T value,
        string range,
        [System.Runtime.CompilerServices.CallerMemberName] string name = ""
    )
    {
        if (!holds)
            throw new ArgumentOutOfRangeException(name, value, $"{name} must be {range}.");
        return value;
    }
}
