using System.Text.Json.Nodes;
using Baranov.Reports;
using Baranov.Reports.Figures;
using Baranov.Studies.Results;
using Baranov.Workbench.Running;

namespace Baranov.Workbench.Views;

/// <summary>A run's progress, and its results in the report's own order and words.</summary>
internal static class ResultsView
{
    public static JsonObject Of(RunStatus status) =>
        new()
        {
            ["state"] = status.State.ToString(),
            ["step"] = status.Progress.Step,
            ["done"] = status.Progress.Done,
            ["total"] = status.Progress.Total,
            ["failure"] = status.Failure,
            ["run"] = status.Results?.Number,
        };

    public static JsonObject Of(FinishedRun run)
    {
        int figures = 0;
        JsonObject ExhibitOf(Exhibit exhibit) =>
            exhibit switch
            {
                Heading heading => new() { ["type"] = "heading", ["text"] = Wording.Spaced(heading.Text) },
                Figure figure => FigureOf(figure, $"/api/figure?run={run.Number}&figure={figures++}"),
                _ => Json.Of(ReportOutline.InWords((Display)exhibit)),
            };

        JsonObject AnalysisOf(ReportSection analysis) =>
            new()
            {
                ["name"] = analysis.Name,
                ["title"] = analysis.Title,
                ["kind"] = analysis.Kind,
                ["failure"] = analysis.Failure,
                ["findings"] = Json.Texts(analysis.Findings),
                ["warnings"] = Json.Texts(analysis.Warnings),
                ["exhibits"] = Json.Array(ReportOutline.ExhibitsOf(analysis), ExhibitOf),
                ["methods"] = Json.Texts(analysis.Methods),
                ["references"] = Json.Texts(analysis.References),
                ["tables"] = Json.Texts(analysis.Tables.Select(table => table.Name)),
            };

        return new JsonObject
        {
            ["run"] = run.Number,
            ["stamp"] = run.Stamp,
            ["analyses"] = Json.Array(run.Result.Sections, AnalysisOf),
        };
    }

    public static JsonObject FigureOf(Figure figure, string source)
    {
        var size = FigureSize.Of(figure);
        return new JsonObject
        {
            ["type"] = "figure",
            ["source"] = source,
            ["title"] = Wording.Spaced(figure.Title),
            ["caption"] = Wording.Spaced(figure.Caption),
            ["width"] = size.Width,
            ["height"] = size.Height,
            ["isSmall"] = figure.IsSmall,
        };
    }
}
