using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>
/// Changes one setting in a study file's text, and leaves its comments, order and layout as they were. Each change is
/// read back, so that one that would mean anything else is refused.
/// </summary>
internal sealed class TomlEditor
{
    private readonly string _text;
    private readonly Setting _root;
    private readonly TomlPart[] _parts;

    private TomlEditor(string text)
    {
        _text = text;
        _root = RootOf(text)
            ?? throw new InputException(SettingPaths.Nowhere, "It is not valid TOML. Mend its text first.");
        _parts = TomlLayout.Of(text);
    }

    /// <summary>The settings of some text, unchecked. Null if it is not valid TOML.</summary>
    public static Setting? RootOf(string text)
    {
        var problems = new Problems();
        return problems.Attempt(() => TomlReader.Read(text, Study.NameOfText, problems));
    }

    /// <summary>The text with a value at this path, or with none if it is null. Lines end in \n.</summary>
    public static string Set(string text, string[] path, object? value)
    {
        var editor = new TomlEditor(text);
        Setting wanted = editor._root.WithAt(path, value);
        if (wanted.SameAs(editor._root))
            return text;

        // A kind with no analysis left may vanish.
        static Setting Tidy(Setting root) =>
            root.Without([
                .. root.Entries.Where(entry => entry is { IsTable: true, Entries: [] }).Select(entry => entry.Name),
            ]);
        return editor
            .Ways(path, wanted)
            .FirstOrDefault(changed => RootOf(changed) is { } root && Tidy(wanted).SameAs(Tidy(root)))
            ?? throw new InputException(
                SettingPaths.Nowhere,
                $"{TomlWriter.Name(path)} cannot be changed as the file is laid out. Change it in the text."
            );
    }

    /// <summary>The text with another name for the last part of a path.</summary>
    public static string Rename(string text, string[] path, string name)
    {
        var editor = new TomlEditor(text);
        if (editor._root.At([.. path[..^1], name]) is not null)
            throw new InputException(
                SettingPaths.Nowhere,
                $"The name {Spelling.Quote(name)} is taken. Choose another."
            );

        foreach (TomlPart part in editor.Within(path).Where(part => part.Under.Length < path.Length).Reverse())
            text = Replaced(text, part.Names[path.Length - 1 - part.Under.Length], TomlWriter.Name(name));
        return text;
    }

    private static string Replaced(string text, Range place, string replacement) =>
        text[..place.Start] + replacement + text[place.End..];

    private static string Appended(string text, string[] heading, IEnumerable<Setting> entries)
    {
        // A table of tables, such as a set of models, reads best with a line for each.
        static IEnumerable<string> LinesOf(Setting entry) =>
            entry.Children() is [_, ..] children && children.All(child => child.IsTable)
                ? children.Select(child => $"{TomlWriter.Name(entry.Name)}.{TomlWriter.Line(child)}")
                : [TomlWriter.Line(entry)];

        string[] lines = [$"[{TomlWriter.Name(heading)}]", .. entries.SelectMany(LinesOf)];
        return Wording.Join("\n\n", text.TrimEnd(), string.Join('\n', lines)) + "\n";
    }

    private IEnumerable<TomlPart> Within(string[] path) => _parts.Where(part => part.Path.StartsWith(path));

    /// <summary>Texts that may hold the change, the neatest first.</summary>
    private IEnumerable<string> Ways(string[] path, Setting wanted)
    {
        Setting? value = wanted.At(path);

        // The change may lie within a value that is already written.
        if (
            _parts.LastOrDefault(part =>
                part.Value is not null && path.StartsWith(part.Path) && wanted.At(part.Path) is not null
            ) is
            { } holder
        )
            return [Rewritten(holder, TomlWriter.Value(wanted.At(holder.Path)!))];

        if (!Within(path).Any())
            return Insertions(path, value!);

        if (value is { IsTable: true } && _root.At(path) is { IsTable: true } old)
        {
            IEnumerable<string> keys = value.Entries.Concat(old.Entries).Select(entry => entry.Name).Distinct();
            return [keys.Aggregate(_text, (text, key) => Set(text, [.. path, key], value[key]?.Value))];
        }

        string without = Without(path);
        if (value is not null)
            return [Set(without, path, value.Value)];

        // A table that was written only through this key must not go with it.
        bool losesParent = path.Length > 2 && RootOf(without).At(path[..^1]) is null;
        return [losesParent ? Set(without, path[..^1], wanted.At(path[..^1])!.Value) : without];
    }

    /// <summary>Any comments within a value of several lines move above it.</summary>
    private string Rewritten(TomlPart part, string value)
    {
        Range place = part.Value!.Value;
        string comments = string.Concat(StudyText.Comments(_text[place]).Select(comment => $"{comment}\n"));
        TomlPart outermost = _parts.Last(other => !other.IsInline && other.Whole.Start.Value <= part.Whole.Start.Value);
        return Replaced(_text, place, value).Insert(StartOfLine(outermost), comments);
    }

    private string Without(string[] path)
    {
        string text = _text;
        foreach (TomlPart part in Within(path).Where(part => !part.IsInline).Reverse())
        {
            Range line = StartOfLine(part)..EndOfLine(part);
            text = Replaced(
                text,
                line,
                string.Concat(StudyText.Comments(_text[line]).Select(comment => $"{comment}\n"))
            );
        }

        return text;
    }

    private IEnumerable<string> Insertions(string[] path, Setting value)
    {
        if (path.Length == 2 && value.IsTable)
            yield return Appended(_text, path, value.Entries);

        // A key goes under the nearest heading, after the keys that are most like it.
        TomlPart? heading = _parts
            .Where(part => part.Value is null && path.StartsWith(part.Path))
            .MaxBy(part => part.Path.Length);
        string[] under = heading?.Path ?? [];
        TomlPart? after = _parts
            .Where(part => part is { Value: not null, IsInline: false } && part.Under.SequenceEqual(under))
            .Reverse()
            .MaxBy(part => part.Path.AsSpan().CommonPrefixLength(path));

        int at = (after ?? heading) is { } before ? EndOfLine(before) : 0;
        string lineBreak = at > 0 && _text[at - 1] != '\n' ? "\n" : "";
        string inserted = _text.Insert(
            at,
            $"{lineBreak}{TomlWriter.Name(path[under.Length..])} = {TomlWriter.Value(value)}\n"
        );
        if (heading is not null || path.Length <= 2)
            yield return inserted;
        if (path.Length > 1)
            yield return Appended(_text, path[..^1], [value]);
        yield return inserted;
    }

    private int StartOfLine(TomlPart part) => _text.AsSpan(..part.Whole.Start).LastIndexOf('\n') + 1;

    /// <summary>The position after the break that ends a part's last line.</summary>
    private int EndOfLine(TomlPart part) =>
        _text.IndexOf('\n', part.Whole.End.Value) is >= 0 and int end ? end + 1 : _text.Length;
}
