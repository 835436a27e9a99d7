using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>How well refits to simulated data recovered one yearly value.</summary>
/// <param name="Key">The value.</param>
/// <param name="Truth">Its estimate in the fit that the data were drawn from.</param>
/// <param name="MedianError">The median of refit / truth − 1.</param>
/// <param name="Errors">The central range of the same.</param>
/// <param name="Coverage">The share of the refits' intervals that held the truth.</param>
internal sealed record RecoveredValue(
    EstimateKey Key,
    double Truth,
    double MedianError,
    Interval Errors,
    double Coverage
)
{
    /// <summary>The refits that gave an estimate.</summary>
    public required int Used { get; init; }

    /// <summary>The share of them that were too high.</summary>
    public required double ShareAbove { get; init; }

    /// <summary>Whether more refits err on one side than chance allows, by the sign test.</summary>
    public bool IsBiased => Used > 0 && !Proportions.Of(ShareAbove * Used, Used, level: 0.95).Covers(0.5);

    /// <summary>Whether fewer intervals held the truth than chance allows.</summary>
    public bool CoversLessThan(double level) =>
        Used > 0 && Proportions.Of(Coverage * Used, Used, level: 0.95).Upper < level;
}

/// <summary>
/// Refits to data drawn from a fit. Those that did not converge are counted, and left out of the rest.
/// </summary>
internal sealed record SelfTest(int Replicates, int Failed, RecoveredValue[] Values)
{
    // Keeps these draws apart from others with the same seed.
    private const long Streams = 1L << 40;

    public static SelfTest Of(StockFit fit, int replicates, long seed, double level, Work work)
    {
        // The 2009 objective estimates the scatter of the totals, so they are drawn with that.
        bool takesCvs = fit.Stock.Objective != StockObjective.Report2009 || fit.Scatter.IsUnmeasured;
        double spread = takesCvs ? 1 : fit.Scatter.Spread;

        KeyedEstimate[] Replicate(int index)
        {
            Population truth = StockStart.At(fit.Model, fit.Fit.Point);
            Stock drawn = StockSimulator.Draw(truth, spread, new RandomStream(seed, Streams + index));
            return StockSearch.Near(fit, drawn, work.Inner).Fit.Estimates(level);
        }

        return Of(fit.Estimates(level), work.Map("self-test", replicates, Replicate), level);
    }

    /// <summary>From the estimates of refits, each in the order of the truths.</summary>
    public static SelfTest Of(KeyedEstimate[] truths, KeyedEstimate[][] refits, double level)
    {
        int failed = refits.Count(refit => refit[0].Estimate.Caveats.HasFlag(Caveats.NotConverged));

        RecoveredValue Recovered(KeyedEstimate truth, int position) =>
            Summarise(truth, refits.Select(refit => refit[position].Estimate), level);

        return new SelfTest(refits.Length, failed, [.. truths.Select(Recovered)]);
    }

    public static RecoveredValue Summarise(KeyedEstimate truth, IEnumerable<Estimate> refits, double level)
    {
        double value = truth.Estimate.Value;
        Estimate[] usable = [.. refits.Where(estimate => estimate.IsUsable)];
        double[] errors = [.. usable.Select(estimate => estimate.Value / value - 1).Order()];
        double coverage = usable.Count(estimate => estimate.Covers(value)) / (double)usable.Length;
        return new RecoveredValue(
            truth.Key,
            value,
            Statistics.Quantile(errors, 0.5),
            Statistics.PercentileInterval(errors, level),
            coverage
        )
        {
            Used = usable.Length,
            ShareAbove = errors.Count(error => error > 0) / (double)usable.Length,
        };
    }
}
