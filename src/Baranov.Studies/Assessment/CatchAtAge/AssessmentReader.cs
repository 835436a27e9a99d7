using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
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
    ];

    public static AssessmentData Read(Setting settings, StudyContext context)
    {
        AssessmentData data = ReadOne(settings, context);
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
        Setting settings = ScenarioSettings.Of(analysis, changes).Without(NotRepeated);

        // A fleet or survey that the scenario adds may lack a key.
        int reports = context.Problems.Reports;
        AssessmentKeys.OfOneFit.Check(settings, context.Problems);
        context.Problems.StopIfAnySince(reports);

        AssessmentData data = StudyContext.Located(settings, () => ReadOne(settings, context));
        string[] idle = Array.FindAll(NotRepeated, changes.Has);
        if (idle.Length > 0)
            data.ReadingNotes.Add(
                $"Only the fit, its peels and its status are repeated, so {Wording.List(idle)} has no effect here."
            );
        return new StockScenario(changes, data with { Tagging = [] });
    }

    private static AssessmentData ReadOne(Setting settings, StudyContext context)
    {
        var notes = new List<string>();
        Stock stock = StockReader.Read(settings, context, notes);
        int peels = settings["retrospective"]?.Whole ?? 0;
        int mostPeels = stock.LastYear - stock.FirstCatchYear - 2;
        if (peels > mostPeels)
            throw settings
                .Need("retrospective")
                .Error($"That many peels would leave fewer than three years of catch. Ask for at most {mostPeels}.");

        return new AssessmentData(stock, CommonKeys.LevelOf(settings), Resampling.Read(settings))
        {
            References = [.. (settings["reference"]?.Entries ?? []).Select(point => ReadReference(point, stock))],
            SprTargets = settings["spr"]?.Numbers ?? [],
            Projections = [.. (settings["projections"]?.Entries ?? []).Select(plan => ReadProjection(plan, stock))],
            Tagging = ReadTagging(settings, context),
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
            NumbersUnit = settings["units"]?["numbers"]?.Text,
            BiomassUnit = settings["units"]?["biomass"]?.Text,
            UserNotes = settings["notes"]?.Texts ?? [],
            ReadingNotes = notes,
        };
    }

    /// <summary>One of F_target, F_threshold, SSB_target and SSB_threshold.</summary>
    private static ReferencePoint ReadReference(Setting point, Stock stock)
    {
        Quantity quantity = point.Name.StartsWith('F') ? StockQuantities.FReport : StockQuantities.Ssb;
        bool isThreshold = point.Name.EndsWith("threshold", StringComparison.Ordinal);
        if (point.IsNumber)
            return new ReferencePoint(quantity, isThreshold, point.Number);

        int year = point.Need("year").Whole;
        if (year < stock.FirstCatchYear || year >= stock.LastYear)
            throw point.Error(
                $"The year of {point.Name} must be from {stock.FirstCatchYear} to {stock.LastYear - 1}. Correct it."
            );

        return new ReferencePoint(quantity, isThreshold, double.NaN)
        {
            From = new ReferenceYear(year, point["times"]?.Number ?? 1),
        };
    }

    private static NamedProjection ReadProjection(Setting plan, Stock stock)
    {
        if (plan.Has("F") == plan.Has("catch"))
            throw plan.Error($"The projection {plan.Name} needs one of F and catch. Set one.");

        WholeRange recruitment = plan["recruitment_years"] is { } span
            ? CommonKeys.Span(span)
            : new WholeRange(stock.FirstCatchYear, stock.LastYear);
        if (recruitment.First < stock.FirstYear || recruitment.Last > stock.LastYear)
            throw plan.Need("recruitment_years")
                .Error(
                    "recruitment_years must lie within the model's years, "
                        + $"{stock.FirstYear} to {stock.LastYear}. Correct them."
                );

        double[] targets = plan.FirstOf("F", "catch")!.Numbers;
        return new NamedProjection(
            plan.Name,
            new Projection(plan.Need("years").Whole, targets, IsCatch: plan.Has("catch"), recruitment)
        );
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
