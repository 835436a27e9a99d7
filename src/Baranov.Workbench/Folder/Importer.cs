using Baranov.Reports;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Init;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Workbench.Server;

namespace Baranov.Workbench.Folder;

/// <summary>
/// Brings files and examples into the folder, and drafts analyses for them. It never replaces a file.
/// </summary>
internal sealed class Importer(Workspace workspace)
{
    private string Folder => workspace.Bounds.Folder;

    /// <summary>Saves a dropped file, and returns the name that it got.</summary>
    public async Task<string> Upload(Request request)
    {
        string name = request.Query("name");
        if (!Study.IsSafeName(name) || !Workspace.IsDataFile(name))
            throw Refusal.Bad(
                $"{Spelling.Quote(name)} is not the name of a data file. Drop a CSV, Excel, "
                    + "ASAP or IRATE (.dat), MARK (.inp) or SAM (.dat and .cfg) file."
            );

        bool isModelFile = Path.GetExtension(name).ToLowerInvariant() is ".dat" or ".inp" or ".cfg";
        using var draft = new DraftFile(Folder);
        await request.CopyBody(draft.Stream, isModelFile ? InputLimits.ModelFileBytes : InputLimits.DataFileBytes);
        draft.Finish();

        string unused = name;
        for (int copy = 2; IsTaken(unused); copy++)
            unused = $"{Path.GetFileNameWithoutExtension(name)} ({copy}){Path.GetExtension(name)}";
        draft.MoveTo(Path.Combine(Folder, unused), overwrite: false);
        return unused;
    }

    /// <summary>
    /// Adds the analyses that <c>baranov init</c> would write for some files. Returns what it took them for.
    /// </summary>
    public string[] Draft(string version, string[] files)
    {
        if (files.Length == 0)
            throw Refusal.Bad("Choose a file first.");

        StudyDraft? draft = null;
        workspace.File.Edit(version, text =>
        {
            Setting root = TomlEditor.RootOf(text)
                ?? throw Refusal.Bad("study.toml is not valid TOML. Mend its text first.");
            string[] taken =
            [
                .. Kinds.All.SelectMany(kind => root[kind.Name].Children()).Select(analysis => analysis.Name),
            ];

            var problems = new Problems();
            draft = StudyDraft.For(files, workspace.NewReader(), problems, text.Trim() == "" ? null : taken)
                ?? throw Refusal.Bad(Reasons(problems));
            SaveAll([.. draft.Tables.Select(table => ($"{table.Name}.csv", CsvOf(table)))]);
            return text == "" || text.EndsWith('\n') ? text + draft.Text : $"{text}\n{draft.Text}";
        });
        return [.. draft!.Remarks, .. draft.Requests.Select(request => $"To do: {request}")];
    }

    public void CopyExample(string version, string name)
    {
        Example example = Example.Named(name) ?? throw Refusal.Missing("There is no such example.");
        workspace.File.Edit(version, text =>
        {
            if (text.Trim() != "")
                throw Refusal.Bad("This folder already has a study. Open an empty folder for the example.");

            SaveAll([
                .. example.Files.Where(file => file.Name != Study.NameOfText).Select(file => (file.Name, file.Bytes())),
            ]);
            return example.StudyText;
        });
    }

    private static string Reasons(Problems problems)
    {
        IEnumerable<string> reasons = problems
            .Listed.Take(3)
            .Select(problem =>
                $"{problem.Where with { File = Path.GetFileName(problem.Where.File) }}: {problem.Message}"
            );
        return string.Join(' ', reasons)
            .Replace(
                StudyDraft.AdviceOfCommand,
                "Or add an analysis yourself, and then say what each column is.",
                StringComparison.Ordinal
            );
    }

    private static byte[] CsvOf(ResultTable table)
    {
        using var bytes = new MemoryStream();
        CsvWriter.Write(table, bytes);
        return bytes.ToArray();
    }

    /// <summary>
    /// Capitals do not tell names apart, since the folder may go to Windows. A broken link takes its name too.
    /// </summary>
    private bool IsTaken(string name) =>
        Directory
            .EnumerateFileSystemEntries(Folder)
            .Any(entry => name.Equals(Path.GetFileName(entry), StringComparison.OrdinalIgnoreCase));

    /// <summary>Saves all of some files, or none. One that is already there, just so, is left.</summary>
    private void SaveAll((string Name, byte[] Bytes)[] files)
    {
        bool IsThere((string Name, byte[] Bytes) file) =>
            Path.Combine(Folder, file.Name) is var path
            && workspace.Bounds.Permits(path)
            && new FileInfo(path) is { Exists: true } there
            && there.Length == file.Bytes.Length
            && File.ReadAllBytes(path).SequenceEqual(file.Bytes);

        var missing = files.Where(file => !IsThere(file)).ToList();
        if (missing.Select(file => file.Name).FirstOrDefault(IsTaken) is { } taken)
            throw Refusal.Bad(
                $"This folder already has another {taken}, and nothing was copied. Rename it, or open an empty folder."
            );

        foreach ((string name, byte[] bytes) in missing)
        {
            using var target = new FileStream(Path.Combine(Folder, name), FileMode.CreateNew);
            target.Write(bytes);
        }
    }
}
