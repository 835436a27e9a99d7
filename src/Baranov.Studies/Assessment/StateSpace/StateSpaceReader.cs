using Baranov.Assessment.StateSpace;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Assessment.Sam;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>A model of the stock, by its name in the results.</summary>
internal sealed record NamedStock(string Name, StateSpaceStock Stock);

/// <summary>A forecast. With no years, its recruitment follows the curve if the data support one.</summary>
internal sealed record NamedForecast(string Name, int Years, PlanRequest Harvest, WholeRange? RecruitmentYears);

/// <summary>The data and settings of a [state_space] analysis.</summary>
internal sealed record StateSpaceData(StateSpaceStock Stock, double Level, Resampling Draws, StockChecks Checks)
{
    public const string Model = "state_space";

    public required NamedStock[] OtherModels { get; init; }

    public required bool WantsResiduals { get; init; }

    public required AdviceRequest Advice { get; init; }

    public required NamedForecast[] Forecasts { get; init; }

    public required StockUnits Units { get; init; }

    /// <summary>The user's own sentences for the report, and what was left out or assumed in reading.</summary>
    public required string[] Notes { get; init; }
}

/// <summary>Reads a [state_space] analysis.</summary>
internal static class StateSpaceReader
{
    public static StateSpaceData Read(Setting settings, StudyContext context)
    {
        var notes = new List<string>();
        if (settings["sam"] is { } folder)
            settings = StateSpaceKeys.Merge(FromSam(folder, context, notes), settings.Without("sam"));
        foreach (Setting survey in settings.Need("surveys").Entries)
            survey.Need("index", "Add it, or correct the survey's name.");

        var reader = new StateSpaceStockReader(settings, context, notes);
        StateSpaceStock stock = reader.Read(settings);
        var advice = new AdviceReader(settings, stock.CatchYears);
        stock = stock with { BiologyYearsBack = advice.BiologyYearsBack(usual: 1) };

        NamedStock Other(Setting changes) =>
            changes.Name == StateSpaceData.Model
                ? throw changes.Error(
                    $"The analysis's own model is called {StateSpaceData.Model}. Give this one another name."
                )
                : new NamedStock(changes.Name, reader.Read(StateSpaceKeys.Merge(settings, changes)));

        return new StateSpaceData(
            stock,
            CommonKeys.LevelOf(settings),
            Resampling.Read(settings),
            ReadChecks(settings, stock)
        )
        {
            OtherModels = [.. (settings["models"]?.Entries ?? []).Select(Other)],
            WantsResiduals = settings["residuals"]?.Flag ?? false,
            Advice = advice.Request(hasCurve: stock.Recruitment is not null),
            Forecasts = [.. (settings["projections"]?.Entries ?? []).Select(plan => ReadForecast(plan, stock, advice))],
            Units = StockUnits.Read(settings),
            Notes = [.. settings["notes"]?.Texts ?? [], .. notes],
        };
    }

    private static Setting FromSam(Setting folder, StudyContext context, List<string> notes)
    {
        string PathOf(string table) => $"{folder.Text} ({table})";
        var study = SamStudy.Of(new SamFolder(folder, context.Files), PathOf);
        foreach (SamTable table in study.Tables)
            context.Files.Provide(PathOf(table.Name), table.Values);
        notes.AddRange(study.Notes);
        return study.Settings;
    }

    private static StockChecks ReadChecks(Setting settings, StateSpaceStock stock)
    {
        int peels = settings["retrospective"]?.Whole ?? 0;
        int mostPeels = Math.Min(
            stock.CatchYears.Count - 5,
            stock.Series.Skip(1).Max(survey => survey.Years.Count) - 1
        );
        if (peels > mostPeels)
            throw settings
                .Need("retrospective")
                .Error(
                    $"That many peels would leave under five years of catch, or no survey. Ask for at most {mostPeels}."
                );

        return new StockChecks(
            Restarts: settings["restarts"]?.Whole ?? 0,
            Peels: peels,
            LeaveOneOut: settings["leave_one_out"]?.Flag ?? false,
            SelfTests: settings["self_test"]?.Whole ?? 0
        );
    }

    private static NamedForecast ReadForecast(Setting plan, StateSpaceStock stock, AdviceReader advice)
    {
        WholeRange? years = plan["recruitment_years"] is { } span ? CommonKeys.Span(span) : null;
        if (years?.First < stock.FirstYear || years?.Last > stock.LastYear)
            throw plan.Need("recruitment_years")
                .Error(
                    "recruitment_years must lie within the model's years, "
                        + $"{stock.FirstYear} to {stock.LastYear}. Correct them."
                );
        return new NamedForecast(plan.Name, plan.Need("years").Whole, advice.Plan(plan), years);
    }
}
