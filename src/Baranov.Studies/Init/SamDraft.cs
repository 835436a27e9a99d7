using Baranov.Studies.Assessment.Sam;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Init;

/// <summary>
/// Writes the analysis of a folder of SAM's files: one that names the folder, or one that does without it.
/// </summary>
internal static class SamDraft
{
    /// <summary>The SAM folder that a path is, or is one of the files of; null if it is neither.</summary>
    public static string? FolderOf(string path, InputFiles files)
    {
        if (files.IsFolder(path))
            return files.Exists($"{path}/{SamFolder.ConfigFile}") || files.Exists($"{path}/cn.dat")
                ? path.TrimEnd('/')
                : null;

        string folder = Path.GetDirectoryName(path)?.Replace('\\', '/') is { Length: > 0 } parent ? parent : ".";
        return SamFolder.FileNames.Contains(Path.GetFileName(path)) && FolderOf(folder, files) is not null
            ? folder
            : null;
    }

    public static void Add(StudyDraft draft, Setting folder, InputFiles files)
    {
        string wanted = Path.GetFileName(folder.Text) is { } own && own.Any(char.IsLetterOrDigit) ? own : "stock";
        string name = draft.Begin(
            "state_space",
            wanted,
            draft.Converts ? "The data and model of a SAM folder." : "A SAM folder, fitted as it is."
        );
        var study = SamStudy.Of(new SamFolder(folder, files), table => $"{name}-{table}.csv");

        draft.Remarks.Add($"{(folder.Text == "." ? "This folder" : folder.Text)}: the files of a SAM assessment.");
        draft.Add("residuals = true");
        if (!draft.Converts)
        {
            draft.Add(
                $"sam = {TomlWriter.Text(folder.Text)}",
                "# Any other key adds to the folder's model or changes it, as these would:",
                "# retrospective = 5",
                "# projections.advice = { years = 3, F = 0.2 }"
            );
            return;
        }

        draft.Remarks.AddRange(study.Notes);
        draft.Tables.AddRange(study.Tables.Select(table => AsRows($"{name}-{table.Name}", table)));
        draft.Add(study.Settings.Without("surveys").Entries.Select(TomlWriter.Line));
        foreach (Setting survey in study.Settings.Need("surveys").Entries)
            draft.Add([
                "",
                $"[{TomlWriter.Name(["state_space", name, "surveys", survey.Name])}]",
                .. survey.Entries.Select(TomlWriter.Line),
            ]);
    }

    private static ResultTable AsRows(string name, SamTable table) =>
        ResultTable
            .Of(name, table.Values.Years)
            .Column("year", year => year)
            .Columns(
                table.Values.Ages,
                age => table.HasAges ? $"{age}" : "index",
                (year, age) => table.Values[year, age]
            );
}
