using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tests.Support;

namespace Baranov.Tests.Assessment;

public class ProjectionTests
{
    [Fact]
    public void AProjectionTakesTheCatchAskedFor()
    {
        var projection = new Projection(3, new FixedCatch([3000]), new WholeRange(1990, 2008));

        ProjectedYear[][] futures = projection.Run(BundledStock.Fit, replicates: 20, seed: 1, Work.Serial);

        Assert.All(futures.SelectMany(future => future), year => Near.Relative(3000, year.Catch, 1e-8));
    }

    [Fact]
    public void ALongProjectionSettlesAtTheSprEquilibrium()
    {
        StockFit fit = BundledStock.Fit;

        double EquilibriumSsb(double f)
        {
            var projection = new Projection(300, new FixedF([f]), new WholeRange(2000, 2000));
            return projection.Future(fit.Population, new RandomStream(1))[^1].Ssb;
        }

        double fAtSpr = new ReferencePoints(fit, 0.95).Of(new Benchmark(0.3))[0].Estimate.Value;

        Near.Digits(0.3, EquilibriumSsb(fAtSpr) / EquilibriumSsb(0), 8);
    }

    [Fact]
    public void FuturesAreSummarisedByTheirMedianRangeAndChances()
    {
        static ProjectedYear Future(int rank) =>
            new(F: rank / 10.0, Catch: 0, Ssb: 100 * rank, Recruitment: 0, IsShort: false);

        var spread = new ProjectedSpread(2010, [Future(4), Future(1), Future(5), Future(3), Future(2)], level: 0.5);

        Assert.Equal(new Estimate(300, null, 200, 400), spread.Ssb);
        Assert.Equal(0.4, spread.ChanceSsbBelow(300));
        Assert.Equal(0.2, spread.ChanceFAbove(0.4));
    }

    [Theory]
    [InlineData(900, 0.3)]
    [InlineData(500, 0.3)]
    [InlineData(300, 0.15)]
    [InlineData(100, 0)]
    [InlineData(50, 0)]
    public void AControlRuleLowersFBetweenItsTriggerAndItsCutoff(double ssb, double expected) =>
        Near.Digits(expected, new ControlRule(0.3, Trigger: 500, Cutoff: 100).Choose(0, ssb, _ => 0).F, 12);
}
