using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

internal sealed record GroupSpread(Estimate Abundance, Estimate Biomass, Estimate Catch);

/// <summary>
/// One year across all simulated futures. Each estimate is the median, with the central range as its limits.
/// </summary>
internal sealed class ProjectedSpread(int year, ProjectedYear[] futures, double level)
{
    public int Year => year;

    public Estimate Ssb { get; } = Spread(futures.Select(future => future.Ssb), level);

    public Estimate F { get; } = Spread(futures.Select(future => future.F), level);

    public Estimate Catch { get; } = Spread(futures.Select(future => future.Catch), level);

    public Estimate Recruitment { get; } = Spread(futures.Select(future => future.Recruitment), level);

    /// <summary>For each of the stock's groups of ages.</summary>
    public GroupSpread[] Groups { get; } =
    [
        .. futures[0]
            .Groups.Select(
                (_, group) =>
                    new GroupSpread(
                        Spread(futures.Select(future => future.Groups[group].Abundance), level),
                        Spread(futures.Select(future => future.Groups[group].Biomass), level),
                        Spread(futures.Select(future => future.Groups[group].Catch), level)
                    )
            ),
    ];

    public double ChanceSsbBelow(double limit) => futures.Count(future => future.Ssb < limit) / (double)futures.Length;

    public double ChanceFAbove(double limit) => futures.Count(future => future.F > limit) / (double)futures.Length;

    private static Estimate Spread(IEnumerable<double> values, double level)
    {
        double[] sorted = [.. values.Order()];
        return Estimate.Of(Statistics.Quantile(sorted, 0.5), null, Statistics.PercentileInterval(sorted, level));
    }
}
