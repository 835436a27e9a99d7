using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tests.Support;

namespace Baranov.Tests.Assessment;

public class StockFitTests
{
    [Fact]
    public void TheBundledAssessmentAgreesWithTmb()
    {
        // From bench/peers/catch_at_age.cpp.
        Estimate ssb = BundledStock
            .Fit.Estimates(0.95)
            .Single(entry => entry.Key == new EstimateKey(StockQuantities.Ssb, 2008))
            .Estimate;

        Near.Absolute(22069.51318, BundledStock.Fit.Objective, 1e-4);
        Near.Relative(51406.01, ssb.Value, 1e-4);
        Near.Relative(6424.34, ssb.UncorrectedError, 1e-3);
    }

    [Fact]
    public void RivardWeightsFollowTheWorkedArithmetic()
    {
        double[][] catchWeights =
        [
            [1, 4, 20],
            [4, 9, 16],
        ];
        double[][] expected =
        [
            [1 / 3.0, 2, 20],
            [8 / 3.0, 3, 16],
        ];

        Assert.Equal(expected, Rivard.Weights(catchWeights));
    }

    [Fact]
    public void RestartsFindNoBetterFitThanTheBundledOne()
    {
        var search = StockSearch.Of(BundledStock.Fit.Stock, Work.Serial);
        StockFit fit = search.Fit;
        double ssb = fit.Estimates(0.95).Last(entry => entry.Key.Quantity == StockQuantities.Ssb).Estimate.Value;

        var restarts = StockRestarts.Of(search, restarts: 2, seed: 1, new Work(2));

        Assert.Same(fit, search.Fit);
        Assert.Equal((2, 0), (restarts.Reached(fit), restarts.Failed));
        Assert.All(restarts.Tries, tried => Near.Relative(ssb, tried.LastSsb, 1e-4));
    }

    [Fact]
    public void ASelfTestSummarisesOnlyTheRefitsThatCanBeUsed()
    {
        var truth = new KeyedEstimate(new EstimateKey(StockQuantities.Ssb, 2008), new Estimate(100));
        Estimate[] refits =
        [
            new(90, 2, 85, 95),
            new(110, 8, 95, 125),
            new(120, 12, 98, 145),
            new(900, Caveats: Caveats.NotConverged),
        ];

        RecoveredValue recovered = SelfTest.Summarise(truth, refits, level: 0.5);

        // The errors are −10%, 10% and 20%, so the quartiles are 0 and 15%. Two of three intervals hold the truth.
        Near.Digits(0.1, recovered.MedianError, 12);
        Near.Digits(0, recovered.Errors.Lower, 12);
        Near.Digits(0.15, recovered.Errors.Upper, 12);
        Near.Digits(2 / 3.0, recovered.Coverage, 12);
    }
}
