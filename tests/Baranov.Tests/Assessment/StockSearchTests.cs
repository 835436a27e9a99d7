using Baranov.Assessment;
using Baranov.Convergence;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tests.Support;

namespace Baranov.Tests.Assessment;

public class StockSearchTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(19)]
    public void AFullSizedStockConvergesToTheBestMinimumAndSoDoesItsPeel(int seed)
    {
        var trial = StockTrial.Of(RandomStock.Draw(seed), restarts: 2, peels: 1);

        Assert.True(trial.FoundBest, $"{trial}");
        Assert.Equal(1, trial.PeelsConverged);
    }

    [Fact]
    public void TagAndGrowthModelsSettleAtTheirLimitingShapes()
    {
        Assert.All(Enumerable.Range(0, 30), seed => Assert.True(OtherModels.TagModelConverges(seed)));
        Assert.All(Enumerable.Range(0, 30), seed => Assert.True(OtherModels.GrowthConverges(seed)));
    }

    [Fact]
    public void ARoundedPeakIsTheMaximumUnlessRatesNearlyTie()
    {
        Assert.Equal(0.9, Peak.Of([0.2, 0.9, 0.7], Peak.Rounding).Value);
        Near.Digits(0.9 * Math.Pow(2, Peak.Rounding), Peak.Of([0.2, 0.9, 0.9], Peak.Rounding).Value, 12);
        Assert.Equal(0.9, Peak.Of([0.2, 0.9, 0.9], rounding: 0).Value);
    }

    [Fact]
    public void TheQuickProfileAgreesWithRefits()
    {
        StockFit fit = BundledStock.Fit;
        var key = new EstimateKey(StockQuantities.Ssb, 2008);
        Estimate wald = fit.Estimates(0.95).Single(entry => entry.Key == key).Estimate;
        Var Ssb(Var[] parameters) => new StockValues(new Population(fit.Model, parameters)).Last(key.Quantity);

        Estimate quick = new StockProfile(fit, key, CancellationToken.None).Interval(wald, 0.95);
        Estimate byRefits = fit.Fit.Profiled(wald, Ssb, Scale.Rate, 0.95);

        Near.Relative(byRefits.Lower!.Value, quick.Lower, 1e-4);
        Near.Relative(byRefits.Upper!.Value, quick.Upper, 1e-4);
    }

    [Fact]
    public void ALowerMinimumThatIsFoundLateIsUsedAndRecorded()
    {
        // In this stock, one Gompertz curve has a second and steeper minimum that its summed years do not show.
        var search = StockSearch.Of(RandomStock.Draw(1), Work.Serial);
        double first = search.Fit.Objective;

        StockRestarts.Of(search, restarts: 4, seed: 1, new Work(2));

        LateGain late = Assert.Single(search.LateGains);
        Near.Absolute(first - search.Fit.Objective, late.Gain, 1e-9);
        Assert.InRange(late.Gain, 0.25, 2);
        Assert.Contains(OtherMinima.Of(search).Distinct, minimum => minimum.Objective == first);
    }

    [Fact]
    public void ASearchStopsAtItsNextStepWhenCancelled()
    {
        using var stop = new CancellationTokenSource();
        int reports = 0;
        void OnProgress(string task, long done, long total)
        {
            if (++reports == 3)
                stop.Cancel();
        }

        Assert.Throws<OperationCanceledException>(() =>
            StockSearch.Of(RandomStock.Draw(0), new Work(1, OnProgress, stop.Token))
        );
        Assert.Equal(3, reports);
    }
}
