using Baranov.Inference;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.StressTests;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The part of a [catch_at_age] report that comes from the key <c>scenarios</c>.</summary>
internal sealed class StockScenarioReport(AssessmentResult result, ReportSection section) : IReport
{
    private const int MostLines = 6;

    /// <summary>The change, in percent or points, that gets the darkest shade.</summary>
    private const double LargeChange = 30;

    private static readonly Measure[] Measures =
    [
        new(Q.FReport.Name, "F", "F"),
        new(Q.Ssb.Name, "SSB", "SSB"),
        new(ScenarioComparison.MeanOf(Q.Recruitment), "Mean recruitment", "Recruits"),
        new(ScenarioComparison.RhoOf(Q.FReport), "ρ of F", "ρ of F"),
        new(ScenarioComparison.RhoOf(Q.Ssb), "ρ of SSB", "ρ of SSB"),
        new(ScenarioComparison.Overfishing, "Chance of overfishing", "F risk"),
        new(ScenarioComparison.Overfished, "Chance overfished", "SSB risk"),
    ];

    private readonly ScenarioComparison[] _scenarios = result.Scenarios;
    private readonly StockCaptions _captions = new(result.Summary);

    private Measure[] Shown =>
        Array.FindAll(Measures, measure => _scenarios.Any(scenario => scenario.Find(measure.Quantity) is not null));

    public void Write()
    {
        if (_scenarios.Length == 0)
            return;

        AddTables();
        AddFindings();
        foreach (ScenarioComparison scenario in _scenarios)
            section.Warnings.AddRange(
                WarningsOf(scenario.Refit).Select(warning => $"Scenario {Spelling.Quote(scenario.Name)}: {warning}")
            );
        WarnOfFixedThreshold();

        section.Exhibits.Add(new Heading("Scenarios"));
        section.Exhibits.Add(Table());
        section.Exhibits.Add(Changes());
        section.Exhibits.Add(OverTime(Q.FReport, "F"));
        section.Exhibits.Add(OverTime(Q.Ssb, "SSB"));
        section.Exhibits.Add(OverTime(Q.Recruitment, "Recruitment"));

        IEnumerable<string> changes = _scenarios.Select(scenario =>
            $"{TomlWriter.Name(scenario.Name)} = {TomlWriter.Value(scenario.Settings)}"
        );
        section.Method(
            "Each scenario is a whole fit of its own, with its peels and status. If a scenario is the truth, "
                + "the base case is biased the other way from its change. The settings changed are: "
                + $"{string.Join("; ", changes)}."
        );
    }

    /// <summary>Why a scenario's numbers need care, in a few words.</summary>
    private static string? NoteOn(AssessmentResult refit)
    {
        if (!refit.Fit.Converged)
            return refit.Fit.Minimum.IsUnbounded ? "not converged: the stock grows without limit" : "not converged";
        if (refit.Minima.GainIfUnbounded is not null)
            return "a stock without limit fits as well";
        if (!refit.Estimates.Last(Q.Ssb).IsUsable)
            return "confounded";
        return refit.Minima.HasSeriousRival ? "other minima differ" : null;
    }

    private IEnumerable<string> WarningsOf(AssessmentResult refit)
    {
        if (NoteOn(refit) is { } note)
            yield return $"Do not rely on it ({note}). Run it as an analysis of its own to see why.";

        string failed = Wording.Runs(refit.Retrospective?.Failed ?? []);
        if (failed != "")
            yield return $"The peels ending in {failed} did not converge, and are left out of Mohn's ρ.";
        if (refit.Reweighting is { Settled: false })
            yield return "The reweighting had not settled.";
        if (refit.Stock.LastYear != result.Stock.LastYear)
            yield return $"Its data end in {refit.Stock.LastYear}, "
                + "so its status and Mohn's ρ are not of the same years as the base case's.";

        IEnumerable<string> said = result.Data.ReadingNotes.Concat(result.Data.UserNotes);
        foreach (string unsaid in refit.Data.UserNotes.Concat(refit.Data.ReadingNotes).Except(said))
            yield return unsaid;
    }

