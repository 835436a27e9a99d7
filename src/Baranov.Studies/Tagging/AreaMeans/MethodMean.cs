using Baranov.Inference;
using Baranov.Tagging;
using static Baranov.Numerics.Statistics;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>The mean of an area's F by instantaneous rates and by the catch equation (ASMFC 2009, Figure 10).</summary>
internal static class MethodMean
{
    /// <summary>
    /// In standard errors. Many years and areas are compared, so two would often be passed by chance.
    /// </summary>
    private const double FarApart = 3;

    /// <summary>One mean for each area and year that both methods estimate.</summary>
    public static IEnumerable<YearlyMean> Of(List<YearlyMean> means, MethodCorrelation[] correlations, double level) =>
        from rates in means
        where rates.Method == AreaMethod.Rates && rates.Quantity == Quantities.F
        join band in means.Where(mean => mean.Method == AreaMethod.Band && mean.Quantity == Quantities.F)
            on (rates.Area, rates.Year) equals (band.Area, band.Year)
        select Of(rates, band, correlations, level);

    private static YearlyMean Of(YearlyMean rates, YearlyMean band, MethodCorrelation[] correlations, double level)
    {
        // Programs tag different fish, so only a program's own two estimates covary.
        double covariance = correlations.Sum(both =>
            both.In(rates.Year) * rates.ErrorFrom(both.Program) * band.ErrorFrom(both.Program)
        );
        Estimate own = Halfway(rates.Parts.Own, band.Parts.Own, covariance, level);
        var parts = new CarriedEstimate(
            own,
            CarriedEstimate.EffectsOnSum([(0.5, rates.Parts.Effects), (0.5, band.Parts.Effects)])
        );

        double ShareOf(string program) =>
            (rates.Shares.GetValueOrDefault(program) + band.Shares.GetValueOrDefault(program)) / 2;

        return new YearlyMean(
            AreaMethod.Combined,
            Quantities.F,
            rates.Area,
            rates.Year,
            parts.Total(Quantities.F.Scale)
        )
        {
            Parts = parts,
            Shares = rates.Shares.Keys.Union(band.Shares.Keys).ToDictionary(program => program, ShareOf),
            Absent = [.. rates.Absent.Intersect(band.Absent)],
            Programs = new Dictionary<string, CarriedEstimate>(),
            MethodsDisagree =
                Math.Abs(rates.Estimate.Value - band.Estimate.Value)
                > FarApart * double.Hypot(rates.Parts.Own.StandardError ?? 0, band.Parts.Own.StandardError ?? 0),
        };
    }

    /// <summary>var((a + b) / 2) = (var a + var b + 2 cov) / 4.</summary>
    private static Estimate Halfway(Estimate a, Estimate b, double covariance, double level)
    {
        double value = (a.Value + b.Value) / 2;
        double variance = (Square(a.StandardError ?? 0) + Square(b.StandardError ?? 0) + 2 * covariance) / 4;
        if (!(variance > 0))
            return new Estimate(value, null, (a.Lower + b.Lower) / 2, (a.Upper + b.Upper) / 2, a.Caveats & b.Caveats);

        Estimate mean = Estimate.Wald(value, Math.Sqrt(variance), Quantities.F.Scale, level);
        return (mean with { Caveats = (a.Caveats | b.Caveats) & Caveats.WeaklyIdentified }).Within(Quantities.F.Scale);
    }
}
