using System.Runtime.InteropServices;
using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

/// <summary>
/// A graph's J at one point, and its exact derivatives there. Each method builds on the one before it, in the order in
/// which they stand. Not thread-safe.
/// </summary>
internal sealed partial class JointDensity
{
    private readonly Graph _graph;
    private readonly Node[] _nodes;
    private readonly Weighted[] _edges;
    private readonly int[] _residuals;
    private readonly Weighted[] _rest;
    private readonly SlopeLayout _layout;

    // By edge: the node's slope in that argument.
    private readonly double[] _partials;

    // By node: its value; its second and third derivatives in its argument; the slope of J in it; and its bend, which
    // is that slope times its second derivative.
    private readonly double[] _values;
    private readonly double[] _seconds;
    private readonly double[] _thirds;
    private readonly double[] _adjoints;
    private readonly double[] _bends;

    // By slot.
    private readonly double[] _slopes;

    public JointDensity(Graph graph)
    {
        _graph = graph;
        _nodes = [.. graph.Nodes];
        _edges = [.. graph.Edges];
        _residuals = [.. graph.Residuals];
        _rest = [.. graph.Rest.Select(part => new Weighted(part.Key, part.Value))];
        _layout = new SlopeLayout(graph);
        _partials = Array.ConvertAll(_edges, edge => edge.Weight);
        _values = new double[_nodes.Length];
        _seconds = Array.ConvertAll(_nodes, node => node.Operation == Operation.Product ? 1.0 : 0);
        _thirds = new double[_nodes.Length];
        _adjoints = new double[_nodes.Length];
        _bends = new double[_nodes.Length + 1];
        _bends[_layout.Square] = 1;
        _slopes = new double[_layout.Slots];
        Array.Fill(_slopes, 1, 0, _layout.Variables);
        Hessian = new BandMatrix(graph.Effects, _layout.BandWidth);
    }

    /// <summary>In the effects.</summary>
    public BandMatrix Hessian { get; }

    /// <summary>The length of a row of a matrix by effect and parameter.</summary>
    public int Stride => _layout.Stride;

    /// <summary>The slopes of J in the effects.</summary>
    public ReadOnlySpan<double> Gradient => _adjoints.AsSpan(0, _graph.Effects);

    private double[] ResidualSlopes => field ??= new double[_residuals.Length * Stride];

    /// <summary>J, or +∞ where the point is impossible.</summary>
    public double Value(ReadOnlySpan<double> effects, ReadOnlySpan<double> parameters)
    {
        double[] values = _values;
        effects.CopyTo(values);
        for (int i = 0; i < parameters.Length; i++)
            values[_graph.Parameters[i].Node] = parameters[i];

        for (int number = effects.Length; number < _nodes.Length; number++)
        {
            ref readonly Node node = ref _nodes[number];
            if (node.Operation == Operation.Sum)
            {
                double sum = node.Offset;
                foreach (ref readonly Weighted edge in _edges.AsSpan(node.FirstEdge, node.Edges))
                    sum += edge.Weight * values[edge.Node];
                values[number] = sum;
            }
            else if (node.Operation == Operation.Product)
            {
                double left = _partials[node.FirstEdge + 1] = values[_edges[node.FirstEdge].Node];
                double right = _partials[node.FirstEdge] = values[_edges[node.FirstEdge + 1].Node];
                values[number] = left * right;
            }
            else if (node.Operation != Operation.Variable)
            {
                (int argument, double weight) = _edges[node.FirstEdge];
                var function = Derivatives.Of(node.Operation, node.Offset + weight * values[argument]);
                values[number] = function.Value;
                _partials[node.FirstEdge] = weight * function.First;
                _seconds[number] = weight * weight * function.Second;
                _thirds[number] = weight * weight * weight * function.Third;
            }
        }

        double total = 0;
        foreach (int residual in _residuals)
            total += 0.5 * values[residual] * values[residual];
        foreach ((int node, double weight) in _rest)
            total += weight * values[node];
        return double.IsFinite(total) ? total + _graph.RestConstant : double.PositiveInfinity;
    }

    /// <summary>Any expression of the graph, at that point.</summary>
    public double ValueOf(Expr expression)
    {
        double sum = expression.Constant;
        foreach ((int node, double weight) in expression.Parts)
            sum += weight * _values[node];
        return sum;
    }

