using System.Runtime.InteropServices;
using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

/// <summary>The chain rule along one edge, for one variable: slopes[To] += the edge's partial · slopes[From].</summary>
internal readonly record struct ChainStep(int To, int Edge, int From);

/// <summary>One part of a second derivative: matrix[Place] += the node's bend · slopes[Left] · slopes[Right].</summary>
internal readonly record struct BendStep(int Place, int Node, int Left, int Right);

/// <summary>
/// The few variables that each node of a graph depends on, and the arithmetic that gives its slopes in them and the
/// Hessian, as flat lists. Variables are the effects, then the parameters. A slot holds one node's slope in one of
/// them.
/// </summary>
internal sealed class SlopeLayout
{
    private readonly Graph _graph;
    private readonly List<int> _variables;
    private readonly int[] _firstSlots;
    private readonly int[] _slotCounts;

    public SlopeLayout(Graph graph)
    {
        _graph = graph;
        Variables = graph.Effects + graph.Parameters.Count;
        Stride = VectorOps.Pad(graph.Parameters.Count);
        _firstSlots = new int[graph.Nodes.Count];
        _slotCounts = new int[graph.Nodes.Count];

        // A variable's slope in itself is in the slot of its own number.
        _variables = [.. Enumerable.Range(0, Variables)];
        for (int variable = 0; variable < Variables; variable++)
        {
            int node = variable < graph.Effects ? variable : graph.Parameters[variable - graph.Effects].Node;
            (_firstSlots[node], _slotCounts[node]) = (variable, 1);
        }

        AddChains();
        AddBends();
    }

    public int Variables { get; }

    /// <summary>The length of a row of a matrix by effect and parameter.</summary>
    public int Stride { get; }

    public int Slots => _variables.Count;

    /// <summary>The stand-in for a node in the bend of a residual's square, which is 1.</summary>
    public int Square => _graph.Nodes.Count;

    public int BandWidth { get; private set; }

    public List<ChainStep> InEffects { get; } = [];

    public List<ChainStep> InParameters { get; } = [];

    /// <summary>Of the Hessian in the effects. Places are those of a <see cref="BandMatrix"/>.</summary>
    public List<BendStep> Hessian { get; } = [];

    /// <summary>
    /// Of the second derivatives in an effect, on the left, and a parameter. Those of the squares come first.
    /// </summary>
    public List<BendStep> Mixed { get; } = [];

    public int MixedOfSquares { get; private set; }

    public int VariableIn(int slot) => _variables[slot];

    public (int First, int End) SlotsOf(int node) => (_firstSlots[node], _firstSlots[node] + _slotCounts[node]);

    private void AddChains()
    {
        var slotOf = new int[Variables];
        Array.Fill(slotOf, -1);
        for (int number = 0; number < _graph.Nodes.Count; number++)
        {
            Node node = _graph.Nodes[number];
            if (node.Operation == Operation.Variable)
                continue;

            int first = _firstSlots[number] = Slots;
            for (int edge = node.FirstEdge; edge < node.FirstEdge + node.Edges; edge++)
            {
                (int from, int end) = SlotsOf(_graph.Edges[edge].Node);
                for (; from < end; from++)
                {
                    int variable = _variables[from];
                    if (slotOf[variable] < first)
                    {
                        slotOf[variable] = Slots;
                        _variables.Add(variable);
                    }
                    (variable < _graph.Effects ? InEffects : InParameters).Add(
                        new ChainStep(slotOf[variable], edge, from)
                    );
                }
            }
            _slotCounts[number] = Slots - first;
        }
    }

    /// <summary>
    /// The Hessian is Σ bend · ∇argument ∇argumentᵀ over functions and squares; a product has both orders.
    /// </summary>
    private void AddBends()
    {
        foreach (int residual in _graph.Residuals)
            AddOuter(Square, residual, residual);
        MixedOfSquares = Mixed.Count;

        for (int number = 0; number < _graph.Nodes.Count; number++)
        {
            Node node = _graph.Nodes[number];
            if (node.Operation is Operation.Variable or Operation.Sum)
                continue;

            int left = _graph.Edges[node.FirstEdge].Node;
            int right = _graph.Edges[node.FirstEdge + node.Edges - 1].Node;
            AddOuter(number, left, right);
            if (node.Operation == Operation.Product)
                AddOuter(number, right, left);
        }

        // Places depend on the width, which is only now known.
        foreach (ref BendStep step in CollectionsMarshal.AsSpan(Hessian))
            step = step with { Place = BandMatrix.PlaceOf(_variables[step.Left], _variables[step.Right], BandWidth) };
    }

    private void AddOuter(int bend, int leftNode, int rightNode)
    {
        (int firstRight, int endRight) = SlotsOf(rightNode);
        for ((int left, int endLeft) = SlotsOf(leftNode); left < endLeft; left++)
        {
            int row = _variables[left];
            for (int right = firstRight; row < _graph.Effects && right < endRight; right++)
            {
                int column = _variables[right];
                if (column >= _graph.Effects)
                    Mixed.Add(new BendStep(row * Stride + column - _graph.Effects, bend, left, right));
                else if (column <= row)
                    Hessian.Add(new BendStep(Place: 0, bend, left, right));
                BandWidth = Math.Max(BandWidth, row - column);
            }
        }
    }
}
