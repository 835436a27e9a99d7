using Baranov.Coverage;

namespace Baranov.Tests.Coverage;

/// <summary>
/// A small run of bench/coverage. Its seeds are fixed. Of 60 sound intervals, fewer than 52 hold the truth about one
/// time in 350.
/// </summary>
public class CoverageTests
{
    private const int Replicates = 60;
    private const double LeastCoverage = 52.0 / Replicates;

    [Theory]
    [InlineData("rate model: reporting rate from 300 reward tags", "F", "M")]
    [InlineData("rate model: typed reporting rate, out by its se", "F", "M")]
    [InlineData("catch equation: reporting rate from 300 reward tags", "F", "M")]
    [InlineData("area mean: three programs share 300 reward tags", "F", "M")]
    [InlineData("times at large: tags removed from released fish", "Z, competing risks")]
    [InlineData("catch curve: from a key: 2,000 measured, 10 aged in each class", "Z, leading interval")]
    [InlineData("age-length key: fish caught in schools of 20 of one age", "share at age 3")]
    [InlineData("growth: from a key", "L∞", "K")]
    [InlineData("CPUE by age: 60 samples, with a key of 10 fish in each class", "mean at age 3", "mean of ages 4+")]
    [InlineData("mean of both methods: one program, known reporting rate", "F")]
    [InlineData("per-recruit: growth and F fitted to 500 fish", "SPR")]
    [InlineData("assessment, 2009 objective: steady F", "last F", "last SSB")]
    [InlineData("state-space assessment: 35 years", "last F", "last SSB")]
    [InlineData("assessment with tags: M doubles midway", "last M", "last F", "last SSB")]
    [InlineData("assessment, likelihood: F rises from 0.1 to 0.6", "last F", "last SSB")]
    public void IntervalsHoldTheTruth(string scenario, params string[] estimates)
    {
        Score[] scores = Runner.Scores(Named(scenario), Replicates);

        Assert.All(estimates, label =>
            Assert.InRange(scores.Single(score => score.Label == label).Coverage, LeastCoverage, 1)
        );
    }

    [Theory]
    [InlineData("catch curve: log recruitment SD 0.6, 500 fish", "Z, leading interval")]
    [InlineData("growth from tags: 100 fish, each with its own L∞", "L∞, James", "K, James")]
    [InlineData("CPUE: 3 samples, fish spread evenly", "mean", "pooled")]
    [InlineData("creel: 3 days in each, uneven fishing", "harvest")]
    [InlineData("effective sample size: 40 hauls of about 25 fish, in schools", "size")]
    public void QuickMethodsHoldTheTruthNineTimesInTen(string scenario, params string[] estimates)
    {
        Score[] scores = Runner.Scores(Named(scenario), replicates: 400);

        Assert.All(estimates, label =>
            Assert.InRange(scores.Single(score => score.Label == label).Coverage, 0.9, 0.99)
        );
    }

    [Theory]
    [InlineData("rate model: newly tagged fish caught 1.5 times as often, and not modelled")]
    [InlineData("times at large: tags removed from released fish")]
    [InlineData("multi-cohort: F varies by calendar year")]
    [InlineData("assessment, likelihood: indices twice as noisy as their CVs")]
    [InlineData("CPUE: 10 samples, patchy fish")]
    public void WhereAMethodFailsTheReportSaysSo(string scenario) =>
        Assert.Equal(1, Runner.Scores(Named(scenario), replicates: 3)[0].Warned);

    [Fact]
    public void ATrueModelPassesItsTestOfFitOnSparseReturns()
    {
        var test = FitTest.Of(tagsEachYear: 40, school: 1, Replicates);

        Assert.InRange(test.MeanRatio, 0.85, 1.15);
        Assert.InRange(test.Rejected, 0, 1 - LeastCoverage);
    }

    [Fact]
    public void RealOverdispersionIsStillFound()
    {
        var test = FitTest.Of(tagsEachYear: 100, school: 2, replicates: 20);

        Assert.InRange(test.MeanRatio, 1.7, 2.4);
        Assert.InRange(test.Rejected, 0.8, 1);
    }

    private static Scenario Named(string name) => Scenario.All.Single(scenario => scenario.Name == name);
}
