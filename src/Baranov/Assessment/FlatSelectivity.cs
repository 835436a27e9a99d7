using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// Finds the parameters of a curve that has reached a limiting shape, such as the falling limb of one that never falls.
/// Neither the curve nor the objective changes with them, so holding them costs the other errors nothing.
/// </summary>
internal static class FlatSelectivity
{
    // Over a whole step of a flat parameter, the objective and the selectivity of every age change by less than these.
    private const double LeastRise = 0.01;
    private const double LeastChange = 0.02;

    public static IEnumerable<int> Parameters(StockParameters model, double[] point, SquareMatrix hessian) =>
        from block in model.AllBlocks
        let ages = block.IsOfFleet || block.Uses.Length > 1 ? Range.All : block.Uses[0].Series.Ages
        from parameter in InBlock(model, block, ages, point, hessian)
        select parameter;

    /// <summary>
    /// Takes the parameters from the best known to the least. Each of the rest then moves with those taken, in the way
    /// that costs least; what is left with no curvature is flat.
    /// </summary>
    private static IEnumerable<int> InBlock(
        StockParameters model,
        SelectivityBlock block,
        Range ages,
        double[] point,
        SquareMatrix hessian
    )
    {
        Direction Step(int parameter)
        {
            Bounds range = model.Bounds[parameter];
            var move = new double[hessian.Stride];
            move[parameter] = Math.Min(range.LongestStep, Math.Min(1, range.Upper - range.Lower));
            return new Direction(parameter, move);
        }

        List<Direction> left =
        [
            .. block.Parameters.Where(parameter => !model.Bounds[parameter].IsAtEdge(point[parameter])).Select(Step),
        ];
        while (
            left.MaxBy(direction => hessian.Quadratic(direction.Move)) is { } best
            && hessian.Quadratic(best.Move) > 2 * LeastRise
        )
        {
            left.Remove(best);
            double[] pull = hessian.Times(best.Move);
            foreach (Direction other in left)
                VectorOps.AddScaled(
                    other.Move,
                    -VectorOps.Dot(pull, other.Move) / VectorOps.Dot(pull, best.Move),
                    best.Move
                );
        }

        if (left.Count == 0)
            return [];

        // Where the curve does change, it is the data that are lacking, and that error must be kept.
        var tape = new Tape(point.Length);
        double[][] slopes = tape.Jacobian(block.ScaledToPeak(tape.Begin(point), Peak.Rounding)[ages]);
        tape.Release();
        bool LeavesCurve(Direction direction) =>
            slopes.All(age => Math.Abs(VectorOps.Dot(age, direction.Move)) < LeastChange);
        bool IsLevel(Direction direction) =>
            VectorOps.Dot(hessian.Times(direction.Move), direction.Move) > -2 * LeastRise;
        return left.Where(direction => LeavesCurve(direction) && IsLevel(direction))
            .Select(direction => direction.Parameter);
    }

    /// <summary>A step in one parameter, and in the others that move with it.</summary>
    private sealed record Direction(int Parameter, double[] Move);
}
