using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies;

/// <summary>
/// What an analysis may use while it is read: the study's shared tables, its files, and the other analyses.
/// </summary>
internal sealed class StudyContext(Setting root, InputFiles files, Problems problems)
{
    private readonly Dictionary<string, ReadyAnalysis?> _read = [];
    private readonly HashSet<string> _reading = [];

    private readonly Dictionary<string, AnalysisInputs> _inputs = [];

    // Those of the analysis now being read.
    private AnalysisInputs _current = new();

    public Setting Root => root;

    public InputFiles Files => files;

    public Problems Problems => problems;

    /// <summary>The inputs of the analysis now being read.</summary>
    public AnalysisInputs InputsNow => _current;

    /// <summary>Every analysis's kind and settings, in the order written.</summary>
    public OrderedDictionary<string, Declaration> Declared { get; } = [];

    /// <summary>The names of the analyses of these kinds, in the order written.</summary>
    public string[] NamesOf(params string[] kinds) =>
        [.. Declared.Where(entry => kinds.Contains(entry.Value.Kind.Name)).Select(entry => entry.Key)];

    /// <summary>What the report calls an analysis. Any other name is only turned into words.</summary>
    public string TitleOf(string name) =>
        Declared.GetValueOrDefault(name)?.Settings["title"] is { IsInvalid: false, Text: var title }
        && title.Trim() != ""
            ? title
            : Wording.Titled(name);

    public TableReader OpenTable(Setting file, params IReadOnlyList<Column> wanted) =>
        OpenTable(file, columns: null, wanted);

    /// <summary>Notes how a file was read, for the analysis now being read.</summary>
    public void Record(TableReading reading) => _current.Add(reading);

    /// <summary>What an analysis that has been read took its data from.</summary>
    public AnalysisInputs InputsOf(string name) => _inputs[name];

    /// <summary>Opens a table whose headings a <c>columns</c> setting may name.</summary>
    public TableReader OpenTable(Setting file, Setting? columns, params IReadOnlyList<Column> wanted)
    {
        Column AsHeaded(Column column) => columns?[column.Name] is { } heading ? new Column(heading.Text) : column;

        TableReader table = TableFile.Open(file, files, problems, [.. wanted.Select(AsHeaded)]);
        if (file.IsText && files.IsProvided(file.Text))
            return table;

        Record(table.Reading);
        files.Watcher?.Opened(table, wanted);
        return table;
    }

    /// <summary>An analysis, if it has been read without error.</summary>
    public IAnalysis? IfRead(string name) => _read.GetValueOrDefault(name)?.Analysis;

    /// <summary>Reads an analysis once. Null if it has errors, which are then on record.</summary>
    public ReadyAnalysis? Read(string name)
    {
        if (_read.TryGetValue(name, out ReadyAnalysis? known))
            return known;

        (AnalysisKind kind, Setting settings) = Declared[name];
        if (!_reading.Add(name))
            throw settings.Error(
                $"{Spelling.Quote(name)} depends on itself, through the analyses that it names. Break the circle."
            );

        ReadyAnalysis ReadLocated() => Located(settings, () => kind.Read(settings, this));

        AnalysisInputs outer = _current;
        _inputs[name] = _current = new AnalysisInputs();
        _read[name] = problems.Attempt(ReadLocated);
        _current = outer;
        return _read[name];
    }

    /// <summary>
    /// The analysis that a setting names. <paramref name="wanted"/> says which kinds will do, for the message.
    /// </summary>
    public T Find<T>(string name, Setting namedBy, string wanted)
    {
        if (!Declared.TryGetValue(name, out Declaration? declared))
            throw namedBy.Error(
                $"There is no analysis called {Spelling.Quote(name)}; this must name a {wanted} analysis. "
                    + $"{Spelling.Advice(name, Declared.Keys)}"
            );

        // If it cannot be read, its own errors are already on record.
        ReadyAnalysis found = Read(name) ?? throw new InputException();
        if (found.Analysis is not T analysis)
            throw namedBy.Error(
                $"{Spelling.Quote(name)} is a [{declared.Kind.Name}] analysis. Name a {wanted} analysis here."
            );

        _current.Sources[name] = _inputs[name];
        return analysis;
    }

    public T Find<T>(Setting name, string wanted) => Find<T>(name.Text, name, wanted);

    /// <summary>
    /// Runs a step that may find a model at odds with its data, and reports that at the setting concerned.
    /// </summary>
    public static T Located<T>(Setting settings, Func<T> step, string prefix = "")
    {
        try
        {
            return step();
        }
        catch (ModelException error)
        {
            Setting? atFault = error.Setting == "models" ? null : settings[error.Setting];
            throw (atFault ?? settings).Error(prefix + error.Message);
        }
    }

    /// <summary>The same, for a step that only checks.</summary>
    public static void Check(Setting settings, Action step, string prefix = "") =>
        Located(
            settings,
            () =>
            {
                step();
                return true;
            },
            prefix
        );
}

/// <summary>One [kind.name] table of a study file.</summary>
internal sealed record Declaration(AnalysisKind Kind, Setting Settings);
