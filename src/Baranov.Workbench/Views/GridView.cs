using System.Text.Json.Nodes;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Workbench.Data;

namespace Baranov.Workbench.Views;

/// <summary>A table as Baranov reads it: its columns' roles, and a page of its rows at a time.</summary>
internal static class GridView
{
    private const int RowsInPage = 200;
    private const int LongestCell = 200;

    public static JsonObject Of(OpenTable table)
    {
        TableReading reading = table.Reader.Reading;
        int width = table.Errors.Select(error => error.Column + 1 ?? 0).Append(table.Headings.Length).Max();
        IEnumerable<int> columns = Enumerable
            .Range(0, width)
            .SkipWhile(column => table.Headings.ElementAtOrDefault(column) == "");
        return new JsonObject
        {
            ["path"] = Json.Texts(table.Path),
            ["file"] = reading.File,
            ["roles"] = Json.Texts(table.Roles.Select(role => role.Name)),
            ["columns"] = Json.Array(columns, column => ColumnOf(table, column)),
            ["leftOut"] = Json.Array(reading.LeftOut, rows => $"{Show.Whole(rows.Value.Count)} left out: {rows.Key}"),
            ["doubts"] = Json.Texts(reading.Doubts),
            ["remedies"] = Json.Array(Remedy.For(table), Of),
            ["notes"] = Json.Texts(reading.Notes.Distinct()),
        };
    }

    /// <param name="table">The table.</param>
    /// <param name="show">"errors" or "left-out" for just those rows.</param>
    /// <param name="from">How many of the rows shown to pass over.</param>
    public static JsonObject Rows(OpenTable table, string show, int from)
    {
        Dictionary<int, string> reasons = table.Reader.Reading.ReasonsByLine!;
        ILookup<int?, StudyMessage> errors = table.Errors.ToLookup(error => error.Line);
        List<GridRow> shown = show switch
        {
            "errors" => table.Rows.FindAll(row => errors.Contains(row.Line)),
            "left-out" => table.Rows.FindAll(row => reasons.ContainsKey(row.Line)),
            _ => table.Rows,
        };

        JsonObject RowOf(GridRow row) =>
            new()
            {
                ["line"] = row.Line,
                ["cells"] = Json.Texts(row.Joined.Split(GridRow.Separator).Select(Shortened)),
                ["leftOut"] = reasons.GetValueOrDefault(row.Line),
                ["errors"] = Json.Array(errors[row.Line], error => new JsonObject
                {
                    ["column"] = error.Column,
                    ["text"] = error.Text,
                }),
            };

        return new JsonObject
        {
            ["total"] = shown.Count,
            ["from"] = from,
            ["rows"] = Json.Array(shown.Skip(from).Take(RowsInPage), RowOf),
        };
    }

    private static JsonObject Of(Remedy remedy) =>
        new()
        {
            ["advice"] = remedy.Advice,
            ["key"] = remedy.Detail.Name,
            ["value"] = Json.Of(remedy.Detail),
            ["mended"] = Json.Of(remedy.Mended),
        };

    /// <summary>A workbook's dates come with a time, which is usually midnight.</summary>
    private static string Shortened(string cell)
    {
        const string Midnight = " 00:00:00";
        if (cell.Length > LongestCell)
            return $"{cell[..(char.IsLowSurrogate(cell[LongestCell]) ? LongestCell + 1 : LongestCell)]}…";
        return cell.EndsWith(Midnight, StringComparison.Ordinal) ? cell[..^Midnight.Length] : cell;
    }

    private static JsonObject ColumnOf(OpenTable table, int column)
    {
        ColumnRole? role = table.Reader.Roles.GetValueOrDefault(column);
        string heading = table.Headings.ElementAtOrDefault(column) ?? "";

        // A reader that stopped at an error may not have come to this column.
        string asRead = table.Reader.Headings.ElementAtOrDefault(column) ?? "";
        string? expected =
            asRead != heading ? asRead
            : table.Errors.Length > 0 ? Array.Find(table.Roles, one => one.Rank(heading) is not null)?.Name
            : null;
        return new JsonObject
        {
            ["position"] = column,
            ["heading"] = heading,
            ["role"] = role?.Role ?? expected ?? "",
            ["unit"] = role?.Unit?.Name ?? "",
            ["units"] = Json.Texts(ColumnMenu.UnitsOf(table, column).Select(unit => unit.Name)),
        };
    }
}
