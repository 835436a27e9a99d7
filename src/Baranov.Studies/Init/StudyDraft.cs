using System.Text;
using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Assessment.Sam;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.Growth;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Init;

/// <summary>A study file being written for a user's data files, with any tables that go beside it.</summary>
internal sealed class StudyDraft
{
    public const string AdviceOfCommand = "For the layouts that are read, copy an example: baranov example";

    private readonly StringBuilder _text = new();
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public string Text => _text.ToString();

    public List<ResultTable> Tables { get; } = [];

    /// <summary>What each file was taken for.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>What the user should still supply or check.</summary>
    public List<string> Requests { get; } = [];

    /// <summary>Whether another program's model is written out as keys and tables, and not merely named.</summary>
    public bool Converts { get; private init; }

    /// <summary>Null if a file cannot be read, or none supports an analysis.</summary>
    public static StudyDraft? For(string[] paths, string folder, Problems problems, bool converts = false) =>
        For(paths, new InputFiles(folder), problems, taken: null, converts);

    /// <summary>
    /// The same. Given the names that a study's analyses have taken, it drafts only what to add to it.
    /// </summary>
    public static StudyDraft? For(
        string[] paths,
        InputFiles files,
        Problems problems,
        string[]? taken,
        bool converts = false
    )
    {
        var draft = new StudyDraft { Converts = converts };
        draft._names.UnionWith(taken ?? []);
        int namesBefore = draft._names.Count;
        if (taken is null)
        {
            draft.Add("# A Baranov study. Lines that start with # are comments. Paths are relative to this file.");
            draft.Add($"title = {TomlWriter.Text(TitleOf(paths[0]))}");
        }
        var tables = new List<DataTable>();
        var samFolders = new HashSet<string>();
        foreach (string path in paths.Distinct())
        {
            if (SamDraft.FolderOf(path.Replace('\\', '/'), files) is { } sam)
            {
                if (samFolders.Add(sam))
                    problems.Attempt(() => draft.ReadSam(new Setting("sam", new Location(sam), sam), files));
                continue;
            }
            var file = new Setting("file", new Location(path), path.Replace('\\', '/'));
            tables.AddRange(problems.Attempt(() => draft.Read(file, files)) ?? []);
        }

        draft.AddTables(tables);

        if (draft._names.Count == namesBefore && problems.Reports == 0)
            problems.Add(
                new Location(paths[0]),
                $"These files are not enough for any analysis. {string.Join(' ', draft.Remarks)} " + AdviceOfCommand
            );
        return problems.Reports == 0 ? draft : null;
    }

    /// <summary>Leaves the user something to do, as a comment and on the screen.</summary>
    public void Ask(string request)
    {
        Add($"# TO DO: {request.Replace(". ", ".\n# ", StringComparison.Ordinal)}");
        if (!Requests.Contains(request))
            Requests.Add(request);
    }

    /// <summary>Marks what follows as a guess, in a comment.</summary>
    public void Guess(string guess) => Add($"# Guess: {guess}");

    /// <summary>Names the columns whose headings had to be guessed.</summary>
    public void AddColumns(params FoundColumn?[] columns)
    {
        FoundColumn[] guesses = [.. columns.OfType<FoundColumn>().Where(column => column.IsGuess)];
        if (guesses.Length == 0)
            return;

        static string Role(Column column) => column == GrowthKeys.Days ? "time at large" : Wording.Spaced(column.Name);
        static string Guessed(FoundColumn column) => $"{Spelling.Quote(column.Heading)} is the {Role(column.Column)}";
        Guess($"{Wording.List(guesses.Select(Guessed))}.");

        static string Entry(FoundColumn column) => $"{column.Column.Name} = {TomlWriter.Text(column.Heading)}";
        Add($"columns = {{ {string.Join(", ", guesses.Select(Entry))} }}");
    }

    /// <summary>Divides the analysis by some columns, if there are any.</summary>
    public void AddDividers(string[] headings)
    {
        if (headings.Length == 0)
            return;

        Guess($"each {Spelling.QuoteSome(headings)} is to be analysed apart.");
        Add($"by = {TomlWriter.Text(string.Join(" * ", headings))}");
    }

    public void Add(params IEnumerable<string> lines) => _text.AppendJoin("", lines.Select(line => $"{line}\n"));

    /// <summary>Starts an analysis, and returns the name that it got.</summary>
    public string Begin(string kind, string wantedName, string comment)
    {
        string stem = Study.SafeName(wantedName);
        string name = stem;
        for (int copy = 2; !_names.Add(name); copy++)
            name = $"{stem}_{copy}";
        Add("", $"# {comment}", $"[{kind}.{TomlWriter.Name(name)}]");
        return name;
    }

    private StudyDraft ReadSam(Setting folder, InputFiles files)
    {
        SamDraft.Add(this, folder, files);
        return this;
    }

    /// <summary>
    /// Writes the analysis of another program's file at once. Tables are returned, since they may belong together.
    /// </summary>
    private DataTable[] Read(Setting path, InputFiles files)
    {
        switch (Path.GetExtension(path.Text).ToLowerInvariant())
        {
            case ".dat":
                InputFile file = files.Read(path.Text, path.Where, InputLimits.ModelFileBytes);
                if (AsapReader.Recognises(file))
                    AsapDraft.Add(this, path, file);
                else
                    TagDrafts.AddIrate(this, path, files);
                return [];
            case ".inp":
                TagDrafts.AddMark(this, path, files);
                return [];
            default:
                return DataTable.Read(path, files);
        }
    }

    private static string TitleOf(string path)
    {
        string name = Path.GetFileName(path.TrimEnd('/', '\\'));
        return name is "." or ".." || SamFolder.FileNames.Contains(name)
            ? "State-space assessment"
            : Path.GetFileNameWithoutExtension(name);
    }

    private void AddTables(List<DataTable> tables)
    {
        ILookup<TableKind, DataTable> byKind = tables.ToLookup(table => table.Kind);
        TagDrafts.AddMatrices(this, byKind[TableKind.RecoveryMatrix]);

        var paired = new HashSet<DataTable>();
        foreach (
            (DataTable releases, DataTable recaptures) in byKind[TableKind.Releases].Zip(byKind[TableKind.Recaptures])
        )
        {
            TagDrafts.AddRecords(this, releases, recaptures);
            paired.UnionWith([releases, recaptures]);
        }

        bool HoldsFishOfSamples(DataTable table) =>
            byKind[TableKind.Samples]
                .Any(samples => ReferenceEquals(SampleDrafts.FishOf(samples, tables)?.Fish, table));
        var assessment = AssessmentDraft.Of(tables);
        foreach (DataTable table in tables)
        {
            string takenFor = table.Kind switch
            {
                _ when ReferenceEquals(table, assessment?.Weight) => "weight at age",
                _ when ReferenceEquals(table, assessment?.Indices) => assessment!.AddTo(this),
                TableKind.Unknown when HoldsFishOfSamples(table) => "the fish of those samples",
                TableKind.Unknown => Shortfalls.Of(table),
                TableKind.RecoveryMatrix => "a recovery matrix",
                TableKind.Releases when paired.Contains(table) => "release records",
                TableKind.Releases => "release records, which need a file of recaptures",
                TableKind.Recaptures when paired.Contains(table) => "recapture records",
                TableKind.Recaptures => "recapture records, which need a file of releases",
                _ => new TableDrafts(this, table, tables).Add(),
            };
            Remarks.Add($"{table.Name}: {takenFor}.");
        }
    }
}
