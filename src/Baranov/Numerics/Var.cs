using System.Runtime.CompilerServices;

namespace Baranov.Numerics;

/// <summary>
/// A number whose derivatives a <see cref="Tape"/> records, so that a model can be written as its equations read.
/// Adding or multiplying by a constant records nothing: it only changes the value, and its slope in the last node
/// recorded.
/// </summary>
internal readonly struct Var(Tape? tape, int node, double value, double slope)
{
    /// <summary>Null for a constant.</summary>
    public Tape? Tape => tape;

    public int Node => node;

    public double Value => value;

    public double Slope => slope;

    public static implicit operator Var(double constant) => new(null, 0, constant, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Var operator +(Var a, double b) => new(a.Tape, a.Node, a.Value + b, a.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Var operator *(double a, Var b) => new(b.Tape, b.Node, a * b.Value, a * b.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Var operator +(Var a, Var b)
    {
        if (b.Tape is null)
            return a + b.Value;
        if (a.Tape is null)
            return b + a.Value;
        if (a.Node == b.Node)
            return new Var(a.Tape, a.Node, a.Value + b.Value, a.Slope + b.Slope);

        int sum = a.Tape.Record(a.Node, b.Node, a.Slope, b.Slope, 0);
        return new Var(a.Tape, sum, a.Value + b.Value, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Var operator *(Var a, Var b)
    {
        if (a.Tape is null)
            return a.Value * b;
        if (b.Tape is null)
            return b.Value * a;

        int product = a.Tape.Record(a.Node, b.Node, a.Slope * b.Value, b.Slope * a.Value, a.Slope * b.Slope);
        return new Var(a.Tape, product, a.Value * b.Value, 1);
    }

    public static Var operator -(Var a) => -1 * a;

    public static Var operator -(Var a, Var b) => a + -1 * b;

    public static Var operator /(Var a, Var b)
    {
        double inverse = 1 / b.Value;
        return a * b.Apply(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    public static Var Exp(Var x)
    {
        double e = Math.Exp(x.Value);
        return x.Apply(e, e, e);
    }

    public static Var Log(Var x) => x.Apply(Math.Log(x.Value), 1 / x.Value, -1 / (x.Value * x.Value));

    public static Var Square(Var x) => x.Apply(x.Value * x.Value, 2 * x.Value, 2);

    /// <summary>(1 − exp(−z)) / z: the share of a year that a fish lives on average, at total mortality z.</summary>
    public static Var Exposure(Var z)
    {
        double survival = Math.Exp(-z.Value);
        double h = Numerics.Exposure.Of(z.Value, survival);
        Slopes slopes = Numerics.Exposure.SlopesAt(z.Value, survival, h);
        return z.Apply(h, slopes.Slope, slopes.Curvature);
    }

    /// <summary>ln(1 + exp(x)), without overflow.</summary>
    public static Var Softplus(Var x)
    {
        double small = Math.Exp(-Math.Abs(x.Value));
        double logistic = (x.Value > 0 ? 1 : small) / (1 + small);
        return x.Apply(Math.Max(x.Value, 0) + Math.Log(1 + small), logistic, logistic * (1 - logistic));
    }

    /// <summary>ln Γ(x), for x above 0.</summary>
    public static Var LogGamma(Var x) =>
        x.Apply(
            MathNet.Numerics.SpecialFunctions.GammaLn(x.Value),
            MathNet.Numerics.SpecialFunctions.DiGamma(x.Value),
            Statistics.Trigamma(x.Value)
        );

    /// <summary>A function of several numbers that works out its own derivatives.</summary>
    public static Var Of(IObjective function, Var[] inputs) =>
        inputs.Select(input => input.Tape).FirstOrDefault(tape => tape is not null)?.Apply(function, inputs)
        ?? function.Value(Array.ConvertAll(inputs, input => input.Value));

    public static Var Sum(IEnumerable<Var> terms) => terms.Aggregate((Var)0, (sum, term) => sum + term);

    public static Var Sum(ReadOnlySpan<Var> terms)
    {
        Var sum = 0;
        foreach (Var term in terms)
            sum += term;
        return sum;
    }

    /// <summary>A function of this number, given its value and first two derivatives here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Var Apply(double result, double first, double second)
    {
        if (tape is null)
            return result;

        int recorded = tape.Record(node, Numerics.Tape.None, first * slope, 0, second * slope * slope);
        return new Var(tape, recorded, result, 1);
    }

    /// <summary>Numbers whose derivatives are not wanted.</summary>
    public static Var[] Constants(double[] values) => Array.ConvertAll(values, value => (Var)value);

    /// <summary>Whether both have the same value and the same derivatives, by being the same calculation.</summary>
    public bool IsSameAs(Var other) => value == other.Value && node == other.Node && slope == other.Slope;
}
