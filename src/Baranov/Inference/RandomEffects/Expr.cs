namespace Baranov.Inference.RandomEffects;

/// <summary>A node of a <see cref="Graph"/>, and the constant that multiplies it.</summary>
internal readonly record struct Weighted(int Node, double Weight);

/// <summary>
/// An expression in a model's random effects and parameters, so that the model can be written as its equations read.
/// It is a constant plus a weighted sum of nodes. Only what is not linear adds a node to the graph.
/// </summary>
internal readonly struct Expr(Graph? graph, Weighted[] parts, double constant)
{
    /// <summary>Null for a constant.</summary>
    public Graph? Graph => graph;

    public ReadOnlySpan<Weighted> Parts => parts;

    public double Constant => constant;

    public static implicit operator Expr(double value) => new(null, [], value);

    public static Expr operator +(Expr a, Expr b) =>
        new(a.Graph ?? b.Graph, [.. a.Parts, .. b.Parts], a.Constant + b.Constant);

    public static Expr operator -(Expr a) => a.Times(-1);

    public static Expr operator -(Expr a, Expr b) => a + b.Times(-1);

    public static Expr operator *(Expr a, Expr b)
    {
        if (a.Graph is null)
            return b.Times(a.Constant);
        return b.Graph is null ? a.Times(b.Constant) : a.Graph.Product(a, b);
    }

    public static Expr Exp(Expr x) => Apply(Operation.Exp, x);

    public static Expr Log(Expr x) => Apply(Operation.Log, x);

    /// <summary>ln(1 + exp(x)).</summary>
    public static Expr Softplus(Expr x) => Apply(Operation.Softplus, x);

    /// <summary>ln((1 − exp(−z)) / z), the last factor of Baranov's catch equation.</summary>
    public static Expr LogExposure(Expr z) => Apply(Operation.LogExposure, z);

    public static Expr Tanh(Expr x) => 1 - 2 * Exp(-Softplus(2 * x));

    public static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate((Expr)0, (sum, term) => sum + term);

    /// <summary>The same as one node, for an expression that is used more than once.</summary>
    public Expr Kept() => graph is null ? this : new Expr(graph, [new Weighted(graph.NodeOf(this), 1)], 0);

    private static Expr Apply(Operation operation, Expr x) =>
        x.Graph?.Apply(operation, x) ?? Derivatives.Of(operation, x.Constant).Value;

    private Expr Times(double factor)
    {
        if (factor == 0 || graph is null)
            return factor * constant;

        var scaled = new Weighted[parts.Length];
        for (int i = 0; i < parts.Length; i++)
            scaled[i] = new Weighted(parts[i].Node, factor * parts[i].Weight);
        return new Expr(graph, scaled, factor * constant);
    }
}
