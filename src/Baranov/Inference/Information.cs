using Baranov.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Baranov.Inference;

/// <summary>
/// What the information matrix at a maximum says: which parameters sit on a bound, which are confounded, and the
/// covariance of the rest. When the matrix has full rank, <see cref="Update"/> allocates nothing.
/// </summary>
internal sealed class Information(int size)
{
    // Eigenvalues are those of the matrix scaled to a unit diagonal, so none of these depends on the sample size.
    private const double Zero = 1e-8;

    private const double Negative = -1e-5;

    // A variance this many times what it would be if all else were known marks a nearly flat direction. Once there is
    // one, everything with the lesser inflation is caught up in it.
    private const double HighInflation = 100;

    private const double SharedInflation = 8;

    // A diagonal entry below this means a standard error above 100: scaling it up would only magnify rounding error.
    private const double LeastDiagonal = 1e-4;

    private readonly Cholesky _cholesky = new(size);
    private readonly double[] _diagonal = new double[size];
    private readonly bool[] _held = new bool[size];
    private readonly bool[] _atBound = new bool[size];
    private double[][] _flat = [];
    private bool _nearlySingular;

    /// <summary>The inverse, or a generalised inverse, with zeros for parameters on a bound.</summary>
    public SquareMatrix Covariance { get; } = new(size);

    /// <summary>The rank, counting each parameter that a bound holds.</summary>
    public int Rank => size - _flat.Length;

    /// <summary>False at a saddle point.</summary>
    public bool IsMaximum { get; private set; }

    /// <summary>The sets of parameters that can move together without changing the likelihood.</summary>
    public IReadOnlyList<int[]> ConfoundedSets()
    {
        // Two parameters share a set if the projection on the null space links them, whatever basis it was given.
        bool AreLinked(int i, int j) => Math.Abs(_flat.Sum(flat => flat[i] * flat[j])) > 1e-7;

        var sets = new List<int[]>();
        for (int parameter = 0; parameter < size; parameter++)
        {
            if (IsEstimable([parameter], [1]))
                continue;

            List<int[]> linked = sets.FindAll(set => set.Any(member => AreLinked(parameter, member)));
            sets.RemoveAll(linked.Contains);
            sets.Add([.. linked.SelectMany(set => set), parameter]);
        }

        return sets;
    }

    public bool IsAtBound(int parameter) => _atBound[parameter];

    public void Update(ReadOnlySpan<double> point, Bounds[] bounds, ReadOnlySpan<double> gradient, SquareMatrix hessian)
    {
        bool resting = false;
        for (int i = 0; i < size; i++)
        {
            // A parameter that merely rests on a bound, with no slope into it, may be at the end of a flat ridge.
            _diagonal[i] = hessian[i, i];
            _atBound[i] = bounds[i].IsAtEdge(point[i]);
            _held[i] = _atBound[i] && (Math.Abs(gradient[i]) > 1e-5 || bounds[i].Lower == bounds[i].Upper);
            resting |= _atBound[i] && !_held[i];
        }

        _flat = [];
        _nearlySingular = false;
        IsMaximum = true;
        if (!TryInvert(hessian, _held))
            _flat = Decompose(hessian, _held);
        if (resting && !TryInvert(hessian, _atBound))
            Decompose(hessian, _atBound);
        for (int i = 0; i < size; i++)
            _nearlySingular |= Covariance[i, i] * _diagonal[i] > HighInflation;
    }

    /// <summary>Whether a function with these slopes stays the same along every flat ridge.</summary>
    public bool IsEstimable(ReadOnlySpan<int> parameters, ReadOnlySpan<double> slopes) =>
        ShareAlong(_flat, parameters, slopes) <= 1e-8;

    /// <summary>
    /// The share of the squared length of some slopes, one for each parameter, that lies along flat ridges.
    /// </summary>
    public double ShareThatIsFlat(ReadOnlySpan<double> slopes) =>
        ShareAlong(_flat, [.. Enumerable.Range(0, size)], slopes);

    /// <summary>The delta-method variance of a function with these slopes.</summary>
    public double Variance(ReadOnlySpan<int> parameters, ReadOnlySpan<double> slopes)
    {
        double variance = 0;
        for (int i = 0; i < parameters.Length; i++)
        {
            ReadOnlySpan<double> row = Covariance.Row(parameters[i]);
            for (int j = 0; j < parameters.Length; j++)
                variance += slopes[i] * slopes[j] * row[parameters[j]];
        }

        return Math.Max(variance, 0);
    }

    /// <summary>Whether trade-offs with other parameters make up nearly all of this function's variance.</summary>
    public bool IsWeak(ReadOnlySpan<int> parameters, ReadOnlySpan<double> slopes)
    {
        if (!_nearlySingular)
            return false;

        double alone = 0;
        for (int i = 0; i < parameters.Length; i++)
            alone += Math.Pow(slopes[i] * Unit(parameters[i]), 2);
        return Variance(parameters, slopes) > SharedInflation * alone;
    }

