using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.StressTests;

/// <summary>The part of a tag report that comes from the key <c>scenarios</c>.</summary>
internal sealed class ScenarioReport(TagOutcome baseCase, ScenarioOutcome[] scenarios, ReportSection section) : IReport
{
    private readonly ScenarioOutcome[] _all = [new(Changes: null, baseCase), .. scenarios];

    public void Write()
    {
        var estimates =
            from scenario in _all
            from entry in scenario.Outcome.Averaged
            select EstimateRow.Of(scenario.Name, entry);
        section.Tables.Add(EstimateRow.Table(estimates, "scenarios", modelColumn: "scenario"));

        foreach (ScenarioOutcome scenario in scenarios)
        {
            string[] unsaid = [.. TagSummary.FitWarnings(scenario.Outcome.Comparison).Except(section.Warnings)];
            section.Warnings.AddRange(unsaid.Select(warning => $"Scenario {scenario.Name}. {warning}"));
        }

        Quantity[] shown = [.. baseCase.Setup.Headline.Except([Quantities.FTag, Quantities.Z]).Where(baseCase.Has)];
        section.Exhibits.Add(new Heading("Scenarios"));
        section.Exhibits.AddRange(shown.Take(2).Select(FigureOf));
        section.Exhibits.Add(LastYear(shown));

        IEnumerable<string> changes = scenarios.Select(scenario =>
            $"{scenario.Name} = {TomlWriter.Value(scenario.Changes!)}"
        );
        section.Method(
            "Each scenario repeats the fitting, ranking and averaging with some settings changed: "
                + $"{string.Join("; ", changes)}."
        );
    }

    private Figure FigureOf(Quantity quantity)
    {
        Line LineOf(ScenarioOutcome scenario, int index)
        {
            Mark[] marks = Show.ByYear(scenario.Outcome.Series(quantity));
            return new Line(scenario.Name, index == 0 ? marks : Mark.WithoutIntervals(marks)) { Colour = index };
        }

        return new Figure(
            $"scenarios_{Captions.FileName(quantity)}",
            $"{Captions.Heading(quantity)} under each scenario",
            $"{Captions.Title(quantity)} under each scenario. The band is the interval of the base case.",
            Axis.Years,
            Captions.Axis(quantity),
            [.. _all.Select(LineOf)]
        );
    }

    private Display LastYear(Quantity[] quantities)
    {
        static string Latest(ScenarioOutcome scenario, Quantity quantity) =>
            Show.WithError(scenario.Outcome.In(scenario.Outcome.Returns.LastYear, quantity));

        return Display
            .Of("The last year under each scenario", _all)
            .Column("Scenario", scenario => scenario.Name)
            .Column("Year", scenario => $"{scenario.Outcome.Returns.LastYear}")
            .Columns(quantities, Captions.Heading, Latest)
            .Note(Show.ErrorsInBrackets)
            .InSummary();
    }
}
