using System.Globalization;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies;

/// <summary>A result table, at full precision.</summary>
public sealed class StudyTable
{
    private readonly ResultTable _table;

    internal StudyTable(ResultTable table) => _table = table;

    /// <summary>Its name, which is that of its CSV file.</summary>
    public string Name => _table.Name;

    /// <summary>The names of its columns.</summary>
    public IReadOnlyList<string> Columns => _table.Columns;

    /// <summary>Its rows. Those of a very long table are made as they are read.</summary>
    public IEnumerable<StudyRow> Rows => _table.Rows.Select(cells => new StudyRow(this, cells));

    internal int PositionOf(string column)
    {
        for (int position = 0; position < Columns.Count; position++)
        {
            if (Columns[position] == column)
                return position;
        }

        throw new KeyNotFoundException(
            $"The table {Name} has no column {Spelling.Quote(column)}. {Spelling.Advice(column, Columns)}"
        );
    }
}

/// <summary>
/// One row of a result table. A column that the table lacks throws <see cref="KeyNotFoundException"/>.
/// </summary>
public sealed class StudyRow
{
    private readonly StudyTable _table;
    private readonly Value[] _cells;

    internal StudyRow(StudyTable table, Value[] cells)
    {
        _table = table;
        _cells = cells;
    }

    /// <summary>A cell: a string, a double or a bool, or null if it is empty.</summary>
    public object? this[string column] =>
        _cells[_table.PositionOf(column)] switch
        {
            { Number: double number } => number,
            { Flag: bool flag } => flag,
            var cell => cell.Text is "" ? null : cell.Text,
        };

    /// <summary>A cell's number, or null if it has none.</summary>
    public double? Number(string column) => this[column] as double?;

    /// <summary>A cell as text, or null if it is empty.</summary>
    public string? Text(string column) =>
        this[column] is { } cell ? Convert.ToString(cell, CultureInfo.InvariantCulture) : null;
}
