using Baranov.Studies.Settings;
using Baranov.Studies.Tags;

namespace Baranov.Studies;

/// <summary>The kinds of analysis that a study can hold. A new kind is a folder and a line here.</summary>
internal static class Kinds
{
    public static IReadOnlyList<AnalysisKind> All { get; } =
    [
        RateModels.RateKeys.Kind,
        Designs.DesignKeys.Kind,
        BandModels.BandKeys.Kind,
        AreaMeans.AreaKeys.Kind,
        ReportingRates.RewardKeys.Kind,
        Conditions.ConditionAnalysis.Kind,
        Composition.CompositionAnalysis.Kind,
        Records.RecordKeys.Kind,
        AtLarge.AtLargeAnalysis.Kind,
        Assessments.AssessmentKeys.Kind,
        Monitoring.CpueAnalysis.Kind,
        Monitoring.KeyAnalysis.Kind,
        Monitoring.AgreementAnalysis.Kind,
        Monitoring.GrowthAnalysis.Kind,
        Monitoring.CurveAnalysis.Kind,
        Monitoring.StockedAnalysis.Kind,
        Monitoring.RecruitSetup.Kind,
        Monitoring.CreelAnalysis.Kind,
        Monitoring.HatcheryAnalysis.Kind,
    ];

    /// <summary>The keys of a study file that belong to no one analysis.</summary>
    public static Key[] Shared { get; } =
    [
        new("title", Shape.Text, "The report's title. The file's name unless set."),
        new("periods", Shape.Named(QuantityKeys.PeriodStarts), "Named lists of the years in which a new period starts. −1 is the last year of data, −2 the one before."),
        new("ages", Shape.Named(Shape.ListOf(Shape.Age)), "Named groups of ages, each listed by its first age."),
        new("model_sets", Shape.Named(Shape.Named(QuantityKeys.AnyModel)), "Named tables of models, for several analyses to share."),
    ];

    public static TableShape StudyShape { get; } = Shape.Table([.. Shared, .. All.Select(kind => new Key(kind.Name, Shape.Named(kind.Shape), $"{kind.Title}."))]);
}
