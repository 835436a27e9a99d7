using System.Globalization;

namespace Baranov.Studies.Results;

/// <summary>A description of one plot.</summary>
/// <param name="Name">Its file name, without an ending.</param>
/// <param name="Title">A few words above it.</param>
/// <param name="Caption">What it shows. This is also its alternative text.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Layers">What is drawn, from the back.</param>
internal sealed record Figure(string Name, string Title, string Caption, Axis X, Axis Y, IReadOnlyList<Layer> Layers)
    : Exhibit
{
    /// <summary>Whether it is one of many alike, and so is drawn smaller.</summary>
    public bool IsSmall { get; init; }

    /// <summary>For a map: how much longer a unit of Y is than a unit of X.</summary>
    public double? Aspect { get; init; }
}

/// <summary>An axis. Its label includes the unit.</summary>
internal sealed record Axis(string Label)
{
    public static Axis Years { get; } = Whole("Year");

    public static Axis Ages { get; } = Whole("Age (years)");

    /// <summary>January is at 0.</summary>
    public static Axis Months { get; } =
        Of("Month", CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12]);

    public bool IsWhole { get; init; }

    /// <summary>The lower end. If null, it follows the data.</summary>
    public double? Least { get; init; }

    /// <summary>The upper end. If null, it follows the data.</summary>
    public double? Most { get; init; }

    /// <summary>Names for the positions 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public bool IsReversed { get; init; }

    public static Axis Whole(string label) => new(label) { IsWhole = true };

    public static Axis FromZero(string label) => new(label) { Least = 0 };

    /// <summary>From 0 to 1, with room for a point at 1.</summary>
    public static Axis ZeroToOne(string label) => new(label) { Least = 0, Most = 1.03 };

    /// <summary>An axis whose positions 0, 1, 2 and so on have names.</summary>
    public static Axis Of(string label, IEnumerable<string> categories) => new(label) { Categories = [.. categories] };
}

/// <summary>A point with an optional vertical interval. A Y that is NaN leaves a gap.</summary>
internal readonly record struct Mark(double X, double Y, double? Lower = null, double? Upper = null)
{
    public static Mark[] WithoutIntervals(IEnumerable<Mark> marks) =>
        [.. marks.Select(mark => new Mark(mark.X, mark.Y))];
}

/// <summary>Part of a figure. One with a label appears in the legend.</summary>
internal abstract record Layer(string? Label)
{
    /// <summary>A place in the colour-blind-safe palette, or null for grey.</summary>
    public int? Colour { get; init; } = 0;
}

/// <summary>Marks joined in order, with their intervals as a band.</summary>
internal sealed record Line(string? Label, IReadOnlyList<Mark> Marks) : Layer(Label)
{
    public bool ShowsPoints { get; init; } = true;

    /// <summary>Whether it is drawn thin, and may run out of view.</summary>
    public bool IsBackdrop { get; init; }

    /// <summary>The grey line on which Y equals X.</summary>
    public static Line Diagonal(double from, double to) =>
        new(null, [new Mark(from, from), new Mark(to, to)]) { Colour = null, ShowsPoints = false };
}

/// <summary>Separate marks, with their intervals as bars.</summary>
internal sealed record Points(string? Label, IReadOnlyList<Mark> Marks) : Layer(Label);

internal sealed record Bars(string? Label, IReadOnlyList<Mark> Marks, double Width = 1) : Layer(Label);

/// <summary>A dashed reference line across the whole plot.</summary>
internal sealed record Rule(string? Label, double At, bool IsVertical = false) : Layer(Label);

/// <summary>A filled outline, such as land.</summary>
internal sealed record Region(string? Label, IReadOnlyList<Mark> Outline) : Layer(Label);

/// <summary>Words placed in the plot.</summary>
internal sealed record Tag(string Text, double X, double Y) : Layer((string?)null);

/// <summary>Cells one unit square, coloured from −Limit through zero to Limit.</summary>
internal sealed record HeatMap(string Quantity, IReadOnlyList<HeatCell> Cells, double Limit = 3) : Layer((string?)null);

internal readonly record struct HeatCell(double X, double Y, double Value)
{
    /// <summary>What is written in it. A map whose cells have text needs no legend.</summary>
    public string? Text { get; init; }
}

/// <summary>
/// Circles on a grid of unit cells, with areas in proportion to their sizes. The largest fills its cell.
/// </summary>
internal sealed record Bubbles(IReadOnlyList<Bubble> All) : Layer((string?)null);

internal readonly record struct Bubble(double X, double Y, double Size);

/// <summary>Labelled contours of values given for each X (first index) and Y.</summary>
internal sealed record Contours(double[] X, double[] Y, double[,] Values) : Layer((string?)null);
