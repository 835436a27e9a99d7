using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

/// <summary>
/// A <see cref="Laplace"/> approximation as the shared minimiser needs it. The gradient is exact. The Hessian would
/// take fourth derivatives, so it is the average information while the minimum is sought, and differences of the
/// gradient at the end. Not thread-safe.
/// </summary>
internal sealed class MarginalObjective(Graph graph, double[] startingEffects, CancellationToken cancellation)
    : IObjective
{
    private const int SecantsKept = 5;

    private readonly Queue<(double[] Step, double[] Change)> _secants = [];

    // The last point that was differentiated: its parameters, its mode and its gradient.
    private double[]? _anchor;
    private double[] _anchorEffects = startingEffects;
    private double[] _anchorGradient = [];

    public Laplace Laplace { get; } = new(graph, startingEffects);

    public Bounds[] Bounds { get; } = [.. graph.Parameters.Select(parameter => parameter.Bounds)];

    /// <summary>Whether the Hessian is by differences.</summary>
    public bool IsPrecise { get; set; }

    /// <summary>At that point, how far each effect's mode falls with each parameter.</summary>
    public double[] Falls => field ??= new double[graph.Effects * Laplace.Joint.Stride];

    private double[] FallsBySquares => field ??= new double[Falls.Length];

    /// <summary>
    /// The search for the mode starts where its slopes say that it has moved to, or else where it was.
    /// </summary>
    public double Value(ReadOnlySpan<double> point)
    {
        cancellation.ThrowIfCancellationRequested();
        _anchorEffects.CopyTo(Laplace.Effects, 0);
        if (_anchor is null)
            return Laplace.Value(point);

        double[] move = Less(point, _anchor);
        for (int effect = 0; effect < graph.Effects; effect++)
            Laplace.Effects[effect] -= VectorOps.Dot(move, Falls.AsSpan(effect * move.Length));

        double value = Laplace.Value(point);
        if (double.IsFinite(value))
            return value;

        _anchorEffects.CopyTo(Laplace.Effects, 0);
        return Laplace.Value(point);
    }

    public void Differentiate(ReadOnlySpan<double> point, Span<double> gradient, SquareMatrix hessian)
    {
        Laplace.Gradient(gradient);
        Laplace.WriteFalls(Falls);
        if (_anchor is not null)
            Remember(Less(point, _anchor), Less(gradient[..point.Length], _anchorGradient));

        _anchor = [.. point];
        _anchorEffects = [.. Laplace.Effects];
        _anchorGradient = [.. gradient];
        if (IsPrecise)
            WriteDifferences(hessian);
        else
            WriteAverageInformation(hessian);
    }

    private double[] Less(ReadOnlySpan<double> values, double[] others)
    {
        var difference = new double[Laplace.Joint.Stride];
        for (int i = 0; i < values.Length; i++)
            difference[i] = values[i] - others[i];
        return difference;
    }

    private void Remember(double[] step, double[] change)
    {
        _secants.Enqueue((step, change));
        if (_secants.Count > SecantsKept)
            _secants.Dequeue();
    }

    /// <summary>
    /// Gauss and Newton's curvature, with the effects following, and doubled for variances (Gilmour et al. 1995). The
    /// BFGS formula then makes it agree with the last few changes in the gradient.
    /// </summary>
    private void WriteAverageInformation(SquareMatrix hessian)
    {
        Laplace.WriteFalls(FallsBySquares, ofSquaresOnly: true);
        Laplace.Joint.WriteResidualProducts(FallsBySquares, hessian);

        double[] factors = [.. graph.Parameters.Select(parameter => parameter.IsOfSpread ? Math.Sqrt(2) : 1)];
        for (int i = 0; i < factors.Length; i++)
        {
            for (int j = 0; j < factors.Length; j++)
                hessian[i, j] *= factors[i] * factors[j];
        }

        foreach ((double[] step, double[] change) in _secants)
        {
            double[] expected = hessian.Times(step);
            double assumed = VectorOps.Dot(step, expected);
            double found = VectorOps.Dot(step, change);

            // A long step measures the curvature of somewhere else.
            const double Near = 30;
            if (assumed is > 1e-12 and < Near && found > assumed / 20)
            {
                hessian.AddOuter(-1 / assumed, expected);
                hessian.AddOuter(1 / found, change);
            }
        }
    }

    private void WriteDifferences(SquareMatrix hessian)
    {
        const double Step = 2e-5;
        double[] point = _anchor!;
        hessian.Clear();
        for (int i = 0; i < point.Length; i++)
        {
            if (Bounds[i].Lower == Bounds[i].Upper)
                continue;

            double[] moved = [.. point];
            moved[i] += Step;
            Value(moved);
            Span<double> row = hessian.Row(i);
            Laplace.Gradient(row);
            for (int j = 0; j < point.Length; j++)
                row[j] = (row[j] - _anchorGradient[j]) / (2 * Step);
        }
        hessian.AddTranspose();
    }
}
