using Baranov.Studies.Results;
using ScottPlot;
using Line = Baranov.Studies.Results.Line;

namespace Baranov.Reports.Figures;

/// <summary>Adds each kind of layer to a plot.</summary>
internal sealed class LayerPainter(Plot plot, double unitInPixels)
{
    // With more marks than these, they are drawn smaller, fainter or fewer.
    private const int LongLine = 45;

    private const int ManyPoints = 60;
    private const int CrowdedPoints = 200;
    private const int DensePoints = 600;

    public void Paint(Layer layer)
    {
        Color colour = Palette.Of(layer.Colour);
        LegendItem? key = layer switch
        {
            Line line => PaintLine(line, colour),
            Points points => PaintPoints(points, colour),
            Bars bars => PaintBars(bars, colour),
            Rule rule => PaintRule(rule, colour),
            Region region => PaintRegion(region, colour),
            Tag tag => Write(tag.Text, tag.X, tag.Y, Colors.Transparent),
            HeatMap map => PaintHeatMap(map),
            Bubbles bubbles => PaintBubbles(bubbles, colour),
            Contours contours => PaintContours(contours),
            _ => throw new ArgumentException($"No painter for {layer.GetType().Name}.", nameof(layer)),
        };
        bool isDashed = key?.LinePattern.Name is not (null or "Solid");
        if (isDashed)
            plot.Add.Plottable(new DashReset());
        if (key is null || layer.Label is null)
            return;

        key.LabelText = BundledFont.Drawable(layer.Label, 34);
        plot.Legend.ManualItems.Add(key);
    }

    /// <summary>The stretches of consecutive marks that pass a test.</summary>
    private static IEnumerable<Mark[]> Runs(IReadOnlyList<Mark> marks, Func<Mark, bool> keep)
    {
        for (int start = 0; start < marks.Count; start++)
        {
            Mark[] run = [.. marks.Skip(start).TakeWhile(keep)];
            if (run.Length > 0)
                yield return run;
            start += run.Length;
        }
    }

    private static bool HasInterval(Mark mark) =>
        double.IsFinite(mark.Y)
        && double.IsFinite(mark.Lower ?? double.NaN)
        && double.IsFinite(mark.Upper ?? double.NaN);

    private static Coordinates[] Centres(IEnumerable<Mark> marks) =>
        [.. marks.Select(mark => new Coordinates(mark.X, mark.Y))];

    private LegendItem PaintLine(Line line, Color colour)
    {
        foreach (Mark[] run in Runs(line.Marks, HasInterval))
        {
            if (run.Length == 1)
                Whisker(run[0], colour);
            else
                Band(run, colour);
        }

        MarkerShape marker = Palette.Marker(line.Colour);
        var key = new LegendItem
        {
            LineColor = colour,
            LineWidth = line.Colour is null || line.IsBackdrop ? 1.2f : 2,
            LinePattern = line.ShowsPoints ? LinePattern.Solid : Palette.Dash(line.Colour),
            MarkerShape = line.ShowsPoints ? marker : MarkerShape.None,
            MarkerColor = colour,
            MarkerSize = 6,
        };
        foreach (Mark[] run in Runs(line.Marks, mark => double.IsFinite(mark.Y)))
        {
            var curve = plot.Add.Scatter(Centres(run), colour);
            curve.LineWidth = key.LineWidth;
            curve.LinePattern = key.LinePattern;

            // A point with a gap on each side would not be seen without a marker.
            curve.MarkerShape = run.Length == 1 ? marker : key.MarkerShape;
            curve.MarkerSize = line.Marks.Count > LongLine ? 4 : 6;
        }

        return key;
    }

    private LegendItem PaintPoints(Points points, Color colour)
    {
        Mark[] marks = [.. points.Marks.Where(mark => double.IsFinite(mark.Y))];
        foreach (Mark mark in marks.Where(HasInterval))
            Whisker(mark, colour);

        // Marks that fall on the same spot add nothing but weight to the file.
        Coordinates[] spots = Centres(marks);
        if (marks.Length > CrowdedPoints)
            spots = [.. spots.DistinctBy(spot => (Math.Round(spot.X, 2), Math.Round(spot.Y, 2)))];

        MarkerShape marker = Palette.Marker(points.Colour);
        if (spots.Length > 0)
        {
            var dots = plot.Add.ScatterPoints(spots, colour.WithAlpha(marks.Length > ManyPoints ? 0.55 : 1));
            dots.MarkerShape = marker;
            dots.MarkerSize = marks.Length > DensePoints ? 4.5f : 7;
        }

        return new LegendItem
        {
            MarkerShape = marker,
            MarkerColor = colour,
            MarkerSize = 7,
        };
    }

    private LegendItem PaintBars(Bars bars, Color colour)
    {
        Color fill = colour.MixedWith(Colors.White, 0.25);
        double halfWidth = 0.43 * bars.Width;
        foreach (Mark mark in bars.Marks.Where(mark => double.IsFinite(mark.Y)))
        {
            Box(mark.X - halfWidth, mark.X + halfWidth, 0, mark.Y, fill);
            if (HasInterval(mark))
                Whisker(mark, Palette.Ink);
        }

        return new LegendItem { FillColor = fill };
    }

