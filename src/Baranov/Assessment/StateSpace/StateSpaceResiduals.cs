using Baranov.Inference.RandomEffects;
using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>A standardised step of numbers or of F into a year, at the youngest age that it applies to.</summary>
internal sealed record ProcessResidual(bool IsOfF, int Year, int Age, double Residual);

/// <summary>
/// Residuals that are independent and standard normal if the model is true (Thygesen et al. 2017). Those from the
/// fitted
/// states are not, since the states were fitted to the same data.
/// </summary>
internal static class StateSpaceResiduals
{
    // Keeps these draws apart from others with the same seed.
    private const long Stream = 3L << 40;

    /// <summary>
    /// The steps of one draw of the states, given the data. It leaves the fit's joint density at that draw.
    /// </summary>
    public static ProcessResidual[] OfProcess(StateSpaceFit fit, long seed)
    {
        StateSpaceStock stock = fit.Stock;
        JointDensity joint = fit.Fit.Joint;
        joint.Value(fit.Fit.DrawEffects(new RandomStream(seed, Stream)), fit.Fit.Parameters);

        IEnumerable<ProcessResidual> Of(ProcessYear steps) =>
            [
                .. steps.Numbers.Select(
                    (z, age) =>
                        new ProcessResidual(false, stock.FirstYear + steps.Year, stock.FirstAge + age, joint.ValueOf(z))
                ),
                .. steps.Fishing.Select(
                    (z, state) =>
                        new ProcessResidual(
                            true,
                            stock.FirstYear + steps.Year,
                            stock.FirstAge + fit.Model.Layout.YoungestAgeOf(state),
                            joint.ValueOf(z)
                        )
                ),
            ];
        return [.. fit.Model.Process.SelectMany(Of)];
    }

    /// <summary>
    /// Each observation against its prediction from those before it, in the model's order. NaN if there is none.
    /// </summary>
    public static double[] OneStepAhead(StateSpaceFit fit, Work work)
    {
        Dictionary<string, double> parameters = fit.ParametersById;
        return
        [
            .. work.Map("residuals", fit.Stock.Years, year => OfYear(fit, parameters, year)).SelectMany(year => year),
        ];
    }

    /// <summary>
    /// Later years change nothing, and are left out. Every earlier one is needed, since a plus group forgets slowly.
    /// </summary>
    private static double[] OfYear(StateSpaceFit fit, Dictionary<string, double> parameters, int year)
    {
        var model = new StateSpaceModel(fit.Stock, fit.Model.Typical, year + 1, parameters);
        Observation[] probed = Array.FindAll(model.Observations, value => value.Year == year);
        double[] fitted = fit.Fit.Effects[..model.Graph.Effects];
        var laplace = new Laplace(model.Graph, fitted);

        // Each observation has a switch, and then its value.
        double[] probes = [.. probed.SelectMany(value => new[] { 0, value.Log })];
        var slopes = new double[probes.Length];
        var residuals = new double[probed.Length];
        double before = laplace.Value(probes);
        for (int i = 0; i < probed.Length; i++)
        {
            probes[2 * i] = 1;
            double after = laplace.Value(probes);
            if (double.IsFinite(after))
                laplace.Gradient(slopes);
            else
                fitted.CopyTo(laplace.Effects, 0);

            residuals[i] = double.IsFinite(after - before)
                ? Standardised(after - before, slopes[2 * i + 1])
                : double.NaN;
            before = after;
        }
        return residuals;
    }

    /// <summary>
    /// A normal prediction would raise the objective by r²/2 + ln σ + ½ ln 2π, with the slope r / σ. So x = ln r²
    /// solves
    /// eˣ + x = 2 · rise − ln 2π + ln slope².
    /// </summary>
    private static double Standardised(double rise, double slope)
    {
        if (slope == 0)
            return 0;

        double target = 2 * rise - Math.Log(2 * Math.PI) + 2 * Math.Log(Math.Abs(slope));
        double x = target > 1 ? Math.Log(target) : target;
        for (int step = 0; step < 12; step++)
            x -= (Math.Exp(x) + x - target) / (Math.Exp(x) + 1);
        return Math.CopySign(Math.Exp(x / 2), slope);
    }
}
