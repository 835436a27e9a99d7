using Baranov.Numerics;

namespace Baranov.Inference;

/// <summary>
/// A quantity's value at one place: a known scale times up to four parameters, the last two of which may instead be the
/// midpoint and slope of a logistic curve in age. Parameters are indices into the vector being fitted.
/// </summary>
/// <remarks>
/// All but the scale is packed into one word, so that a term is copied and compared in two registers.
/// </remarks>
internal readonly record struct Term(double Scale)
{
    public const int MostParameters = 4;

    // From the lowest bit: the four parameters, their count, and the curve's age plus one. Each field holds more than
    // Limits allows.
    private const int ParameterBits = 11;

    private const int CountShift = MostParameters * ParameterBits;
    private const int AgeShift = CountShift + 3;

    private readonly ulong _packed;

    private Term(double scale, ulong packed)
        : this(scale) => _packed = packed;

    /// <summary>The number of parameters.</summary>
    public int Count => (int)(_packed >> CountShift) & 7;

    /// <summary>The age at which the logistic curve is read, or null if there is no curve.</summary>
    public int? CurveAge => HasCurve ? (int)(_packed >> AgeShift) - 1 : null;

    /// <summary>How many of the parameters are plain factors.</summary>
    public int Factors => HasCurve ? Count - 2 : Count;

    private bool HasCurve => _packed >> AgeShift != 0;

    public int this[int index] => (int)(_packed >> (index * ParameterBits)) & ((1 << ParameterBits) - 1);

    public static Term Curve(int midpoint, int slope, int age) =>
        new Term(1, (ulong)(age + 1) << AgeShift).Times(midpoint).Times(slope);

    public Term Times(int parameter) =>
        new(Scale, _packed + ((ulong)parameter << (Count * ParameterBits)) + (1UL << CountShift));

    /// <summary>The product. Only the other term may hold a curve.</summary>
    public Term Times(Term other)
    {
        if (Scale == 0 || other.Scale == 0)
            return default;

        var product = new Term(Scale * other.Scale, _packed | (other._packed >> AgeShift << AgeShift));
        for (int i = 0; i < other.Count; i++)
            product = product.Times(other[i]);
        return product;
    }

    /// <summary>The value, with its slope in each of the term's parameters.</summary>
    public double Evaluate(ReadOnlySpan<double> point, Span<double> slopes)
    {
        if (Count == 1)
        {
            slopes[0] = Scale;
            return Scale * point[this[0]];
        }

        (double height, double byMidpoint, double bySlope) = CurveAt(point);
        double product = Product(point, -1, -1);
        for (int i = 0; i < Factors; i++)
            slopes[i] = height * Product(point, i, -1);
        if (CurveAge is not null)
        {
            slopes[Count - 2] = product * byMidpoint;
            slopes[Count - 1] = product * bySlope;
        }

        return product * height;
    }

    /// <summary>The value, for a model that is written on a tape.</summary>
    public Var At(ReadOnlySpan<Var> parameters)
    {
        Var product = Scale;
        for (int i = 0; i < Factors; i++)
            product *= parameters[this[i]];
        return CurveAge is int age
            ? product / (1 + Var.Exp(parameters[this[Count - 1]] * (parameters[this[Count - 2]] - age)))
            : product;
    }

    /// <summary>Adds weight · C to the matrix, where C + Cᵀ is the term's Hessian.</summary>
    public void AddHalfCurvature(ReadOnlySpan<double> point, double weight, SquareMatrix half)
    {
        (double height, double byMidpoint, double bySlope) = CurveAt(point);
        for (int i = 0; i < Factors; i++)
        {
            for (int j = 0; j < i; j++)
                half[this[i], this[j]] += weight * height * Product(point, i, j);
        }

        if (CurveAge is not int age)
            return;

        int midpoint = this[Count - 2];
        int slope = this[Count - 1];
        for (int i = 0; i < Factors; i++)
        {
            half[this[i], midpoint] += weight * Product(point, i, -1) * byMidpoint;
            half[this[i], slope] += weight * Product(point, i, -1) * bySlope;
        }

        // With s = σ(z) and z = slope · (age − midpoint): σ′ = s(1 − s) and σ″ = σ′(1 − 2s).
        double first = height * (1 - height);
        double second = first * (1 - 2 * height);
        double steepness = point[slope];
        double distance = age - point[midpoint];
        double scale = weight * Product(point, -1, -1);
        half[midpoint, midpoint] += 0.5 * scale * second * steepness * steepness;
        half[slope, slope] += 0.5 * scale * second * distance * distance;
        half[midpoint, slope] -= scale * (second * steepness * distance + first);
    }

    /// <summary>The scale times the plain factors, leaving out up to two of them. −1 leaves none out.</summary>
    private double Product(ReadOnlySpan<double> point, int without, int andWithout)
    {
        double product = Scale;
        for (int i = 0; i < Factors; i++)
        {
            if (i != without && i != andWithout)
                product *= point[this[i]];
        }

        return product;
    }

    /// <summary>s = 1 / (1 + exp(−slope · (age − midpoint))), or 1 if there is no curve.</summary>
    private CurvePoint CurveAt(ReadOnlySpan<double> point)
    {
        if (CurveAge is not int age)
            return new CurvePoint(1, 0, 0);

        double steepness = point[this[Count - 1]];
        double distance = age - point[this[Count - 2]];
        double height = 1 / (1 + Math.Exp(-steepness * distance));
        double rise = height * (1 - height);
        return new CurvePoint(height, -rise * steepness, rise * distance);
    }

    /// <summary>The height of the logistic curve, and its slopes in the two parameters.</summary>
    private readonly record struct CurvePoint(double Height, double ByMidpoint, double BySlope);
}
