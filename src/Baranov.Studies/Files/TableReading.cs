namespace Baranov.Studies.Files;

/// <summary>A column, and what it was taken for.</summary>
internal sealed record ColumnRole(string Role, string Heading, Unit? Unit);

/// <summary>The labels found in a column that divides the rows.</summary>
internal sealed record FoundGroups(string Heading, IReadOnlyList<Word> Labels);

/// <summary>The rows that were left out for one reason, with the first few of their lines.</summary>
internal sealed class LeftOutRows
{
    public int Count { get; set; }
    public List<int> FirstLines { get; } = [];
}

/// <summary>How one table was read, so that a user can spot a misreading.</summary>
/// <param name="key">The key of the study that names the table.</param>
/// <param name="file">Its file's name, with its sheet if it has one.</param>
internal sealed class TableReading(string key, string file)
{
    private const int LinesKept = 6;
    public string Key => key;
    public string File => file;
    public List<ColumnRole> Columns { get; } = [];
    public List<FoundGroups> Groups { get; } = [];
    public List<string> UnusedColumns { get; } = [];

    /// <summary>The rows below the headings that have anything in them.</summary>
    public int RowsRead { get; set; }
    public OrderedDictionary<string, LeftOutRows> LeftOut { get; } = [];

    /// <summary>Why each row was left out. It is kept only for someone who is watching the files.</summary>
    public Dictionary<int, string>? ReasonsByLine { get; init; }

    public int RowsUsed => RowsRead - LeftOut.Values.Sum(rows => rows.Count);

    /// <summary>What was decided in reading, where there was little room for doubt.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// What may have been misread and would change the answer. Each names its cells, and the key that settles it.
    /// </summary>
    public List<string> Doubts { get; } = [];

    public void LeaveOut(int line, string reason)
    {
        if (!LeftOut.TryGetValue(reason, out LeftOutRows? rows))
            LeftOut[reason] = rows = new LeftOutRows();
        rows.Count++;
        ReasonsByLine?.TryAdd(line, reason);
        if (rows.FirstLines.Count < LinesKept)
            rows.FirstLines.Add(line);
    }
}
