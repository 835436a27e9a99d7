using System.Globalization;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>
/// Reads the table of samples of a [cpue] analysis. With no table of fish it holds their catches too: in one row, or in
/// a row for each species or fish.
/// </summary>
internal sealed class SampleTable
{
    /// <summary>The groupings that a date gives.</summary>
    public static readonly string[] Calendar = ["year", "month", "week", "date"];

    private readonly TableReader _table;
    private readonly Setting _settings;
    private readonly int _effortColumn;
    private readonly int? _nameColumn;
    private readonly DateColumn? _dates;
    private readonly int[] _conditionColumns;
    private readonly List<GroupingColumn> _groupingColumns = [];
    private readonly CatchRows? _catches;
    private readonly HaulKeys? _haulKeys;
    private readonly bool _hasFishRows;
    private readonly List<SampleRow> _rows = [];

    public SampleTable(TableReader table, Setting settings, string[] wanted, AgeKeyAnalysis? keys)
    {
        Setting? names = settings["columns"];
        bool hasFishTable = settings.Has("fish");
        _table = table;
        _settings = settings;
        _effortColumn = table.Need(CpueKeys.Effort, names);
        _nameColumn = hasFishTable ? table.Need(CpueKeys.Id, names) : table.Find(CpueKeys.Id, names);
        int? dateColumn = table.Find(CpueKeys.Date, names);
        _dates = dateColumn is int dated ? new DateColumn(table, dated) : null;
        foreach (string name in wanted.Where(name => name != "date" && table.Peek(new Column(name)) is not null))
            _groupingColumns.Add(
                new GroupingColumn(name, table.Named(name, CpueReader.AskingForGroups(settings), role: "by"))
            );
        _conditionColumns =
        [
            .. (settings["conditions"]?.Items ?? []).Select(heading =>
                table.Named(heading.Text, heading, role: "condition")
            ),
        ];

        table.KeepsUnchosenRows = true;
        table.CanBeDivided = true;
        if (hasFishTable)
            return;

        bool hasLengths = table.Peek(FishTable.Length, names) is not null;
        bool hasSpecies = CatchRows.SpeciesIn(table, names) is not null;
        _hasFishRows =
            hasLengths && (_nameColumn is not null || hasSpecies || table.Peek(FishTable.Count, names) is null);
        if (!_hasFishRows)
            table.Need(FishTable.Count, names, "add a table of fish");
        if (keys is not null && _hasFishRows && !_groupingColumns.Exists(column => column.Name == CatchRows.Age))
            _groupingColumns.Add(new GroupingColumn(CatchRows.Age, Position: null));

        _catches = new CatchRows(table, settings, _hasFishRows ? keys : null, _hasFishRows);
        _catches.Counts.AreTotals = !_hasFishRows;

        bool describesFish =
            hasSpecies || _hasFishRows || (_nameColumn is not null && table.Headings.Any(HaulKeys.IsOfFish));
        if (settings["rows_are"]?.Text == "catches" || (describesFish && !settings.Has("rows_are")))
            _haulKeys = KeysOfHauls(dateColumn);
    }

    /// <summary>In the order written.</summary>
    public List<Sample> Samples { get; } = [];

    public SampleNames Names { get; } = new();

    /// <summary>The grouping columns that the table has, whether they belong to its samples or to their fish.</summary>
    public IEnumerable<string> Groupings =>
        _groupingColumns.Select(column => column.Name).Union(Samples[0].Labels.Keys);

    public Unit? WeightUnit => _catches?.WeightUnit;

    // A column headed only "id" may number the rows, and not name the samples.
    private bool NamesHauls =>
        _nameColumn is int column
        && (
            Spelling.Plain(_table.Headings[column]) != "id"
            || _settings["columns"]?["sample"] is not null
            || !_table.Preview().AreAllDifferent([column])
        );

