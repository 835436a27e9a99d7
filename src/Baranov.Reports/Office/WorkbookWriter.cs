using Baranov.Studies;
using Baranov.Studies.Results;

namespace Baranov.Reports.Office;

/// <summary>
/// Writes one workbook: a sheet of findings and warnings, a linked index, and then every result table.
/// </summary>
internal sealed class WorkbookWriter(StudyResult study)
{
    private const int MostRows = 200_000;
    private const int LongestName = 31;
    private const int LongestTableName = 22;
    private const string Summary = "Summary";
    private const string Index = "Index";

    private static readonly string[] TabColours =
    [
        "FF0072B2",
        "FFE69F00",
        "FF009E73",
        "FFCC79A7",
        "FF56B4E9",
        "FFD55E00",
    ];

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase) { Summary, Index };
    private readonly Markup _sheets = new();
    private int _count;

    public void Write(Stream stream)
    {
        Sheet[] sheets =
        [
            .. from analysis in study.Sections.Index()
            from table in analysis.Item.Tables
            select Survey(analysis.Index, table),
        ];
        using var package = new OfficePackage("xl");
        package.AddBundled("styles.xml", "styles", "spreadsheetml.styles", "workbook-styles.xml");
        Add(package, Summary, WriteSummary);
        Add(package, Index, writer => WriteIndex(writer, sheets));
        foreach (Sheet sheet in sheets.Where(sheet => sheet.Name is not null))
            Add(package, sheet.Name!, writer => WriteTable(writer, sheet));

        string workbook =
            $"<workbook xmlns=\"{SheetWriter.Schema}\" "
            + $"xmlns:r=\"{OfficePackage.Relationships}\"><bookViews><workbookView "
            + $"tabRatio=\"850\"/></bookViews><sheets>{_sheets}</sheets></workbook>";
        package.Finish("workbook.xml", "spreadsheetml.sheet.main", workbook, study.Title, stream);
    }

    private static void WriteTable(SheetWriter writer, Sheet sheet)
    {
        writer.Start(
            Array.ConvertAll(sheet.Looks, look => look.Width),
            headingRow: 1,
            TabColours[sheet.Analysis % TabColours.Length]
        );
        writer.NextRow();
        foreach ((int column, string heading) in sheet.Table.Columns.Index())
            writer.Add(heading, sheet.Looks[column].HeadingStyle);

        foreach (Value[] row in sheet.Table.Rows)
        {
            writer.NextRow(row.Max(cell => ColumnLook.LinesOf(cell)));
            for (int column = 0; column < row.Length; column++)
                writer.Add(row[column], sheet.Looks[column].StyleOf(row[column]));
        }
    }

    private static void AddHeadings(SheetWriter writer, params string[] headings)
    {
        writer.NextRow();
        foreach (string heading in headings)
            writer.Add(heading, heading == "Rows" ? CellStyle.HeadingOfNumbers : CellStyle.Heading);
    }

    private static string Cut(string text, int most) => text.Length > most ? $"{text[..(most - 1)].TrimEnd()}…" : text;

    private void Add(OfficePackage package, string name, Action<SheetWriter> write)
    {
        string id = package.Add($"worksheets/sheet{++_count}.xml", "worksheet", "spreadsheetml.worksheet", xml =>
        {
            var writer = new SheetWriter(xml);
            write(writer);
            writer.Finish();
        });
        _sheets.Add($"<sheet name=\"{name}\" sheetId=\"{_count}\" r:id=\"{id}\"/>");
    }

    /// <summary>Goes through a table once, for its length and the look of each column.</summary>
    private Sheet Survey(int analysis, ResultTable table)
    {
        ColumnLook[] looks = [.. table.Columns.Select(heading => new ColumnLook(heading))];
        int rows = 0;
        foreach (Value[] row in table.Rows)
        {
            rows++;
            for (int column = 0; column < row.Length; column++)
                looks[column].Note(row[column]);
        }

        return new Sheet(analysis, table, rows, looks, rows > MostRows ? null : NameOf(analysis, table));
    }

    /// <summary>
    /// "2 New Jersey - estimates", cut to the length that Excel allows. A study of one analysis has just "Estimates".
    /// </summary>
    private string NameOf(int analysis, ResultTable table)
    {
        static char Allowed(char letter) =>
            "[]'\\/?*:_".Contains(letter) || char.IsSurrogate(letter) || letter is < ' ' or > '\uFFFD' ? ' ' : letter;

        string title = string.Concat(study.Sections[analysis].Title.Select(Allowed));
        for (int copy = 1; ; copy++)
        {
            string words = Cut(Wording.Spaced(table.Name), LongestTableName) + (copy > 1 ? $" {copy}" : "");
            string lead = Cut($"{analysis + 1} {title}", LongestName - " - ".Length - words.Length);
            string name = study.Sections.Count == 1 ? Wording.Capitalised(words) : $"{lead} - {words}";
            if (_names.Add(name))
                return name;
        }
    }

    private string TitleOf(int analysis) =>
        study.Sections.Count == 1 ? study.Sections[0].Title : $"{analysis + 1} {study.Sections[analysis].Title}";

    private void WriteSummary(SheetWriter writer)
    {
        const int TitleWidth = 30;
        const int TextWidth = 110;
        writer.Start([TitleWidth + 4, 11, TextWidth + 4], headingRow: 3, tabColour: null);
        writer.NextRow();
        writer.Add(study.Title, CellStyle.Title);
        writer.NextRow();
        writer.AddLink("The index of tables", Index);
        AddHeadings(writer, "Analysis", "Kind", "Text");
        foreach ((int index, ReportSection analysis) in study.Sections.Index())
        {
            string? title = TitleOf(index);
            void AddAll(string kind, IEnumerable<string> texts, CellStyle style)
            {
                foreach (string text in texts)
                {
                    writer.NextRow(
                        Math.Max(ColumnLook.LinesOf(title, TitleWidth), ColumnLook.LinesOf(text, TextWidth))
                    );
                    writer.Add(title, CellStyle.Strong);
                    writer.Add(kind, style);
                    writer.Add(text, style);
                    title = null;
                }
            }

            AddAll("Failed", analysis.Failure is null ? [] : [analysis.Failure], CellStyle.Warning);
            AddAll("Finding", analysis.Findings, CellStyle.Text);
            AddAll("Warning", analysis.Warnings, CellStyle.Warning);
        }
    }

    private void WriteIndex(SheetWriter writer, Sheet[] sheets)
    {
        writer.Start([30, 28, 10, 50, 44], headingRow: 3, tabColour: null);
        writer.NextRow();
        writer.Add("Index of tables", CellStyle.Title);
        writer.NextRow();
        writer.Add("Numbers are shown rounded, but each cell holds its full value.", CellStyle.Plain);
        AddHeadings(writer, "Analysis", "Table", "Rows", "Also in the file", "Note");
        foreach ((int place, Sheet sheet) in sheets.Index())
        {
            ReportSection analysis = study.Sections[sheet.Analysis];
            bool isFirst = place == 0 || sheets[place - 1].Analysis != sheet.Analysis;
            string table = Wording.Capitalised(Wording.Spaced(sheet.Table.Name));
            writer.NextRow();
            writer.Add(isFirst ? TitleOf(sheet.Analysis) : null, CellStyle.Strong);
            if (sheet.Name is null)
                writer.Add(table);
            else
                writer.AddLink(table, sheet.Name);

            writer.Add(sheet.Rows, CellStyle.Count);
            writer.Add($"{analysis.Name}/{sheet.Table.Name}.csv");
            if (sheet.Name is null)
                writer.Add($"It has more than {MostRows:N0} rows, so it is in that file only.");
            else if (isFirst && analysis.Warnings.Count > 0)
                writer.Add("Read this analysis's warnings in the Summary.", CellStyle.Warning);
        }
    }

    /// <summary>A table of the analysis at some position. It has no name if it is too long to have a sheet.</summary>
    private sealed record Sheet(int Analysis, ResultTable Table, int Rows, ColumnLook[] Looks, string? Name);
}
