using Baranov.Inference;
using Baranov.Numerics;
using MathNet.Numerics.Statistics;
using static Baranov.Numerics.Statistics;

namespace Baranov.Monitoring;

/// <summary>The lengths of one haul, which may be of only some of the fish that it caught.</summary>
internal sealed record HaulLengths(double Caught, double Measured, double Mean, double Variance)
{
    public static HaulLengths Of(MeasuredFish[] fish, double? caught)
    {
        double measured = fish.Sum(one => one.Count);
        double mean = fish.Sum(one => one.Count * one.Length) / measured;
        double variance = fish.Sum(one => one.Count * Square(one.Length - mean)) / measured;
        return new HaulLengths(caught ?? measured, measured, mean, variance);
    }
}

/// <summary>
/// How many fish, caught one by one, would give the mean length as precisely as some hauls do (Pennington et al. 2002).
/// It is the variance of length over the variance of its mean.
/// </summary>
internal sealed class EffectiveSample(HaulLengths[] hauls)
{
    public const int FewestHauls = 3;

    public int Hauls => hauls.Length;

    public double Measured { get; } = hauls.Sum(haul => haul.Measured);

    /// <summary>R = Σ M μ / Σ M, where a haul caught M fish of mean length μ.</summary>
    public double MeanLength { get; } = MeanOf(hauls);

    public double VarianceOfLength => Total.VarianceOfLength;

    public double VarianceOfMean => Total.VarianceOfMean;

    public bool CanBeEstimated => Hauls >= FewestHauls && VarianceOfLength > 0;

    private Sums Total => field ??= hauls.Aggregate(Sums.None, (sums, haul) => sums.Plus(haul, MeanLength, times: 1));

    /// <summary>With the ratio estimator's variance. The error is the jackknife's, on the log scale.</summary>
    public Estimate ByFormula(double level)
    {
        double[] logsWithout = Array.ConvertAll(hauls, haul => Math.Log(Total.Plus(haul, MeanLength, times: -1).Size));
        double logError = Math.Sqrt(logsWithout.PopulationVariance() * (Hauls - 1));
        if (!double.IsFinite(logError + Total.Size))
            return AtMostMeasured(new Estimate(Total.Size));

        return AtMostMeasured(Regression.WithT(Math.Log(Total.Size), logError, Hauls - 1, level).Exp());
    }

    /// <summary>With the variance of the mean among resamples of the hauls, as in ASMFC (2009).</summary>
    public Estimate ByBootstrap(int replicates, RandomStream random)
    {
        var resample = new HaulLengths[Hauls];
        var means = new double[replicates];
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            for (int draw = 0; draw < Hauls; draw++)
                resample[draw] = hauls[random.Index(Hauls)];
            means[replicate] = MeanOf(resample);
        }

        return AtMostMeasured(new Estimate(VarianceOfLength / means.Variance()));
    }

    private static double MeanOf(HaulLengths[] some) =>
        some.Sum(haul => haul.Caught * haul.Mean) / some.Sum(haul => haul.Caught);

    /// <summary>Hauls can agree closely by chance, but they are worth no more than the fish measured in them.</summary>
    private Estimate AtMostMeasured(Estimate size)
    {
        double? Cut(double? limit) => limit > Measured ? Measured : limit;
        return size.Value < Measured
            ? size with
            {
                Upper = Cut(size.Upper),
            }
            : new Estimate(Measured, null, Cut(size.Lower), Cut(size.Upper), Caveats.AtBound);
    }

    /// <summary>
    /// Sums over hauls, from which one can be taken out again. d is a haul's mean less that of all, and v its variance.
    /// </summary>
    private sealed record Sums(int N, double M, double MD, double MDDPlusMV, double MM, double MMD, double MMDD)
    {
        public static Sums None { get; } = new(0, 0, 0, 0, 0, 0, 0);

        /// <summary>Σ M (v + (μ − R)²) / (Σ M − 1)</summary>
        public double VarianceOfLength => (MDDPlusMV - M * Square(Shift)) / (M - 1);

        /// <summary>Σ (M / mean M)² (μ − R)² / (n (n − 1))</summary>
        public double VarianceOfMean =>
            Math.Max(0, MMDD - 2 * Shift * MMD + Square(Shift) * MM) / Square(M / N) / (N * (N - 1.0));

        public double Size => VarianceOfLength / VarianceOfMean;

        /// <summary>These hauls' R, less that of all.</summary>
        private double Shift => MD / M;

        public Sums Plus(HaulLengths haul, double meanOfAll, int times)
        {
            double m = haul.Caught;
            double d = haul.Mean - meanOfAll;
            return new Sums(
                N + times,
                M + times * m,
                MD + times * m * d,
                MDDPlusMV + times * m * (d * d + haul.Variance),
                MM + times * m * m,
                MMD + times * m * m * d,
                MMDD + times * m * m * d * d
            );
        }
    }
}
