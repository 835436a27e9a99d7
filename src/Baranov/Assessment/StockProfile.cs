using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Profile limits for one yearly value of a fit. Not thread-safe.</summary>
internal sealed class StockProfile(StockFit fit, EstimateKey key, CancellationToken cancellation)
{
    private double _lowest = fit.Fit.Minimum.Value - StockMinimum.Negligible;

    /// <summary>A point that the profile came upon where the objective is clearly below the fit's.</summary>
    public double[]? LowerPoint { get; private set; }

    /// <summary>The estimate with profile limits in place of its own. A limit that cannot be found is null.</summary>
    public Estimate Interval(Estimate estimate, double level)
    {
        Var QuantityAt(Var[] parameters) => QuantityOf(new Population(fit.Model, parameters, Peak.Rounding));
        ProfilePoint InLogs(Var[] parameters)
        {
            StockLikelihood parts = StockDescent.Objective(fit.Model, parameters, cancellation);
            return new ProfilePoint(Watched(parts.Total, parameters), Var.Log(QuantityOf(parts.Population)));
        }

        // A rounded maximum is a little high, and by about as much at its limits.
        double unrounding = estimate.Value / QuantityAt(Var.Constants(fit.RoundedPoint)).Value;
        double rise = fit.Fit.Rise(QuantityAt, level);
        var quick = new QuickProfile(fit.Fit, fit.RoundedPoint, fit.Model.Bounds, InLogs);
        double? Limit(int sign) =>
            unrounding
            * (quick.Limit(rise, sign) is double log ? Math.Exp(log) : BySpring(QuantityAt, rise, estimate, sign));
        return estimate with { Lower = Limit(-1), Upper = Limit(1) };
    }

    private double? BySpring(Func<Var[], Var> quantity, double rise, Estimate wald, int sign)
    {
        Bounds[] bounds = fit.Model.Bounds;
        var objective = new TapedFunction(bounds, parameters =>
            Watched(StockDescent.Objective(fit.Model, parameters, cancellation).Total, parameters)
        );
        double reach = (sign < 0 ? wald.Lower : wald.Upper)!.Value - wald.Value;
        return new Profile(objective, fit.RoundedPoint).Limit(new TapedFunction(bounds, quantity), rise, reach);
    }

    private Var QuantityOf(Population population) => new StockValues(population)[key];

    private Var Watched(Var objective, Var[] parameters)
    {
        if (objective.Value < _lowest)
        {
            _lowest = objective.Value;
            LowerPoint = Array.ConvertAll(parameters, parameter => parameter.Value);
        }

        return objective;
    }
}
