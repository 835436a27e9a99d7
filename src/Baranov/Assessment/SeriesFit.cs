using Baranov.Numerics;
using MathNet.Numerics.Statistics;
using static Baranov.Numerics.Statistics;

namespace Baranov.Assessment;

/// <summary>An observation beside its prediction, with its standardised residual. A total has no age.</summary>
internal readonly record struct StockResidual(int Year, int? Age, double Observed, double Predicted, double Residual);

/// <summary>How well one fleet or survey is fitted (ASMFC 2009, catch-at-age equations 28 to 30).</summary>
internal sealed class SeriesFit
{
    public SeriesFit(StockFit fit, int index)
    {
        Stock stock = fit.Stock;
        Series = stock.Series[index];
        var totals = new List<StockResidual>();
        var compositions = new List<Composition>();
        double dispersion = Math.Exp(fit.Population.LogDispersion(index).Value);
        foreach (int year in stock.YearsObserved(Series))
        {
            Var[] caught = fit.Population.Caught(index, year);
            double observed = Series.Totals[year];
            double predicted = fit.Population.Total(index, year).Value;
            if (!(predicted > 0))
                continue;
            totals.Add(
                new StockResidual(stock.FirstYear + year, null, observed, predicted, Math.Log(observed / predicted))
            );
            if (Series.HasShares(year))
                compositions.Add(
                    new Composition(
                        stock.FirstYear + year,
                        Series.SampleSizes[year],
                        SharesOf(Series.Shares[year]![Series.Ages], Series.AsSampled(caught, year))
                    )
                );
        }

        // RMSE = √(Σ ln(observed / predicted)² / (n − 1))
        Rmse = Math.Sqrt(totals.Sum(total => Square(total.Residual)) / Math.Max(1, totals.Count - 1));
        Totals = [.. totals.Select(total => total with { Residual = total.Residual / Rmse })];

        int firstAge = stock.FirstAge + Series.Ages.GetOffsetAndLength(stock.Ages).Offset;
        Shares = [.. compositions.SelectMany(composition => Residuals(composition, firstAge, dispersion))];
        if (compositions.Count == 0)
            return;

        SampleSize = compositions.Average(composition => composition.SampleSize);
        McAllisterIanelli = compositions.Average(composition => EffectiveSampleSize(composition.Shares));

        // Francis (2011), TA1.8: the sample size over the variance of the standardised residuals of mean age.
        Francis = SampleSize / compositions.Select(MeanAgeResidual).Variance();
    }

    public Series Series { get; }

    public StockResidual[] Totals { get; }

    public StockResidual[] Shares { get; }

    /// <summary>The root mean square of the log residuals of the totals.</summary>
    public double Rmse { get; }

    /// <summary>
    /// The mean sample size that was used. It and the two that the fit suggests are NaN without compositions.
    /// </summary>
    public double SampleSize { get; } = double.NaN;

    public double McAllisterIanelli { get; } = double.NaN;

    public double Francis { get; } = double.NaN;

    public static SeriesFit[] Of(StockFit fit) => [.. fit.Stock.Series.Select((_, index) => new SeriesFit(fit, index))];

    private static AgeShare[] SharesOf(double[] observed, Var[] caught)
    {
        double total = Var.Sum(caught).Value;
        return [.. caught.Select((atAge, position) => new AgeShare(position, observed[position], atAge.Value / total))];
    }

    private IEnumerable<StockResidual> Residuals(Composition composition, int firstAge, double dispersion) =>
        Series.AgeDistribution switch
        {
            AgeDistribution.LogisticNormal => LogRatioResiduals(composition, firstAge, dispersion),
            AgeDistribution.DirichletMultinomial => PearsonResiduals(
                composition with
                {
                    SampleSize = AgeLikelihood.EffectiveSize(composition.SampleSize, dispersion).Value,
                },
                firstAge
            ),
            _ => PearsonResiduals(composition, firstAge),
        };

    /// <summary>(observed − p) / √(p(1 − p) / n), where p is the predicted share.</summary>
    private static IEnumerable<StockResidual> PearsonResiduals(Composition composition, int firstAge)
    {
        foreach ((int age, double observed, double p) in composition.Shares)
        {
            double residual = observed == p ? 0 : (observed - p) / Math.Sqrt(p * (1 - p) / composition.SampleSize);
            yield return new StockResidual(composition.Year, firstAge + age, observed, p, residual);
        }
    }

    /// <summary>Each of the k centred log ratios, over its standard deviation τ · √((1 − 1/k) / n).</summary>
    private static IEnumerable<StockResidual> LogRatioResiduals(Composition composition, int firstAge, double tau)
    {
        AgeShare[] seen = Array.FindAll(composition.Shares, share => share.Observed > 0);
        Var[] predicted = Array.ConvertAll(seen, share => (Var)share.Predicted);
        Var[] ratios = AgeLikelihood.CentredLogRatios(
            Array.ConvertAll(seen, share => share.Observed),
            predicted,
            sum: 1
        );
        double spread = tau * Math.Sqrt((1 - 1.0 / seen.Length) / composition.SampleSize);
        return seen.Zip(ratios, (share, ratio) =>
            new StockResidual(
                composition.Year,
                firstAge + share.Age,
                share.Observed,
                share.Predicted,
                ratio.Value / spread
            )
        );
    }

    /// <summary>McAllister and Ianelli (1997): Σ p(1 − p) / Σ (observed − p)².</summary>
    private static double EffectiveSampleSize(AgeShare[] shares)
    {
        double expected = shares.Sum(share => share.Predicted * (1 - share.Predicted));
        double found = shares.Sum(share => Square(share.Observed - share.Predicted));
        return expected / found;
    }

    /// <summary>(observed mean age − predicted mean age) / √(predicted variance of age / n).</summary>
    private static double MeanAgeResidual(Composition composition)
    {
        AgeShare[] shares = composition.Shares;
        double observedMean = shares.Sum(share => share.Age * share.Observed);
        double predictedMean = shares.Sum(share => share.Age * share.Predicted);
        double variance = shares.Sum(share => Square(share.Age - predictedMean) * share.Predicted);
        return (observedMean - predictedMean) / Math.Sqrt(variance / composition.SampleSize);
    }

    /// <summary>One age's share of a year's catch. Ages are counted from the first that the series sees.</summary>
    private readonly record struct AgeShare(int Age, double Observed, double Predicted);

    private sealed record Composition(int Year, double SampleSize, AgeShare[] Shares);
}
