using Baranov.Numerics;
using MathNet.Numerics.RootFinding;

namespace Baranov.Inference;

/// <summary>Binomial proportions and their ratios, with score intervals, which hold up when a count is zero.</summary>
internal static class Proportions
{
    /// <summary>x / n with Wilson's interval.</summary>
    public static Estimate Of(double x, double n, double level)
    {
        // (x + z²/2 ± z √(x(1 − p) + z²/4)) / (n + z²)
        double z = Statistics.Z(level);
        double p = x / n;
        double centre = (x + z * z / 2) / (n + z * z);
        double reach = z * Math.Sqrt(x * (1 - p) + z * z / 4) / (n + z * z);
        double lower = x == 0 ? 0 : centre - reach;
        double upper = x == n ? 1 : centre + reach;
        if (x == 0 || x == n)
            return new Estimate(p, null, lower, upper, Caveats.AtBound);
        return new Estimate(p, Math.Sqrt(p * (1 - p) / n), lower, upper);
    }

    /// <summary>
    /// (x1 / n1) / (x2 / n2), with a delta-method standard error and Koopman's (1984) interval. Null if x2 is zero.
    /// </summary>
    public static Estimate? Ratio(double x1, double n1, double x2, double n2, double level)
    {
        if (x2 == 0 || n1 == 0)
            return null;

        double z = Statistics.Z(level);

        // The limits are the ratios θ at which (x1/n1 − θ x2/n2)² equals z² times its variance.
        double Excess(double logRatio)
        {
            double theta = Math.Exp(logRatio);
            double p2 = SecondGivenRatio(theta, x1, n1, x2, n2);
            double p1 = theta * p2;

            double gap = x1 / n1 - theta * x2 / n2;
            double variance = p1 * (1 - p1) / n1 + theta * theta * p2 * (1 - p2) / n2;
            return gap * gap - z * z * variance;
        }

        double? LimitBetween(double lowestLog, double highestLog) =>
            Bisection.TryFindRoot(Excess, lowestLog, highestLog, 1e-13, 200, out double root) ? Math.Exp(root) : null;

        if (x1 == 0)
            return new Estimate(0, null, 0, LimitBetween(-Math.Log(n1) - 10, 25), Caveats.AtBound);

        double ratio = x1 / n1 / (x2 / n2);
        double se = ratio * Math.Sqrt(Math.Max(0, 1 / x1 - 1 / n1 + 1 / x2 - 1 / n2));
        double log = Math.Log(ratio);
        return new Estimate(ratio, se, LimitBetween(log - 15, log - 1e-9), LimitBetween(log + 1e-9, log + 15));
    }

    /// <summary>The most likely second proportion, if the first is θ times as large. It solves a quadratic.</summary>
    public static double SecondGivenRatio(double theta, double x1, double n1, double x2, double n2)
    {
        double b = theta * (n1 + x2) + x1 + n2;
        double discriminant = Math.Max(0, b * b - 4 * theta * (n1 + n2) * (x1 + x2));
        return 2 * (x1 + x2) / (b + Math.Sqrt(discriminant));
    }
}
