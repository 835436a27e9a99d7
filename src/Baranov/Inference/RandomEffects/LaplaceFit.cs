using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

/// <summary>
/// The maximum of a marginal likelihood. The error of anything has two parts: that of the effects, given the
/// parameters; and that of the parameters, which the mode of the effects follows.
/// </summary>
internal sealed class LaplaceFit
{
    private const double Sought = 1e-7;
    private const double Accepted = 1e-5;
    private const int MostRoughSteps = 150;
    private const int MostPreciseSteps = 25;

    private readonly MarginalObjective _objective;
    private readonly int _stride;

    /// <param name="graph">The model.</param>
    /// <param name="parameters">Where the search begins.</param>
    /// <param name="effects">Where that for their first mode does.</param>
    /// <param name="cancellation">Stops it.</param>
    public LaplaceFit(Graph graph, double[] parameters, double[] effects, CancellationToken cancellation)
    {
        _objective = new MarginalObjective(graph, effects, cancellation);
        _stride = _objective.Laplace.Joint.Stride;
        Bounds[] bounds = _objective.Bounds;
        Parameters = [.. parameters.Zip(bounds, (value, range) => Math.Clamp(value, range.Lower, range.Upper))];

        var minimiser = new NewtonMinimiser(_objective);
        Minimum rough = minimiser.Minimise(Parameters, Sought, MostRoughSteps);
        Minimum = rough;
        Information = new Information(Parameters.Length);
        if (rough.Reason == StopReason.ImpossibleStart)
            return;

        HoldThoseOnPlateaus(rough.Value, minimiser.Hessian);
        _objective.IsPrecise = true;
        Minimum precise = minimiser.Minimise(Parameters, Accepted, MostPreciseSteps);
        Minimum = precise with { Iterations = rough.Iterations + precise.Iterations };
        Information.Update(Parameters, bounds, minimiser.Gradient, minimiser.Hessian);

        // The differences left the workspace elsewhere.
        _objective.Value(Parameters);
    }

    public double[] Parameters { get; }

    /// <summary>Their mode.</summary>
    public double[] Effects => _objective.Laplace.Effects;

    /// <summary>At the fit, until it is given another point.</summary>
    public JointDensity Joint => _objective.Laplace.Joint;

    public Minimum Minimum { get; }

    public Information Information { get; }

    public bool Converged => Minimum.Converged && Information.IsMaximum;

    private double[] InverseBand => field ??= InvertBand();

    /// <summary>
    /// Estimates of functions of a run of effects that lie within the Hessian's band, such as one year's.
    /// </summary>
    public KeyedEstimate[] Estimates(
        int firstEffect,
        int count,
        Func<Var[], IEnumerable<KeyedValue>> valuesAt,
        double level
    )
    {
        var tape = new Tape(count);
        KeyedValue[] values = [.. valuesAt(tape.Begin(Effects.AsSpan(firstEffect, count)))];
        double[][] slopes = tape.Jacobian(Array.ConvertAll(values, value => value.Value));
        tape.Release();

        double GivenParameters(double[] byEffect)
        {
            double variance = 0;
            for (int i = 0; i < count; i++)
            {
                for (int j = 0; j <= i && byEffect[i] != 0; j++)
                {
                    double covariance = InverseBand[
                        BandMatrix.PlaceOf(firstEffect + i, firstEffect + j, Joint.Hessian.Width)
                    ];
                    variance += (i == j ? 1 : 2) * byEffect[i] * byEffect[j] * covariance;
                }
            }
            return variance;
        }

        KeyedEstimate EstimateOf(KeyedValue value, double[] byEffect) =>
            Estimate(
                value,
                GivenParameters(byEffect),
                Followed(new double[_stride], firstEffect, byEffect.AsSpan(0, count)),
                level
            );
        return [.. values.Zip(slopes, EstimateOf)];
    }