    /// <summary>Reads the samples, and returns the unit of their effort.</summary>
    public EffortUnit Read(Problems problems)
    {
        while (_table.Next())
            ReadRow();

        int reports = problems.Reports;
        var unit = EffortUnit.Of(_table, _effortColumn, _settings["effort_unit"]);
        Measurements.Of(_table, _effortColumn, _rows, row => row.Effort, row => row.Line).CheckEfforts();
        DateOnly?[]? dates = _dates?.Resolve(_settings["date_order"], problems);
        Caught[][] catches = _catches?.Finish() ?? [];

        bool namesHauls = _haulKeys is not null && NamesHauls;
        List<List<SampleRow>> hauls = SampleRows.Gather(
            _rows,
            speciesComeOnce: !namesHauls && !_table.Headings.Any(IsOfFishOfOneSpecies)
        );
        bool rowsAreCatches =
            _haulKeys is not null
            && (hauls.Count < _rows.Count || _settings.Has("rows_are") || _catches!.Counts.Column is null);
        if (_haulKeys is not null)
            ReportHauls(hauls, rowsAreCatches, namesHauls);

        string[] ofFish =
        [
            .. _groupingColumns
                .Where(column => column.Position is null || (rowsAreCatches && BelongsToFish(column, hauls)))
                .Select(column => column.Name),
        ];
        foreach (List<SampleRow> rows in hauls.Where(rows => rowsAreCatches || rows[0].IsChosen))
        {
            var sample = new Sample(
                unit.Factor * EffortOf(rows, problems),
                new(rows[0].Labels.ExceptBy(ofFish, label => label.Key))
            )
            {
                Conditions = [.. _conditionColumns.Select((_, place) => rows.Average(row => row.Conditions[place]))],
            };
            sample.Catch.AddRange(rows.Select(row => row.Catch).OfType<int>().SelectMany(place => catches[place]));
            if (dates is not null)
                SetDate(sample, dates[rows[0].DateNumber]);

            Samples.Add(sample);
            if (rows[0].Name is { } name && !Names.Add(name, sample) && !rowsAreCatches)
                problems.Add(
                    _table.Where(rows[0].Line, _nameColumn),
                    "An earlier row has the same sample. Give each sample one row, and its own name."
                );
        }

        problems.StopIfAnySince(reports);
        return unit;
    }

    private static bool IsOfFishOfOneSpecies(string heading) =>
        HaulKeys.IsOfFish(heading) && !DividingColumns.IsSpecies(heading);

    /// <summary>Gives a sample its year, month, week and day. A week is named by its Monday.</summary>
    private static void SetDate(Sample sample, DateOnly? date)
    {
        int daysSinceMonday = date is DateOnly day ? ((int)day.DayOfWeek + 6) % 7 : 0;
        void Label(string name, DateOnly? named, string format) =>
            sample.Labels.TryAdd(name, named?.ToString(format, CultureInfo.InvariantCulture) ?? Grouping.Unknown);

        sample.Date = date;
        Label("year", date, "yyyy");
        Label("month", date, "yyyy-MM");
        Label("week", date?.AddDays(-daysSinceMonday), "yyyy-MM-dd");
        Label("date", date, "yyyy-MM-dd");
    }

    private bool IsOfFish(int column) =>
        column == _catches?.SpeciesColumn || HaulKeys.IsOfFish(_table.Headings[column]);

    private bool BelongsToFish(GroupingColumn column, List<List<SampleRow>> hauls) =>
        IsOfFish(column.Position!.Value)
        || hauls.Exists(rows => rows.DistinctBy(row => row.Labels[column.Name]).Count() > 1);

    /// <summary>A named sample is known by its name. Any other is known by its effort and its groups.</summary>
    private HaulKeys KeysOfHauls(int? dateColumn)
    {
        IEnumerable<int?> ofGroups = _groupingColumns
            .Select(column => column.Position)
            .Where(column => column is int position && !IsOfFish(position));
        int?[] known = NamesHauls ? [_nameColumn, dateColumn] : [_effortColumn, dateColumn, .. ofGroups];
        return new HaulKeys(_table, known.OfType<int>(), except: NamesHauls ? _effortColumn : null);
    }

