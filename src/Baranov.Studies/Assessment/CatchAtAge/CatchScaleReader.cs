using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Applies the key <c>catch_scale</c>, which multiplies the catches of some fleets, years and ages.</summary>
internal static class CatchScaleReader
{
    public static Stock Apply(Setting? setting, Stock stock) => (setting?.Items ?? []).Aggregate(stock, Scaled);

    private static Stock Scaled(Stock stock, Setting scale)
    {
        Setting? details = scale.IsTable ? scale : null;
        double factor = (details?.Need("factor") ?? scale).Number;
        WholeRange years = Within(details?["years"], new WholeRange(stock.FirstCatchYear, stock.LastYear));
        WholeRange ages = Within(details?["ages"], stock.AgeRange);
        Series[] fleets = SeriesReader.Named(
            details?["fleets"],
            Array.FindAll(stock.Series, series => series.IsFleet),
            "fleet"
        );

        Series ScaledFleet(Series fleet)
        {
            double[] totals = [.. fleet.Totals];
            double[]?[] shares = [.. fleet.Shares];
            foreach (int year in stock.YearsObserved(fleet).Where(year => years.Contains(stock.FirstYear + year)))
            {
                // The total of a year without ages is scaled as if it had the mean of the others.
                double[] before = shares[year] ?? MeanShares(fleet, stock.Ages);
                double[] scaled =
                [
                    .. before.Select((share, age) => ages.Contains(stock.FirstAge + age) ? factor * share : share),
                ];
                double Amount(double[] byAge) =>
                    byAge.Select((share, age) => share * (fleet.TotalWeights?[year][age] ?? 1)).Sum();

                totals[year] *= Amount(scaled) / Amount(before);
                shares[year] = shares[year] is null ? null : SeriesFrame.Normalised(scaled);
            }

            return fleet with
            {
                Totals = totals,
                Shares = shares,
            };
        }

        return stock with
        {
            Series = Array.ConvertAll(stock.Series, series =>
                fleets.Any(fleet => fleet.Name == (series.DiscardsOf ?? series.Name)) ? ScaledFleet(series) : series
            ),
        };
    }

    private static double[] MeanShares(Series fleet, int ages) =>
        [
            .. Enumerable
                .Range(0, ages)
                .Select(age => fleet.Shares.OfType<double[]>().Select(year => year[age]).DefaultIfEmpty(1).Average()),
        ];

    private static WholeRange Within(Setting? setting, WholeRange all)
    {
        WholeRange chosen = setting is null ? all : CommonKeys.OneOrSpan(setting);
        if (!all.Contains(chosen.First) || !all.Contains(chosen.Last))
            throw setting!.Error(
                $"These {setting.Name} must lie within those of the catches, {all.First} to {all.Last}. Correct them."
            );
        return chosen;
    }
}
