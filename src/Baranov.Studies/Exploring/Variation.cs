using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Exploring;

/// <summary>A number of an analysis that a slider can move.</summary>
/// <param name="Path">Its keys within the analysis.</param>
/// <param name="Saved">Its value in the study. Null if the study estimates it, or leaves it out.</param>
/// <param name="Start">Where the slider starts.</param>
/// <param name="Range">How far it moves.</param>
/// <param name="Step">Its smallest move.</param>
/// <param name="IsUsual">Whether it is offered at first.</param>
internal sealed record Slider(string[] Path, double? Saved, double Start, Interval Range, double Step, bool IsUsual);

/// <summary>A slider's path, and the value to which it was moved.</summary>
internal sealed record Move(string[] Path, double Value);

/// <summary>A value to put at a path from the top of the study. Null removes what is there.</summary>
internal sealed record Change(string[] Path, object? Value);

/// <summary>One analysis of a study, whose assumed values are to be varied.</summary>
internal sealed class Variation
{
    private const string Scenarios = "scenarios";
    private readonly Setting _root;
    private readonly AnalysisKind _kind;
    private readonly Setting _analysis;

    /// <param name="root">The study's settings, unchecked.</param>
    /// <param name="name">The name of the analysis.</param>
    public Variation(Setting root, string name)
    {
        _root = root;
        _kind = Kinds.All.FirstOrDefault(kind => root.At(kind.Name, name) is { IsTable: true })
            ?? throw new InputException(SettingPaths.Nowhere, $"There is no analysis called {Spelling.Quote(name)}.");
        _analysis = root.At(_kind.Name, name)!;
        Exploration = Exploration.Of(_kind.Name);
    }

    public Exploration Exploration { get; }

    private string[] Path => [_kind.Name, _analysis.Name];

    private bool HasScenarios => Array.Exists(_kind.Shape.Keys, key => key.Name == Scenarios);

    public Slider[] Sliders()
    {
        List<Slider> stated =
        [
            .. _analysis.Without(Exploration.Skipped).Descendants().Select(SliderOf).OfType<Slider>(),
        ];
        var usual = new List<Slider>();
        foreach (Assumed assumed in Exploration.Assumed)
        {
            Slider? nearest = stated
                .Where(slider => slider.Path.Contains(assumed.Key) && slider.Path[0] != "models")
                .MinBy(slider => slider.Path.Length);
            if (nearest is not null)
                usual.Add(nearest);
            else if (assumed.Typical is double typical && NumberAt(_kind.Shape, [assumed.Key]) is { } shape)
                usual.Add(Around([assumed.Key], typical, shape) with { Saved = null });
        }

        if (usual.Count == 0)
            usual.AddRange(stated.Take(3));
        return [.. usual.Select(slider => slider with { IsUsual = true }), .. stated.Except(usual)];
    }

    /// <summary>The text of the study with these moves made, and without its slow checks.</summary>
    public string StudyWith(IReadOnlyList<Move> moves)
    {
        Setting root = _root.WithAt(Path, Moved(moves).Value);
        foreach (AnalysisKind kind in Kinds.All)
        {
            foreach (Setting analysis in root[kind.Name].Children().Where(analysis => analysis.IsTable))
                root = root.WithAt([kind.Name, analysis.Name], Exploration.Quickened(kind.Name, analysis).Value);
        }

        return string.Join('\n', root.Entries.Select(TomlWriter.Line));
    }

    /// <summary>
    /// What keeps these moves in the study: a scenario if the kind has them, or else a copy of the analysis.
    /// </summary>
    public Change Kept(IReadOnlyList<Move> moves)
    {
        if (moves.Count == 0)
            throw new InputException(SettingPaths.Nowhere, "There is nothing to keep. Move a slider first.");

        Setting moved = Moved(moves);
        string words = string.Join(
            ", ",
            moves.Select(move => $"{Wording.Spaced(string.Join(' ', move.Path))} {Show.Exact(move.Value)}")
        );
        if (HasScenarios)
        {
            var changed = Setting.NewTable(
                "",
                moved.Where,
                moves.Select(move => move.Path[0]).Distinct().Select(key => moved.Need(key))
            );
            string name = Unused(words, _analysis[Scenarios].Children());
            return new Change([.. Path, Scenarios, name], changed.Value);
        }

        string title = _analysis["title"]?.Value as string ?? Wording.Titled(_analysis.Name);
        IEnumerable<Setting> analyses = Kinds.All.SelectMany(kind => _root[kind.Name].Children());
        return new Change(
            [_kind.Name, Unused(_analysis.Name, analyses)],
            moved.WithAt(["title"], $"{title}: {words}").Value
        );
    }

    private static string Unused(string wanted, IEnumerable<Setting> others)
    {
        HashSet<string> taken = new(others.Select(other => other.Name), StringComparer.OrdinalIgnoreCase);
        string name = wanted;
        for (int copy = 2; taken.Contains(name); copy++)
            name = $"{wanted}_{copy}";
        return name;
    }

    private static NumberShape? NumberAt(Shape shape, string[] path) =>
        (shape, path) switch
        {
            (NumberShape number, []) => number,
            (EitherShape either, _) => either
                .Options.Select(option => NumberAt(option, path))
                .FirstOrDefault(found => found is not null),
            (MapShape map, [_, .. var rest]) => NumberAt(map.Entry, rest),
            (TableShape table, [var name, .. var rest])
                when Array.Find(table.Keys, key => key.Name == name) is { } key => NumberAt(key.Shape, rest),
            _ => null,
        };

    /// <summary>From a quarter of a value to about twice it, in round steps, within what its key allows.</summary>
    private static Slider Around(string[] path, double value, NumberShape shape)
    {
        double size = value == 0 ? 0.2 : Math.Abs(value);
        double step = Math.Max(shape.IsWhole ? 1 : 0, Math.Pow(10, Math.Floor(Math.Log10(size / 20))));
        double margin = shape.Open ? step : 0;
        double Rounded(double number) => Math.Round(Math.Round(number / step) * step, 12);

        double least = Math.Max(Rounded(value - 0.75 * size), shape.Least + margin);
        double most = Math.Min(Rounded(value + 1.5 * size), shape.Most - margin);
        return new Slider(
            path,
            value,
            value,
            new Interval(Math.Min(least, value), Math.Max(most, value)),
            step,
            IsUsual: false
        );
    }

    /// <summary>Most whole numbers are years, ages or seeds, so only those that the kind names get a slider.</summary>
    private Slider? SliderOf(PlacedSetting placed)
    {
        (string[] path, Setting setting) = placed;
        if (
            setting.Value is not double value
            || !double.IsFinite(value)
            || path.Intersect(Exploration.NotAssumed).Any()
        )
            return null;

        bool isNamed = Array.Exists(Exploration.Assumed, assumed => assumed.Key == path[^1]);
        return NumberAt(_kind.Shape, path) is { } shape && (isNamed || !shape.IsWhole)
            ? Around(path, value, shape)
            : null;
    }

    /// <summary>As in a scenario, a key that is changed on the analysis holds in all of its models.</summary>
    private Setting Moved(IReadOnlyList<Move> moves)
    {
        Setting analysis = _analysis;
        if (analysis["models"]?.Value is string set && _root.At("model_sets", set) is { } shared)
            analysis = analysis.WithAt(["models"], shared.Value);

        foreach (Move move in moves)
        {
            analysis = analysis.WithAt(move.Path, move.Value);
            foreach (Setting model in HasScenarios ? analysis["models"].Children() : [])
                analysis = analysis.WithAt(["models", model.Name, move.Path[0]], value: null);
        }

        return analysis;
    }
}
