using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>A value of F_report or SSB that is given, or is a multiple of something that the model estimates.</summary>
/// <param name="Quantity">F_report or SSB.</param>
/// <param name="Times">The value itself, or the multiple.</param>
internal sealed record StockLevel(Quantity Quantity, double Times)
{
    /// <summary>The year whose estimate is multiplied.</summary>
    public int? Year { get; init; }

    /// <summary>The benchmark whose F or SSB is multiplied.</summary>
    public Benchmark? Benchmark { get; init; }

    /// <summary>That of a value that is given.</summary>
    public double? StandardError { get; init; }

    public bool IsEstimated => Year is not null || Benchmark is not null;
}

/// <summary>A level as estimated, and the last year's value over it.</summary>
internal sealed record LevelEstimate(Estimate Level, Estimate Ratio)
{
    public double? ChanceAbove => ReferencePoints.ChanceAbove(Ratio, 1);
}

/// <summary>The reference points of one fit, and the chance of being beyond them. Not thread-safe.</summary>
internal sealed class ReferencePoints(IStockEstimator fit, double confidence)
{
    private readonly Dictionary<Benchmark, Func<Var[], KeyedValue[]>?> _solved = [];

    /// <summary>
    /// The chance that the true value is above a reference, taking its error as lognormal. Null without a standard
    /// error.
    /// </summary>
    public static double? ChanceAbove(Estimate estimate, double reference)
    {
        if (estimate is not { IsUsable: true, StandardError: double se, Value: > 0 })
            return null;

        double logSpread = Statistics.LogSpread(se / estimate.Value);
        return Statistics.NormalBelow(Math.Log(estimate.Value / reference) / logSpread);
    }

    /// <summary>A benchmark's F, SSB and yield. Empty if there is no such F.</summary>
    public KeyedEstimate[] Of(Benchmark benchmark) =>
        Solved(benchmark) is { } valuesAt ? fit.Estimates(valuesAt, confidence) : [];

    /// <summary>
    /// The error of the ratio allows for that of both of its parts, and for what they share. Null if the level's
    /// benchmark or year does not exist.
    /// </summary>
    public LevelEstimate? Of(StockLevel level)
    {
        if (level.Year > fit.LastYear || (level.Benchmark is not null && Solved(level.Benchmark) is null))
            return null;

        var key = new EstimateKey(level.Quantity);
        KeyedValue[] LevelAndRatio(Var[] parameters)
        {
            Var value = level.Times * Multiplied(level, parameters);
            return [new(key, value), new(key, fit.ValueAt(parameters, level.Quantity, fit.LastYear) / value)];
        }

        KeyedEstimate[] found = fit.Estimates(LevelAndRatio, confidence);
        Estimate ratio = found[1].Estimate;
        if (level.StandardError is not double givenError || ratio.StandardError is not double ownError)
            return new LevelEstimate(found[0].Estimate, ratio);

        // The error of a given value is independent of the fit, so the squared CVs add.
        double error = double.Hypot(ownError, ratio.Value * givenError / level.Times);
        return new LevelEstimate(
            Estimate.Wald(level.Times, givenError, Scale.Rate, confidence),
            Estimate.Wald(ratio.Value, error, Scale.Rate, confidence)
        );
    }

    private Var Multiplied(StockLevel level, Var[] parameters)
    {
        if (level.Benchmark is not { } benchmark)
            return level.Year is int year ? fit.ValueAt(parameters, level.Quantity, year) : 1;

        EstimateKey wanted = level.Quantity == StockQuantities.Ssb ? benchmark.Ssb : benchmark.F;
        return Solved(benchmark)!(parameters).First(value => value.Key == wanted).Value;
    }

    private Func<Var[], KeyedValue[]>? Solved(Benchmark benchmark)
    {
        if (!_solved.TryGetValue(benchmark, out Func<Var[], KeyedValue[]>? valuesAt))
            _solved[benchmark] = valuesAt = benchmark.Solve(fit.OutlookAt, fit.Point);
        return valuesAt;
    }
}
