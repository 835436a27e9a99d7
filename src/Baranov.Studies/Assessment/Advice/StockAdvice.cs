using Baranov.Assessment;
using Baranov.Inference;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>A value of F_report or SSB against which the stock is judged.</summary>
internal sealed record ReferencePoint(StockLevel Level, bool IsThreshold)
{
    public Quantity Quantity => Level.Quantity;

    /// <summary>NaN for one that the model estimates, until it has been fitted.</summary>
    public double Value { get; init; } = Level.IsEstimated ? double.NaN : Level.Times;

    public string Kind => IsThreshold ? "threshold" : "target";

    /// <summary>Its name in a study file.</summary>
    public string Key => $"{(Quantity == StockQuantities.Ssb ? "SSB" : "F")}_{Kind}";
}

internal sealed record AdviceRequest(ReferencePoint[] References, Benchmark[] Benchmarks);

/// <summary>The F, trigger and cut-off of a control rule, any of which the model may estimate.</summary>
internal sealed record RuleLevels(StockLevel F, StockLevel Trigger, StockLevel Cutoff);

/// <summary>A harvest plan that is given outright, or a rule that waits on the fit.</summary>
internal sealed record PlanRequest(HarvestPlan? Given, RuleLevels? Rule)
{
    /// <summary>Null if the rule rests on a reference point that does not exist.</summary>
    public HarvestPlan? In(ReferencePoints points)
    {
        if (Rule is null)
            return Given;

        double? ValueOf(StockLevel level) => level.IsEstimated ? points.Of(level)?.Level.Value : level.Times;
        return
            (ValueOf(Rule.F), ValueOf(Rule.Trigger), ValueOf(Rule.Cutoff)) is (double f, double trigger, double cutoff)
            ? new ControlRule(f, trigger, Math.Min(cutoff, trigger))
            : null;
    }
}

/// <summary>The last year's estimate against a reference point.</summary>
internal sealed record StockStatus(ReferencePoint Reference, LevelEstimate Against, double ChanceAbove)
{
    public double Ratio => Against.Ratio.Value;

    public double ChanceBelow => 1 - ChanceAbove;

    /// <summary>The ratio, as a row among a peel's estimates.</summary>
    public KeyedEstimate Keyed => new(KeyOf(Reference), Against.Ratio);

    public static EstimateKey KeyOf(ReferencePoint point) =>
        new(new Quantity($"{point.Quantity.Name}_ratio", "ratio", Scale.Rate), Group: point.Kind);
}

/// <summary>A benchmark's F, SSB and yield; none if no F will do.</summary>
internal sealed record BenchmarkEstimates(Benchmark Benchmark, KeyedEstimate[] All)
{
    public Estimate? this[EstimateKey key] =>
        All.Where(entry => entry.Key == key).Select(entry => (Estimate?)entry.Estimate).FirstOrDefault();
}

/// <summary>The benchmarks and status of one fit.</summary>
/// <param name="References">Those that exist, with their values.</param>
/// <param name="Status">Against each of those for which the fit gives a chance.</param>
/// <param name="Benchmarks">Each that was asked for.</param>
internal sealed record StockAdvice(ReferencePoint[] References, StockStatus[] Status, BenchmarkEstimates[] Benchmarks)
{
    /// <summary>The reference points whose benchmark does not exist.</summary>
    public ReferencePoint[] Lacking { get; init; } = [];

    /// <summary>What a peel keeps: the benchmarks, and the status against anything that moves with them.</summary>
    public IEnumerable<KeyedEstimate> OfPeel =>
        Benchmarks
            .SelectMany(benchmark => benchmark.All)
            .Concat(
                Status.Where(status => status.Reference.Level.Benchmark is not null).Select(status => status.Keyed)
            );

    /// <summary>A fit that did not converge keeps only the reference points that were given as numbers.</summary>
    public static StockAdvice Of(AdviceRequest request, ReferencePoints points, bool converged)
    {
        if (!converged)
            return new StockAdvice(Array.FindAll(request.References, point => !point.Level.IsEstimated), [], []);

        var references = new List<ReferencePoint>();
        var status = new List<StockStatus>();
        var lacking = new List<ReferencePoint>();
        foreach (ReferencePoint asked in request.References)
        {
            if (points.Of(asked.Level) is not { } found)
            {
                lacking.Add(asked);
                continue;
            }

            references.Add(asked with { Value = found.Level.Value });
            if (found.ChanceAbove is double chance)
                status.Add(new StockStatus(references[^1], found, chance));
        }

        BenchmarkEstimates[] benchmarks = Array.ConvertAll(request.Benchmarks, one => new BenchmarkEstimates(
            one,
            points.Of(one)
        ));
        return new StockAdvice([.. references], [.. status], benchmarks) { Lacking = [.. lacking] };
    }

    /// <summary>A quantity's threshold, or its target if it has no threshold.</summary>
    public ReferencePoint? Limit(Quantity quantity) =>
        References.Where(point => point.Quantity == quantity).MaxBy(point => point.IsThreshold);
}
