using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Checks;

namespace Baranov.Studies.Tagging.StressTests;

/// <summary>The stress tests of a tag analysis. One that was not asked for is null.</summary>
internal sealed record StressPlan(
    ChangePointAnalysis? ChangePoint,
    RetrospectiveAnalysis? Retrospective,
    ScenarioAnalysis? Scenarios
);

/// <summary>Reads the keys <c>change_point</c>, <c>retrospective</c> and <c>scenarios</c>.</summary>
internal static class StressReader
{
    private static readonly Quantity[] ChangeableRates =
    [
        Quantities.M,
        Quantities.F,
        Quantities.FTag,
        Quantities.ReportingRate,
        Quantities.S,
        Quantities.SeberRecovery,
        Quantities.BrownieRecovery,
    ];

    public static StressPlan Read(
        Setting settings,
        TagSetup setup,
        Func<Setting, TagSetup> readScenario,
        Problems problems
    )
    {
        T? IfSet<T>(string key, Func<Setting, T?> read)
            where T : class => settings[key] is { } setting ? problems.Attempt(() => read(setting)) : null;

        int reports = problems.Reports;
        var plan = new StressPlan(
            IfSet("change_point", setting => ReadChangePoint(setting, setup)),
            IfSet("retrospective", setting => ReadRetrospective(setting, setup)),
            IfSet("scenarios", setting => ReadScenarios(setting, readScenario, problems))
        );
        problems.StopIfAnySince(reports);
        return plan;
    }

    /// <summary>
    /// The analysis with a scenario's settings in place. A new source of data replaces the old one whole.
    /// </summary>
    public static Setting UnderScenario(Setting settings, Setting? scenario, string foreignKey)
    {
        if (scenario is null)
            return settings;

        string[] otherSources = ["records", foreignKey];
        if (otherSources.Any(scenario.Has))
            settings = settings.Without(["harvested", "released", .. otherSources]);
        else if (scenario.Has("harvested"))
            settings = settings.Without(otherSources);
        return settings.Overridden(scenario);
    }

    /// <summary>The analysis with its later data removed. A model that then fails is reported at the setting.</summary>
    public static TagSetup CutAt(int lastYear, TagSetup setup, Setting setting)
    {
        TagReturns shorter = setup.Returns.Between(setup.Returns.FirstYear, lastYear);
        var thisKeyAlone = Setting.NewTable(setting.Name, setting.Where);
        foreach (NamedModel entry in setup.Models)
            StudyContext.Check(
                thisKeyAlone,
                () => entry.Model.Plan(shorter),
                $"With the data cut at {shorter.LastYear}: "
            );

        return setup with
        {
            Returns = shorter,
            Options = setup.Options with { Intervals = IntervalMethod.Wald },
        };
    }

    private static ChangePointAnalysis ReadChangePoint(Setting setting, TagSetup setup)
    {
        Setting? details = setting.IsText ? null : setting;
        string rateName = (details?.Need("rate") ?? setting).Text;
        Quantity rate = ChangeableRates.Single(quantity => quantity.Name == rateName);
        Setting? named = details?["model"];
        int replicates = details?["replicates"]?.Whole ?? setup.Options.Replicates;

        if (setup.Returns.Years.Count() < 2 || (rate == Quantities.FTag && !setup.Returns.HasReleased))
            throw setting.Error($"These data cannot show a change in {rateName}. Remove change_point.");

        IEnumerable<NamedModel> candidates = named is null ? setup.Models : [ModelCalled(named, setup)];
        string[] eligible =
        [
            .. candidates.Where(entry => ChangePointScan.CanChange(entry.Model, rate)).Select(entry => entry.Name),
        ];
        if (eligible.Length == 0)
        {
            string where = named is null ? "In every model" : $"In model {Spelling.Quote(named.Text)}";
            throw setting.Error(
                $"{where}, {rateName} is absent or already has its own value in each year. "
                    + "Choose a model in which it is constant, by period or known."
            );
        }

        return new ChangePointAnalysis(rate, eligible, replicates);
    }

    private static NamedModel ModelCalled(Setting name, TagSetup setup)
    {
        if (setup.Models.FirstOrDefault(entry => entry.Name == name.Text) is { } model)
            return model;

        string advice = Spelling.Advice(name.Text, setup.Models.Select(entry => entry.Name));
        throw name.Error($"There is no model called {Spelling.Quote(name.Text)}. {advice}");
    }

    private static RetrospectiveAnalysis? ReadRetrospective(Setting setting, TagSetup setup)
    {
        if (setting.Whole == 0)
            return null;

        int years = setup.Returns.Years.Count();
        if (setting.Whole >= years)
            throw setting.Error($"{setting.Whole} peels would leave no data: there are {years} years. Ask for fewer.");

        IEnumerable<int> lastYears = Enumerable
            .Range(1, setting.Whole)
            .Select(removed => setup.Returns.LastYear - removed);
        return new RetrospectiveAnalysis([.. lastYears.Select(lastYear => CutAt(lastYear, setup, setting))]);
    }

    private static ScenarioAnalysis ReadScenarios(Setting setting, Func<Setting, TagSetup> read, Problems problems)
    {
        Scenario ReadOne(Setting changes)
        {
            Scenario.CheckName(changes);
            return new Scenario(changes, read(changes));
        }

        return new ScenarioAnalysis([
            .. setting.Entries.Select(changes => problems.Attempt(() => ReadOne(changes))).OfType<Scenario>(),
        ]);
    }
}
