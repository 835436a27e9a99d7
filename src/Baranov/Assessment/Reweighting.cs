using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// A fit whose sample sizes were rescaled, the refits that it took, and whether the sizes had stopped moving.
/// </summary>
internal sealed record Reweighting(StockFit Fit, int Rounds, bool Settled)
{
    private const int MostRounds = 25;

    /// <summary>
    /// Rescales the sample sizes to those that the fit suggests, and refits, until none moves by more than 1%.
    /// </summary>
    public static Reweighting Of(StockFit fit, Func<SeriesFit, double> suggested, Work work)
    {
        double FactorFor(SeriesFit series)
        {
            // The other distributions estimate their own scatter.
            if (series.Series.AgeDistribution != AgeDistribution.Multinomial)
                return 1;

            double factor = suggested(series) / series.SampleSize;
            return factor > 0 && double.IsFinite(factor) ? factor : 1;
        }

        for (int round = 0; ; round++)
        {
            double[] factors = Array.ConvertAll(SeriesFit.Of(fit), FactorFor);
            bool settled = factors.All(factor => Math.Abs(factor - 1) < 0.01);
            if (settled || round == MostRounds || !fit.Converged)
                return new Reweighting(fit, round, settled);

            fit = StockSearch
                .Near(fit, fit.Stock with { Series = [.. fit.Stock.Series.Zip(factors, Rescaled)] }, work.Inner)
                .Fit;
            work.Progress?.Invoke("reweighting", round + 1, MostRounds);
        }
    }

    private static Series Rescaled(Series series, double factor) =>
        series with
        {
            SampleSizes = Array.ConvertAll(series.SampleSizes, size => size * factor),
        };
}
