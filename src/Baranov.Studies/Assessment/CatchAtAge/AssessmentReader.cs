using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Assessment.Tags;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using Baranov.Studies.Tagging.StressTests;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads a [catch_at_age] analysis: the stock, and what is wanted of it.</summary>
internal static class AssessmentReader
{
    private const int MostTagAnalyses = 4;

    /// <summary>The keys that change no estimate, and whose work is not repeated for each scenario.</summary>
    private static readonly string[] NotRepeated =
    [
        "leave_one_out",
        "self_test",
        "projections",
        "replicates",
        "tag_F",
        "units",
        "agreement",
    ];

    public static AssessmentData Read(Setting settings, StudyContext context)
    {
        var notes = new List<string>();
        AssessmentData data = ReadOne(Expanded(settings, context, notes), context, notes);
        int reports = context.Problems.Reports;
        StockScenario?[] scenarios =
        [
            .. (settings["scenarios"]?.Entries ?? []).Select(changes =>
                context.Problems.Attempt(() => ReadScenario(settings, changes, context))
            ),
        ];
        context.Problems.StopIfAnySince(reports);
        return data with { Scenarios = scenarios! };
    }

    private static StockScenario ReadScenario(Setting analysis, Setting changes, StudyContext context)
    {
        Scenario.CheckName(changes);
        // The notes on an ASAP file are given once, unless the scenario has a file of its own.
        var notes = new List<string>();
        Setting? ownFile = changes["asap"];
        Setting whole = AsapExpansion.Of(
            ownFile is null ? analysis : analysis.With([ownFile]),
            context,
            ownFile is null ? [] : notes
        );
        Setting settings = Complete(ScenarioSettings.Of(whole, changes.Without("asap")).Without(NotRepeated), context);
        AssessmentData data = StudyContext.Located(settings, () => ReadOne(settings, context, notes));
        string[] idle = Array.FindAll(NotRepeated, changes.Has);
        if (idle.Length > 0)
            data.ReadingNotes.Add(
                $"Only the fit, its peels and its status are repeated, so {Wording.List(idle)} has no effect here."
            );
        return new StockScenario(changes, data with { Tagging = [] });
    }

    private static Setting Expanded(Setting settings, StudyContext context, List<string> notes) =>
        settings.Has("asap")
            ? Complete(AsapExpansion.Of(settings.Without("scenarios"), context, notes), context)
            : settings;

    /// <summary>Checks merged settings again, since a fleet or survey that the changes add may lack a key.</summary>
    private static Setting Complete(Setting settings, StudyContext context)
    {
        int reports = context.Problems.Reports;
        AssessmentKeys.OfOneFit.Check(settings.Without("title"), context.Problems);
        context.Problems.StopIfAnySince(reports);
        return settings;
    }

    private static AssessmentData ReadOne(Setting settings, StudyContext context, List<string> notes)
    {
        Stock stock = StockReader.Read(settings, context, notes);
        var advice = new AdviceReader(settings, new WholeRange(stock.FirstCatchYear, stock.LastYear));
        stock = stock with { BiologyYearsBack = advice.BiologyYearsBack(usual: 1) };

        int peels = settings["retrospective"]?.Whole ?? 0;
        int mostPeels = stock.LastYear - stock.FirstCatchYear - 2;
        if (peels > mostPeels)
            throw settings
                .Need("retrospective")
                .Error($"That many peels would leave fewer than three years of catch. Ask for at most {mostPeels}.");

        var programs = new TagLinkReader(settings, stock, context, notes);
        return new AssessmentData(stock, CommonKeys.LevelOf(settings), Resampling.Read(settings))
        {
            Advice = advice.Request(stock.HasRecruitmentCurve),
            Projections =
            [
                .. (settings["projections"]?.Entries ?? []).Select(plan => ReadProjection(plan, stock, advice)),
            ],
            Tagging = ReadTagging(settings, context),
            Tags = [.. (settings["tags"]?.Entries ?? []).Select(programs.Read)],
            TestsAgreement = settings["agreement"]?.Flag ?? true,
            Reweight = settings["reweight"]?.Text switch
            {
                null => ReweightMethod.None,
                "francis" => ReweightMethod.Francis,
                _ => ReweightMethod.McAllisterIanelli,
            },
            Checks = new StockChecks(
                Restarts: settings["restarts"]?.Whole ?? 0,
                Peels: peels,
                LeaveOneOut: settings["leave_one_out"]?.Flag ?? false,
                SelfTests: settings["self_test"]?.Whole ?? 0
            ),
            HasRivardWeights = settings.Has("catch_weight"),
            CatchScale = settings["catch_scale"],
            Units = StockUnits.Read(settings),
            IsFemale = settings.Has("mature_female"),
            UserNotes = settings["notes"]?.Texts ?? [],
            ReadingNotes = notes,
        };
    }

    private static NamedProjection ReadProjection(Setting plan, Stock stock, AdviceReader advice)
    {
        PlanRequest harvest = advice.Plan(plan);
        if (plan["recruitment"] is { Text: "curve" } fromCurve && !stock.HasRecruitmentCurve)
            throw fromCurve.Error(
                "The model has no recruitment curve. Set recruitment.curve on the analysis, or remove this."
            );

        WholeRange recruitment = plan["recruitment_years"] is { } span
            ? CommonKeys.Span(span)
            : new WholeRange(stock.FirstCatchYear, stock.LastYear);
        if (recruitment.First < stock.FirstYear || recruitment.Last > stock.LastYear)
            throw plan.Need("recruitment_years")
                .Error(
                    "recruitment_years must lie within the model's years, "
                        + $"{stock.FirstYear} to {stock.LastYear}. Correct them."
                );

        bool followsCurve = stock.HasRecruitmentCurve && plan["recruitment"]?.Text != "past";
        return new NamedProjection(plan.Name, plan.Need("years").Whole, harvest, recruitment, followsCurve);
    }

    /// <summary>The analyses that tag_F names; or else the study's area means; or else its tag models.</summary>
    private static TaggingSource[] ReadTagging(Setting settings, StudyContext context)
    {
        string[] means = context.NamesOf("area_means");
        string[] inStudy = means.Length > 0 ? means : context.NamesOf("tag_returns", "band_recovery");
        IEnumerable<string> names = settings["tag_F"]?.Texts ?? inStudy.Take(MostTagAnalyses);

        IFishingMortality Find(string name) =>
            context.Find<IFishingMortality>(
                name,
                settings["tag_F"] ?? settings,
                "[tag_returns], [band_recovery] or [area_means]"
            );

        return [.. names.Select(name => new TaggingSource(name, Find(name)))];
    }
}
