using System.Text;
using System.Text.RegularExpressions;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Files;

/// <summary>
/// Finds the table in a file: its format, its sheet or delimiter, and the row that holds its headings.
/// </summary>
internal static partial class TableFile
{
    /// <summary>How a study names a table: a path, or a path with details.</summary>
    public static Shape Shape { get; } =
        Shape.Either(Shape.FilePath, Shape.Table(TableOptions.Keys)) with
        {
            Title = "a table file",
        };

    /// <summary>The details alone, for a key that may instead hold a table of its own values. List it first.</summary>
    public static Shape Details { get; } =
        Shape.Table(TableOptions.Keys) with
        {
            KnownBy = "file",
            Title = "a table file",
        };

    /// <summary>Whether a setting names a file, with or without details.</summary>
    public static bool IsNamedBy(Setting setting) => setting.IsText || (setting.IsTable && setting.Has("file"));

    /// <summary>
    /// Opens the table that a setting names. Its headings are the row that names most of the wanted columns.
    /// </summary>
    public static TableReader Open(Setting setting, InputFiles files, Problems problems, IReadOnlyList<Column> wanted)
    {
        var options = new TableOptions(setting);
        InputFile file = files.Read(options.Path, setting.Where);
        wanted = [.. wanted, .. (options["read_as"]?.Entries ?? []).Select(entry => new Column(entry.Name))];
        CellRange range = options["range"] is { } cells ? CellRange.Parse(cells) : CellRange.All;
        TableCandidate best = Workbook.IsWorkbook(file.Bytes)
            ? BestSheet(new Workbook(file), options["sheet"], range, wanted)
            : BestDelimiter(file, options, range, wanted, files);
        if (best.Line == 0)
        {
            string examples = Wording.List(wanted.Take(3).Select(column => column.Name));
            throw new InputException(
                new Location(file.Path),
                $"There is no table here. It needs a row of headings, such as {examples}, with the data below."
            );
        }
        range = range with { FirstLine = best.Line };
        using RowSource sample = best.Open();
        var head = TableHead.Read(sample, range);
        var style = NumberStyle.Of(sample, head.LastLine, options["decimal"]?.Text[0]);
        return new TableReader(new TableLayout(best.Open, range, head, style), options, files, problems);
    }

    private static TableCandidate BestSheet(
        Workbook book,
        Setting? sheet,
        CellRange range,
        IReadOnlyList<Column> wanted
    )
    {
        List<string> names = book.SheetNames;
        TableCandidate InSheet(int index) => TableCandidate.Search(() => new SheetRows(book, index), range, wanted);
        if (sheet is not null)
        {
            int named = names.FindIndex(name =>
                name.Trim().Equals(sheet.Text.Trim(), StringComparison.OrdinalIgnoreCase)
            );
            if (named < 0)
                throw sheet.Error(
                    $"{book.Path} has no sheet {Spelling.Quote(sheet.Text)}. {Spelling.Advice(sheet.Text, names)}"
                );
            return InSheet(named);
        }
        TableCandidate[] sheets = [.. Enumerable.Range(0, names.Count).Select(InSheet)];
        TableCandidate best = sheets.MaxBy(candidate => (candidate.Matches, candidate.Line > 0))!;
        string[] rivals =
        [
            .. names.Where((_, index) => sheets[index].Line > 0 && sheets[index].Matches >= Math.Min(2, best.Matches)),
        ];
        if (rivals.Length > 1)
            throw new InputException(
                new Location(book.Path),
                $"The sheets {Spelling.QuoteSome(rivals)} could each be the table. Name one, "
                    + $"as in {{ file = \"{Path.GetFileName(book.Path)}\", sheet = {Spelling.Quote(rivals[0])} }}."
            );
        return best;
    }

    private static TableCandidate BestDelimiter(
        InputFile file,
        TableOptions options,
        CellRange range,
        IReadOnlyList<Column> wanted,
        InputFiles files
    )
    {
        if (options["sheet"] is { } sheet)
            throw sheet.Error($"{file.Path} is a text file, which has no sheets. Remove sheet.");

        ArraySegment<byte> text = TextDecoder.Utf8Bytes(file, StatedEncoding(options), out bool assumed);
        if (assumed)
            files.Notice(
                new Location(file.Path),
                "The text is not Unicode, so it was read as Windows-1252. If names look wrong, set its encoding."
            );

        // Excel lets a first line such as sep=; name the delimiter.
        string delimiters = "\t;,| ";
        Match declared = SeparatorLine().Match(Encoding.UTF8.GetString(text[..Math.Min(20, text.Count)]));
        if (declared.Success)
        {
            delimiters = declared.Groups[1].Value;
            range = range with { FirstLine = Math.Max(2, range.FirstLine) };
        }

        RowSource SplitAt(char delimiter) =>
            delimiter == ' '
                ? new SpacedRows(file.Path, text)
                : new DelimitedRows(file.Path, text, delimiter, hasQuotes: options["quotes"]?.Flag ?? true);

        TableCandidate Try(char delimiter) => TableCandidate.Search(() => SplitAt(delimiter), range, wanted);

        return TableCandidate.BestDelimited(delimiters.Select(Try));
    }

    private static Encoding? StatedEncoding(TableOptions options)
    {
        if (options["encoding"] is not { } name)
            return null;

        return TextDecoder.Named(name.Text)
            ?? throw name.Error($"Unknown encoding {Spelling.Quote(name.Text)}. Use a name such as \"windows-1250\".");
    }

    [GeneratedRegex("^\"?sep=([^\"\r\n])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}

/// <summary>Where a table lies in its file, and how it is written.</summary>
internal sealed record TableLayout(Func<RowSource> Open, CellRange Range, TableHead Head, NumberStyle Style);
