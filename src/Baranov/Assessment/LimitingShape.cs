namespace Baranov.Assessment;

/// <summary>
/// A curve with a parameter that is flat or on a bound, and a form with fewer that would give much the same shape.
/// </summary>
internal sealed record LimitingShape(string Series, int FirstYear, SelectivityForm Simpler)
{
    private const double NearlyFull = 0.95;

    public static IEnumerable<LimitingShape> Of(StockFit fit)
    {
        foreach ((int index, Series series) in fit.Stock.Series.Index())
        {
            foreach (
                SelectivityBlock block in fit
                    .Model.Blocks[index]
                    .Where(block => block.Parameters.Intersect(fit.Fit.Held).Any())
            )
            {
                int firstYear = fit.Model.YearsOf(index, block)[0];
                double[] curve = Array.ConvertAll(fit.Population.Selectivity(index, firstYear)[series.Ages], share =>
                    share.Value
                );
                if (SimplerThan(block.Form, curve) is SelectivityForm simpler)
                    yield return new LimitingShape(series.Name, fit.Stock.FirstYear + firstYear, simpler);
            }
        }
    }

    private static SelectivityForm? SimplerThan(SelectivityForm form, double[] curve)
    {
        double full = NearlyFull * curve.Max();
        return form switch
        {
            SelectivityForm.Age => null,
            _ when curve.Min() > full => SelectivityForm.Flat,
            SelectivityForm.DoubleLogistic or SelectivityForm.ExponentialLogistic when curve[^1] > full =>
                SelectivityForm.Logistic,
            SelectivityForm.DoubleLogistic => SelectivityForm.ExponentialLogistic,
            _ => null,
        };
    }
}
