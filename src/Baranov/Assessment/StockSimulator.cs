using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Draws new data from a population, with the same gaps and sample sizes as the real ones.</summary>
internal static class StockSimulator
{
    /// <summary>
    /// Totals are lognormal with spread times the standard deviation that their CVs give, and compositions follow
    /// their own distributions.
    /// </summary>
    public static Stock Draw(Population truth, double spread, RandomStream random) =>
        truth.Stock with
        {
            Series = [.. truth.Stock.Series.Select((_, index) => DrawSeries(truth, index, spread, random))],
            Programs = truth.DrawnPrograms(random),
        };

    private static Series DrawSeries(Population truth, int index, double spread, RandomStream random)
    {
        Series series = truth.Stock.Series[index];
        double[] totals = [.. series.Totals];
        double[]?[] shares = [.. series.Shares];
        foreach (int year in truth.Stock.YearsObserved(series))
        {
            Var[] caught = truth.Caught(index, year);
            if (!(Var.Sum(caught).Value > 0))
                continue;

            double logSd = spread * truth.Stock.LogSpread(series, year);
            totals[year] = truth.Total(index, year).Value * Math.Exp(logSd * random.Normal());
            if (!series.HasShares(year))
                continue;

            int aged = (int)Math.Max(1, Math.Round(series.SampleSizes[year]));
            shares[year] = new double[truth.Stock.Ages];
            Span<double> drawn = shares[year].AsSpan(series.Ages);
            Var[] expected = series.AsSampled(caught, year);
            double dispersion = Math.Exp(truth.LogDispersion(index).Value);
            switch (series.AgeDistribution)
            {
                case AgeDistribution.DirichletMultinomial:
                    DirichletMultinomial(expected, aged, dispersion, random, drawn);
                    break;
                case AgeDistribution.LogisticNormal:
                    series.Shares[year].AsSpan(series.Ages).CopyTo(drawn);
                    LogisticNormal(expected, dispersion / Math.Sqrt(series.SampleSizes[year]), random, drawn);
                    break;
                default:
                    Multinomial(expected, aged, random, drawn);
                    break;
            }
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
            bool takesRest = age == weights.Length - 1 || weights[age].Value >= weightLeft;
            int drawn = takesRest ? fishLeft : random.Binomial(fishLeft, weights[age].Value / weightLeft);
            shares[age] = (double)drawn / size;
            fishLeft -= drawn;
            weightLeft -= weights[age].Value;
        }
    }

    /// <summary>
    /// Pólya's urn, which starts with θn fish. Each fish that is drawn goes back with another of its age.
    /// </summary>
    private static void DirichletMultinomial(
        Var[] weights,
        int size,
        double theta,
        RandomStream random,
        Span<double> shares
    )
    {
        double sum = Var.Sum(weights).Value;
        double[] urn = Array.ConvertAll(weights, weight => theta * size * weight.Value / sum);
        for (int fish = 0; fish < size; fish++)
        {
            double place = random.Uniform(0, theta * size + fish);
            int age = 0;
            for (; age < urn.Length - 1 && place > urn[age]; age++)
                place -= urn[age];
            urn[age]++;
            shares[age] += 1.0 / size;
        }
    }

    /// <summary>Replaces the shares that are above 0. The others are missing in the real sample, and stay so.</summary>
    private static void LogisticNormal(Var[] weights, double sigma, RandomStream random, Span<double> shares)
    {
        double sum = 0;
        for (int age = 0; age < shares.Length; age++)
        {
            shares[age] = shares[age] > 0 ? weights[age].Value * Math.Exp(sigma * random.Normal()) : 0;
            sum += shares[age];
        }
        foreach (ref double share in shares)
            share /= sum;
    }
}
