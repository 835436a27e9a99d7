using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>The kinds of term that an objective may have.</summary>
internal enum TermKind
{
    Catch,
    Discards,
    Index,
    CatchAges,
    DiscardAges,
    IndexAges,
    FleetSelectivity,
    SurveySelectivity,
    FirstCatchability,
    CatchabilitySteps,
    FirstF,
    FSteps,
    FirstNumbers,
    RecruitmentDeviations,
    Steepness,
    RecruitmentScale,
    HighestF,
    NaturalMortality,
    Tags,
    TagInput,
    TagMultiplier,
}

/// <summary>One part of the objective, and the series that it belongs to, if any.</summary>
internal sealed record ObjectiveTerm(TermKind Kind, string? Series, Var Value)
{
    public static TermKind OfTotals(Series series) =>
        series switch
        {
            { IsFleet: true } => TermKind.Catch,
            { IsSurvey: true } => TermKind.Index,
            _ => TermKind.Discards,
        };

    public static TermKind OfAges(Series series) =>
        series switch
        {
            { IsFleet: true } => TermKind.CatchAges,
            { IsSurvey: true } => TermKind.IndexAges,
            _ => TermKind.DiscardAges,
        };
}
