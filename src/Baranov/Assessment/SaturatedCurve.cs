using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// A logistic limb that the ages cannot place: it lies beyond them, or is a step between two of them.
/// </summary>
/// <param name="Block">Its curve.</param>
/// <param name="Parameter">The name of the parameter that is least known.</param>
/// <param name="StandardError">That parameter's.</param>
internal sealed record SaturatedCurve(SelectivityBlock Block, string Parameter, double StandardError)
{
    /// <summary>Those that are held for the errors have none, and are a <see cref="LimitingShape"/> instead.</summary>
    public static IEnumerable<SaturatedCurve> Of(StockFit fit)
    {
        var tape = new Tape(fit.Point.Length);
        Var[] parameters = tape.Begin(fit.Point);
        tape.Release();

        foreach (SelectivityBlock block in fit.Model.AllBlocks)
        {
            if (
                block.Form
                is not (SelectivityForm.Logistic or SelectivityForm.DoubleLogistic or SelectivityForm.Gompertz)
            )
                continue;

            // A limb's age is lost if its error is half of all the ages, and its slope if its error is twice itself.
            Var[] values = block.Values(parameters);
            double ErrorOf(int slot) =>
                values[slot].Tape is null ? 0 : Math.Sqrt(fit.Fit.Covariance[values[slot].Node, values[slot].Node]);
            double Excess(int slot) => ErrorOf(slot) / (slot % 2 == 0 ? fit.Stock.Ages / 2.0 : 2 * values[slot].Value);

            int worst = Enumerable.Range(0, values.Length).MaxBy(Excess);
            if (Excess(worst) > 1)
                yield return new SaturatedCurve(block, block.ParameterNames[worst], ErrorOf(worst));
        }
    }
}
