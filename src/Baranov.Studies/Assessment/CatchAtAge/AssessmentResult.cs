using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Tagging;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>
/// A last year's value with its interval from the standard error, and with that from the profile likelihood.
/// </summary>
internal sealed record ProfiledValue(EstimateKey Key, Estimate Wald, Estimate Profile)
{
    /// <summary>A point on the way where the objective was below the fit's.</summary>
    public double[]? LowerPoint { get; init; }

    public bool ReachedBothLimits => Profile is { Lower: not null, Upper: not null };
}

internal sealed record LevelOfM(MortalityLevel Level, Estimate Estimate);

/// <summary>The yearly F of a tag analysis.</summary>
internal sealed record TaggingF(string Name, KeyedEstimate[] ByYear);

/// <summary>
/// A fitted assessment. What was not asked for is null or empty, and so are the status, projections and checks of a fit
/// that did not converge.
/// </summary>
internal sealed record AssessmentResult(AssessmentData Data, StockFit Fit, StockEstimates Estimates)
{
    public const string Model = "catch_at_age";

    public Stock Stock => Fit.Stock;

    public StockSummary Summary =>
        new(Estimates, Advice, new WholeRange(Stock.FirstCatchYear, Stock.LastYear), Data.Level)
        {
            Model = Model,
            Converged = Fit.Converged,
            FirstAge = Stock.FirstAge,
            ReportAges = Stock.ReportAges,
            ReportWeighting = Stock.ReportWeighting,
            BiologyYears = new WholeRange(
                Stock.FirstYear + Stock.BiologyYears.First,
                Stock.FirstYear + Stock.BiologyYears.Last
            ),
            Units = Data.Units,
            IsFemale = Data.IsFemale,
            IsCatchInWeight = Stock.IsCatchInWeight,
            HasCurve = Stock.HasRecruitmentCurve,
            Retrospective = Retrospective,
            AgeGroups = Stock.AgeGroups,
        };

    public required Reweighting? Reweighting { get; init; }

    public required StockRestarts? Restarts { get; init; }

    public required OtherMinima Minima { get; init; }

    public required LateGain[] LateGains { get; init; }

    public required ProfiledValue[] Profiles { get; init; }

    public required SeriesFit[] SeriesFits { get; init; }

    public required TaggingF[] Tagging { get; init; }

    public required StockAdvice Advice { get; init; }

    /// <summary>Empty too if the present stock cannot be estimated.</summary>
    public ProjectionOutcome[] Projections { get; init; } = [];

    /// <summary>Null unless it was estimated.</summary>
    public required Estimate? RecruitmentCv { get; init; }

    /// <summary>None if M is known.</summary>
    public required LevelOfM[] LevelsOfM { get; init; }

    public MortalityProfile[] MortalityProfiles { get; init; } = [];

    /// <summary>For each tagging program, the name of the model that it was given.</summary>
    public required string[] TagModels { get; init; }

    /// <summary>For each tagging program, its returns as the fit predicts them.</summary>
    public required TagReturns[] ExpectedReturns { get; init; }

    public SourceAgreement? Agreement { get; init; }

    public Retrospective? Retrospective { get; init; }

    /// <summary>Empty if it was asked for, but there is only one survey.</summary>
    public WithoutSurvey[]? LeaveOneOut { get; init; }

    public SelfTest? SelfTest { get; init; }

    public PenaltyEffect[] PenaltyEffects { get; init; } = [];

    /// <summary>Each scenario against this fit.</summary>
    public ScenarioComparison[] Scenarios { get; init; } = [];
}
