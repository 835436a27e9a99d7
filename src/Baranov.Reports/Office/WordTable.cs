using Baranov.Studies.Results;

namespace Baranov.Reports.Office;

/// <summary>
/// Lays a table out for Word, as an ordinary table whose headings repeat on each page. One that is too wide for the
/// page is set smaller, and then continued below with its first column repeated.
/// </summary>
internal sealed class WordTable
{
    // Widths are in twentieths of a point.
    private const int PageWidth = 9360;
    private const int CellMargins = 170;
    private const int OrdinaryLetter = 102;
    private const int SmallLetter = 85;

    /// <summary>A longer word, such as a path, is broken.</summary>
    private const int LongestWord = 24;

    /// <summary>A table of up to this many rows is kept on one page.</summary>
    private const int ShortTable = 14;

    private readonly Display _table;
    private readonly bool[] _isNumeric;
    private readonly int[] _fewestLetters;
    private readonly int[] _mostLetters;
    private readonly int _letter = OrdinaryLetter;

    public WordTable(Display table)
    {
        _table = table;
        int[] columns = [.. Enumerable.Range(0, table.Headings.Count)];
        _isNumeric = Array.ConvertAll(columns, table.IsNumeric);
        _fewestLetters = Array.ConvertAll(columns, FewestLetters);
        _mostLetters = Array.ConvertAll(columns, column =>
            table.Rows.Select(row => row[column].Length).Append(table.Headings[column].Length + 1).Max()
        );
        if (columns.Sum(Narrowest) > PageWidth)
            _letter = SmallLetter;
    }

    public void Write(WordText text, string caption)
    {
        foreach ((int index, int[] columns) in Parts().Index())
        {
            if (index > 0)
                text.Start("Note", "<w:keepNext/>").Text("Continued, with further columns.").End();
            WritePart(text, columns, caption);
        }
    }

    private int Narrowest(int column) => CellMargins + _letter * _fewestLetters[column];

    private int Widest(int column) => Math.Max(Narrowest(column), CellMargins + _letter * _mostLetters[column]);

    /// <summary>
    /// Words may wrap, but a number stays on one line with its error or its limits. A caveat after it may wrap.
    /// </summary>
    private int FewestLetters(int column)
    {
        static int Longest(string words) => words.Split(' ').Max(word => word.Length);

        int Needed(string cell) =>
            _isNumeric[column]
                ? Math.Max(cell.Split(" [")[0].Length, Longest(cell))
                : Math.Max(Longest(cell), Math.Min(cell.Length, 14));

        return Math.Min(
            LongestWord,
            _table.Rows.Select(row => Needed(row[column])).Append(Longest(_table.Headings[column]) + 1).Max()
        );
    }

    private List<int[]> Parts()
    {
        var parts = new List<int[]>();
        List<int> part = [0];
        for (int column = 1; column < _isNumeric.Length; column++)
        {
            if (part.Count > 1 && part.Sum(Narrowest) + Narrowest(column) > PageWidth)
            {
                parts.Add([.. part]);
                part = [0];
            }

            part.Add(column);
        }

        parts.Add([.. part]);
        return parts;
    }

    /// <summary>Each column gets the least that it needs, and the same share of what more it could use.</summary>
    private int[] Widths(int[] columns)
    {
        int spare = PageWidth - columns.Sum(Narrowest);
        int wanted = columns.Sum(Widest) - columns.Sum(Narrowest);
        double share = Math.Clamp((double)spare / Math.Max(1, wanted), 0, 1);
        return Array.ConvertAll(columns, column =>
            Narrowest(column) + (int)(share * (Widest(column) - Narrowest(column)))
        );
    }

    private void WritePart(WordText text, int[] columns, string caption)
    {
        int[] widths = Widths(columns);
        text.Xml.Add(
            $"""
            <w:tbl><w:tblPr><w:tblStyle w:val="ResultTable"/><w:tblW w:w="{widths.Sum()}" w:type="dxa"/>
            <w:tblLook w:val="0620"/><w:tblCaption w:val="{caption}"/></w:tblPr><w:tblGrid>
            """
        );
        foreach (int width in widths)
            text.Xml.AddInline($"<w:gridCol w:w=\"{width}\"/>");
        text.Xml.AddTrusted("</w:tblGrid>\n");

        foreach ((int line, IReadOnlyList<string> cells) in _table.Rows.Prepend(_table.Headings).Index())
        {
            bool isHeading = line == 0;
            bool keepsWithNext = line < 3 || _table.Rows.Count <= ShortTable;
            bool isLast = line == _table.Rows.Count && _table.Note is null;
            text.Xml.AddTrusted(
                isHeading
                    ? "<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>"
                    : "<w:tr><w:trPr><w:cantSplit/></w:trPr>"
            );
            foreach ((int column, int width) in columns.Zip(widths))
            {
                string low = isHeading ? "<w:vAlign w:val=\"bottom\"/>" : "";
                string properties =
                    (keepsWithNext && !isLast ? "<w:keepNext/>" : "")
                    + (_isNumeric[column] ? "<w:jc w:val=\"right\"/>" : "");
                text.Xml.AddTrusted($"<w:tc><w:tcPr><w:tcW w:w=\"{width}\" w:type=\"dxa\"/>{low}</w:tcPr>");
                text.Start(_letter == SmallLetter ? "SmallTableText" : "TableText", properties)
                    .Text(cells[column])
                    .End();
                text.Xml.AddTrusted("</w:tc>");
            }

            text.Xml.AddTrusted("</w:tr>\n");
        }

        text.Xml.AddTrusted("</w:tbl>\n");
    }
}
