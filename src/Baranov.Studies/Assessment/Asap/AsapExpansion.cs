using System.Globalization;
using System.Text;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>
/// Puts the keys that an ASAP file stands for in place of the key <c>asap</c>. Its tables are kept in memory, and go
/// through the same checks as those of a converted study.
/// </summary>
internal static class AsapExpansion
{
    /// <summary>The study's own keys change the file's, as a scenario's would.</summary>
    public static Setting Of(Setting analysis, StudyContext context, List<string> notes)
    {
        if (analysis["asap"] is not { } path)
            return analysis;

        AsapFile file = AsapReader.Read(context.Files.Read(path.Text, path.Where, InputLimits.ModelFileBytes));
        string PathOf(string table) => $"{path.Text} ({table})";
        var study = AsapStudy.Of(file, PathOf);
        foreach (ResultTable table in study.Tables)
        {
            if (ByAge(table, file.Where) is { } byAge)
                context.Files.Provide(PathOf(table.Name), byAge);
            else
                context.Files.Provide(PathOf(table.Name), TextOf(table));
        }

        context.Record(new TableReading(path.Name, new TableOptions(path).FileName) { RowsRead = file.Years.Count });
        notes.AddRange(study.Notes);
        Setting merged = ScenarioSettings.Merge(study.Settings, analysis.Without("asap"));
        return Setting.NewTable(analysis.Name, analysis.Where, merged.Entries);
    }

    /// <summary>A table by year and age needs no reading. Null for any other.</summary>
    private static AgeTable? ByAge(ResultTable table, Location where)
    {
        if (!table.Columns.Skip(1).All(heading => heading.All(char.IsAsciiDigit)))
            return null;

        int firstAge = int.Parse(table.Columns[1], CultureInfo.InvariantCulture);
        IEnumerable<AgeCell> Cells(Value[] row) =>
            row.Skip(1)
                .Select(
                    (cell, column) =>
                        new AgeCell((int)row[0].Number!.Value, firstAge + column, cell.Number ?? double.NaN, where)
                );
        return new AgeTable(table.Rows.SelectMany(Cells), year => year, where, isLong: false);
    }

    /// <summary>These tables hold only numbers, under headings of letters, digits and _.</summary>
    private static byte[] TextOf(ResultTable table)
    {
        var text = new StringBuilder().AppendJoin(',', table.Columns).Append('\n');
        foreach (Value[] row in table.Rows)
            text.AppendJoin(',', row.Select(cell => cell.Number?.ToString(CultureInfo.InvariantCulture))).Append('\n');
        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
