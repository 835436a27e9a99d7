using System.Globalization;
using Baranov.Inference;
using Baranov.Numerics;
using MathNet.Numerics.RootFinding;

namespace Baranov.Assessment;

/// <summary>
/// A rate of fishing that could last: the one that leaves an SPR or, with no SPR, the one that gives MSY.
/// </summary>
internal sealed record Benchmark(double? Spr)
{
    public static Benchmark Msy { get; } = new(Spr: null);

    public EstimateKey F => Key(StockQuantities.FAtSpr, StockQuantities.FAtMsy);

    public EstimateKey Ssb => Key(StockQuantities.SsbAtSpr, StockQuantities.SsbAtMsy);

    public EstimateKey Yield => Key(StockQuantities.YieldAtSpr, StockQuantities.Msy);

    /// <summary>
    /// Its F, SSB and yield as functions of a model's parameters, exact in value and slope at the estimates. Null if no
    /// F up to 10 will do.
    /// </summary>
    public Func<Var[], KeyedValue[]>? Solve(Func<Var[], Outlook> outlookAt, double[] estimates)
    {
        Outlook fitted = outlookAt(Var.Constants(estimates));
        double? found = Spr is double spr ? FLeaving(spr, fitted) : FOfGreatestYield(fitted);
        if (found is not double root)
            return null;

        // The root keeps some condition at 0. By the implicit function theorem, it moves with each parameter by
        // −(the condition's slope in that parameter) / (its slope in F).
        double[] slopes = SlopesOfCondition(outlookAt, [.. estimates, root]);
        double inF = slopes[estimates.Length];
        return parameters =>
        {
            Var f = root;
            for (int i = 0; i < estimates.Length; i++)
                f -= slopes[i] / inF * (parameters[i] - estimates[i]);
            return ValuesAt(outlookAt(parameters), f);
        };
    }

    private static double? FLeaving(double spr, Outlook outlook)
    {
        double Excess(double f) => outlook.Spr(f).Value - spr;
        return Brent.TryFindRoot(Excess, 0, Binding.HighestRate, 1e-12, 200, out double root) ? root : null;
    }

    /// <summary>The best of a geometric series of F, refined by Newton's method.</summary>
    private static double? FOfGreatestYield(Outlook outlook)
    {
        const double Step = 1.15;
        double[] tried = [.. Enumerable.Range(0, 70).Select(steps => Binding.HighestRate / Math.Pow(Step, steps))];
        double[] best = [tried.MaxBy(f => outlook.SustainedYield(f).Value)];
        double most = outlook.SustainedYield(best[0]).Value;
        if (best[0] == tried[0] || !(most > 0))
            return null;

        var range = new Bounds(best[0] / Step, best[0] * Step);
        var loss = new TapedFunction([range], f => -1 / most * outlook.SustainedYield(f[0]));
        new NewtonMinimiser(loss).Minimise(best);
        return range.IsAtEdge(best[0]) ? null : best[0];
    }

    private EstimateKey Key(Quantity atSpr, Quantity atMsy) =>
        Spr is double spr ? new(atSpr, Group: spr.ToString(CultureInfo.InvariantCulture)) : new(atMsy);

    /// <summary>The condition is on SPR, or on the slope of yield in F. F comes after the model's parameters.</summary>
    private double[] SlopesOfCondition(Func<Var[], Outlook> outlookAt, double[] point)
    {
        var function = new TapedFunction(Array.ConvertAll(point, _ => Bounds.None), all =>
            Spr is null ? outlookAt(all[..^1]).SustainedYield(all[^1]) : outlookAt(all[..^1]).Spr(all[^1])
        );
        var slopes = new double[VectorOps.Pad(point.Length)];
        function.Evaluate(point, slopes);
        if (Spr is null)
        {
            var hessian = new SquareMatrix(point.Length);
            function.Differentiate(point, slopes, hessian);
            hessian.Row(point.Length - 1).CopyTo(slopes);
        }
        function.Release();
        return slopes;
    }

    private KeyedValue[] ValuesAt(Outlook outlook, Var f)
    {
        Var perRecruit = outlook.SsbPerRecruit(f);
        Var recruits = Spr is null ? outlook.Curve.AtEquilibrium(perRecruit) : outlook.MeanRecruitment;
        return [new(F, f), new(Ssb, recruits * perRecruit), new(Yield, recruits * outlook.YieldPerRecruit(f))];
    }
}