    /// <summary>Sets the gradient and the Hessian in the effects.</summary>
    public void Differentiate()
    {
        Array.Clear(_adjoints);
        foreach (int residual in _residuals)
            _adjoints[residual] += _values[residual];
        foreach ((int node, double weight) in _rest)
            _adjoints[node] += weight;
        PassBack(_adjoints);
        for (int node = _graph.Effects; node < _nodes.Length; node++)
            _bends[node] = _adjoints[node] * _seconds[node];

        Array.Clear(_slopes, _layout.Variables, _slopes.Length - _layout.Variables);
        Chain(_layout.InEffects);
        Array.Clear(Hessian.Values);
        AddBends(CollectionsMarshal.AsSpan(_layout.Hessian), Hessian.Values);
    }

    /// <summary>Adds the nodes' slopes in the parameters, which all that follows needs. Gives those of J.</summary>
    public void DifferentiateInParameters(Span<double> gradient)
    {
        Chain(_layout.InParameters);
        for (int i = 0; i < _graph.Parameters.Count; i++)
            gradient[i] = _adjoints[_graph.Parameters[i].Node];
    }

    /// <summary>
    /// Writes B, the second derivatives of J by effect and parameter; or only the part from its squares.
    /// </summary>
    public void WriteMixed(double[] mixed, bool ofSquaresOnly = false)
    {
        Array.Clear(mixed);
        AddBends(
            CollectionsMarshal.AsSpan(_layout.Mixed)[..(ofSquaresOnly ? _layout.MixedOfSquares : _layout.Mixed.Count)],
            mixed
        );
    }

    /// <summary>Takes Bᵀv from a vector by parameter.</summary>
    public void SubtractMixedTimes(ReadOnlySpan<double> v, Span<double> result)
    {
        foreach (ref readonly BendStep step in CollectionsMarshal.AsSpan(_layout.Mixed))
        {
            double entry = _bends[step.Node] * _slopes[step.Left] * _slopes[step.Right];
            result[_layout.VariableIn(step.Right) - _graph.Effects] -= entry * v[_layout.VariableIn(step.Left)];
        }
    }

    /// <summary>
    /// Writes Σ s sᵀ, where s is a residual's slopes in the parameters, as the effects fall by some rows.
    /// </summary>
    public void WriteResidualProducts(double[] falls, SquareMatrix products)
    {
        double[] all = ResidualSlopes;
        Array.Clear(all);
        foreach ((int row, int residual) in _residuals.Index())
        {
            Span<double> slopes = all.AsSpan(row * Stride, Stride);
            for ((int slot, int end) = _layout.SlotsOf(residual); slot < end; slot++)
            {
                int variable = _layout.VariableIn(slot);
                if (variable < _graph.Effects)
                    VectorOps.AddScaled(slopes, -_slopes[slot], falls.AsSpan(variable * Stride, Stride));
                else
                    slopes[variable - _graph.Effects] += _slopes[slot];
            }
        }

        products.Clear();
        for (int row = 0; row < products.Size; row++)
            VectorOps.SubtractRows(products.Row(row), all.AsSpan(row), Stride, all, Stride, _residuals.Length);
        VectorOps.SetScaled(products.Values, -1, products.Values);
    }

    /// <summary>Carries the slopes of something in each node back to the variables.</summary>
    private void PassBack(double[] pulls)
    {
        for (int number = _nodes.Length - 1; number >= _graph.Effects; number--)
        {
            ref readonly Node node = ref _nodes[number];
            double pull = pulls[number];
            for (int edge = node.FirstEdge; edge < node.FirstEdge + node.Edges; edge++)
                pulls[_edges[edge].Node] += pull * _partials[edge];
        }
    }

    private void Chain(List<ChainStep> steps)
    {
        (double[] slopes, double[] partials) = (_slopes, _partials);
        foreach (ref readonly ChainStep step in CollectionsMarshal.AsSpan(steps))
            slopes[step.To] += partials[step.Edge] * slopes[step.From];
    }

    private void AddBends(ReadOnlySpan<BendStep> steps, double[] matrix)
    {
        (double[] slopes, double[] bends) = (_slopes, _bends);
        foreach (ref readonly BendStep step in steps)
            matrix[step.Place] += bends[step.Node] * slopes[step.Left] * slopes[step.Right];
    }
}
