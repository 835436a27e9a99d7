using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>What the data say of a recruitment curve.</summary>
internal enum CurveSupport
{
    Supported,

    /// <summary>Recruitment is in proportion to SSB, as far as the data show.</summary>
    NoDensityDependence,

    /// <summary>Recruitment does not fall at any SSB that was seen.</summary>
    NoDecline,
}

/// <summary>Checks of a fitted state-space model.</summary>
internal static class StateSpaceChecks
{
    // Keeps these draws apart from others with the same seed.
    private const long Streams = 1L << 40;

    /// <summary>The standard deviations that have gone to 0, or cannot be told from it.</summary>
    public static IEnumerable<FixedParameter> Vanished(StateSpaceFit fit)
    {
        bool HasVanished(int i) =>
            fit.Fit.Parameters[i] < Math.Log(0.002)
            || (fit.Fit.Parameters[i] < Math.Log(0.05) && fit.Fit.Information.Covariance[i, i] > 4);
        return fit.Model.Parameters.Where((parameter, i) => parameter.Kind.IsSd && HasVanished(i));
    }

    /// <summary>
    /// A curve is unsupported if its b is on a bound, or is not known to within a factor of 20 either way.
    /// </summary>
    public static CurveSupport Support(StateSpaceFit fit)
    {
        int position = fit.Model.PositionOf(ParameterKind.Crowding);
        if (position < 0)
            return CurveSupport.Supported;

        double variance = fit.Fit.Information.Covariance[position, position];
        if (
            variance > 0
            && 1.96 * Math.Sqrt(variance) < Math.Log(20)
            && fit.Fit.Information.IsEstimable([position], [1])
        )
            return CurveSupport.Supported;
        return fit.Fit.Parameters[position] + fit.Model.Typical.LogSsb < 0
            ? CurveSupport.NoDensityDependence
            : CurveSupport.NoDecline;
    }

    /// <summary>Refits to observations drawn about the fitted states.</summary>
    public static SelfTest SelfTest(StateSpaceFit fit, int replicates, long seed, double level, Work work)
    {
        KeyedEstimate[] Replicate(int index) =>
            fit.Refitted(Drawn(fit, new RandomStream(seed, Streams + index)), work.Inner).Yearly(level);
        return Assessment.SelfTest.Of(fit.Yearly(level), work.Map("self-test", replicates, Replicate), level);
    }

    private static StateSpaceStock Drawn(StateSpaceFit fit, RandomStream random)
    {
        Dictionary<string, double[][]> logs = fit.Stock.Series.ToDictionary(
            series => series.Name,
            series => Array.ConvertAll(series.Logs, year => year.ToArray())
        );
        double error = 0;
        foreach ((Observation value, double mean, double sd, double correlation) in fit.Predictions)
        {
            error = correlation * error + Math.Sqrt(1 - correlation * correlation) * random.Normal();
            logs[value.Series.Name][value.Year][value.Age] = mean + sd * error;
        }
        return fit.Stock with
        {
            Series = Array.ConvertAll(fit.Stock.Series, series => series with { Logs = logs[series.Name] }),
        };
    }
}
