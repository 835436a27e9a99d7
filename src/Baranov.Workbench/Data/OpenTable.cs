using System.Text;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Workbench.Data;

/// <summary>A row of a table as the grid holds it. Its cells are joined, which takes far less memory.</summary>
internal readonly record struct GridRow(int Line, string Joined)
{
    public const char Separator = '\u001f';
}

/// <summary>A table as one analysis read it.</summary>
internal sealed class OpenTable
{
    private readonly Lazy<List<GridRow>> _rows;
    private readonly IReadOnlyList<Column> _wanted;

    public OpenTable(
        TableReader reader,
        IReadOnlyList<Column> wanted,
        string[] path,
        Setting root,
        StudyMessage[] errors
    )
    {
        Reader = reader;
        Path = path;
        Analysis = root.At(path[..2])!;
        Errors = Array.FindAll(errors, IsHere);
        _wanted = wanted;
        _rows = new Lazy<List<GridRow>>(ReadRows);
    }

    public TableReader Reader { get; }

    /// <summary>The keys of the setting that names it: its kind, its analysis, and then any others.</summary>
    public string[] Path { get; }

    public Setting Analysis { get; }

    public StudyMessage[] Errors { get; }

    /// <summary>Its setting as a path with details, even if the study gives just its path.</summary>
    public Setting Details =>
        Reader.Options.Named is { IsTable: false } path
            ? Setting.NewTable(path.Name, path.Where, new Setting("file", path.Where, path.Text))
            : Reader.Options.Named;

    /// <summary>The file's own headings.</summary>
    public string[] Headings => Reader.Layout.Head.Headings;

    /// <summary>The roles that a column could be given.</summary>
    public Column[] Roles =>
        [
            .. _wanted
                .Concat(Reader.Sought)
                .Where(role => role.OtherNames.Length > 0 || !Headings.Contains(role.Name) || IsTaken(role))
                .DistinctBy(role => role.Name),
        ];

    /// <summary>Every row below the headings that has anything in it. They are read when first shown.</summary>
    public List<GridRow> Rows => _rows.Value;

    public bool IsHere(StudyMessage error) =>
        error.File == Reader.Path
        && (
            Reader.Sheet is null
            || error.Place?.StartsWith($"sheet {Spelling.Quote(Reader.Sheet)},", StringComparison.Ordinal) != false
        );

    private bool IsTaken(Column role) => Reader.Roles.Values.Any(taken => taken.Role == role.Name);

    private List<GridRow> ReadRows()
    {
        TableLayout layout = Reader.Layout;
        var rows = new List<GridRow>();
        var joined = new StringBuilder();
        using RowSource source = layout.Open();

        // A row that cannot be split ends the grid. Its error is already on record.
        new Problems().Attempt(() =>
        {
            while (source.Next() && source.Line <= layout.Range.LastLine)
            {
                joined.Clear();
                for (int column = 0; column < Math.Min(source.Count, InputLimits.Columns); column++)
                    joined.Append(layout.Range.HasColumn(column) ? source[column] : []).Append(GridRow.Separator);

                string cells = joined.ToString().TrimEnd(GridRow.Separator);
                if (source.Line > layout.Head.LastLine && cells != "")
                    rows.Add(new GridRow(source.Line, cells));
            }

            return rows;
        });
        return rows;
    }
}