    /// <summary>The smallest eigenvalues, leaving out the parameters that a bound holds.</summary>
    public Conditioning Condition(SquareMatrix hessian)
    {
        int[] free = Free(_held);
        if (free.Length == 0)
            return Conditioning.Unknown;
        if (_flat.Length > 0)
            return new Conditioning(0, 0);

        var matrix = Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) => hessian[free[i], free[j]]);
        double smallest = matrix.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
        double smallestScaled = ScaledEigenpairs(hessian, free).Min(pair => pair.Value);
        return new Conditioning(smallest, smallestScaled);
    }

    private double Unit(int parameter) => 1 / Math.Sqrt(Math.Max(_diagonal[parameter], LeastDiagonal));

    private int[] Free(bool[] held) => [.. Enumerable.Range(0, size).Where(i => !held[i])];

    private double ShareAlong(double[][] directions, ReadOnlySpan<int> parameters, ReadOnlySpan<double> slopes)
    {
        if (directions.Length == 0)
            return 0;

        double along = 0;
        double length = 0;
        for (int i = 0; i < parameters.Length; i++)
            length += Math.Pow(slopes[i] * Unit(parameters[i]), 2);
        foreach (double[] direction in directions)
        {
            double dot = 0;
            for (int i = 0; i < parameters.Length; i++)
                dot += slopes[i] * Unit(parameters[i]) * direction[parameters[i]];
            along += dot * dot;
        }

        return length == 0 ? 0 : along / length;
    }

    /// <summary>
    /// The quick route. No variance inflation above 1 / (size · Zero) means no eigenvalue below Zero.
    /// </summary>
    private bool TryInvert(SquareMatrix hessian, bool[] held)
    {
        if (!_cholesky.TryFactor(hessian, _diagonal, held))
            return false;

        _cholesky.Invert(Covariance);
        for (int i = 0; i < size; i++)
        {
            if (Covariance[i, i] * Math.Max(_diagonal[i], LeastDiagonal) * size * Zero > 1)
                return false;
        }

        return true;
    }

    /// <summary>Writes the generalised inverse and returns the flat directions.</summary>
    private double[][] Decompose(SquareMatrix hessian, bool[] held)
    {
        int[] free = Free(held);
        Covariance.Clear();
        if (!Array.TrueForAll(hessian.Values, double.IsFinite))
        {
            IsMaximum = false;
            return [];
        }

        Eigenpair[] pairs = ScaledEigenpairs(hessian, free);
        IsMaximum = Array.TrueForAll(pairs, pair => pair.Value > Negative);
        foreach ((double value, double[] vector) in pairs.Where(pair => pair.Value > Zero))
        {
            var unscaled = new double[Covariance.Stride];
            foreach (int i in free)
                unscaled[i] = vector[i] * Unit(i);
            foreach (int i in free)
                VectorOps.AddScaled(Covariance.Row(i), unscaled[i] / value, unscaled);
        }

        return [.. pairs.Where(pair => pair.Value <= Zero).Select(pair => pair.Vector)];
    }

    /// <summary>
    /// Of the free parameters' information, scaled to a unit diagonal. The vectors have a place for every parameter.
    /// </summary>
    private Eigenpair[] ScaledEigenpairs(SquareMatrix hessian, int[] free)
    {
        if (free.Length == 0)
            return [];

        double Scaled(int i, int j) => hessian[free[i], free[j]] * (Unit(free[i]) * Unit(free[j]));

        var decomposition = Matrix<double>.Build.Dense(free.Length, free.Length, Scaled).Evd(Symmetricity.Symmetric);
        var pairs = new Eigenpair[free.Length];
        for (int k = 0; k < free.Length; k++)
        {
            var vector = new double[size];
            for (int i = 0; i < free.Length; i++)
                vector[free[i]] = decomposition.EigenVectors[i, k];
            pairs[k] = new Eigenpair(decomposition.EigenValues[k].Real, vector);
        }

        return pairs;
    }

    private readonly record struct Eigenpair(double Value, double[] Vector);
}

/// <summary>How close the information matrix is to singular.</summary>
/// <param name="SmallestEigenvalue">Of the matrix itself, without the parameters that a bound holds.</param>
/// <param name="SmallestScaledEigenvalue">
/// Of the same matrix scaled to a unit diagonal: 1 for independent parameters.
/// </param>
internal sealed record Conditioning(double SmallestEigenvalue, double SmallestScaledEigenvalue)
{
    public static Conditioning Unknown { get; } = new(double.NaN, double.NaN);
}
