using System.Text;
using Baranov.Studies.Input;
using Baranov.Studies.RateModels;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Studies.Tags;
using Baranov.Tagging;

namespace Baranov.Studies.Init;

/// <summary>A study file being written for a user's data files, with any tables that go beside it.</summary>
internal sealed class StudyDraft
{
    private readonly StringBuilder _text = new();
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public string Text => _text.ToString();

    public List<ResultTable> Tables { get; } = [];

    /// <summary>What each file was taken for, and what the user must still supply.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>Null if a file cannot be read or recognised.</summary>
    public static StudyDraft? For(string[] paths, string folder, Problems problems)
    {
        var draft = new StudyDraft();
        var files = new InputFiles(folder);
        draft.Add("# A Baranov study. Lines that start with # are comments. Paths are relative to this file.", $"title = {TomlWriter.Text(Path.GetFileNameWithoutExtension(paths[0]))}");
        foreach (string path in paths)
            problems.Attempt(() => draft.AddIrate(new Setting("irate", new Location(path), path), files));
        return problems.Reports == 0 ? draft : null;
    }

    public void Add(params IEnumerable<string> lines) => _text.AppendJoin("", lines.Select(line => $"{line}\n"));

    /// <summary>Starts an analysis, and returns the name that it got.</summary>
    public string Begin(string kind, string wantedName, string comment)
    {
        string stem = Study.SafeName(wantedName), name = stem;
        for (int copy = 2; !_names.Add(name); copy++)
            name = $"{stem}_{copy}";
        Add("", $"# {comment}", $"[{kind}.{TomlWriter.Name(name)}]");
        return name;
    }

    private StudyDraft AddIrate(Setting path, InputFiles files)
    {
        IrateFile irate = IrateFile.Read(path, files);
        var returns = new TagReturns(irate.Cohorts);
        string name = Begin("tag_returns", Path.GetFileNameWithoutExtension(path.Text), "The data and model of an IRATE file.");
        Tables.Add(RecoveryMatrix.Table($"{name}-harvested", returns, cohort => cohort.Harvested));
        Add($"harvested = {TomlWriter.Text($"{name}-harvested.csv")}");
        if (returns.HasReleased)
        {
            Tables.Add(RecoveryMatrix.Table($"{name}-released", returns, cohort => cohort.Released!));
            Add($"released = {TomlWriter.Text($"{name}-released.csv")}");
        }
        Add(irate.Model.Without(IrateFile.Rates).Entries.Select(TomlWriter.Line));
        Add("", "# Add more models beside this one, and they are ranked and averaged.", $"[tag_returns.{TomlWriter.Name(name)}.models.{IrateFile.ModelName}]");
        Add(irate.Model.Entries.Where(entry => IrateFile.Rates.Contains(entry.Name)).Select(TomlWriter.Line));
        Remarks.Add($"{path.Text}: an IRATE file.");
        return this;
    }
}
