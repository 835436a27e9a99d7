using Baranov.Numerics;

namespace Baranov.Inference;

/// <summary>
/// A quantity's value at one place: a known scale times up to four parameters, the last two of which may instead be the
/// midpoint and slope of a logistic curve in age. Parameters are indices into the vector being fitted.
/// </summary>
internal readonly record struct Term(double Scale, int Count = 0, int P0 = 0, int P1 = 0, int P2 = 0, int P3 = 0, int? CurveAge = null)
{
    public const int MostParameters = 4;

    public int this[int index] => index switch { 0 => P0, 1 => P1, 2 => P2, _ => P3 };

    /// <summary>How many of the parameters are plain factors.</summary>
    public int Factors => CurveAge is null ? Count : Count - 2;

    public static Term Curve(int midpoint, int slope, int age) => new(1, 2, midpoint, slope, CurveAge: age);

    // The generated hash mixes all seven fields, and laying out a model hashes every term of every cell.
    public override int GetHashCode() => (P0 + (P1 << 10) + (P2 << 20) + Count + (CurveAge ?? 0)) * 31 + Scale.GetHashCode();

    public Term Times(int parameter) => Count switch
    {
        0 => this with { Count = 1, P0 = parameter },
        1 => this with { Count = 2, P1 = parameter },
        2 => this with { Count = 3, P2 = parameter },
        _ => this with { Count = 4, P3 = parameter },
    };

    /// <summary>The product. Only the other term may hold a curve.</summary>
    public Term Times(Term other)
    {
        if (Scale == 0 || other.Scale == 0)
            return default;
        Term product = this with { Scale = Scale * other.Scale, CurveAge = other.CurveAge };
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
            return Scale * point[P0];
        }
        (double height, double byMidpoint, double bySlope) = CurveAt(point);
        double product = Product(point, -1, -1);
        for (int i = 0; i < Factors; i++)
            slopes[i] = height * Product(point, i, -1);
        if (CurveAge is not null)
            (slopes[Count - 2], slopes[Count - 1]) = (product * byMidpoint, product * bySlope);
        return product * height;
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
        int midpoint = this[Count - 2], slope = this[Count - 1];
        for (int i = 0; i < Factors; i++)
        {
            half[this[i], midpoint] += weight * Product(point, i, -1) * byMidpoint;
            half[this[i], slope] += weight * Product(point, i, -1) * bySlope;
        }

        // With s = σ(z) and z = slope · (age − midpoint): σ′ = s(1 − s) and σ″ = σ′(1 − 2s).
        double first = height * (1 - height), second = first * (1 - 2 * height);
        double steepness = point[slope], distance = age - point[midpoint], scale = weight * Product(point, -1, -1);
        half[midpoint, midpoint] += 0.5 * scale * second * steepness * steepness;
        half[slope, slope] += 0.5 * scale * second * distance * distance;
        half[midpoint, slope] -= scale * (second * steepness * distance + first);
    }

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

    private (double Height, double ByMidpoint, double BySlope) CurveAt(ReadOnlySpan<double> point)
    {
        if (CurveAge is not int age)
            return (1, 0, 0);
        double steepness = point[this[Count - 1]], distance = age - point[this[Count - 2]];
        double height = 1 / (1 + Math.Exp(-steepness * distance)), first = height * (1 - height);
        return (height, -first * steepness, first * distance);
    }
}
