using Baranov.Assessment;
using Baranov.Inference;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The estimates of one fit, to be looked up by quantity and year.</summary>
internal sealed record StockEstimates(KeyedEstimate[] All)
{
    public IEnumerable<KeyedEstimate> this[Quantity quantity] => All.Where(entry => entry.Key.Quantity == quantity);

    public Estimate At(Quantity quantity, int year) => this[quantity].First(entry => entry.Key.Year == year).Estimate;

    public IEnumerable<KeyedEstimate> Of(Quantity quantity, string? group) =>
        this[quantity].Where(entry => entry.Key.Group == group);

    public Estimate Last(Quantity quantity) => this[quantity].Last().Estimate;
}

/// <summary>
/// A last year's value with its interval from the standard error, and with that from the profile likelihood.
/// </summary>
internal sealed record ProfiledValue(EstimateKey Key, Estimate Wald, Estimate Profile)
{
    /// <summary>A point on the way where the objective was below the fit's.</summary>
    public double[]? LowerPoint { get; init; }

    public bool ReachedBothLimits => Profile is { Lower: not null, Upper: not null };
}

/// <summary>The last year's estimate against a reference point.</summary>
internal sealed record StockStatus(ReferencePoint Reference, Estimate Estimate, double ChanceAbove)
{
    public double Ratio => Estimate.Value / Reference.Value;

    public double ChanceBelow => 1 - ChanceAbove;
}

/// <summary>The F that leaves a spawning potential ratio; null if none does.</summary>
internal sealed record SprPoint(double Spr, Estimate? F);

/// <summary>
/// The years of one projection, and the number of its futures that could not supply the catch asked for.
/// </summary>
internal sealed record ProjectionOutcome(string Name, ProjectedSpread[] Years, int ShortFutures);

/// <summary>A refit without one survey.</summary>
internal sealed record WithoutSurvey(string Name, StockEstimates Estimates, StockEstimates WithAll)
{
    /// <summary>The relative change in the last year's value; NaN if it cannot be estimated.</summary>
    public double Change(Quantity quantity)
    {
        Estimate without = Estimates.Last(quantity);
        return without.IsUsable ? without.Value / WithAll.Last(quantity).Value - 1 : double.NaN;
    }
}

/// <summary>The yearly F of a tag analysis.</summary>
internal sealed record TaggingF(string Name, KeyedEstimate[] ByYear);

/// <summary>
/// A fitted assessment. What was not asked for is null or empty, and so are the status, projections and checks of a fit
/// that did not converge.
/// </summary>
internal sealed record AssessmentResult(AssessmentData Data, StockFit Fit, StockEstimates Estimates)
{
    public Stock Stock => Fit.Stock;

    public required Reweighting? Reweighting { get; init; }

    public required StockRestarts? Restarts { get; init; }

    public required OtherMinima Minima { get; init; }

    public required LateGain[] LateGains { get; init; }

    public required ProfiledValue[] Profiles { get; init; }

    public required SeriesFit[] SeriesFits { get; init; }

    public required TaggingF[] Tagging { get; init; }

    public StockStatus[] Status { get; init; } = [];

    public SprPoint[] SprPoints { get; init; } = [];

    /// <summary>Empty too if the present stock cannot be estimated.</summary>
    public ProjectionOutcome[] Projections { get; init; } = [];

    public Retrospective? Retrospective { get; init; }

    /// <summary>Empty if it was asked for, but there is only one survey.</summary>
    public WithoutSurvey[]? LeaveOneOut { get; init; }

    public SelfTest? SelfTest { get; init; }

    public PenaltyEffect[] PenaltyEffects { get; init; } = [];

    /// <summary>Each scenario against this fit.</summary>
    public ScenarioComparison[] Scenarios { get; init; } = [];
}
