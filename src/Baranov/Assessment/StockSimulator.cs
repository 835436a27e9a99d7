using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Draws new data from a population, with the same gaps and sample sizes as the real ones.</summary>
internal static class StockSimulator
{
    /// <summary>
    /// Totals are lognormal with spread times the standard deviation that their CVs give, and compositions are
    /// multinomial.
    /// </summary>
    public static Stock Draw(Population truth, double spread, RandomStream random) =>
        truth.Stock with
        {
            Series = [.. truth.Stock.Series.Select((_, index) => DrawSeries(truth, index, spread, random))],
        };

    private static Series DrawSeries(Population truth, int index, double spread, RandomStream random)
    {
        Series series = truth.Stock.Series[index];
        double[] totals = [.. series.Totals];
        double[]?[] shares = [.. series.Shares];
        foreach (int year in truth.Stock.YearsObserved(series))
        {
            Var[] caught = truth.Caught(index, year);
            double logSd = spread * truth.Stock.LogSpread(series, year);
            totals[year] = truth.Total(index, Var.Sum(caught)).Value * Math.Exp(logSd * random.Normal());
            if (!series.HasShares(year))
                continue;

            int aged = (int)Math.Max(1, Math.Round(series.SampleSizes[year]));
            shares[year] = new double[truth.Stock.Ages];
            Multinomial(series.AsRead(caught), aged, random, shares[year].AsSpan(series.Ages));
        }

        return series with
        {
            Totals = totals,
            Shares = shares,
        };
    }

    /// <summary>Each age in turn takes a binomial share of the fish that are left.</summary>
    private static void Multinomial(Var[] weights, int size, RandomStream random, Span<double> shares)
    {
        double weightLeft = Var.Sum(weights).Value;
        int fishLeft = size;
        for (int age = 0; age < weights.Length; age++)
        {
            int drawn =
                age == weights.Length - 1 ? fishLeft : random.Binomial(fishLeft, weights[age].Value / weightLeft);
            shares[age] = (double)drawn / size;
            fishLeft -= drawn;
            weightLeft -= weights[age].Value;
        }
    }
}
