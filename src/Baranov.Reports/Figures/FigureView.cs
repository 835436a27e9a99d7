using Baranov.Numerics;
using Baranov.Studies.Results;

namespace Baranov.Reports.Figures;

/// <summary>A figure's size in pixels.</summary>
internal readonly record struct FigureSize(int Width, int Height)
{
    /// <summary>The width of the plot inside its axes and legend, over its height.</summary>
    public double InnerRatio => (Width - 85.0) / (Height - 125.0);

    public static FigureSize Of(Figure figure) =>
        figure switch
        {
            { IsSmall: true } => new(400, 270),
            { Aspect: null } => new(600, 390),
            _ => new(600, 600),
        };
}

/// <summary>The range of each axis that a figure shows.</summary>
/// <param name="X">The horizontal range.</param>
/// <param name="Y">The vertical range.</param>
/// <param name="IsBlank">Whether the figure has marks, and none of them has a value.</param>
internal sealed record FigureView(Interval X, Interval Y, bool IsBlank)
{
    private const double Margin = 0.04;

    public static FigureView Of(Figure figure, FigureSize size)
    {
        Mark[] marks =
        [
            .. figure.Layers.SelectMany(Reach).Where(mark => double.IsFinite(mark.X) || double.IsFinite(mark.Y)),
        ];
        Interval x = Span(figure.X, marks.Select(mark => mark.X));
        Interval y = Span(figure.Y, Heights(marks));

        // A map keeps its shape, so one of its ranges is widened.
        if (figure.Aspect is double aspect)
        {
            double ratio = size.InnerRatio * aspect;
            double width = Math.Max(x.Upper - x.Lower, ratio * (y.Upper - y.Lower));
            x = Resized(x, width);
            y = Resized(y, width / ratio);
        }

        return new FigureView(x, y, IsBlank: marks.Length > 0 && !marks.Any(mark => double.IsFinite(mark.Y)));
    }

    /// <summary>About how long one unit is, along whichever axis it is shorter.</summary>
    public double UnitInPixels(FigureSize size) =>
        Math.Min((size.Width - 130) / (X.Upper - X.Lower), (size.Height - 100) / (Y.Upper - Y.Lower));

    /// <summary>The points that a layer needs in view. Regions are backdrop, and need none.</summary>
    private static IEnumerable<Mark> Reach(Layer layer) =>
        layer switch
        {
            Line { IsBackdrop: false } line => line.Marks,
            Points points => points.Marks,
            Bars bars => bars.Marks.SelectMany(mark => Corners(mark, bars.Width)),
            Rule { IsVertical: true } rule => [new Mark(rule.At, double.NaN)],
            Rule rule => [new Mark(double.NaN, rule.At)],
            HeatMap map => map.Cells.SelectMany(Corners),
            Bubbles bubbles => bubbles.All.SelectMany(bubble => Corners(new HeatCell(bubble.X, bubble.Y, 0))),
            Contours contours => [new Mark(contours.X[0], contours.Y[0]), new Mark(contours.X[^1], contours.Y[^1])],
            _ => [],
        };

    private static Mark[] Corners(Mark bar, double width) =>
        [bar with { X = bar.X - width / 2 }, new Mark(bar.X + width / 2, 0)];

    private static Mark[] Corners(HeatCell cell) => [new(cell.X - 0.3, cell.Y - 0.3), new(cell.X + 0.3, cell.Y + 0.3)];

    /// <summary>
    /// The estimates and their limits. One wild interval must not flatten everything else, so limits count only so far
    /// beyond the estimates and the typical interval.
    /// </summary>
    private static IEnumerable<double> Heights(Mark[] marks)
    {
        double[] centres = [.. marks.Select(mark => mark.Y).Where(double.IsFinite).DefaultIfEmpty(0)];
        double[] widths =
        [
            .. marks.Select(mark => mark.Upper - mark.Lower).OfType<double>().Where(double.IsFinite).Order(),
        ];
        double least = centres.Min();
        double most = centres.Max();
        double typicalWidth = widths.Length > 4 ? widths[widths.Length / 2] : 0;
        double scale = Math.Max(Math.Max(most - least, centres.Max(Math.Abs)), typicalWidth);
        double slack = scale > 0 ? 2 * scale : double.PositiveInfinity;

        IEnumerable<double> limits = marks.SelectMany(mark => new[] { mark.Lower, mark.Upper }).OfType<double>();
        return centres.Concat(limits.Select(limit => Math.Clamp(limit, least - slack, most + slack)));
    }

    private static Interval Span(Axis axis, IEnumerable<double> values)
    {
        if (axis.Categories is { } names)
            values = values.Concat([-0.4, names.Count - 0.6]);
        double[] all = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double least = Math.Min(all.Min(), axis.Least ?? double.MaxValue);
        double most = all.Max();
        double margin = MarginOf(axis, least, most);

        // An axis that starts at zero still shows a value below it.
        double lower = axis.Least is double floor && least >= floor ? floor : least - margin;
        return new Interval(lower, axis.Most ?? most + margin);
    }

    private static double MarginOf(Axis axis, double least, double most)
    {
        bool valuesDiffer = most - least > 1e-9 * Math.Abs(most);
        if (valuesDiffer)
            return Margin * (most - least);
        return axis.IsWhole || most == 0 ? 1 : 0.1 * Math.Abs(most);
    }

    private static Interval Resized(Interval span, double length) =>
        new((span.Lower + span.Upper - length) / 2, (span.Lower + span.Upper + length) / 2);
}