    private void ReadRow()
    {
        bool isChosen = _table.FailedFilters.Count == 0;
        if (!isChosen)
            _table.LeaveOut(_table.FailedFilters[0].Reason);
        if (!_table.FailedFilters.TrueForAll(filter => _haulKeys is not null && IsOfFish(filter.Column)))
        {
            if (_table.Text(_nameColumn) is { } unchosen)
                Names.Add(unchosen, sample: null);
            return;
        }

        double? effort = _haulKeys is null ? _table.RequiredAmount(_effortColumn) : _table.Amount(_effortColumn);
        if (effort == 0)
            _table.Report(
                _effortColumn,
                "The effort is 0, so this sample has no catch rate. Give its effort, or remove it."
            );

        string? name = _nameColumn is int named ? _table.RequiredText(named) : null;
        bool hasCatch = isChosen && _catches?.SaysNoCatch() == false;
        Dictionary<string, string> labels = GroupingColumn.Read(_table, _groupingColumns);
        _rows.Add(
            new SampleRow(_table.Line, name, effort, _dates?.Add() ?? 0, labels)
            {
                HaulKey = _haulKeys?.Read(),
                Species = _haulKeys is null ? null : LabelRule.KeyOf(_table.Text(_catches!.SpeciesColumn)),
                Catch = hasCatch ? _catches!.Add(labels) : null,
                IsChosen = isChosen,
                Conditions = Array.ConvertAll(_conditionColumns, column => _table.Number(column)),
            }
        );
    }

    /// <summary>A sample's effort may stand in each of its rows, or in only one.</summary>
    private double EffortOf(List<SampleRow> rows, Problems problems)
    {
        SampleRow[] filled = [.. rows.Where(row => row.Effort is not null).DistinctBy(row => row.Effort)];
        if (filled.Length == 0)
            problems.Add(
                _table.Where(rows[0].Line, _effortColumn),
                "The cell has no value. Fill it in, or remove the row."
            );
        else if (filled.Length > 1)
            problems.Add(
                _table.Where(filled[1].Line, _effortColumn),
                $"This differs from the effort of the same sample on line {filled[0].Line}. "
                    + "Correct it, or give each sample its own name."
            );

        return filled.FirstOrDefault()?.Effort ?? 1;
    }

    private void ReportHauls(List<List<SampleRow>> hauls, bool rowsAreCatches, bool namesHauls)
    {
        string keys = Wording.List(_haulKeys!.Columns.Select(column => _table.Headings[column]));
        string gathered =
            $"Rows with the same {keys} were taken for one sample, which makes {Wording.Count(hauls.Count, "sample")}.";
        if (rowsAreCatches)
            _table.Reading.Notes.Add($"{gathered} A species with no row in one counts as zero.");
        if (_settings.Has("rows_are"))
            return;

        int species = _rows.DistinctBy(row => row.Species).Count();
        bool listsEverySpecies =
            species > 1 && hauls.TrueForAll(rows => rows.DistinctBy(row => row.Species).Count() == species);
        int column = _catches!.SpeciesColumn ?? _effortColumn;
        if (rowsAreCatches && !namesHauls && !listsEverySpecies)
            _table.Doubt(
                [],
                column,
                $"{gathered} A species with no row in one counts as zero, but a sample that caught nothing "
                    + "at all still needs a row. If that is right, add rows_are = \"catches\". If not, "
                    + "name the column that tells samples apart, as columns.sample, or add rows_are = \"samples\"."
            );

        bool dividesBySpecies =
            _groupingColumns.Exists(grouping => grouping.Position == column) || _rows.Exists(row => !row.IsChosen);
        if (!rowsAreCatches && species > 1 && dividesBySpecies)
            _table.Doubt(
                [],
                column,
                "Each row was taken for a sample of its own, so a species has no zero from the "
                    + "samples that missed it, and its CPUE may be too high. Add rows_are = \"catches\" "
                    + "to count those zeros, or \"samples\" if each was fished for one species."
            );
    }
}
