using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.Records;

/// <summary>Where the classes of a breakdown lie along the axis of a figure.</summary>
internal sealed class BreakdownAxis
{
    private const int MostLabels = 16;

    private readonly Classification _classes;

    public BreakdownAxis(Breakdown breakdown)
    {
        _classes = breakdown.Classification;
        Drawn = _classes.IsOfLabels
            ? [.. breakdown.Counts.Take(MostLabels)]
            : Array.FindAll(breakdown.Counts, count => count.Key != Classification.Unknown);
        Words = InWords(breakdown);
        Limit =
            _classes.IsOfLabels && breakdown.Counts.Length > MostLabels
                ? $" Only the {MostLabels} with most recaptures are drawn."
                : "";
    }

    public RecaptureCount[] Drawn { get; }

    public string Words { get; }

    /// <summary>A sentence for the caption, if some classes are left out.</summary>
    public string Limit { get; }

    public Axis Axis
    {
        get
        {
            if (_classes.IsOfLabels)
                return Axis.Of(Wording.Capitalised(Words), Drawn.Select(count => count.Value));

            return _classes == Classification.Month ? Axis.Months : Axis.Whole(Wording.Capitalised(Words));
        }
    }

    public static string InWords(Breakdown breakdown) =>
        breakdown.By switch
        {
            "year" => "tag year",
            "age" => "age at recapture",
            "release_year" => "year of release",
            _ => Wording.Spaced(breakdown.By),
        };

    public int PlaceOf(RecaptureCount count)
    {
        if (_classes.IsOfLabels)
            return Array.IndexOf(Drawn, count);

        return _classes == Classification.Month ? count.Key - 1 : count.Key;
    }
}