    /// <summary>Estimates of any functions of all the effects, and then the parameters.</summary>
    public KeyedEstimate[] Estimates(Func<Var[], KeyedValue[]> valuesAt, double level)
    {
        int effects = Effects.Length;
        var tape = new Tape(effects + Parameters.Length);
        KeyedValue[] values = valuesAt(tape.Begin([.. Effects, .. Parameters]));

        KeyedEstimate EstimateOf(KeyedValue value)
        {
            var slopes = new double[effects + _stride];
            tape.Gradient(value.Value, slopes);
            double[] solved = slopes[..effects];
            if (Converged && solved.Any(slope => slope != 0))
                Joint.Hessian.Solve(solved);

            double givenParameters = solved.Select((part, i) => part * slopes[i]).Sum();
            return Estimate(value, givenParameters, Followed(slopes[effects..], 0, slopes.AsSpan(0, effects)), level);
        }

        KeyedEstimate[] estimates = Array.ConvertAll(values, EstimateOf);
        tape.Release();
        return estimates;
    }

    /// <summary>Effects drawn about their mode, as it is with the parameters moved by some error, or by none.</summary>
    public double[] DrawEffects(RandomStream random, double[]? errorOfParameters = null)
    {
        double[] drawn = Array.ConvertAll(Effects, _ => random.Normal());
        Joint.Hessian.SolveUpper(drawn);

        var error = new double[_stride];
        errorOfParameters?.CopyTo(error, 0);
        for (int effect = 0; effect < drawn.Length; effect++)
            drawn[effect] += Effects[effect] - VectorOps.Dot(error, _objective.Falls.AsSpan(effect * _stride));
        return drawn;
    }

    /// <summary>
    /// A variance that tends to 0, or a curve that tends to a line, leaves the likelihood level on the way to a bound.
    /// A parameter with little curvature is moved to a bound that fits as well, and held there.
    /// </summary>
    private void HoldThoseOnPlateaus(double least, SquareMatrix curvature)
    {
        const double Slight = 0.05;
        const double AsGood = 1e-5;
        for (int i = 0; i < Parameters.Length; i++)
        {
            Bounds range = _objective.Bounds[i];
            double nearer = Parameters[i] - range.Lower < range.Upper - Parameters[i] ? range.Lower : range.Upper;
            if (curvature[i, i] > Slight || !double.IsFinite(nearer))
                continue;

            double[] moved = [.. Parameters];
            moved[i] = nearer;
            if (Parameters[i] == nearer || _objective.Value(moved) < least + AsGood)
                _objective.Bounds[i] = new Bounds(Parameters[i] = nearer, nearer);
        }
    }

    private double[] InvertBand()
    {
        var band = new double[Joint.Hessian.Values.Length];
        Joint.Hessian.InvertBand(band);
        return band;
    }

    /// <summary>Adds to some slopes in the parameters what comes through the mode of the effects.</summary>
    private double[] Followed(double[] byParameter, int firstEffect, ReadOnlySpan<double> byEffect)
    {
        for (int i = 0; i < byEffect.Length; i++)
        {
            if (byEffect[i] != 0)
                VectorOps.AddScaled(
                    byParameter,
                    -byEffect[i],
                    _objective.Falls.AsSpan((firstEffect + i) * _stride, _stride)
                );
        }
        return byParameter;
    }

    private KeyedEstimate Estimate(KeyedValue value, double givenParameters, double[] byParameter, double level)
    {
        KeyedEstimate Flagged(Caveats caveat) => new(value.Key, new Estimate(value.Value.Value, Caveats: caveat));
        if (!Converged)
            return Flagged(Caveats.NotConverged);
        if (value.Value.Tape is null)
            return Flagged(Caveats.Known);

        // Hessians by differences leave a trace of every flat direction in everything, so it takes more than a trace.
        if (Information.Rank < Parameters.Length && Information.ShareThatIsFlat(byParameter) > 1e-4)
            return Flagged(Caveats.Confounded);

        double se = Math.Sqrt(givenParameters + Information.Covariance.Quadratic(byParameter));
        return se > 0
            ? new(value.Key, Inference.Estimate.Wald(value.Value.Value, se, value.Key.Quantity.Scale, level))
            : Flagged(Caveats.AtBound);
    }
}
