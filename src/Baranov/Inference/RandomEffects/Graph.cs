using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

/// <summary>
/// One step of a calculation. Its arguments are a run of the graph's edges. A sum adds the offset to them, and a
/// function takes offset + weight · its one argument.
/// </summary>
internal readonly record struct Node(Operation Operation, int FirstEdge, int Edges, double Offset);

/// <summary>A fixed parameter of a model with random effects.</summary>
/// <param name="Node">Its node.</param>
/// <param name="Bounds">Its range.</param>
/// <param name="IsOfSpread">Whether it sets a variance or a correlation, and not a mean.</param>
internal sealed record GraphParameter(int Node, Bounds Bounds, bool IsOfSpread);

/// <summary>
/// The joint negative log-density of some data and random effects, as a model builds it: J = ½ Σ residuals² + the
/// rest. It is built once, and then evaluated at any point. Effects that are near in order should be near in the model.
/// </summary>
internal sealed class Graph
{
    private static readonly double HalfLog2Pi = 0.5 * Math.Log(2 * Math.PI);

    public Graph(int effects)
    {
        Effects = effects;
        Nodes.AddRange(Enumerable.Repeat(new Node(Operation.Variable, 0, 0, 0), effects));
    }

    /// <summary>The number of random effects, which are the first nodes.</summary>
    public int Effects { get; }

    /// <summary>Each comes after its arguments.</summary>
    public List<Node> Nodes { get; } = [];

    public List<Weighted> Edges { get; } = [];

    public List<GraphParameter> Parameters { get; } = [];

    /// <summary>The nodes that are standard normal if the model is true.</summary>
    public List<int> Residuals { get; } = [];

    /// <summary>The weight of each node that is in the rest of J.</summary>
    public Dictionary<int, double> Rest { get; } = [];

    public double RestConstant { get; private set; }

    /// <summary>
    /// A part of J that shapes the mode and the curvature, and is then taken out of the marginal likelihood.
    /// </summary>
    public Expr Withdrawn { get; private set; }

    public Expr Effect(int number) => Of(number);

    public Expr AddParameter(Bounds bounds, bool isOfSpread)
    {
        Parameters.Add(new GraphParameter(Nodes.Count, bounds, isOfSpread));
        return Of(Add(Operation.Variable, [], 0));
    }

    /// <summary>
    /// Adds z² / 2 + ln σ + ½ ln 2π, for a value that is z standard deviations from its mean. Gives z.
    /// </summary>
    public Expr AddNormal(Expr z, Expr logSd)
    {
        Residuals.Add(NodeOf(z));
        AddToRest(logSd + HalfLog2Pi);
        return Of(Residuals[^1]);
    }

    /// <summary>The same, in force only as far as a switch is 1 and not 0.</summary>
    public Expr AddNormal(Expr z, Expr logSd, Expr isOn) =>
        AddNormal(isOn * z, isOn * (logSd + HalfLog2Pi) - HalfLog2Pi);

    public void AddAndWithdraw(Expr term)
    {
        AddToRest(term);
        Withdrawn += term;
    }

    public Expr Apply(Operation function, Expr x) =>
        Of(x.Parts is [_] ? Add(function, x.Parts, x.Constant) : Add(function, [new Weighted(NodeOf(x), 1)], 0));

    public Expr Product(Expr a, Expr b)
    {
        Weighted Factor(Expr x) => x is { Parts: [var only], Constant: 0 } ? only : new Weighted(NodeOf(x), 1);

        (Weighted left, Weighted right) = (Factor(a), Factor(b));
        int product = Add(Operation.Product, [left with { Weight = 1 }, right with { Weight = 1 }], 0);
        return new Expr(this, [new Weighted(product, left.Weight * right.Weight)], 0);
    }

    public int NodeOf(Expr x) =>
        x is { Parts: [{ Weight: 1 } only], Constant: 0 } ? only.Node : Add(Operation.Sum, x.Parts, x.Constant);

    private void AddToRest(Expr term)
    {
        RestConstant += term.Constant;
        foreach (Weighted part in term.Parts)
            Rest[part.Node] = Rest.GetValueOrDefault(part.Node) + part.Weight;
    }

    private Expr Of(int node) => new(this, [new Weighted(node, 1)], 0);

    private int Add(Operation operation, ReadOnlySpan<Weighted> arguments, double offset)
    {
        Nodes.Add(new Node(operation, Edges.Count, arguments.Length, offset));
        Edges.AddRange(arguments);
        return Nodes.Count - 1;
    }
}
