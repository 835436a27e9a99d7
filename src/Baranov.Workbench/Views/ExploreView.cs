using System.Text;
using System.Text.Json.Nodes;
using Baranov.Numerics;
using Baranov.Reports;
using Baranov.Reports.Figures;
using Baranov.Studies;
using Baranov.Studies.Exploring;
using Baranov.Studies.Results;

namespace Baranov.Workbench.Views;

/// <summary>The sliders, and the pictures that follow them.</summary>
internal static class ExploreView
{
    public static JsonObject Of(Slider slider) =>
        new()
        {
            ["path"] = Json.Texts(slider.Path),
            ["saved"] = slider.Saved,
            ["start"] = slider.Start,
            ["least"] = slider.Range.Lower,
            ["most"] = slider.Range.Upper,
            ["step"] = slider.Step,
            ["isUsual"] = slider.IsUsual,
        };

    /// <summary>The figures come within the answer, so that all of them change at once.</summary>
    public static JsonObject Of(Comparison comparison, AnalysisResult shown, Work work)
    {
        static JsonObject Drawn(Figure figure)
        {
            byte[] svg = Encoding.UTF8.GetBytes(FigureRenderer.RenderSvg(figure, "figure"));
            return ResultsView.FigureOf(figure, $"data:image/svg+xml;base64,{Convert.ToBase64String(svg)}");
        }

        return new JsonObject
        {
            ["figures"] = new JsonArray([.. work.Map("figures", comparison.Figures(), Drawn)]),
            ["table"] = Json.Of(ReportOutline.InWords(comparison.Table())),
            ["finding"] = shown.Findings is [var first, ..] ? first : null,
            ["warnings"] = Json.Texts(shown.Failure is null ? shown.Warnings : [shown.Failure]),
        };
    }
}
