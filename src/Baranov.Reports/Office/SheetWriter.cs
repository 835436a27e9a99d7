using System.Globalization;
using System.Text.RegularExpressions;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Reports.Office;

/// <summary>The looks that a cell can have, in the order of workbook-styles.xml.</summary>
internal enum CellStyle
{
    Plain,
    Text,
    Year,
    Count,
    ThreeDecimals,
    OneDecimal,
    NoDecimals,
    Tiny,
    Heading,
    HeadingOfNumbers,
    Title,
    Strong,
    Link,
    Warning,
}

/// <summary>
/// Writes one worksheet, cell by cell. No cell is ever a formula, so text stays text whatever it starts with.
/// </summary>
internal sealed partial class SheetWriter(TextWriter xml)
{
    public const string Schema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const int LongestText = 32_000;
    private const int LineHeight = 14;
    private const int MostLines = 29;

    private readonly Markup _links = new();
    private string[] _letters = [];
    private int _row;
    private int _column;

    /// <summary>Starts the sheet. The rows down to its headings stay in view.</summary>
    public void Start(IReadOnlyList<int> widths, int headingRow, string? tabColour)
    {
        _letters = [.. Enumerable.Range(0, widths.Count).Select(SheetRows.Letters)];
        string colour = tabColour is null ? "" : $"<tabColor rgb=\"{tabColour}\"/>";
        xml.Write($"<worksheet xmlns=\"{Schema}\"><sheetPr>{colour}<pageSetUpPr fitToPage=\"1\"/></sheetPr>");
        xml.Write(
            $"<sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"{headingRow}\" "
                + $"topLeftCell=\"A{headingRow + 1}\" activePane=\"bottomLeft\" "
                + "state=\"frozen\"/></sheetView></sheetViews><cols>"
        );
        foreach ((int column, int width) in widths.Index())
            xml.Write($"<col min=\"{column + 1}\" max=\"{column + 1}\" width=\"{width}\" customWidth=\"1\"/>");
        xml.Write("</cols><sheetData>");
    }

    /// <summary>Not every spreadsheet makes room for wrapped text, so a row says how many lines it needs.</summary>
    public void NextRow(int lines = 1)
    {
        xml.Write(_row == 0 ? "<row r=\"" : "</row><row r=\"");
        Write(++_row);
        xml.Write(lines > 1 ? $"\" ht=\"{Math.Min(lines, MostLines) * LineHeight}\" customHeight=\"1\">" : "\">");
        _column = 0;
    }

    public void Add(Value value, CellStyle style = CellStyle.Text)
    {
        string letter = _letters[_column++];
        if (value is { Number: null, Flag: null, Text: null or "" })
            return;

        xml.Write("<c r=\"");
        xml.Write(letter);
        Write(_row);
        xml.Write("\" s=\"");
        Write((int)style);
        if (value.Number is double number)
        {
            xml.Write("\"><v>");
            Write(number);
            xml.Write("</v></c>");
        }
        else if (value.Flag is bool flag)
        {
            xml.Write(flag ? "\" t=\"b\"><v>1</v></c>" : "\" t=\"b\"><v>0</v></c>");
        }
        else
        {
            xml.Write("\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
            xml.Write(Escaped(value.Text!));
            xml.Write("</t></is></c>");
        }
    }

    /// <summary>Adds a cell that leads to another sheet.</summary>
    public void AddLink(string text, string sheet)
    {
        _links.Add($"<hyperlink ref=\"{_letters[_column]}{_row}\" location=\"'{sheet}'!A1\" display=\"{text}\"/>");
        Add(text, CellStyle.Link);
    }

    public void Finish()
    {
        xml.Write("</row></sheetData>");
        if (_links.ToString() is { Length: > 0 } links)
            xml.Write($"<hyperlinks>{links}</hyperlinks>");
        xml.Write("<pageSetup orientation=\"landscape\" fitToHeight=\"0\"/></worksheet>");
    }

    /// <summary>
    /// A spreadsheet reads _x000D_ as a code for a letter, unless its first mark is itself written in code.
    /// </summary>
    private static string Escaped(string text)
    {
        string escaped = Markup.Escape(text.Length > LongestText ? text[..LongestText] : text);
        return escaped.Contains("_x", StringComparison.Ordinal) ? LetterCode().Replace(escaped, "_x005F_") : escaped;
    }

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LetterCode();

    private void Write(double number)
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        xml.Write(digits[..length]);
    }

    private void Write(int number)
    {
        Span<char> digits = stackalloc char[12];
        number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        xml.Write(digits[..length]);
    }
}
