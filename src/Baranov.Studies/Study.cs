using System.Text.RegularExpressions;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies;

/// <summary>A study file with all of its data, read and checked.</summary>
public sealed partial class Study
{
    /// <summary>What errors call a study that was given as text.</summary>
    internal const string NameOfText = "study.toml";

    private readonly StudyContext _context;
    private readonly IReadOnlyCollection<string>? _only;

    private Study(StudyContext context, string title, IReadOnlyCollection<string>? only)
    {
        _context = context;
        _only = only;
        Title = title;
    }

    /// <summary>The study's title, or else the name of its file.</summary>
    public string Title { get; }

    /// <summary>The names of its analyses, in the order written.</summary>
    public IReadOnlyList<string> Names => _context.Declared.Keys;

    internal StudyContext Context => _context;

    internal IEnumerable<InputRecord> Inputs => _context.Files.Records;

    internal IReadOnlyList<Problem> Notices => _context.Files.Notices;

    internal IAnalysis this[string name] => _context.Read(name)!.Analysis;

    /// <summary>Reads and checks a study file, or an IRATE file, and all of its data. Nothing is fitted.</summary>
    /// <param name="path">The file. The paths in it are relative to its folder.</param>
    /// <param name="only">The analyses to run, if not all. Those that they draw on are read too.</param>
    /// <exception cref="StudyException">The study or its data have errors.</exception>
    public static Study Load(string path, IReadOnlyCollection<string>? only = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var problems = new Problems();
        return Load(path, problems, only) ?? throw new StudyException(problems);
    }

