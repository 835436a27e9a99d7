using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>How a series' age compositions scatter about their predictions.</summary>
internal enum AgeDistribution
{
    Multinomial,

    /// <summary>Thorson et al. (2017). Its parameter θ makes a sample of n worth (1 + θn) / (1 + θ) fish.</summary>
    DirichletMultinomial,

    /// <summary>Francis (2014), with independent ages. Its parameter τ gives each log share an SD of τ / √n.</summary>
    LogisticNormal,
}

/// <summary>Minus the log-likelihood of one year's ages.</summary>
internal static class AgeLikelihood
{
    /// <summary>
    /// Keep logarithms finite. ASAP raises a share to the floor; the other objectives add the offset.
    /// </summary>
    public const double ShareOffset = 1e-7;
    public const double ShareFloor = 1e-15;

    /// <summary>
    /// At the top of this range, a Dirichlet-multinomial sample is worth over 99% of a multinomial one.
    /// </summary>
    public static Bounds LogDispersionBounds { get; } = new(-10, 5) { LongestStep = 2 };

    /// <summary>−Σ observed share · ln(predicted share), for each fish aged.</summary>
    public static Var Multinomial(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<Var> caught,
        Var sum,
        StockObjective objective
    )
    {
        if (objective == StockObjective.Asap)
            return WithFloor(observed, caught, sum);

        Var inverse = 1 / sum;
        Var total = 0;
        for (int age = 0; age < caught.Length; age++)
        {
            if (observed[age] > 0)
                total -= observed[age] * Var.Log(caught[age] * inverse + ShareOffset);
        }
        return total;
    }

    /// <summary>
    /// ln Γ(n + θn) − ln Γ(θn) − Σ [ln Γ(n · observed + θn · p) − ln Γ(θn · p)], without its constant.
    /// </summary>
    public static Var DirichletMultinomial(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<Var> caught,
        Var sum,
        double n,
        Var logTheta
    )
    {
        Var precision = n * Var.Exp(logTheta);
        Var inverse = 1 / sum;
        Var total = Var.LogGamma(precision + n) - Var.LogGamma(precision);
        for (int age = 0; age < caught.Length; age++)
        {
            if (!(observed[age] > 0))
                continue;

            Var expected = precision * (caught[age] * inverse + ShareOffset);
            total -= Var.LogGamma(expected + n * observed[age]) - Var.LogGamma(expected);
        }
        return total;
    }

    /// <summary>(k − 1) · ln σ + Σ w² / 2σ², over the k centred log ratios w, where σ = τ / √n.</summary>
    public static Var LogisticNormal(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<Var> caught,
        Var sum,
        double n,
        Var logTau
    )
    {
        Var[] ratios = CentredLogRatios(observed, caught, sum);
        Var logSigma = logTau - 0.5 * Math.Log(n);
        return (ratios.Length - 1) * logSigma + 0.5 * Var.Sum(ratios.Select(Var.Square)) * Var.Exp(-2 * logSigma);
    }

    /// <summary>ln(observed / predicted), less its mean. An age with no fish in the sample is left out.</summary>
    public static Var[] CentredLogRatios(ReadOnlySpan<double> observed, ReadOnlySpan<Var> caught, Var sum)
    {
        Var inverse = 1 / sum;
        var ratios = new List<Var>();
        for (int age = 0; age < caught.Length; age++)
        {
            if (observed[age] > 0)
                ratios.Add(Math.Log(observed[age]) - Var.Log(caught[age] * inverse + ShareOffset));
        }

        Var mean = Var.Sum(ratios) / ratios.Count;
        return [.. ratios.Select(ratio => ratio - mean)];
    }

    /// <summary>What a Dirichlet-multinomial sample is worth, in fish drawn at random.</summary>
    public static Var EffectiveSize(double n, Var theta) => (1 + n * theta) / (1 + theta);

    /// <summary>With no offset, ln(share) = ln(caught) − ln(sum), which takes fewer steps to differentiate.</summary>
    private static Var WithFloor(ReadOnlySpan<double> observed, ReadOnlySpan<Var> caught, Var sum)
    {
        Var total = 0;
        double aboveFloor = 0;
        for (int age = 0; age < caught.Length; age++)
        {
            if (!(observed[age] > 0))
                continue;

            bool isFloored = caught[age].Value < ShareFloor * sum.Value;
            total -= observed[age] * Var.Log(isFloored ? ShareFloor : caught[age]);
            aboveFloor += isFloored ? 0 : observed[age];
        }
        return total + aboveFloor * Var.Log(sum);
    }
}
