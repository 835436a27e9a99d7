using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>A multiple of the model's own estimate for an earlier year.</summary>
internal sealed record ReferenceYear(int Year, double Times);

/// <summary>A value of F_report or SSB against which the stock is judged.</summary>
internal sealed record ReferencePoint(Quantity Quantity, bool IsThreshold, double Value)
{
    /// <summary>If this is set, the value is NaN until the model has been fitted.</summary>
    public ReferenceYear? From { get; init; }

    public string Kind => IsThreshold ? "threshold" : "target";

    /// <summary>Its name in a study file.</summary>
    public string Key => $"{(Quantity == StockQuantities.Ssb ? "SSB" : "F")}_{Kind}";

    public ReferencePoint In(StockEstimates estimates) =>
        From is null ? this : this with { Value = From.Times * estimates.At(Quantity, From.Year).Value };
}

/// <summary>The settings that a scenario changes, and the assessment with those in place.</summary>
internal sealed record StockScenario(Setting Changes, AssessmentData Data);

internal sealed record NamedProjection(string Name, Projection Plan);

/// <summary>A tag analysis whose F is set beside the assessment's.</summary>
internal sealed record TaggingSource(string Name, IFishingMortality Analysis);

/// <summary>How the sample sizes of age compositions are rescaled.</summary>
internal enum ReweightMethod
{
    None,
    McAllisterIanelli,
    Francis,
}

/// <summary>The refits that show how far an assessment can be trusted. Zero asks for none.</summary>
internal sealed record StockChecks(int Restarts, int Peels, bool LeaveOneOut, int SelfTests);

/// <summary>The data and settings of a [catch_at_age] analysis.</summary>
internal sealed record AssessmentData(Stock Stock, double Level, Resampling Draws)
{
    public required ReweightMethod Reweight { get; init; }

    public required StockChecks Checks { get; init; }

    public required ReferencePoint[] References { get; init; }

    /// <summary>The spawning potential ratios whose F is wanted.</summary>
    public required double[] SprTargets { get; init; }

    public required NamedProjection[] Projections { get; init; }

    public required TaggingSource[] Tagging { get; init; }

    public StockScenario[] Scenarios { get; init; } = [];

    public required bool HasRivardWeights { get; init; }

    /// <summary>The setting by which the catches were multiplied, if they were.</summary>
    public required Setting? CatchScale { get; init; }

    public required string? NumbersUnit { get; init; }

    public required string? BiomassUnit { get; init; }

    /// <summary>The user's own sentences for the report.</summary>
    public required string[] UserNotes { get; init; }

    /// <summary>What was left out, or assumed, in reading the data.</summary>
    public required List<string> ReadingNotes { get; init; }

    /// <summary>A quantity's threshold, or its target if it has no threshold.</summary>
    public ReferencePoint? Limit(Quantity quantity) =>
        References.Where(point => point.Quantity == quantity).MaxBy(point => point.IsThreshold);
}
