using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>One row of a fleet's table of totals. A blank is null.</summary>
internal sealed record YearlyTotal(double? Total, double? Cv, double? SampleSize)
{
    private static readonly Column TotalColumn = new("total", "catch", "landings", "discards");
    private static readonly Column CvColumn = new("cv");
    private static readonly Column SizeColumn = new("sample_size");

    /// <summary>The rows by year, which must be those of the catches.</summary>
    public static Dictionary<int, YearlyTotal> Read(Setting file, int[] years, StudyContext context)
    {
        int reports = context.Problems.Reports;
        using TableReader table = context.OpenTable(file, Column.Year, TotalColumn, CvColumn, SizeColumn);
        int year = table.Need(Column.Year);
        int total = table.Need(TotalColumn);
        int? cv = table.Find(CvColumn);
        int? size = table.Find(SizeColumn);

        var rows = new Dictionary<int, YearlyTotal>();
        while (table.Next())
        {
            var row = new YearlyTotal(table.Amount(total), table.Amount(cv), table.Amount(size));
            if (row is { Cv: 0, Total: > 0 })
                table.Report(cv, "A CV must be above 0. Correct it.");
            if (table.RequiredLabel(year) is int written && !rows.TryAdd(written, row))
                table.Report(year, $"{written} appears twice. Keep one row for each year.");
        }
        context.Problems.StopIfAnySince(reports);

        Func<int, int> calendar = Labels.Calendar(rows.Keys, table);
        int[] covered = [.. rows.Keys.Select(calendar).Order()];
        if (!covered.SequenceEqual(years))
            throw new InputException(
                table.HeadingAt(null),
                $"This covers {Wording.Runs(covered)}, but the catch at age covers {Wording.Runs(years)}. "
                    + "Make them line up; leave a total blank if it is unknown."
            );
        return rows.ToDictionary(row => calendar(row.Key), row => row.Value);
    }
}
