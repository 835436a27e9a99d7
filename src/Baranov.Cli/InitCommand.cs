using Baranov.Reports;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Init;
using Baranov.Studies.Results;

namespace Baranov.Cli;

/// <summary><c>baranov init</c>.</summary>
internal static class InitCommand
{
    private const string StudyFile = "study.toml";

    public static int Execute(string[] files, string folder, Terminal terminal, bool converts = false)
    {
        if (Array.Find(files, name => Wildcards.Expand(name, folder) is []) is { } unmatched)
            return terminal.Refuse(
                $"No file here matches {Spelling.Quote(unmatched)}. "
                    + "Check the pattern, and that this is the folder of your data."
            );

        var problems = new Problems();
        if (
            StudyDraft.For(
                [.. files.SelectMany(name => Wildcards.Expand(name, folder)).Distinct()],
                folder,
                problems,
                converts
            )
            is not { } draft
        )
            return terminal.Refuse(problems);

        string[] written = [StudyFile, .. draft.Tables.Select(FileOf)];
        IEnumerable<string?> present = Directory
            .EnumerateFileSystemEntries(Path.Combine(folder, "."))
            .Select(Path.GetFileName);
        if (present.Intersect(written, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } taken)
            return terminal.Refuse(
                $"{taken} already exists here, and init never overwrites a file. "
                    + "Rename it, or run init in another folder."
            );

        Save(draft, folder);
        foreach (string remark in draft.Remarks)
            terminal.Say(remark);
        foreach (string request in draft.Requests)
            terminal.Say($"To do: {request}");

        // Only the user can settle such things as the meaning of a code, so reading the study back says what is left.
        Study.Load(Path.Combine(folder, StudyFile), problems);
        foreach (Problem problem in problems.Listed)
            terminal.Say($"Before it will run: {problem}");
        terminal.Say($"Wrote {Wording.Some(written)}. Read the comments in {StudyFile}, then: baranov run {StudyFile}");
        return Exit.Done;
    }

    private static string FileOf(ResultTable table) => $"{table.Name}.csv";

    private static void Save(StudyDraft draft, string folder)
    {
        FileStream Create(string name) => new(Path.Combine(folder, name), FileMode.CreateNew);

        foreach (ResultTable table in draft.Tables)
        {
            using FileStream stream = Create(FileOf(table));
            CsvWriter.Write(table, stream);
        }

        using var study = new StreamWriter(Create(StudyFile));
        study.Write(draft.Text);
    }
}
