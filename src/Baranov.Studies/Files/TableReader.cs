namespace Baranov.Studies.Files;

/// <summary>
/// Reads the data rows of any table, one at a time, passing over blank rows, totals, footnotes and the rows that the
/// study does not choose. A cell that cannot be read is reported and gives null, so that one pass finds every fault;
/// <see cref="Next"/> then stops the analysis at the end. All that it decides goes into its <see cref="Reading"/>.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    private const int MostAsidesNoticed = 100;
    private readonly RowSource _rows;
    private readonly TableLayout _layout;
    private readonly InputFiles _files;
    private readonly Problems _problems;
    private readonly int _reportsAtStart;
    private readonly AsideRows _asides;
    private readonly RowFilter[] _filters;
    private readonly MissingCodes? _missing;
    private readonly BrokenCells _broken = new();
    private DividingColumns? _dividing;
    private int _chosen;
    private int? _expectedRows;

    public TableReader(TableLayout layout, TableOptions options, InputFiles files, Problems problems)
    {
        _rows = layout.Open();
        _layout = layout;
        _files = files;
        _problems = problems;
        _reportsAtStart = problems.Reports;
        _asides = new AsideRows(_rows, layout.Head, layout.Open);
        Options = options;
        Headings = [.. layout.Head.Headings];
        Reading = new TableReading(options.Named.Name, options.FileName + Wording.After(", sheet ", _rows.Sheet))
        {
            ReasonsByLine = files.Watcher is null ? null : [],
        };
        if (Headings.Length > InputLimits.Columns)
            throw new InputException(
                HeadingAt(null),
                $"The table has more than {InputLimits.Columns} columns. Check that it is the right file."
            );

        _missing = options["missing"] is { } codes ? new MissingCodes(codes, this) : null;
        _filters = [.. (options["where"]?.Entries ?? []).Select(wanted => new RowFilter(wanted, this))];
        foreach (RowFilter filter in _filters)
            Use(filter.Column, "where");
        RestateColumns();

        while (_rows.Line < layout.Head.LastLine && _rows.Next())
            continue;
    }

    public TableOptions Options { get; }

    public TableLayout Layout => _layout;
    public TableReading Reading { get; }

    public string Path => _rows.Path;

    public string? Sheet => _rows.Sheet;

    public int Line => _rows.Line;

    /// <summary>A cheap guess at the number of rows, for sizing what holds them.</summary>
    public int ExpectedRows => _expectedRows ??= Math.Min(_rows.ExpectedRows, InputLimits.Rows);

    /// <summary>The cells in this row, counting blank ones.</summary>
    public int Count => _rows.Count;

    /// <summary>Whether cells are split at blanks, so that an empty cell leaves no trace.</summary>
    public bool IsSpaced => _rows.Delimiter == ' ';

    /// <summary>Whether a table with headings and no rows is acceptable.</summary>
    public bool MayBeEmpty { get; set; }

    /// <summary>
    /// Whether <see cref="Next"/> also stops at the rows that <c>where</c> does not choose, for the reader to account
    /// for.
    /// </summary>
    public bool KeepsUnchosenRows { get; set; }

    /// <summary>The entries of <c>where</c> that the current row fails.</summary>
    public List<RowFilter> FailedFilters { get; } = [];

    /// <summary>Whether the analysis has the key <c>by</c>, for advice.</summary>
    public bool CanBeDivided { get; set; }

    /// <summary>
    /// Whether an unused column of waters is worth a warning. Where tagged fish were caught, it is not.
    /// </summary>
    public bool WatchesWaters { get; set; } = true;

    /// <summary>The day from which dates written as numbers count.</summary>
    public DateOnly FirstDay =>
        Dates.FirstDayOf(Options["dates_from"]?.Text ?? (_rows.CountsFrom1904 ? "1904" : "1900"));

    /// <summary>
    /// A cell's text. It is empty if the study calls it missing, or if it is a formula that gave no value.
    /// </summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> cell = _rows[column];
            if (_missing is not null && _missing.Has(column, cell))
                return [];
            if (!BrokenCells.IsBroken(cell))
                return cell;
            _broken.Add(Line, column);
            return [];
        }
    }

    /// <summary>Whether a heading marks a sum of the others.</summary>
    public static bool IsTotal(ReadOnlySpan<char> text) => AsideRows.LooksLikeTotal(text);

    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text.Length <= 4
        && text
            is ""
                or "-"
                or "–"
                or "—"
                or "--"
                or "."
                or "NA"
                or "na"
                or "N/A"
                or "n/a"
                or "#N/A"
                or "NaN"
                or "nan"
                or "NULL"
                or "null"
                or "None";

    /// <summary>
    /// Moves to the next data row. At the end, stops the analysis if any cell was at fault or there was no row.
    /// </summary>
    public bool Next()
    {
        _dividing ??= new DividingColumns(this, UnusedColumns, WatchesWaters);
        while (_rows.Next() && _rows.Line <= _layout.Range.LastLine)
        {
            if (!IsData())
                continue;
            if (IsChosen())
            {
                _chosen++;
                _dividing.Watch();
                return true;
            }
            if (KeepsUnchosenRows)
                return true;
            LeaveOut(FailedFilters[0].Reason);
        }
        Finish();
        return false;
    }

    /// <summary>The first rows that the study chooses, read apart from the table itself.</summary>
    public TablePreview Preview()
    {
        using var again = new TableReader(_layout, Options, _files, new Problems());
        return TablePreview.Of(again, mostRows: 5000);
    }

    public Location Where(int? column = null) => Where(Line, column);

    public Location Where(int line, int? column) =>
        _rows.Where(line, column, column < Headings.Length ? Headings[column.Value] : null);

    public Location HeadingAt(int? column) => Where(_layout.Head.Line, column);

    public void Report(int? column, string message) => _problems.Add(Where(column), message);

    public void Notice(string message) => _files.Notice(new Location(Path), message);

    /// <summary>Notes that the current row is not used.</summary>
    public void LeaveOut(string reason) => Reading.LeaveOut(Line, reason);

    /// <summary>Warns of some cells of a column, or of the whole column if no line is given.</summary>
    public void Doubt(IEnumerable<int> lines, int column, string message) =>
        Reading.Doubts.Add($"{Reading.File}, {_rows.Place(lines, column, _layout.Head.Headings[column])}: {message}");

    public void Dispose() => _rows.Dispose();

    private bool IsChosen()
    {
        if (_filters.Length == 0)
            return true;
        FailedFilters.Clear();
        FailedFilters.AddRange(_filters.Where(filter => !filter.Passes()));
        return FailedFilters.Count == 0;
    }

    private bool IsData()
    {
        int last = Math.Min(_rows.Count - 1, _layout.Range.LastColumn);
        int first = _layout.Range.FirstColumn;
        while (first <= last && _rows[first].IsEmpty)
            first++;
        if (first > last)
            return false;
        if (++Reading.RowsRead > InputLimits.Rows)
            throw new InputException(
                Where(),
                $"The table has more than {InputLimits.Rows:N0} rows. Split it by years or programs."
            );
        if (_rows.SwallowedLines > 0)
            DoubtQuotes();

        if (_asides.KindOf(first, last) is { } kind)
        {
            LeaveOut(kind);
            if (Reading.LeftOut[kind].Count <= MostAsidesNoticed)
                _files.Notice(Where(), $"Passed over as {kind}: {Spelling.Quote(_rows[first])}.");
            return false;
        }
        for (int column = Headings.Length; column <= last; column++)
        {
            if (_rows[column].IsEmpty)
                continue;
            Report(
                column,
                $"{Spelling.Quote(_rows[column])} lies beyond the last heading. "
                    + "Give its column a heading, or look for a stray separator earlier in the row."
            );
            return false;
        }
        return true;
    }

    private void DoubtQuotes()
    {
        string lines = Wording.Count(_rows.SwallowedLines, "line that looks like a row", "lines that look like rows");
        Reading.Doubts.Add(
            $"{Reading.File}, line {Line}: A quotation mark opens a cell that swallows {lines} below it. "
                + $"If it is a ditto or inch mark, write {Options.With("quotes = false")}."
        );
    }

    private void Finish()
    {
        _problems.StopIfAnySince(_reportsAtStart);
        foreach (RowFilter filter in _filters)
            filter.Report();
        if (_chosen == 0 && Options["where"] is { } where && Reading.RowsRead > 0)
            throw where.Error($"No row of {Path} has all of these values. Check each against its column.");
        if (_chosen == 0 && !MayBeEmpty)
            throw new InputException(
                HeadingAt(null),
                "There are no rows of data below the headings. Check that this is the right file."
            );
        _broken.Report(this);
        _dividing!.Report();
        ReportMergedAmounts();
        ReportColumns();
    }
}