    private LegendItem? PaintRule(Rule rule, Color colour)
    {
        if (!double.IsFinite(rule.At))
            return null;

        LinePattern dash = rule.Colour % 2 == 0 ? LinePattern.Dotted : LinePattern.DenselyDashed;
        if (rule.IsVertical)
            plot.Add.VerticalLine(rule.At, 1.5f, colour, dash);
        else
            plot.Add.HorizontalLine(rule.At, 1.5f, colour, dash);
        return new LegendItem
        {
            LineColor = colour,
            LineWidth = 1.5f,
            LinePattern = dash,
        };
    }

    private LegendItem PaintRegion(Region region, Color colour)
    {
        Fill(Centres(region.Outline), colour.WithAlpha(region.Colour is null ? 0.3 : 0.13));
        return new LegendItem { FillColor = colour.WithAlpha(0.3) };
    }

    private LegendItem? PaintHeatMap(HeatMap map)
    {
        const double HalfCell = 0.47;
        const int Steps = Palette.ShadesEachSide;

        plot.HideGrid();
        foreach (HeatCell cell in map.Cells.Where(cell => double.IsFinite(cell.Value)))
        {
            (double x, double y, double value) = cell;
            int step = (int)Math.Clamp(Math.Round(Steps * value / map.Limit), -Steps, Steps);
            Box(x - HalfCell, x + HalfCell, y - HalfCell, y + HalfCell, Palette.Shade(step));
            if (cell.Text is { } text)
                Write(text, x, y, Colors.Transparent, Math.Abs(step) == Steps ? Colors.White : Palette.Ink);
        }

        if (map.Cells.All(cell => cell.Text is not null))
            return null;

        for (int step = -Steps; step <= Steps; step++)
        {
            string openEnd = step switch
            {
                -Steps => "≤ ",
                Steps => "≥ ",
                _ => "",
            };
            string value = Show.Exact(step * map.Limit / Steps).Replace('-', '−');
            plot.Legend.ManualItems.Add(
                new LegendItem { FillColor = Palette.Shade(step), LabelText = openEnd + value }
            );
        }

        return null;
    }

    private LegendItem? PaintBubbles(Bubbles bubbles, Color colour)
    {
        Bubble[] drawn = [.. bubbles.All.Where(bubble => bubble.Size > 0)];
        double largest = drawn.Select(bubble => bubble.Size).DefaultIfEmpty().Max();
        double widest = Math.Clamp(1.15 * unitInPixels, 8, 44);
        foreach ((double x, double y, double size) in drawn)
            plot.Add.Marker(
                x,
                y,
                MarkerShape.FilledCircle,
                (float)(widest * Math.Sqrt(size / largest)),
                colour.WithAlpha(0.75)
            );
        return null;
    }

    private LegendItem? PaintContours(Contours contours)
    {
        var grid = new Coordinates3d[contours.Y.Length, contours.X.Length];
        foreach ((int column, double x) in contours.X.Index())
        {
            foreach ((int row, double y) in contours.Y.Index())
                grid[row, column] = new Coordinates3d(x, y, contours.Values[column, row]);
        }

        double[] values = [.. contours.Values.Cast<double>()];
        var traced = new ScottPlot.Plottables.ContourLines
        {
            ContourLineLevels = Ticks.Round(values.Min(), values.Max(), count: 8, whole: false),
        };
        traced.Update(grid);
        foreach (ContourLine contour in traced.Lines ?? [])
        {
            Coordinates[] path = contour.Path.Points;
            if (path.Length < 2)
                continue;

            Coordinates middle = path[path.Length / 2];
            plot.Add.ScatterLine(path, Palette.Of(0)).LineWidth = 1.5f;
            Write(Ticks.Labels([contour.Z], whole: false)[0], middle.X, middle.Y, Colors.White);
        }

        return null;
    }

    private LegendItem? Write(string text, double x, double y, Color background, Color? ink = null)
    {
        var label = plot.Add.Text(BundledFont.Drawable(text), x, y);
        label.LabelFontSize = 13;
        label.LabelFontColor = ink ?? Palette.Ink;
        label.LabelBackgroundColor = background;
        label.LabelAlignment = Alignment.MiddleCenter;
        return null;
    }

    /// <summary>
    /// Shades the intervals of consecutive marks: out along the upper limits, and back along the lower.
    /// </summary>
    private void Band(Mark[] run, Color colour)
    {
        IEnumerable<Coordinates> top = run.Select(mark => new Coordinates(mark.X, mark.Upper!.Value));
        IEnumerable<Coordinates> bottom = run.Select(mark => new Coordinates(mark.X, mark.Lower!.Value));
        Fill([.. top, .. bottom.Reverse()], colour.WithAlpha(0.17));
    }

    private void Whisker(Mark mark, Color colour) =>
        plot.Add.Line(mark.X, mark.Lower!.Value, mark.X, mark.Upper!.Value).Color = colour;

    private void Fill(Coordinates[] outline, Color colour)
    {
        var polygon = plot.Add.Polygon(outline);
        polygon.FillColor = colour;
        polygon.LineWidth = 0;
    }

    private void Box(double left, double right, double bottom, double top, Color colour)
    {
        var box = plot.Add.Rectangle(left, right, bottom, top);
        box.FillColor = colour;
        box.LineWidth = 0;
    }

    /// <summary>
    /// ScottPlot leaves a dash on the paint that it shares, and Skia's SVG writer then complains on standard error
    /// about the next marker.
    /// </summary>
    private sealed class DashReset : IPlottable
    {
        public bool IsVisible { get; set; } = true;

        public IAxes Axes { get; set; } = new Axes();

        public IEnumerable<LegendItem> LegendItems => [];

        public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

        public void Render(RenderPack rp) => rp.Paint.SKPathEffect = null!;
    }
}
