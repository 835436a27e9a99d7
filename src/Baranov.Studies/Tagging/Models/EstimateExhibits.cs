using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.Models;

/// <summary>The figures and tables of a tag analysis's estimates.</summary>
internal sealed class EstimateExhibits(TagOutcome outcome)
{
    private const int MostLines = 6;

    private static readonly Quantity[] TagQuantities =
    [
        Quantities.ReportingRate,
        Quantities.ReportingRateReleased,
        Quantities.Retention,
        Quantities.RetentionReleased,
    ];

    private static readonly Quantity[] NewFishRates = [Quantities.FNew, Quantities.FTagNew];
    private readonly TagReturns _returns = outcome.Returns;

    public void AddTo(ReportSection section)
    {
        Quantity[] headline = [.. outcome.Setup.Headline.Where(outcome.Has)];
        Quantity[] ofTags = [.. TagQuantities.Where(outcome.Estimates)];
        IEnumerable<Quantity> drawn = headline.Where(quantity => quantity != Quantities.Z).Concat(ofTags);

        section.Exhibits.Add(new Heading("Estimates"));
        section.Exhibits.Add(Latest([.. headline, .. ofTags]));
        section.Exhibits.AddRange(drawn.Where(outcome.Estimates).Select(OverTime));
        section.Exhibits.Add(
            ByYear("Estimates by year", [.. headline, .. NewFishRates.Where(outcome.Estimates), .. ofTags])
        );
    }

    public Display ByYear(string caption, Quantity[] quantities)
    {
        string Heading(Quantity quantity) =>
            Captions.Heading(quantity) + Captions.Place(outcome.Series(quantity)[0].Key, _returns);

        IEnumerable<Quantity> present = quantities.Where(quantity => outcome.Series(quantity).Length > 0);
        string averaged = outcome.IsAverage ? "; they include the uncertainty in the choice of model" : "";
        return Display
            .Of(caption, _returns.Years)
            .Column("Year", year => $"{year}")
            .Columns(present, Heading, (year, quantity) => Show.WithError(outcome.In(year, quantity)))
            .Note($"Standard errors are in brackets{averaged}. estimates.csv has every model, age and interval.");
    }

    /// <summary>A text that two series share only if all of their values are the same.</summary>
    public static string Fingerprint(IEnumerable<KeyedEstimate> series) =>
        string.Join(' ', series.Select(entry => entry.Estimate.Value));

    /// <summary>The first, the last, and others evenly between them.</summary>
    private static Line[] Thinned(Line[] lines) =>
        [.. Enumerable.Range(0, MostLines).Select(place => lines[place * (lines.Length - 1) / (MostLines - 1)])];

    private Display Latest(Quantity[] quantities)
    {
        static string ValueOf(Estimate estimate) =>
            estimate.Caveats.HasFlag(Caveats.Confounded) ? Show.Nothing : Show.Number(estimate.Value);

        IEnumerable<KeyedEstimate> latest = quantities.SelectMany(quantity => outcome.Series(quantity).TakeLast(1));
        return Display
            .Of("Latest estimates", latest)
            .Column("Quantity", entry => Captions.Title(entry.Key.Quantity) + Captions.Place(entry.Key, _returns))
            .Column("Year", entry => $"{entry.Key.Year}")
            .Column("Estimate", entry => ValueOf(entry.Estimate))
            .Column("SE", entry => Show.Number(entry.Estimate.StandardError))
            .IntervalColumn(outcome.Level, entry => entry.Estimate)
            .Column("Note", entry => Show.Note(entry.Estimate.Caveats) ?? "")
            .InSummary();
    }

    private Figure OverTime(Quantity quantity)
    {
        Line[] all = DistinctLines(quantity);
        Line[] shown = all.Length > MostLines ? Thinned(all) : all;
        IEnumerable<Line> lines = shown.Select(
            (line, index) => line with { Label = all.Length > 1 ? line.Label : null, Colour = index }
        );

        string title = Captions.Title(quantity);
        string chosen = all.Length > MostLines ? $", for {MostLines} of {all.Length} ages or groups" : "";
        bool hasGaps = outcome[quantity].Any(entry => !entry.Estimate.IsUsable);
        string gaps = hasGaps ? " Values that are confounded or did not converge are left out." : "";
        return new Figure(
            Captions.FileName(quantity),
            title,
            $"{title} by year. {Captions.Source(outcome)}{chosen}.{gaps}",
            Axis.Years,
            Captions.Axis(quantity),
            [.. lines]
        );
    }

    /// <summary>One line for each set of ages, within a group, that share all of their values.</summary>
    private Line[] DistinctLines(Quantity quantity)
    {
        bool hasOneYear = _returns.FirstYear == _returns.LastYear;
        var seriesByPlace = outcome[quantity]
            .Where(entry => hasOneYear || !outcome.IsBeforeMixing(entry.Key))
            .GroupBy(entry => (entry.Key.Group, entry.Key.Age));

        var lines = new List<Line>();
        foreach (var alike in seriesByPlace.GroupBy(series => (series.Key.Group, Values: Fingerprint(series))))
        {
            int[] ages = [.. alike.Select(series => series.Key.Age).OfType<int>()];
            lines.Add(new Line(Wording.Join(", ", alike.Key.Group, AgesLabel(ages)), Show.ByYear(alike.First())));
        }

        return [.. lines];
    }

    private string? AgesLabel(int[] ages)
    {
        if (ages.Length == 0)
            return null;

        string noun = ages.Length > 1 ? "Ages" : "Age";
        string plus = ages[^1] == _returns.Extent.LastAge ? "+" : "";
        return $"{noun} {Wording.Runs(ages)}{plus}";
    }
}