    /// <summary>
    /// Reads and checks the text of a study, and all of its data. Errors in the text are placed in "study.toml".
    /// </summary>
    /// <param name="text">What a study file would hold.</param>
    /// <param name="folder">The folder to which its paths are relative. The default is the current one.</param>
    /// <exception cref="StudyException">The study or its data have errors.</exception>
    public static Study Parse(string text, string folder = "")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(folder);
        return Parse(text, new InputFiles(folder), only: null);
    }

    /// <summary>
    /// Runs the analyses in order. One that fails has a <see cref="AnalysisResult.Failure"/>, and the rest go on. A
    /// study runs on one caller's thread at a time.
    /// </summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public StudyResult Run(RunOptions? options = null) => Run((options ?? new RunOptions()).Work, _only);

    /// <summary>How an analysis's data were read.</summary>
    internal AnalysisInputs InputsOf(string name) => _context.InputsOf(name);

    /// <summary>
    /// Reads a study file, or an ASAP or IRATE file as a study of its own model. Null if there are problems. With
    /// <paramref name="only"/>, reads the data of just those analyses and the ones that they name.
    /// </summary>
    internal static Study? Load(string path, Problems problems, IReadOnlyCollection<string>? only = null) =>
        Load(path, new InputFiles(Path.GetDirectoryName(path) ?? ""), problems, only);

    internal static Study? Load(string path, InputFiles files, Problems problems, IReadOnlyCollection<string>? only)
    {
        Study? study = problems.Attempt(() => Read(path, ReadRoot(path, files, problems), files, problems, only));
        return problems.Reports == 0 ? study : null;
    }

    internal static Study Parse(string text, InputFiles files, IReadOnlyCollection<string>? only)
    {
        var problems = new Problems();
        Study? study = Inspect(text, files, problems, only);
        return problems.Reports == 0 ? study! : throw new StudyException(problems);
    }

    /// <summary>Reads as much of a study as can be read. One that has problems must not be run.</summary>
    internal static Study? Inspect(
        string text,
        InputFiles files,
        Problems problems,
        IReadOnlyCollection<string>? only = null
    ) => problems.Attempt(() => Read(NameOfText, Checked(text, NameOfText, problems), files, problems, only));

    /// <summary>Whether text can name a file or folder on every system.</summary>
    internal static bool IsSafeName(string text) => !UnsafeName().IsMatch(text);

    /// <summary>Makes any text, such as a file's name, fit to name an analysis.</summary>
    internal static string SafeName(string text)
    {
        IEnumerable<char> letters = text.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : '_');
        string name = string.Concat(letters).Trim('_');
        return name == "" || UnsafeName().IsMatch(name) ? "study" : name;
    }

    /// <summary>What to tell a user of an error that no input should have caused.</summary>
    internal static string OwnFault(Exception error) =>
        $"Baranov met a fault of its own ({error.GetType().Name}: {error.Message}). "
        + "Please report it, with the study and its data.";

    internal StudyResult Run(Work work, IReadOnlyCollection<string>? only = null)
    {
        IEnumerable<string> chosen = only is null ? Names : Names.Where(only.Contains);
        return new StudyResult(Title, [.. chosen.Select(name => Run(name, work))], [.. Inputs], Notices)
        {
            IsPartial = only is not null,
        };
    }

    private static Study Read(
        string path,
        Setting root,
        InputFiles files,
        Problems problems,
        IReadOnlyCollection<string>? only
    )
    {
        files.Units = problems.Attempt(() => StudyUnits.Read(root["units"])) ?? StudyUnits.None;
        var context = new StudyContext(root, files, problems);
        Declare(context);
        foreach (string name in only ?? [.. context.Declared.Keys])
        {
            if (context.Declared.ContainsKey(name))
                context.Read(name);
            else if (problems.Reports == 0)
                problems.Add(
                    new Location(path),
                    $"There is no analysis called {Spelling.Quote(name)}. "
                        + $"{Spelling.Advice(name, context.Declared.Keys)}"
                );
        }

        return new Study(context, context.Root["title"]?.Text ?? Path.GetFileNameWithoutExtension(path), only);
    }

    private static Setting ReadRoot(string path, InputFiles files, Problems problems)
    {
        string name = Path.GetFileName(path);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        var wholeFile = new Location(path);
        if (extension is ".csv" or ".tsv" or ".xlsx" or ".xls" or ".inp")
            throw new InputException(
                wholeFile,
                $"This is a data file, not a study file. Write a study for it with: baranov init \"{name}\""
            );
        if (extension == ".dat")
            return StudyOfModelFile(name, files.Read(name, wholeFile, InputLimits.ModelFileBytes));

        return Checked(TextDecoder.Text(files.Read(name, wholeFile, InputLimits.StudyFileBytes)), path, problems);
    }

    private static Setting Checked(string text, string path, Problems problems)
    {
        Setting root = TomlReader.Read(text, path, problems);
        Kinds.StudyShape.Check(root, problems);
        return root;
    }

    /// <summary>The study [catch_at_age.NAME] asap = "NAME.dat", or [tag_returns.NAME] irate = "NAME.dat".</summary>
    private static Setting StudyOfModelFile(string path, InputFile file)
    {
        (string kind, string key) = AsapReader.Recognises(file) ? ("catch_at_age", "asap") : ("tag_returns", "irate");
        var where = new Location(file.Path);
        var analysis = Setting.NewTable(
            SafeName(Path.GetFileNameWithoutExtension(path)),
            where,
            new Setting(key, where, path)
        );
        return Setting.NewTable("The study", where, Setting.NewTable(kind, where, analysis));
    }

    private static void Declare(StudyContext context)
    {
        foreach (Declaration declared in InOrderWritten(context.Root))
        {
            Setting settings = declared.Settings;

            // A name becomes a folder, on file systems that may ignore case.
            if (UnsafeName().IsMatch(settings.Name))
                context.Problems.Add(
                    settings.Where,
                    $"{Spelling.Quote(settings.Name)} cannot name an analysis, "
                        + "because it names the folder of results. Use up to 100 letters, digits, spaces, _ and -."
                );
            else if (context.Declared.Keys.Contains(settings.Name, StringComparer.OrdinalIgnoreCase))
                context.Problems.Add(
                    settings.Where,
                    $"Another analysis is already called {Spelling.Quote(settings.Name)}. "
                        + "Give each its own name; capitals do not tell names apart."
                );
            else
                context.Declared[settings.Name] = declared;
        }

        if (context.Declared.Count == 0 && context.Problems.Reports == 0)
            context.Problems.Add(
                context.Root.Where,
                "The study has no analysis. Add one, such as [tag_returns.my_program], "
                    + "or start from a bundled study with: baranov example"
            );
    }

    private static IEnumerable<Declaration> InOrderWritten(Setting root)
    {
        var found = new List<Declaration>();
        foreach (AnalysisKind kind in Kinds.All)
        {
            if (root[kind.Name] is { IsInvalid: false } ofKind)
                found.AddRange(
                    ofKind.Entries.Where(entry => !entry.IsInvalid).Select(entry => new Declaration(kind, entry))
                );
        }

        // A place is text, so "line 9" comes before "line 10" only by being shorter.
        return found.OrderBy(one => one.Settings.Where.Place?.Length).ThenBy(one => one.Settings.Where.Place);
    }

    private ReportSection Run(string name, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        ReportSection NewSection() =>
            new(name, _context.Declared[name].Kind.Title)
            {
                KindName = _context.Declared[name].Kind.Name,
                Title = _context.TitleOf(name),
            };
        if (work.Progress is { } progress)
            work = work with { Progress = (task, done, total) => progress($"{name}: {task}", done, total) };

        ReportSection section = NewSection();
        try
        {
            _context.Read(name)!.RunAndReport(section, work);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            section = NewSection();
            section.Failure = error is AnalysisException or ModelException ? error.Message : OwnFault(error);
        }
        // A misreading may be why an analysis failed, so a failed one says how it read too.
        new InputsReport(InputsOf(name)).AddTo(section);
        return section;
    }

    [GeneratedRegex(
        """
            ^$ | ^.{101}                                    # empty, or too long
            | [<>:"/\\|?*\p{Cc}] | ^[.\ ] | [.\ ]$          # not allowed in a folder's name
            | ^(report\.html|report\.docx|results\.xlsx|run\.json)$      # Baranov's own files
            | ^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)    # devices on Windows
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UnsafeName();
}
