using Baranov.Numerics;

namespace Baranov.Assessment;

internal enum RecruitmentForm
{
    /// <summary>The same expected recruitment at any SSB.</summary>
    Mean,
    BevertonHolt,
    Ricker,
}

/// <summary>Recruitment as a curve of SSB, with lognormal deviations that sum to zero.</summary>
/// <param name="Form">The curve.</param>
/// <param name="Cv">The CV of the deviation in each year.</param>
internal sealed record RecruitmentModel(RecruitmentForm Form, double[] Cv)
{
    public double Emphasis { get; init; } = 1;

    /// <summary>If true, the CVs are only a start: see <see cref="RecruitmentVariance"/>.</summary>
    public bool IsCvEstimated { get; init; }

    /// <summary>If false, recruitment lies exactly on the curve.</summary>
    public bool HasDeviations { get; init; } = true;

    public Belief Steepness { get; init; } = Belief.Free;

    /// <summary>Of unfished recruitment, R0, or else of unfished SSB.</summary>
    public Belief Scale { get; init; } = Belief.Free;

    public bool IsScaleSsb { get; init; }

    /// <summary>At a steepness of 0.2, a stock only just replaces itself. Ricker's curve can pass R0.</summary>
    public Bounds SteepnessBounds => new(0.20001, Form == RecruitmentForm.Ricker ? 10 : 1) { LongestStep = 0.25 };
}

/// <summary>The numbers at age of the first year, past its recruits, as parameters of their own.</summary>
/// <param name="Values">For every age: the known numbers, or where a search begins. Null if none are given.</param>
internal sealed record FirstNumbers(double[]? Values)
{
    public bool IsKnown { get; init; }

    /// <summary>Of their logs about the values, or about an equilibrium. Null leaves them free.</summary>
    public Spread? Penalty { get; init; }

    /// <summary>Whether the penalty's centre is the equilibrium at the first year's Z.</summary>
    public bool IsAboutEquilibrium { get; init; }
}