    private void WarnOfFixedThreshold()
    {
        bool Rescales(ScenarioComparison scenario) =>
            Math.Abs(scenario.Find(ScenarioComparison.MeanOf(Q.Ssb))!.Relative) > 0.1
            && scenario.Refit.Advice.Limit(Q.Ssb) is { Level.IsEstimated: false, IsThreshold: true } limit
            && limit == result.Advice.Limit(Q.Ssb);

        string names = Spelling.QuoteSome(_scenarios.Where(Rescales).Select(scenario => scenario.Name));
        if (_scenarios.Any(Rescales))
            section.Warnings.Add(
                $"SSB changes by over a tenth across the years under {names}, but its threshold stays the same. "
                    + "If that came from a fit like the base case, it should move too: "
                    + "tie it to a year, as in SSB_threshold = { year = 1995 }."
            );
    }

    private void AddTables()
    {
        IEnumerable<EstimateRow> RowsOf(string name, AssessmentResult fit) =>
            fit
                .Estimates.All.Where(entry => entry.Key.Age is null || entry.Key.Quantity == Q.Selectivity)
                .Select(entry =>
                    EstimateRow.Of(name, entry) with
                    {
                        Remark = entry.Estimate.IsUsable ? NoteOn(fit) : null,
                    }
                );

        IEnumerable<EstimateRow> estimates = RowsOf(Scenario.Base, result)
            .Concat(_scenarios.SelectMany(scenario => RowsOf(scenario.Name, scenario.Refit)));
        section.Tables.Add(EstimateRow.CorrectedTable(estimates, "scenarios", modelColumn: "scenario"));

        var changes =
            from scenario in _scenarios
            from change in scenario.Changes
            select (Scenario: scenario, Change: change);
        section.Tables.Add(
            ResultTable
                .Of("scenario_changes", changes)
                .Column("scenario", row => row.Scenario.Name)
                .Column("quantity", row => row.Change.Quantity)
                .Column("group", row => row.Change.Group)
                .Column("year", row => row.Change.Year)
                .Column("base", row => row.Change.Base)
                .Column("value", row => row.Change.Value)
                .Column("difference", row => row.Change.Difference)
                .Column("relative_change", row => row.Change.Relative)
                .Column("note", row => NoteOn(row.Scenario.Refit))
        );
    }

    private void AddFindings()
    {
        ScenarioComparison[] usable = Array.FindAll(_scenarios, scenario =>
            NoteOn(scenario.Refit) is null && double.IsFinite(scenario.Find(Q.Ssb.Name)!.Relative)
        );
        if (usable.Length == 0)
            return;

        string Range(Quantity quantity)
        {
            double[] changes = Array.ConvertAll(usable, scenario => scenario.Find(quantity.Name)!.Relative);
            return usable.Length == 1
                ? Show.Change(changes[0])
                : $"{Show.Change(changes.Min())} to {Show.Change(changes.Max())}";
        }

        bool Flips(ScenarioComparison scenario, string chance) =>
            scenario.Find(chance) is { } change && (change.Base - 0.5) * (change.Value - 0.5) < 0;

        string[] flipped =
        [
            .. usable
                .Where(scenario =>
                    Flips(scenario, ScenarioComparison.Overfishing) || Flips(scenario, ScenarioComparison.Overfished)
                )
                .Select(scenario => scenario.Name),
        ];
        string status =
            flipped.Length > 0
                ? $" The stock's status changes under {Spelling.QuoteSome(flipped)}."
                : " The stock's status stays the same.";
        bool hasStatus = result.Advice.Status.Any(one => one.Reference.IsThreshold);
        string which =
            usable.Length == _scenarios.Length
                ? Wording.Count(usable.Length, "scenario")
                : $"the {usable.Length} of {_scenarios.Length} scenarios that can be relied on";
        section.Findings.Add(
            $"Under {which}, the last F changes by {Range(Q.FReport)}, "
                + $"and SSB by {Range(Q.Ssb)}.{(hasStatus ? status : "")}"
        );
    }

