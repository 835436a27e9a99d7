using Baranov.Studies.Settings;

namespace Baranov.Studies.Files;

/// <summary>The details with which a study may name any table.</summary>
internal sealed record TableOptions(Setting Named)
{
    private static readonly Shape Cell = Shape.Either(Shape.Text, Shape.Number);
    private static readonly Shape Cells = Shape.ListOf(Cell);
    private static readonly Shape Between = Shape.Table(
        new("from", Cell, "The least value, or the first date."),
        new("to", Cell, "The greatest value, or the last date.")
    );
    private const int MostAdviceKept = 200;

    private readonly Setting _details = Named.IsTable ? Named : Setting.NewTable(Named.Name, Named.Where);
    public static Key[] Keys { get; } =
    [
        new("file", Shape.FilePath, "The path, relative to the study file.", Required: true),
        new("sheet", Shape.Text, "The sheet of a workbook. Needed if several hold such a table."),
        new("range", Shape.Text, "The cells to read, headings included, such as \"B4:T21\"."),
        new(
            "where",
            Shape.Named(Shape.Either(Shape.Text, Shape.Number, Shape.Flag, Cells, Between)) with
            {
                Title = "a table by heading, each a value, a list, or `from` and `to`",
            },
            "Read only the rows that have these values. A year may come from a date column."
        ),
        new(
            "missing",
            Shape.Either(
                Shape.Text,
                Shape.Number,
                Cells,
                Shape.Named(Shape.Either(Shape.Text, Shape.Number, Cells))
            ) with
            {
                Title = "a value or a list, or a table of them by heading",
            },
            "Codes that mean no value, in every column or in those named."
        ),
        new("ignore", Shape.OneOrMore(Shape.Text), "Headings of columns to read as if they were not there."),
        new(
            "read_as",
            Shape.Named(Shape.Text) with
            {
                Title = "a table by heading, each another heading",
            },
            "Read these columns as if they had other headings, as in { \"Fish marked\" = \"tagged\" }."
        ),
        new(
            "units",
            Shape.Named(Shape.Choice([.. Unit.All.Select(unit => unit.Name)])) with
            {
                Title = "a table by heading, each a unit such as \"cm\", \"kg\" or \"day\"",
            },
            "The units of these columns, whatever their headings say."
        ),
        new("decimal", Shape.Choice(".", ","), "The decimal mark, where the file does not make it plain."),
        new(
            "encoding",
            Shape.Text,
            "The code page of text that is neither Unicode nor Windows-1252, such as \"windows-1250\"."
        ),
        new(
            "quotes",
            Shape.Flag,
            "False if quotation marks are ditto or inch marks, and enclose nothing. Default true."
        ),
        new(
            "swap_dates",
            Shape.Flag,
            "Whether to swap back the day and month of the dates that "
                + "a spreadsheet converted, where it left others as text."
        ),
        new(
            "dates_from",
            Shape.Choice("1900", "1904", "1960"),
            "The year from which dates written as numbers count: Excel's two systems, or SAS's. "
                + "Default: the workbook's own, or \"1900\"."
        ),
    ];
    public string Path => Named.IsTable ? Named.Need("file").Text : Named.Text;
    public string FileName => System.IO.Path.GetFileName(Path.Replace('\\', '/'));
    public Setting? this[string key] => _details[key];

    /// <summary>
    /// The detail behind each piece of advice that has been worded, so that a page can offer to follow it.
    /// </summary>
    public Dictionary<string, string> Advised { get; } = [];

    /// <summary>How the study would name this table with one more detail, for a message.</summary>
    public string With(string detail)
    {
        string advice = Worded(detail);
        if (Advised.Count < MostAdviceKept)
            Advised.TryAdd(advice, detail);
        return advice;
    }

    private string Worded(string detail)
    {
        string key = detail[..detail.IndexOf(' ', StringComparison.Ordinal)];
        if (this[key] is not null)
            return $"{detail} into the {key} that {Named.Name} already has";

        // The details already given are repeated, so that following the advice loses none.
        IEnumerable<string> stated = Named.IsTable
            ? Named.Entries.Select(TomlWriter.Line)
            : [$"file = {TomlWriter.Text(Path)}"];
        return $"{Named.Name} = {{ {string.Join(", ", stated)}, {detail} }}";
    }
}
