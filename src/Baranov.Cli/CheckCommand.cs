using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Cli;

/// <summary><c>baranov check</c>.</summary>
internal static class CheckCommand
{
    public static int Execute(string path, Terminal terminal)
    {
        var problems = new Problems();
        if (Study.Load(path, problems) is not { } study)
            return terminal.Refuse(problems);

        string analyses = Wording.Count(study.Names.Count, "analysis", "analyses");
        string files = Wording.Count(study.Inputs.Count(), "file");
        Summary.PrintNotices([.. study.Notices.Select(notice => new StudyMessage(notice))], terminal);
        terminal.Say($"No errors: {analyses} ({Wording.Some(study.Names)}), {files} read.");
        foreach (string name in study.Names)
            PrintInputs(name, study.InputsOf(name), terminal);
        return Exit.Done;
    }

    private static void PrintInputs(string analysis, AnalysisInputs inputs, Terminal terminal)
    {
        if (inputs.Tables.Length == 0 && inputs.Sources.Count == 0)
            return;

        terminal.Say();
        terminal.Say($"== {analysis}");
        foreach (TableReading table in inputs.Tables)
        {
            terminal.Say($"{table.Key}: {table.File}");
            foreach (ReadingLine line in InputsReport.Lines(table))
                terminal.Say($"  {line.Topic}: {line.Text}");
        }
        if (inputs.Sources.Count > 0)
            terminal.Say($"Takes data from {Wording.List(inputs.Sources.Keys)}.");
        foreach (string warning in new InputsReport(inputs).Warnings)
            terminal.Say($"Warning: {warning}");
    }
}
