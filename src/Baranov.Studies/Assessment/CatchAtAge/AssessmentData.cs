using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Assessment.Tags;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The settings that a scenario changes, and the assessment with those in place.</summary>
internal sealed record StockScenario(Setting Changes, AssessmentData Data);

internal sealed record NamedProjection(
    string Name,
    int Years,
    PlanRequest Harvest,
    WholeRange RecruitmentYears,
    bool FollowsCurve
);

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

    public required AdviceRequest Advice { get; init; }

    public required NamedProjection[] Projections { get; init; }

    public required TaggingSource[] Tagging { get; init; }

    /// <summary>The programs whose returns are fitted with the stock.</summary>
    public required TagLink[] Tags { get; init; }

    public required bool TestsAgreement { get; init; }

    public StockScenario[] Scenarios { get; init; } = [];

    public required bool HasRivardWeights { get; init; }

    /// <summary>The setting by which the catches were multiplied, if they were.</summary>
    public required Setting? CatchScale { get; init; }

    public required StockUnits Units { get; init; }

    /// <summary>Whether SSB counts only females.</summary>
    public required bool IsFemale { get; init; }

    /// <summary>The user's own sentences for the report.</summary>
    public required string[] UserNotes { get; init; }

    /// <summary>What was left out, or assumed, in reading the data.</summary>
    public required List<string> ReadingNotes { get; init; }
}
