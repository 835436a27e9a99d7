using Baranov.Inference;
using Baranov.Numerics;
using MathNet.Numerics.RootFinding;

namespace Baranov.Tagging.Checks;

/// <summary>Some tags that were released together, and how many of them came back.</summary>
internal readonly record struct ReturnRate(double Returned, double Tagged)
{
    public double Share => Returned / Tagged;

    public static ReturnRate Pool(IReadOnlyCollection<ReturnRate> parts) =>
        new(parts.Sum(part => part.Returned), parts.Sum(part => part.Tagged));
}

/// <summary>The standard and high-reward tags of one year of release.</summary>
internal readonly record struct RewardYear(ReturnRate Standard, ReturnRate Reward);

/// <summary>Pearson's χ² test of whether batches of tags may be pooled (ASMFC 2009, Appendix D).</summary>
/// <param name="ChiSquare">The statistic, with no correction for continuity.</param>
/// <param name="DegreesOfFreedom">One fewer than the batches.</param>
/// <param name="LeastExpected">The smallest expected count. Below about 5, the p-value is rough.</param>
internal sealed record PoolingTest(double ChiSquare, int DegreesOfFreedom, double LeastExpected)
{
    public double Probability => Statistics.ChiSquareAbove(ChiSquare, DegreesOfFreedom);

    /// <summary>Do the batches come back at one rate? Null if there is nothing to compare.</summary>
    public static PoolingTest? OfRates(IEnumerable<ReturnRate> all)
    {
        ReturnRate[] batches = [.. all.Where(batch => batch.Tagged > 0)];
        double common = ReturnRate.Pool(batches).Share;
        if (batches.Length < 2 || common is 0 or 1)
            return null;

        return Of([.. batches.Select(batch => new Expectation(batch, common))], batches.Length - 1);
    }

    /// <summary>
    /// Is the ratio of the two return rates, and so the reporting rate, the same in every year? Each year keeps its
    /// own chance of recapture. Null if there is nothing to compare.
    /// </summary>
    public static PoolingTest? OfRatios(IEnumerable<RewardYear> all)
    {
        RewardYear[] years = [.. all.Where(IsInformative)];
        bool hasBoth = years.Any(year => year.Standard.Returned > 0) && years.Any(year => year.Reward.Returned > 0);
        if (years.Length < 2 || !hasBoth)
            return null;

        // The slope of the log-likelihood in the common ratio, which is zero at its maximum.
        double Score(double logRatio) =>
            years
                .Select(year => Expected(year, Math.Exp(logRatio))[0])
                .Sum(standard => standard.Excess / (1 - standard.Chance));

        if (!Bisection.TryFindRoot(Score, -12, 12, 1e-10, 200, out double best))
            return null;

        return Of([.. years.SelectMany(year => Expected(year, Math.Exp(best)))], years.Length - 1);
    }

    /// <summary>Independent tests taken together, as those of several regions are. Null if there is none.</summary>
    public static PoolingTest? Sum(IReadOnlyCollection<PoolingTest> tests) =>
        tests.Count == 0
            ? null
            : new PoolingTest(
                tests.Sum(test => test.ChiSquare),
                tests.Sum(test => test.DegreesOfFreedom),
                tests.Min(test => test.LeastExpected)
            );

    private static bool IsInformative(RewardYear year)
    {
        ReturnRate[] kinds = [year.Standard, year.Reward];
        return kinds.All(kind => kind.Returned < kind.Tagged) && kinds.Any(kind => kind.Returned > 0);
    }

    /// <summary>The standard tags of a year and then its reward tags, if the first come back at this ratio.</summary>
    private static Expectation[] Expected(RewardYear year, double ratio)
    {
        (ReturnRate standard, ReturnRate reward) = year;
        double rewardChance = Proportions.SecondGivenRatio(
            ratio,
            standard.Returned,
            standard.Tagged,
            reward.Returned,
            reward.Tagged
        );
        return [new Expectation(standard, ratio * rewardChance), new Expectation(reward, rewardChance)];
    }

    private static PoolingTest Of(Expectation[] batches, int df) =>
        new(batches.Sum(batch => batch.ChiSquare), df, batches.Min(batch => batch.SmallerCount));

    private readonly record struct Expectation(ReturnRate Batch, double Chance)
    {
        public double Excess => Batch.Returned - Batch.Tagged * Chance;

        /// <summary>
        /// (observed − expected)² / expected, summed over the tags that came back and those that did not.
        /// </summary>
        public double ChiSquare => Excess * Excess / (Batch.Tagged * Chance * (1 - Chance));

        public double SmallerCount => Batch.Tagged * Math.Min(Chance, 1 - Chance);
    }
}
