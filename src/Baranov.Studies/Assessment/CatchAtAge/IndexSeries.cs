using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

internal sealed record IndexValue(double Index, double? Cv, double? SampleSize, Location Where);

/// <summary>One survey's column of the indices table, by year observed, and the years in which it was 0.</summary>
internal sealed record IndexSeries(Dictionary<int, IndexValue> Values, List<int> Zeros)
{
    public static IndexSeries[] Read(
        Setting file,
        IReadOnlyList<Setting> surveys,
        StudyContext context,
        List<string> notes
    )
    {
        using TableReader table = context.OpenTable(
            file,
            [Column.Year, .. surveys.Select(survey => new Column(survey.Name))]
        );
        int yearColumn = table.Need(Column.Year);
        SurveyColumns[] columns = [.. surveys.Select(survey => SurveyColumns.Find(survey, table))];

        var rows = new Dictionary<int, IndexValue?[]>();
        while (table.Next())
        {
            IndexValue?[] row = Array.ConvertAll(columns, survey => survey.Read(table));
            if (table.RequiredLabel(yearColumn) is int year && !rows.TryAdd(year, row))
                table.Report(yearColumn, $"{year} appears twice. Keep one row for each year.");
        }

        bool IsUsed(int column) =>
            column == yearColumn
            || columns.Any(survey => survey.Index == column || survey.Cv == column || survey.SampleSize == column);

        string[] unused = [.. table.Headings.Where((heading, column) => heading != "" && !IsUsed(column))];
        if (unused.Length > 0)
            notes.Add($"The indices table also has {Wording.Some(unused)}, which no survey uses.");

        Func<int, int> calendar = Labels.Calendar(rows.Keys, table);
        IndexSeries[] series = [.. columns.Select(_ => new IndexSeries([], []))];
        foreach ((int written, IndexValue?[] row) in rows.DistinctBy(entry => calendar(entry.Key)))
        {
            int year = calendar(written);
            for (int survey = 0; survey < series.Length; survey++)
            {
                if (row[survey] is { } value && columns[survey].Years.Contains(year))
                    series[survey].Add(year, value);
            }
        }

        return series;
    }

    private void Add(int year, IndexValue value)
    {
        if (value.Index > 0)
            Values[year] = value;
        else
            Zeros.Add(year);
    }

    /// <summary>Where one survey's index and CV stand in the table, and the years of it that are wanted.</summary>
    private sealed record SurveyColumns(int Index, int? Cv, int? SampleSize, WholeRange Years)
    {
        public static SurveyColumns Find(Setting survey, TableReader table) =>
            new(
                table.Named(survey.Name, survey, role: "survey"),
                table.Find(new Column($"{survey.Name}_cv")),
                table.Find(new Column($"{survey.Name}_sample_size")),
                survey["years"] is { } span ? CommonKeys.Span(span) : new WholeRange(0, int.MaxValue)
            );

        public IndexValue? Read(TableReader table)
        {
            double? index = table.Amount(Index);
            double? cv = table.Amount(Cv);
            if (cv == 0 && index > 0)
                table.Report(Cv, "A CV must be above 0. Correct it, or leave it blank to use the survey's default.");
            return index is null ? null : new IndexValue(index.Value, cv, table.Amount(SampleSize), table.Where(Index));
        }
    }
}
