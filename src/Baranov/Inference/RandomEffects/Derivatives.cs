using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

internal enum Operation
{
    /// <summary>A random effect or a parameter.</summary>
    Variable,
    Sum,
    Product,
    Exp,
    Log,
    Softplus,
    LogExposure,
}

/// <summary>A function of one number, and its first three derivatives.</summary>
internal readonly record struct Derivatives(double Value, double First, double Second, double Third)
{
    public static Derivatives Of(Operation function, double x)
    {
        switch (function)
        {
            case Operation.Exp:
                double e = Math.Exp(x);
                return new(e, e, e, e);
            case Operation.Log:
                double inverse = 1 / x;
                return new(Math.Log(x), inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
            case Operation.Softplus:
                return OfSoftplus(x);
            default:
                return OfLogExposure(x);
        }
    }

    private static Derivatives OfSoftplus(double x)
    {
        double small = Math.Exp(-Math.Abs(x));
        double logistic = (x > 0 ? 1 : small) / (1 + small);
        double second = small / ((1 + small) * (1 + small));

        // Where 1 + small would lose small's digits, the series keeps them.
        double logarithm = small < 1e-5 ? small * (1 - small / 2) : Math.Log(1 + small);
        return new(Math.Max(x, 0) + logarithm, logistic, second, second * (1 - 2 * logistic));
    }

    /// <summary>
    /// Of ln(1 − exp(−z)) − ln z. Near 0 its two parts cancel, and it is −z/2 + z²/24 − z⁴/2880 + z⁶/181440.
    /// </summary>
    private static Derivatives OfLogExposure(double z)
    {
        double survival = Math.Exp(-z);
        double value = Math.Log(Exposure.Of(z, survival));
        if (z < 0.05)
        {
            double square = z * z;
            return new(
                value,
                -0.5 + z * (1.0 / 12 - square * (1.0 / 720 - square / 30240)),
                1.0 / 12 - square * (1.0 / 240 - square / 6048),
                -z * (1.0 / 120 - square / 1512)
            );
        }

        double odds = survival / (1 - survival);
        double inverse = 1 / z;
        return new(
            value,
            odds - inverse,
            inverse * inverse - odds * (1 + odds),
            odds * (1 + odds) * (1 + 2 * odds) - 2 * inverse * inverse * inverse
        );
    }
}
