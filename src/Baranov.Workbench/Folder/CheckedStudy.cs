using Baranov.Numerics;
using Baranov.Studies;
using Baranov.Studies.Exploring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench.Data;

namespace Baranov.Workbench.Folder;

/// <summary>One version of the study, read as far as it can be: its settings, its errors and its tables.</summary>
internal sealed class CheckedStudy
{
    private readonly Study? _study;

    public CheckedStudy(StudyVersion version, FolderBounds bounds)
    {
        var watcher = new Watcher(bounds);
        var problems = new Problems();
        Version = version;
        Marks = watcher.Marks;
        Text = problems.Attempt(() => version.Text) ?? "";
        Root = TomlEditor.RootOf(Text);
        try
        {
            _study = version.Bytes is null
                ? null
                : Study.Inspect(Text, new InputFiles(bounds.Folder) { Watcher = watcher }, problems);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The page must still open, so that the cause can be taken out.
            problems.Add(SettingPaths.Nowhere, Study.OwnFault(error));
        }

        Errors = [.. problems.Listed.Select(problem => new StudyMessage(problem))];
        Tables = _study is null ? [] : TablesOf(watcher, _study.Context.Root);
    }

    public StudyVersion Version { get; }

    public string Text { get; }

    /// <summary>Its settings as written, with any that are wrong. Null if the text is not TOML.</summary>
    public Setting? Root { get; }

    public StudyMessage[] Errors { get; }

    public OpenTable[] Tables { get; }

    public IReadOnlyDictionary<string, string> Marks { get; }

    public string Stamp { get; set; } = "";

    public WholeRange? YearsOf(string analysis)
    {
        IEnumerable<string> headings = Tables
            .Where(table => table.Path[1] == analysis)
            .SelectMany(table => table.Headings);
        return DataYears.Of(_study?.Context.IfRead(analysis), headings);
    }

    /// <summary>
    /// The keys of the setting that an error in the study file is about: of those on its line, the one that it names.
    /// </summary>
    public string[]? PathOf(StudyMessage error)
    {
        if (error.File != Study.NameOfText)
            return null;

        PlacedSetting[] onLine = [.. Root.Descendants().Where(placed => placed.Setting.Where.Place == error.Place)];
        bool IsNamed(PlacedSetting placed) =>
            placed.Path.Length > 2
            && (
                error.Text.StartsWith($"{placed.Setting.Name} ", StringComparison.Ordinal)
                || error.Text.Contains(Spelling.Quote(placed.Setting.Name), StringComparison.Ordinal)
            );
        return (
            onLine.LastOrDefault(IsNamed)
            ?? onLine.FirstOrDefault(placed => placed.Path.Length > 1)
            ?? onLine.FirstOrDefault()
        )?.Path;
    }

    private OpenTable[] TablesOf(Watcher watcher, Setting root)
    {
        PlacedSetting[] settings = [.. root.Descendants()];
        var tables =
            from opened in watcher.Tables
            let path = Array
                .Find(settings, placed => ReferenceEquals(placed.Setting, opened.Reader.Options.Named))
                ?.Path
            where path is { Length: > 2 }
            select new OpenTable(opened.Reader, opened.Wanted, path, root, Errors);
        return [.. tables.DistinctBy(table => table.Reader.Options.Named)];
    }
}
