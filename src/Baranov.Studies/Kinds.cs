using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Assessment.StateSpace;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Monitoring.Agreement;
using Baranov.Studies.Monitoring.CatchCurves;
using Baranov.Studies.Monitoring.Cpue;
using Baranov.Studies.Monitoring.Creel;
using Baranov.Studies.Monitoring.EffectiveSizes;
using Baranov.Studies.Monitoring.Growth;
using Baranov.Studies.Monitoring.Hatchery;
using Baranov.Studies.Monitoring.PerRecruit;
using Baranov.Studies.Monitoring.Stocking;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.AreaMeans;
using Baranov.Studies.Tagging.AtLarge;
using Baranov.Studies.Tagging.BandModels;
using Baranov.Studies.Tagging.Composition;
using Baranov.Studies.Tagging.Conditions;
using Baranov.Studies.Tagging.Design;
using Baranov.Studies.Tagging.Models;
using Baranov.Studies.Tagging.RateModels;
using Baranov.Studies.Tagging.Records;
using Baranov.Studies.Tagging.ReportingRates;

namespace Baranov.Studies;

/// <summary>The kinds of analysis that a study can hold. A new kind is a folder and a line here.</summary>
internal static class Kinds
{
    public static IReadOnlyList<AnalysisKind> All { get; } =
    [
        AnalysisKind.Of(
            "tag_returns",
            "Instantaneous-rates tag models",
            RateKeys.All,
            RateReader.Read,
            data => new TagAnalysis(data),
            (result, section) => new RateReport(result, section)
        ),
        AnalysisKind.Of(
            "tag_design",
            "Simulation of a tagging study",
            DesignKeys.All,
            DesignReader.Read,
            data => new DesignAnalysis(data),
            (result, section) => new DesignReport(result, section)
        ),
        AnalysisKind.Of(
            "band_recovery",
            "Brownie and Seber survival models",
            BandKeys.All,
            BandReader.Read,
            data => new TagAnalysis(data),
            (result, section) => new BandReport(result, section)
        ),
        AnalysisKind.Of(
            "area_means",
            "Area and coastwide means",
            AreaKeys.All,
            AreaReader.Read,
            data => new AreaAnalysis(data),
            (result, section) => new AreaReport(result, section)
        ),
        AnalysisKind.Of(
            "reporting_rate",
            "Reporting rates from high-reward tags",
            RewardKeys.All,
            RewardReader.Read,
            data => new RewardAnalysis(data),
            (result, section) => new RewardReport(result, section)
        ),
        AnalysisKind.Of(
            "relative_survival",
            "Relative survival of tagged groups",
            ConditionKeys.All,
            ConditionReader.Read,
            data => new ConditionAnalysis(data),
            (result, section) => new ConditionReport(result, section)
        ),
        AnalysisKind.Of(
            "stock_composition",
            "Stock composition from tag returns",
            CompositionKeys.All,
            CompositionReader.Read,
            data => new CompositionAnalysis(data),
            (result, section) => new CompositionReport(result, section)
        ),
        AnalysisKind.Of(
            "tag_records",
            "Release and recapture records",
            RecordKeys.All,
            RecordReader.Read,
            data => new RecordAnalysis(data),
            (result, section) => new RecordReport(result, section)
        ),
        AnalysisKind.Of(
            "times_at_large",
            "Mortality from times at large",
            AtLargeKeys.All,
            AtLargeReader.Read,
            data => new AtLargeAnalysis(data),
            (result, section) => new AtLargeReport(result, section)
        ),
        AnalysisKind.Of(
            "catch_at_age",
            "Statistical catch-at-age assessment",
            AssessmentKeys.All,
            AssessmentReader.Read,
            data => new AssessmentAnalysis(data),
            (result, section) => new AssessmentReport(result, section)
        ),
        AnalysisKind.Of(
            "state_space",
            "State-space assessment",
            StateSpaceKeys.All,
            StateSpaceReader.Read,
            data => new StateSpaceAnalysis(data),
            (result, section) => new StateSpaceReport(result, section)
        ),
        AnalysisKind.Of(
            "cpue",
            "Catch per unit of effort",
            CpueKeys.All,
            CpueReader.Read,
            data => new CpueAnalysis(data),
            (result, section) => new CpueReport(result, section)
        ),
        AnalysisKind.Of(
            "age_length_key",
            "Age composition by age-length key",
            AgeKeyKeys.All,
            AgeKeyReader.Read,
            data => new AgeKeyAnalysis(data),
            (result, section) => new AgeKeyReport(result, section)
        ),
        AnalysisKind.Of(
            "age_agreement",
            "Agreement between age readings",
            AgreementKeys.All,
            AgreementReader.Read,
            data => new AgreementAnalysis(data),
            (result, section) => new AgreementReport(result, section)
        ),
        AnalysisKind.Of(
            "effective_sample_size",
            "Effective sample size of a survey",
            EffectiveSizeKeys.All,
            EffectiveSizeReader.Read,
            data => new EffectiveSizeAnalysis(data),
            (result, section) => new EffectiveSizeReport(result, section)
        ),
        AnalysisKind.Of(
            "growth",
            "Growth and life history",
            GrowthKeys.All,
            GrowthReader.Read,
            data => new GrowthAnalysis(data),
            (result, section) => new GrowthReport(result, section)
        ),
        AnalysisKind.Of(
            "catch_curve",
            "Catch-curve mortality",
            CurveKeys.All,
            CurveReader.Read,
            data => new CurveAnalysis(data),
            (result, section) => new CurveReport(result, section)
        ),
        AnalysisKind.Of(
            "stocked_cohorts",
            "Reconstruction of stocked cohorts",
            StockedKeys.All,
            StockedReader.Read,
            data => new StockedAnalysis(data),
            (result, section) => new StockedReport(result, section)
        ),
        AnalysisKind.Of(
            "per_recruit",
            "Yield and eggs per recruit under length limits",
            PerRecruitKeys.All,
            PerRecruitReader.Read,
            data => new PerRecruitAnalysis(data),
            (result, section) => new PerRecruitReport(result, section)
        ),
        AnalysisKind.Of(
            "creel",
            "Access-point creel survey",
            CreelKeys.All,
            CreelReader.Read,
            data => new CreelAnalysis(data),
            (result, section) => new CreelReport(result, section)
        ),
        AnalysisKind.Of(
            "hatchery_contribution",
            "Hatchery contribution",
            HatcheryKeys.All,
            HatcheryReader.Read,
            data => new HatcheryAnalysis(data),
            (result, section) => new HatcheryReport(result, section)
        ),
    ];

    /// <summary>The keys of a study file that belong to no one analysis.</summary>
    public static Key[] Shared { get; } =
    [
        new("title", Shape.Text, "The report's title. The file's name unless set."),
        StudyUnits.Key,
        new(
            "periods",
            Shape.Named(QuantityKeys.PeriodStarts),
            "Named lists of the years in which a new period starts. −1 is the last year of data, −2 the one before."
        ),
        new("ages", Shape.Named(Shape.ListOf(Shape.Age)), "Named groups of ages, each listed by its first age."),
        new(
            "model_sets",
            Shape.Named(Shape.Named(QuantityKeys.AnyModel)),
            "Named tables of models, for several analyses to share."
        ),
    ];

    public static TableShape StudyShape { get; } =
        Shape.Table([.. Shared, .. All.Select(kind => new Key(kind.Name, Shape.Named(kind.Shape), $"{kind.Title}."))]);
}
