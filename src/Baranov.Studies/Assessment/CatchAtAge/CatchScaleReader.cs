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
                double[] scaled =
                [
                    .. shares[year]!.Select(
                        (share, age) => ages.Contains(stock.FirstAge + age) ? factor * share : share
                    ),
                ];
                double growth = scaled.Sum();
                totals[year] *= growth;
                shares[year] = Array.ConvertAll(scaled, share => share / growth);
            }

            return fleet with
            {
                Totals = totals,
                Shares = shares,
            };
        }

        return stock with
        {
            Series = Array.ConvertAll(stock.Series, series => fleets.Contains(series) ? ScaledFleet(series) : series),
        };
    }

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
