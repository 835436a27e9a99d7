using MathNet.Numerics;

namespace Baranov.Assessment;

/// <summary>The constants that ASAP3 keeps in its objective. They move no estimate.</summary>
internal static class AsapConstants
{
    private static readonly double HalfLog2Pi = 0.5 * Math.Log(2 * Math.PI);

    /// <summary>Those of the catches, indices and ages. Other objectives have none.</summary>
    public static IEnumerable<ObjectiveTerm> Of(Stock stock)
    {
        if (stock.Objective != StockObjective.Asap)
            yield break;

        foreach (Series series in stock.Series)
        {
            yield return new ObjectiveTerm(ObjectiveTerm.OfTotals(series), series.Name, OfTotals(stock, series));

            int[] aged = [.. Enumerable.Range(0, stock.Years).Where(series.HasShares)];
            if (
                stock.HasLikelihoodConstants
                && aged.Length > 0
                && series.AgeDistribution == AgeDistribution.Multinomial
            )
                yield return new ObjectiveTerm(
                    ObjectiveTerm.OfAges(series),
                    series.Name,
                    aged.Sum(year => OfSample(series.SampleSizes[year], series.Shares[year]!))
                );
        }
    }

    /// <summary>
    /// λ · ln σ for one normal term; and with the likelihood constants, λ · (½ ln 2π + ln centre) too.
    /// </summary>
    public static double OfNormal(Spread spread, bool withLikelihoodConstants, double centre = 1) =>
        spread.Emphasis * (Math.Log(spread.Sigma) + (withLikelihoodConstants ? HalfLog2Pi + Math.Log(centre) : 0));

    /// <summary>Minus the log of the multinomial coefficient, with the counts rounded.</summary>
    public static double OfSample(double size, double[] shares)
    {
        static double LogFactorial(double count) => SpecialFunctions.GammaLn(Math.Floor(count) + 1);
        return shares.Sum(share => LogFactorial(size * share + 0.5)) - LogFactorial(size);
    }

    /// <summary>A catch of 0 has its ln σ too. Of discards, only the last year has the likelihood constants.</summary>
    private static double OfTotals(Stock stock, Series series)
    {
        int lastObserved = stock.YearsObserved(series).LastOrDefault();
        double sum = 0;
        for (int year = 0; year < stock.Years; year++)
        {
            double total = series.Totals[year];
            bool isWhole =
                stock.HasLikelihoodConstants && total > 0 && (series.DiscardsOf is null || year == lastObserved);
            if (total >= 0)
                sum += OfNormal(new Spread(series.Cv[year], series.Emphasis), isWhole, total);
        }
        return sum;
    }
}
