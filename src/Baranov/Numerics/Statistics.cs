using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Baranov.Numerics;

/// <summary>The distributions and summaries that several analyses share.</summary>
internal static class Statistics
{
    /// <summary>The normal deviate that encloses this central share: 1.96 for 0.95.</summary>
    public static double Z(double level) => Normal.InvCDF(0, 1, 0.5 + level / 2);

    /// <summary>The same for Student's t.</summary>
    public static double T(double level, double df) => df > 1e5 ? Z(level) : StudentT.InvCDF(0, 1, df, 0.5 + level / 2);

    public static double NormalBelow(double z) => Normal.CDF(0, 1, z);

    /// <summary>The chance that χ² exceeds the statistic.</summary>
    public static double ChiSquareAbove(double statistic, double df) =>
        statistic <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(df / 2.0, statistic / 2);

    /// <summary>The chance that Fisher's F exceeds the statistic.</summary>
    public static double FAbove(double statistic, int df, int residualDf) =>
        1 - FisherSnedecor.CDF(df, residualDf, statistic);

    /// <summary>The standard deviation of ln x, where x is lognormal with this CV: √ln(1 + CV²).</summary>
    public static double LogSpread(double cv) => Math.Sqrt(Math.Log(1 + cv * cv));

    /// <summary>
    /// Where a standard normal sample of this size is expected to lie, smallest first, for a Q-Q plot.
    /// </summary>
    public static double[] NormalScores(int size) =>
        [.. Enumerable.Range(0, size).Select(rank => Normal.InvCDF(0, 1, (rank + 0.5) / size))];

    public static double Square(double x) => Math.Pow(x, 2);

    /// <summary>
    /// The central interval of a sample, by R's default quantile. NaN marks a failed replicate and is left out.
    /// </summary>
    public static Interval PercentileInterval(IEnumerable<double> sample, double level)
    {
        double[] sorted = [.. sample.Where(x => !double.IsNaN(x)).Order()];
        return new Interval(Quantile(sorted, 0.5 - level / 2), Quantile(sorted, 0.5 + level / 2));
    }

    public static double Quantile(double[] sorted, double share) =>
        SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);

    /// <summary>The Monte Carlo p-value (1 + exceedances) / (1 + replicates), which is never zero.</summary>
    public static double SimulatedP(double observed, IReadOnlyCollection<double> simulated) =>
        (1.0 + simulated.Count(x => x >= observed)) / (1 + simulated.Count);

    /// <summary>
    /// The second derivative of ln Γ(x): ψ′(x) = 1 / x² + ψ′(x + 1), until its asymptotic series is exact.
    /// </summary>
    public static double Trigamma(double x)
    {
        double sum = 0;
        for (; x < 20; x++)
            sum += 1 / (x * x);

        double inverseSquare = 1 / (x * x);
        double series = 1.0 / 6 - inverseSquare * (1.0 / 30 - inverseSquare * (1.0 / 42 - inverseSquare / 30));
        return sum + 1 / x + inverseSquare / 2 + inverseSquare / x * series;
    }
}