    private Display Table()
    {
        static string Value(ScenarioChange change, double value) =>
            change switch
            {
                _ when double.IsNaN(value) => Show.Nothing,
                { IsAmount: true } => Show.Number(value),
                { Quantity: ScenarioComparison.Overfishing or ScenarioComparison.Overfished } => Show.Chance(value),
                _ => Show.Fixed(value, 2),
            };

        string Cell(ScenarioComparison? scenario, Measure measure)
        {
            if (scenario is null)
            {
                ScenarioChange latest = _scenarios
                    .Select(one => one.Find(measure.Quantity))
                    .OfType<ScenarioChange>()
                    .OrderByDescending(one => one.Year)
                    .First();
                return Value(latest, latest.Base);
            }

            if (scenario.Find(measure.Quantity) is not { } change)
                return Show.Nothing;
            return Value(change, change.Value)
                + (double.IsFinite(change.Relative) ? $" ({Show.Change(change.Relative)})" : "");
        }

        return Display
            .Of<ScenarioComparison?>("The stock under each scenario", [null, .. _scenarios])
            .Column("Scenario", scenario => scenario?.Name ?? Scenario.Base)
            .Columns(Shown, measure => measure.Heading, Cell)
            .Column("Note", scenario => NoteOn(scenario?.Refit ?? result) ?? "")
            .Note(
                $"F is {_captions.ReportedF}. It and SSB are those of the last year that both fits have. "
                    + "Changes from the base case are in brackets."
            )
            .InSummary();
    }

    private Figure Changes()
    {
        var cells = new List<HeatCell>();
        foreach ((int row, ScenarioComparison scenario) in _scenarios.Index())
        {
            foreach ((int column, Measure measure) in Shown.Index())
            {
                if (scenario.Find(measure.Quantity) is not { } change || !double.IsFinite(change.Difference))
                    continue;

                double size = change.IsAmount ? change.Relative : change.Difference;
                cells.Add(
                    new HeatCell(column, row, 100 * size)
                    {
                        Text = change.IsAmount ? Show.Change(size) : Show.Change(size).TrimEnd('%'),
                    }
                );
            }
        }

        IEnumerable<string> names = _scenarios.Select(scenario =>
            NoteOn(scenario.Refit) is null ? scenario.Name : $"* {scenario.Name}"
        );
        string starred = _scenarios.Any(scenario => NoteOn(scenario.Refit) is not null)
            ? " A star marks a fit that cannot be relied on."
            : "";
        return new Figure(
            "scenario_changes",
            "Change from the base case",
            "Red is higher than in the base case, and blue lower. Amounts change in percent. "
                + "Mohn's ρ, and the chances of "
                + "overfishing (F risk) and of being overfished (SSB risk), "
                + $"change in hundredths.{starred}{_captions.Caveat}",
            Axis.Of("", Shown.Select(measure => measure.Tick)),
            Axis.Of("", names) with
            {
                IsReversed = true,
            },
            [new HeatMap("Change", cells, LargeChange)]
        );
    }

    private Figure OverTime(Quantity quantity, string name)
    {
        Line LineOf(ScenarioComparison scenario, int index) =>
            new(
                index < MostLines ? scenario.Name : null,
                Mark.WithoutIntervals(Show.ByYear(scenario.Refit.Estimates[quantity]))
            )
            {
                Colour = index < MostLines ? index + 1 : null,
                ShowsPoints = false,
            };

        return new Figure(
            $"scenarios_{quantity.Name}",
            $"{name} under each scenario",
            $"{name} under each scenario. The band is the interval of the base case.{_captions.Caveat}",
            Axis.Years,
            _captions.AxisOf(quantity),
            [new Line(Scenario.Base, _captions.Marks(quantity)), .. _scenarios.Select(LineOf)]
        );
    }

    /// <summary>A change that is shown, with its heading in the table and its shorter name in the figure.</summary>
    private sealed record Measure(string Quantity, string Heading, string Tick);
}
