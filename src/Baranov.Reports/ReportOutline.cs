using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Reports;

/// <summary>A line of the table of contents. The anchor is letters, digits and underscores.</summary>
internal sealed record ContentsEntry(int Level, string Text, string Anchor);

/// <summary>
/// What the reports in HTML and Word share: their contents, the numbers of their figures and tables, and their wording.
/// </summary>
internal sealed class ReportOutline
{
    public const string Methods = "Methods and assumptions";
    public const int MostNotices = 100;

    private readonly StudyResult _study;
    private readonly Dictionary<Exhibit, int> _numbers = new(ReferenceEqualityComparer.Instance);

    public ReportOutline(StudyResult study)
    {
        _study = study;
        FilesRead = Display
            .Of("Files read", study.Inputs)
            .Column("File", input => input.Name)
            .Column("SHA-256 begins", input => input.Sha256.Value[..12])
            .AsProse();

        Exhibit[] all = [.. study.Sections.SelectMany(ExhibitsOf), FilesRead];
        foreach (IGrouping<Type, Exhibit> kind in all.GroupBy(exhibit => exhibit.GetType()))
        {
            foreach ((int index, Exhibit exhibit) in kind.Index())
                _numbers[exhibit] = index + 1;
        }
    }

    public Display FilesRead { get; }

    /// <summary>The lines about the files that were read, without their folders.</summary>
    public IEnumerable<string> Notices =>
        _study
            .Notices.Take(MostNotices)
            .Select(notice => $"{new Location(Path.GetFileName(notice.File), notice.Place)}: {notice.Text}");

    /// <summary>A table with no rows is not shown.</summary>
    public static Exhibit[] ExhibitsOf(ReportSection analysis) =>
        [.. analysis.Exhibits.Where(exhibit => exhibit is not Display { Rows.Count: 0 })];

    public static string AnchorOf(int analysis) => $"analysis_{analysis + 1}";

    public static string MethodsAnchorOf(int analysis) => $"methods_{analysis + 1}";

    /// <summary>What the first page says of an analysis after its finding; null if all is well.</summary>
    public static string? Caution(ReportSection analysis)
    {
        if (analysis.Failure is not null)
            return "This analysis failed.";

        return analysis.Warnings.Count switch
        {
            0 => null,
            1 => "Read its warning first.",
            int count => $"Read its {count} warnings first.",
        };
    }

    /// <summary>
    /// The table without its empty columns, and with names such as two_periods as words. Prose keeps its names.
    /// </summary>
    public static Display InWords(Display table)
    {
        int[] columns = table.FilledColumns;
        string[] Shown(IReadOnlyList<string> cells) =>
            Array.ConvertAll(columns, column => table.IsProse ? cells[column] : Wording.Spaced(cells[column]));

        return table with
        {
            Caption = Wording.Spaced(table.Caption),
            Headings = Shown(table.Headings),
            Rows = [.. table.Rows.Select(Shown)],
        };
    }

    public int NumberOf(Exhibit exhibit) => _numbers[exhibit];

    public string AnchorOf(Heading heading) => $"part_{NumberOf(heading)}";

    /// <summary>"2. New Jersey". A study's only analysis has no number.</summary>
    public string TitleOf(int analysis) =>
        (_study.Sections.Count > 1 ? $"{analysis + 1}. " : "") + _study.Sections[analysis].Title;

    public IEnumerable<ContentsEntry> Contents()
    {
        foreach ((int index, ReportSection analysis) in _study.Sections.Index())
        {
            yield return new ContentsEntry(1, TitleOf(index), AnchorOf(index));
            foreach (Heading heading in analysis.Exhibits.OfType<Heading>())
                yield return new ContentsEntry(2, Wording.Spaced(heading.Text), AnchorOf(heading));
            if (analysis.Methods.Count > 0)
                yield return new ContentsEntry(2, Methods, MethodsAnchorOf(index));
        }
    }
}
