using Baranov.Inference;
using Baranov.Studies.Results;

namespace Baranov.Studies.Exploring;

/// <summary>Sets an analysis's estimates under other assumptions against those of the saved study.</summary>
internal sealed class Comparison(AnalysisResult saved, AnalysisResult? varied, Exploration exploration)
{
    private const int MostQuantities = 4;
    private static readonly string[] Dimensions = ["year", "age", "group"];

    private readonly StudyRow[] _saved = Leading(saved);
    private readonly StudyRow[] _varied = varied is null ? [] : Leading(varied);

    public Figure[] Figures() => [.. AllSeries().Select(FigureOf)];

    /// <summary>The last year of each quantity, or all of its groups.</summary>
    public Display Table()
    {
        var rows =
            from series in AllSeries()
            from place in series.Along == "group" ? series.Places : series.Places.TakeLast(1)
            select (Series: series, Place: place);
        return Display
            .Of("Estimates, with their intervals", rows)
            .Column("Quantity", row => row.Series.Watched.Title)
            .Column("Where", row =>
                Wording.Join(", ", row.Series.Along == "age" ? $"age {row.Place}" : row.Place, row.Series.Only)
            )
            .Column("Saved study", row => Stated(row.Series.Saved.GetValueOrDefault(row.Place)))
            .Column("With these settings", row =>
                varied is null ? "" : Stated(row.Series.Varied.GetValueOrDefault(row.Place))
            );
    }

    private static StudyRow[] Leading(AnalysisResult analysis)
    {
        StudyRow[] rows = [.. analysis.Tables.FirstOrDefault(table => table.Name == "estimates")?.Rows ?? []];
        string?[] models = [.. rows.Select(row => row.Text("model")).Distinct()];
        string? model = Exploration.LeadingModels.FirstOrDefault(models.Contains) ?? models.FirstOrDefault();
        return Array.FindAll(rows, row => row.Text("model") == model);
    }

    private static bool IsUsable(StudyRow row)
    {
        string note = row.Text("note") ?? "";
        bool Says(Caveats caveat) => note.Contains(Show.Note(caveat)!, StringComparison.Ordinal);
        return row.Number("estimate") is not null && !Says(Caveats.Confounded) && !Says(Caveats.NotConverged);
    }

    private static string Stated(StudyRow? row)
    {
        if (row is null || !IsUsable(row))
            return row?.Text("note") ?? Show.Nothing;

        string? interval = row.Number("lower") is double lower
            ? $"({Show.Number(lower)} to {Show.Number(row.Number("upper"))})"
            : null;
        return Wording.Join(
            " ",
            Show.Number(row.Number("estimate")),
            interval,
            row.Text("note") is { } note ? $"[{note}]" : null
        );
    }

    private IEnumerable<Series> AllSeries()
    {
        string[] quantities = [.. _saved.Concat(_varied).Select(row => row.Text("quantity")!).Distinct()];
        static Watched Plain(string name) => new(name, Wording.Capitalised(Wording.Spaced(name)), Wording.Spaced(name));

        Watched[] known = Array.FindAll(exploration.Watched, watched => quantities.Contains(watched.Quantity));
        return (known.Length > 0 ? known : quantities.Take(MostQuantities).Select(Plain)).Select(SeriesOf);
    }

    /// <summary>
    /// A quantity runs along its years, or else its ages or groups. Of any other dimension, one value is shown.
    /// </summary>
    private Series SeriesOf(Watched watched)
    {
        // An assumption may bring a quantity that the saved study lacks, as M brings F to a catch curve.
        bool IsWatched(StudyRow row) => row.Text("quantity") == watched.Quantity;
        StudyRow[] rows = Array.FindAll(_saved.Any(IsWatched) ? _saved : _varied, IsWatched);
        string along = Array.Find(Dimensions, dimension => rows.DistinctBy(row => row.Text(dimension)).Skip(1).Any())
            ?? "group";
        string[] others = [.. Dimensions.Except([along])];
        StudyRow chosen = rows.Reverse().MinBy(row => others.Count(other => row.Text(other) is not (null or "all")))!;

        bool Belongs(StudyRow row) =>
            IsWatched(row)
            && others.All(other => row.Text(other) == chosen.Text(other))
            && (along == "group" || row.Text(along) is not null);
        string PlaceOf(StudyRow row) => row.Text(along) ?? "all";
        OrderedDictionary<string, StudyRow> ByPlace(StudyRow[] all) =>
            new(all.Where(Belongs).DistinctBy(PlaceOf).Select(row => KeyValuePair.Create(PlaceOf(row), row)));

        string only = Wording.Join(
            ", ",
            others
                .Where(other => chosen.Text(other) != "all")
                .Select(other => Wording.After($"{other} ", chosen.Text(other)))
        );
        return new Series(watched, along, only, ByPlace(_saved), ByPlace(_varied));
    }

    private Figure FigureOf(Series series)
    {
        const double Apart = 0.18;
        bool isByGroup = series.Along == "group";
        bool hasIntervals = series
            .Saved.Values.Concat(series.Varied.Values)
            .Any(row => row.Number("lower") is not null);
        Layer LayerOf(string label, OrderedDictionary<string, StudyRow> rows, double shift)
        {
            Mark MarkOf(string place)
            {
                StudyRow row = rows[place];
                double x = isByGroup ? Array.IndexOf(series.Places, place) + shift : row.Number(series.Along)!.Value;
                return IsUsable(row)
                    ? new Mark(x, row.Number("estimate")!.Value, row.Number("lower"), row.Number("upper"))
                    : new Mark(x, double.NaN);
            }

            Mark[] marks = [.. rows.Keys.Select(MarkOf)];
            if (!isByGroup)
                return new Line(label, marks);
            return hasIntervals ? new Points(label, marks) : new Bars(label, marks, Width: 2 * Apart);
        }

        List<Layer> layers = [LayerOf("Saved study", series.Saved, varied is null ? 0 : -Apart)];
        if (varied is not null)
            layers.Add(LayerOf("With these settings", series.Varied, Apart) with { Colour = 1 });

        // Room above the saved estimates keeps the axis still while a slider moves.
        double Highest(IEnumerable<StudyRow> rows) =>
            rows.Where(IsUsable).Max(row => row.Number("upper") ?? row.Number("estimate")) ?? 0;
        double most = Math.Max(1.3 * Highest(series.Saved.Values), 1.05 * Highest(series.Varied.Values));
        bool hasNegative = series.Saved.Values.Concat(series.Varied.Values).Any(row => row.Number("estimate") < 0);
        return new Figure(
            series.Watched.Quantity,
            Wording.Join(", ", series.Watched.Title, series.Only),
            $"{series.Watched.Title} in the saved study and with the sliders' settings, with any intervals.",
            isByGroup ? Axis.Of("", series.Places)
                : series.Along == "year" ? Axis.Years
                : Axis.Ages,
            hasNegative || most <= 0
                ? new Axis(series.Watched.Axis)
                : Axis.FromZero(series.Watched.Axis) with
                {
                    Most = most,
                },
            layers
        );
    }

    private sealed record Series(
        Watched Watched,
        string Along,
        string Only,
        OrderedDictionary<string, StudyRow> Saved,
        OrderedDictionary<string, StudyRow> Varied
    )
    {
        public string[] Places { get; } = [.. Saved.Keys.Union(Varied.Keys)];
    }
}
