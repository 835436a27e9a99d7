using System.Runtime.InteropServices;
using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

// The slopes of ½ ln det H, which take third derivatives of J. They are those of T = ½ tr(ΣH) with Σ = H⁻¹ held, and
// come from running the calculation of H backwards. A "pull" on anything is the slope of T in it.
internal sealed partial class JointDensity
{
    private double[] Weights => field ??= new double[Hessian.Values.Length];

    private double[] PullsOnValues => field ??= new double[_nodes.Length];

    private double[] PullsOnAdjoints => field ??= new double[_nodes.Length];

    private double[] PullsOnBends => field ??= new double[_bends.Length];

    private double[] PullsOnPartials => field ??= new double[_partials.Length];

    private double[] PullsOnSlopes => field ??= new double[_slopes.Length];

    /// <summary>
    /// Adds the slopes of ½ ln det H, less those of the graph's withdrawn part, to vectors by effect and by parameter.
    /// The Hessian must have been factored.
    /// </summary>
    public void AddDeterminantSlopes(Span<double> byEffect, Span<double> byParameter)
    {
        foreach (
            double[] pulls in new[] { PullsOnValues, PullsOnAdjoints, PullsOnBends, PullsOnPartials, PullsOnSlopes }
        )
            Array.Clear(pulls);

        // Only the lower triangle is kept, so its entries count in full, and those on the diagonal by half.
        Hessian.InvertBand(Weights);
        for (int effect = 0; effect < _graph.Effects; effect++)
            Weights[BandMatrix.PlaceOf(effect, effect, Hessian.Width)] *= 0.5;

        UndoBends();
        UndoChains();
        UndoAdjoints();
        foreach ((int node, double weight) in _graph.Withdrawn.Parts)
            PullsOnValues[node] -= weight;
        PassBack(PullsOnValues);

        for (int effect = 0; effect < _graph.Effects; effect++)
            byEffect[effect] += PullsOnValues[effect];
        for (int i = 0; i < _graph.Parameters.Count; i++)
            byParameter[i] += PullsOnValues[_graph.Parameters[i].Node];
    }

    // H[place] += bend · left · right
    private void UndoBends()
    {
        (double[] weights, double[] onBends, double[] onSlopes) = (Weights, PullsOnBends, PullsOnSlopes);
        foreach (ref readonly BendStep step in CollectionsMarshal.AsSpan(_layout.Hessian))
        {
            (double weight, double left, double right) = (weights[step.Place], _slopes[step.Left], _slopes[step.Right]);
            double bent = weight * _bends[step.Node];
            onSlopes[step.Left] += bent * right;
            onSlopes[step.Right] += bent * left;
            if (step.Node != _nodes.Length)
                onBends[step.Node] += weight * left * right;
        }
    }

    // slopes[to] += partial · slopes[from]
    private void UndoChains()
    {
        (double[] onPartials, double[] onSlopes) = (PullsOnPartials, PullsOnSlopes);
        ReadOnlySpan<ChainStep> steps = CollectionsMarshal.AsSpan(_layout.InEffects);
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            (int to, int edge, int from) = steps[i];
            onPartials[edge] += onSlopes[to] * _slopes[from];
            onSlopes[from] += onSlopes[to] * _partials[edge];
        }
    }

    /// <summary>
    /// Undoes bend = adjoint · second derivative, and adjoint[argument] += partial · adjoint[node]. What then pulls on
    /// a
    /// node's derivatives passes to the values of its arguments.
    /// </summary>
    private void UndoAdjoints()
    {
        (double[] onValues, double[] onAdjoints) = (PullsOnValues, PullsOnAdjoints);
        (double[] onBends, double[] onPartials) = (PullsOnBends, PullsOnPartials);
        for (int number = _graph.Effects; number < _nodes.Length; number++)
        {
            ref readonly Node node = ref _nodes[number];
            double pull = onBends[number] * _seconds[number];
            for (int edge = node.FirstEdge; edge < node.FirstEdge + node.Edges; edge++)
            {
                double onArgument = onAdjoints[_edges[edge].Node];
                pull += _partials[edge] * onArgument;
                onPartials[edge] += _adjoints[number] * onArgument;
            }
            onAdjoints[number] = pull;

            int first = node.FirstEdge;
            if (node.Operation == Operation.Product)
            {
                onValues[_edges[first].Node] += onPartials[first + 1];
                onValues[_edges[first + 1].Node] += onPartials[first];
            }
            else if (node.Operation is not (Operation.Sum or Operation.Variable))
            {
                onValues[_edges[first].Node] +=
                    onPartials[first] * _seconds[number] + onBends[number] * _adjoints[number] * _thirds[number];
            }
        }

        // A residual's adjoint starts at its own value.
        foreach (int residual in _residuals)
            onValues[residual] += onAdjoints[residual];
    }
}
