using Baranov.Numerics;

namespace Baranov.Inference;

/// <summary>
/// The minimum of a negative log-likelihood written with <see cref="Var"/>, with delta-method errors for any function
/// of its parameters.
/// </summary>
internal sealed class TapedFit
{
    private readonly Bounds[] _bounds;
    private readonly Func<Var[], Var> _objective;

    /// <param name="bounds">The range of each parameter.</param>
    /// <param name="start">Where the search begins.</param>
    /// <param name="objective">The negative log-likelihood.</param>
    /// <param name="tolerance">For the Newton decrement.</param>
    /// <param name="toHold">Given the minimum and its Hessian, the parameters to hold for the others' errors.</param>
    public TapedFit(
        Bounds[] bounds,
        IEnumerable<double> start,
        Func<Var[], Var> objective,
        double tolerance = 1e-13,
        Func<double[], SquareMatrix, IEnumerable<int>>? toHold = null
    )
    {
        _bounds = bounds;
        _objective = objective;
        Point = [.. start.Zip(bounds, (value, range) => Math.Clamp(value, range.Lower, range.Upper))];
        var function = new TapedFunction(bounds, objective);
        var minimiser = new NewtonMinimiser(function);

        Minimum = minimiser.Minimise(Point, tolerance);
        function.Release();
        Hessian = minimiser.Hessian;

        Held = [.. toHold?.Invoke(Point, Hessian) ?? []];
        Bounds[] pinned = [.. bounds];
        foreach (int parameter in Held)
            pinned[parameter] = new Bounds(Point[parameter], Point[parameter]);

        Information = new Information(Point.Length);
        Information.Update(Point, pinned, minimiser.Gradient, minimiser.Hessian);
    }

    public double[] Point { get; }

    public Minimum Minimum { get; }

    public Information Information { get; }

    public SquareMatrix Hessian { get; }

    /// <summary>The parameters that the model asked to have held.</summary>
    public int[] Held { get; }

    /// <summary>Set by a model that finds that the search stopped at no true minimum.</summary>
    public bool IsRejected { get; set; }

    public bool Converged => Minimum.Converged && Information.IsMaximum && !IsRejected;

    /// <summary>
    /// Set where the objective is not the data's true likelihood, so that its inverse Hessian is not the covariance.
    /// Errors and profiles then follow this.
    /// </summary>
    public Lazy<SquareMatrix>? Corrected { get; set; }

    public SquareMatrix Covariance => Corrected?.Value ?? Information.Covariance;

    /// <summary>The slopes of some functions of the parameters, at the minimum.</summary>
    public double[][] Jacobian(Func<Var[], IEnumerable<Var>> functions)
    {
        var tape = new Tape(Point.Length);
        double[][] slopes = tape.Jacobian([.. functions(tape.Begin(Point))]);
        tape.Release();
        return slopes;
    }

    /// <summary>
    /// Estimates with Wald intervals. One that a bound holds gets a profile interval, unless that is turned off.
    /// </summary>
    public Estimate[] Estimates(
        Func<Var[], IReadOnlyList<ScaledValue>> quantities,
        double level,
        bool profileAtBounds = true
    )
    {
        IReadOnlyList<ScaledValue> outputs = [];
        double[][] slopes = Jacobian(parameters => (outputs = quantities(parameters)).Select(output => output.Value));
        int[] everyParameter = [.. Enumerable.Range(0, Point.Length)];

        Estimate EstimateOf(ScaledValue output, int index)
        {
            Estimate estimate = ByDeltaMethod(output, everyParameter, slopes[index], level);
            if (!profileAtBounds || estimate.Caveats != Caveats.AtBound)
                return estimate;
            return Profiled(estimate, parameters => quantities(parameters)[index].Value, output.Scale, level);
        }

        var estimates = new Estimate[outputs.Count];
        for (int index = 0; index < estimates.Length; index++)
            estimates[index] = EstimateOf(outputs[index], index);
        return estimates;
    }

    /// <summary>Values that carry their keys, each with the Wald interval of its quantity's scale.</summary>
    public KeyedEstimate[] Estimates(Func<Var[], KeyedValue[]> valuesAt, double level)
    {
        KeyedValue[] values = [];
        ScaledValue[] Evaluate(Var[] parameters)
        {
            values = valuesAt(parameters);
            return Array.ConvertAll(values, value => new ScaledValue(value.Value, value.Key.Quantity.Scale));
        }

        Estimate[] estimates = Estimates(Evaluate, level, profileAtBounds: false);
        return [.. values.Zip(estimates, (value, estimate) => new KeyedEstimate(value.Key, estimate))];
    }

    /// <summary>The estimate of a quantity, with profile limits in place of its own.</summary>
    public Estimate Profiled(Estimate estimate, Func<Var[], Var> quantity, Scale scale, double level)
    {
        double z = Statistics.Z(level);
        double reach = z * estimate.StandardError ?? 0.05;
        double rise = Rise(quantity, level);
        var profile = new Profile(new TapedFunction(_bounds, _objective), Point);
        return profile.Interval(estimate, new TapedFunction(_bounds, quantity), scale, rise, reach);
    }

    /// <summary>
    /// How far the objective rises at a profile limit: z² / 2, times the quantity's corrected variance over that from
    /// the Hessian.
    /// </summary>
    public double Rise(Func<Var[], Var> quantity, double level)
    {
        double rise = Statistics.Square(Statistics.Z(level)) / 2;
        if (Corrected is null)
            return rise;

        var slopes = new double[Hessian.Stride];
        var function = new TapedFunction(_bounds, quantity);
        function.Evaluate(Point, slopes);
        function.Release();
        double fromHessian = Information.Covariance.Quadratic(slopes);
        return fromHessian > 0 ? rise * Covariance.Quadratic(slopes) / fromHessian : rise;
    }

    private Estimate ByDeltaMethod(ScaledValue output, int[] parameters, double[] slopes, double level)
    {
        double value = output.Value.Value;
        if (!Converged)
            return new Estimate(value, Caveats: Caveats.NotConverged);
        if (output.Value.Tape is null)
            return new Estimate(value, Caveats: Caveats.Known);
        bool isHeldWithinRange =
            Held.Contains(output.Value.Node) && !_bounds[output.Value.Node].IsAtEdge(Point[output.Value.Node]);
        if (isHeldWithinRange || !Information.IsEstimable(parameters, slopes))
            return new Estimate(value, Caveats: Caveats.Confounded);

        double se = Math.Sqrt(Covariance.Quadratic(slopes));
        double? fromHessian = Corrected is null ? null : Math.Sqrt(Information.Covariance.Quadratic(slopes));
        if (se > 0)
            return Estimate.Wald(value, se, output.Scale, level) with { UncorrectedError = fromHessian };

        // It has no variance: either it depends on no parameter, or bounds hold all that it depends on.
        bool isConstant = Array.TrueForAll(slopes, slope => slope == 0);
        return new Estimate(value, Caveats: isConstant ? Caveats.Known : Caveats.AtBound);
    }
}
