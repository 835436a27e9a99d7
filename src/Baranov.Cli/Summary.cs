using Baranov.Studies;
using Baranov.Studies.Results;

namespace Baranov.Cli;

/// <summary>The short account of a run on standard output.</summary>
internal static class Summary
{
    private const int MostRows = 12;
    private const int MostNotices = 8;

    public static void Print(StudyResult study, Terminal terminal)
    {
        terminal.Say(study.Title);
        foreach (ReportSection analysis in study.Sections)
            PrintAnalysis(analysis, terminal);
        terminal.Say();
        PrintNotices(study.Notices, terminal);
    }

    public static void PrintNotices(IReadOnlyList<StudyMessage> notices, Terminal terminal)
    {
        foreach (StudyMessage notice in notices.Take(MostNotices))
            terminal.Say($"Note: {notice}");
        if (notices.Count > MostNotices)
            terminal.Say($"Note: there are {notices.Count - MostNotices} more such notes.");
    }

    private static void PrintAnalysis(ReportSection analysis, Terminal terminal)
    {
        terminal.Say();
        terminal.Say($"== {analysis.Name}: {analysis.Kind}");
        if (analysis.Failure is not null)
            terminal.Refuse($"The analysis {analysis.Name} failed. {analysis.Failure}");
        foreach (string finding in analysis.Findings)
            terminal.Say(finding);
        foreach (Display table in analysis.Exhibits.OfType<Display>())
        {
            if (table.InSummary && table.Rows.Count > 0)
                PrintTable(table, terminal);
        }

        if (analysis.Warnings.Count > 0)
            terminal.Say();
        foreach (string warning in analysis.Warnings)
            terminal.Say($"Warning: {warning}");
    }

    private static void PrintTable(Display table, Terminal terminal)
    {
        string[][] rows =
        [
            [.. table.Headings],
            .. table.Rows.Take(MostRows),
        ];

        string[] Aligned(int column)
        {
            int width = rows.Max(row => row[column].Length);
            bool toRight = table.IsNumeric(column);
            return [.. rows.Select(row => toRight ? row[column].PadLeft(width) : row[column].PadRight(width))];
        }

        string[][] columns = [.. table.FilledColumns.Select(Aligned)];
        terminal.Say();
        for (int row = 0; row < rows.Length; row++)
        {
            string line = string.Join("  ", columns.Select(cells => cells[row]));
            terminal.Say($"  {line}".TrimEnd());
        }

        if (table.Rows.Count > MostRows)
            terminal.Say($"  and {table.Rows.Count - MostRows} more");
    }
}
