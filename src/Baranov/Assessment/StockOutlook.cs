using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Averages a catch-at-age model's recent years into an <see cref="Outlook"/>.</summary>
internal static class StockOutlook
{
    public static Outlook Of(Population population)
    {
        Stock stock = population.Stock;
        int[] years = [.. stock.BiologyYears.Values];
        Var[] recruits = [.. population.N[stock.Lead..].Select(year => year[0])];
        Var meanRecruitment = Var.Sum(recruits) / recruits.Length;

        return new Outlook(
            Biology.Mean(Array.ConvertAll(years, population.BiologyIn)),
            Pattern(population, years),
            meanRecruitment,
            stock.HasRecruitmentCurve ? population.Curve : RecruitmentCurve.Constant(meanRecruitment)
        );
    }

    /// <summary>
    /// The mean F at age of some years, or of the last with any fishing, scaled to a reported F of 1.
    /// </summary>
    private static FishingPattern Pattern(Population population, int[] years)
    {
        Stock stock = population.Stock;
        bool IsFished(int year) => population.F[year].Any(rate => rate.Value > 0);
        int[] fished = years.Any(IsFished) ? years : [Enumerable.Range(0, stock.Years).Last(IsFished)];

        var f = new Var[stock.Ages];
        var removedWeight = new Var[stock.Ages];
        var landedWeight = new Var[stock.Ages];
        foreach ((int index, Series fleet) in stock.Series.Index().Where(series => series.Item.IsFleet))
        {
            Series discards = stock.DiscardsBy(fleet) ?? fleet;
            for (int age = 0; age < stock.Ages; age++)
            {
                Var Total(Func<int, double> share) =>
                    Var.Sum(fished.Select(year => share(year) * population.Encounters(index, year)[age]));
                double MeanWeight(Series series) => years.Average(year => stock.WeightsOf(series)[year][age]);

                Var kept = Total(year => fleet.ShareCounted(year, age));
                Var dying = Total(year => fleet.Discarding?.Dying(year, age) ?? 0);
                f[age] += kept + dying;
                landedWeight[age] += MeanWeight(fleet) * kept;
                removedWeight[age] += MeanWeight(fleet) * kept + MeanWeight(discards) * dying;
            }
        }

        Var reported = population.ReportedF(f, stock.Years - 1);
        Var[] Scaled(Var[] rates) => Array.ConvertAll(rates, rate => rate / reported);
        return new FishingPattern(Scaled(f), Scaled(stock.IsCatchInWeight ? removedWeight : f), Scaled(landedWeight));
    }
}
