using System.Text;
using Baranov.Numerics;
using Baranov.Studies.Results;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Baranov.Reports.Figures;

/// <summary>A figure as a standalone SVG document and as a PNG.</summary>
internal sealed record RenderedFigure(string Svg, byte[] Png);

/// <summary>Draws a figure's description with ScottPlot.</summary>
internal static class FigureRenderer
{
    private const float PngScale = 1.5f;

    /// <summary><paramref name="id"/> is unique within the report, whose figures share one page.</summary>
    public static RenderedFigure Render(Figure figure, string id)
    {
        var size = FigureSize.Of(figure);
        using Plot plot = PlotOf(figure, size);
        return new RenderedFigure(Svg(plot, figure, size, id), Png(plot, size.Width, size.Height));
    }

    /// <summary>The SVG alone, which takes far less time.</summary>
    public static string RenderSvg(Figure figure, string id)
    {
        var size = FigureSize.Of(figure);
        using Plot plot = PlotOf(figure, size);
        return Svg(plot, figure, size, id);
    }

    /// <summary>Loads the drawing code and the font.</summary>
    public static void Prepare()
    {
        BundledFont.Install();
        using var plot = new Plot();
        Svg(plot, 60, 60);
    }

    private static Plot PlotOf(Figure figure, FigureSize size)
    {
        BundledFont.Install();
        var view = FigureView.Of(figure, size);
        var plot = new Plot();
        var painter = new LayerPainter(plot, view.UnitInPixels(size));
        foreach (Layer layer in figure.Layers)
            painter.Paint(layer);
        if (view.IsBlank)
            painter.Paint(new Tag("Nothing here could be estimated", view.X.Middle, view.Y.Middle));

        Style(plot, figure, size.Width);
        PlaceLegend(plot, size.Width);
        SetAxis(plot.Axes.Bottom, figure.X, view.X, ticks: size.Width / 72);
        SetAxis(plot.Axes.Left, figure.Y, view.Y, ticks: size.Height / 55);

        return plot;
    }

    private static string Svg(Plot plot, Figure figure, FigureSize size, string id) =>
        SvgText.Finish(
            Svg(plot, size.Width, size.Height),
            id,
            Wording.Spaced(figure.Title),
            Wording.Spaced(figure.Caption)
        );

    private static string Svg(Plot plot, int width, int height)
    {
        // ScottPlot draws a new plot twice, and an SVG would keep both. Its own GetSvgXml gets past that on a whole
        // bitmap.
        using (var blank = new SKNoDrawCanvas(width, height))
            plot.Render(blank, width, height);
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        using var stream = new SKDynamicMemoryWStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), stream))
            plot.Render(canvas, width, height);
        using SKData text = stream.DetachAsData();
        return Encoding.UTF8.GetString(text.AsSpan());
    }

    private static byte[] Png(Plot plot, int width, int height)
    {
        int wide = (int)(width * PngScale);
        int high = (int)(height * PngScale);
        using var surface = SKSurface.Create(new SKImageInfo(wide, high, SKColorType.Rgba8888, SKAlphaType.Opaque));
        plot.ScaleFactor = PngScale;
        plot.Render(surface.Canvas, wide, high);

        // Line art gains little from trying every filter, which is most of the encoder's time.
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 2))!;
        return png.ToArray();
    }

    private static void Style(Plot plot, Figure figure, int width)
    {
        plot.Title(BundledFont.Drawable(figure.Title, most: width / 10), size: 17);
        plot.XLabel(BundledFont.Drawable(figure.X.Label), size: 15);
        plot.YLabel(BundledFont.Drawable(figure.Y.Label, most: 44), size: 15);
        plot.Axes.Color(Palette.Ink);
        plot.Axes.Top.FrameLineStyle.Width = 0;
        plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.Right.MinimumSize = 22;
        plot.Grid.MajorLineColor = Palette.Grid;
    }

    /// <summary>The legend goes below, where it hides nothing.</summary>
    private static void PlaceLegend(Plot plot, int width)
    {
        const double KeyWidth = 42;
        const double LetterWidth = 6.8;
        const int RowHeight = 19;

        Legend legend = plot.Legend;
        legend.IsVisible = false;
        if (legend.ManualItems.Count == 0)
            return;

        legend.FontSize = 13;
        legend.OutlineWidth = 0;
        legend.ShadowColor = Colors.Transparent;
        legend.TightHorizontalWrapping = true;
        legend.Padding = new PixelPadding(2);

        double length = legend.ManualItems.Sum(item => KeyWidth + LetterWidth * item.LabelText.Length);
        int rows = (int)Math.Ceiling(length / (width - 130));
        var panel = plot.ShowLegend(Edge.Bottom);
        panel.Padding = new PixelPadding(2);
        panel.MinimumSize = 8 + RowHeight * rows;
    }

    private static void SetAxis(IAxis drawn, Axis axis, Interval span, int ticks)
    {
        bool isVertical = drawn.Edge == Edge.Left;
        double[] places;
        string[] labels;
        if (axis.Categories is { } names)
        {
            // Where there are too many names to fit, only some are shown, and long ones are cut short.
            int every = 1 + names.Count / (isVertical ? 24 : 17);
            places = [.. Enumerable.Range(0, names.Count).Where(place => place % every == 0)];
            labels =
            [
                .. places.Select(place =>
                    BundledFont.Drawable(names[(int)place], most: isVertical ? 20 : Math.Max(4, 72 / places.Length))
                ),
            ];
        }
        else
        {
            places = Ticks.Round(span.Lower, span.Upper, ticks, axis.IsWhole);
            labels = Ticks.Labels(places, axis.IsWhole);
        }

        int longestLabel = labels.Select(label => label.Length).DefaultIfEmpty(0).Max();
        drawn.Min = axis.IsReversed ? span.Upper : span.Lower;
        drawn.Max = axis.IsReversed ? span.Lower : span.Upper;
        drawn.TickGenerator = new NumericManual(places, labels);
        drawn.MinimumSize = isVertical ? 40 + 7.3f * longestLabel : 48;
        drawn.TickLabelStyle.FontSize = 13;
    }
}
