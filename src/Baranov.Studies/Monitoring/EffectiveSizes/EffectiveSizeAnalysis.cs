using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;

namespace Baranov.Studies.Monitoring.EffectiveSizes;

/// <summary>One year's effective size. Both estimates are null if it has too few hauls.</summary>
internal sealed record YearlySize(int? Year, EffectiveSample Sample, Estimate? ByFormula, Estimate? ByBootstrap);

/// <summary>The years of one survey. Its group is null if the table was not divided.</summary>
internal sealed record SurveySizes(string? Group, YearlySize[] Years)
{
    /// <summary>The mean of the years that have an estimate; null if none has.</summary>
    public double? Mean(Func<YearlySize, Estimate?> method) => Years.Average(year => method(year)?.Value);
}

internal sealed record EffectiveSizeResult(EffectiveSizeData Data, SurveySizes[] Surveys);

/// <summary>The effective sample size of a survey, from its hauls (Pennington et al. 2002).</summary>
internal sealed class EffectiveSizeAnalysis(EffectiveSizeData data) : IAnalysis<EffectiveSizeResult>
{
    /// <summary>No model is fitted, so an assessment can use the sizes as it is read.</summary>
    public EffectiveSizeResult Result =>
        field ??= new EffectiveSizeResult(
            data,
            [
                .. data
                    .Years.GroupBy(year => year.Group)
                    .Select(group => new SurveySizes(group.Key, [.. group.Select(SizeOf)])),
            ]
        );

    public EffectiveSizeResult Run(Work work) => Result;

    private YearlySize SizeOf(YearOfHauls year)
    {
        var sample = new EffectiveSample(year.Hauls);
        if (!sample.CanBeEstimated)
            return new YearlySize(year.Year, sample, null, null);

        var random = new RandomStream(data.Bootstrap.Seed, year.Year ?? 0);
        return new YearlySize(
            year.Year,
            sample,
            sample.ByFormula(data.Level),
            sample.ByBootstrap(data.Bootstrap.Replicates, random)
        );
    }
}
