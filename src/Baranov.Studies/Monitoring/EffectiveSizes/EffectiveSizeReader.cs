using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.Cpue;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.EffectiveSizes;

/// <summary>The hauls of one group in one year. Either is null if the table has none.</summary>
internal sealed record YearOfHauls(string? Group, int? Year, HaulLengths[] Hauls);

internal sealed record EffectiveSizeData(YearOfHauls[] Years, Resampling Bootstrap, double Level);

/// <summary>Reads an [effective_sample_size] analysis, gathering its fish into hauls.</summary>
internal sealed class EffectiveSizeReader
{
    private readonly TableReader _table;
    private readonly FishTable _fish;
    private readonly int _sampleColumn;
    private readonly int? _siteColumn;
    private readonly int? _yearColumn;
    private readonly int? _dateColumn;
    private readonly int? _catchColumn;
    private readonly DateColumn? _dates;
    private readonly List<HaulCells> _rows = [];

    private EffectiveSizeReader(TableReader table, Setting settings)
    {
        const string Remedy = "give its heading under columns";
        Setting? names = settings["columns"];
        _table = table;
        _sampleColumn = table.Need(FishTable.Sample, names, Remedy);
        _siteColumn = table.Find(EffectiveSizeKeys.Site, names);
        _yearColumn = table.Find(Column.Year, names);
        _dateColumn = table.Find(CpueKeys.Date, names);
        _dates = _dateColumn is int dated ? new DateColumn(table, dated) : null;
        _catchColumn = table.Find(EffectiveSizeKeys.HaulCatch, names);

        // Years always have their own sizes, so dividing by year changes nothing.
        bool isByYear = settings["by"] is { } by && Column.Year.Rank(by.Text) is not null;
        _fish = new FishTable(table, settings)
        {
            LengthColumn = table.Need(FishTable.Length, names, Remedy),
            By = isByYear ? null : Grouping.Of(table, settings),
        };
    }

    public static EffectiveSizeData Read(Setting settings, StudyContext context)
    {
        using TableReader table = context.OpenTable(
            settings.Need("file"),
            settings["columns"],
            FishTable.Sample,
            FishTable.Length
        );
        var reader = new EffectiveSizeReader(table, settings);
        while (table.Next())
            reader.ReadRow();

        YearOfHauls[] years = reader.Gather(reader._dates?.Resolve(settings["date_order"], context.Problems));
        if (!years.Any(year => new EffectiveSample(year.Hauls).CanBeEstimated))
            throw new InputException(
                table.HeadingAt(reader._sampleColumn),
                $"No year has {EffectiveSample.FewestHauls} samples with measured fish that differ in length. "
                    + "Check that this column names the haul, net or run in which each fish was caught."
            );

        return new EffectiveSizeData(years, Resampling.Read(settings), CommonKeys.LevelOf(settings));
    }

    private void ReadRow()
    {
        _fish.Add();
        if (_dateColumn is int dated && _yearColumn is null)
            _table.Filled(dated);

        _rows.Add(
            new HaulCells(
                _table.RequiredText(_sampleColumn)?.ToUpperInvariant(),
                LabelRule.KeyOf(_table.Text(_siteColumn)),
                _yearColumn is int years ? _table.RequiredLabel(years) : null,
                _dates?.Add() ?? 0,
                _table.Amount(_catchColumn)
            )
        );
    }

    private YearOfHauls[] Gather(DateOnly?[]? dates)
    {
        Func<int, int> calendar = Labels.Calendar(_rows.Select(row => row.Year).OfType<int>(), _table);
        var rows = new List<FishRow>();
        foreach ((Fish fish, HaulCells cells) in _fish.Finish().Fish.Zip(_rows))
        {
            DateOnly? date = dates?[cells.DateNumber];
            int? year = cells.Year is int written ? calendar(written) : date?.Year;
            if (fish is { Length: not null, Count: > 0 })
                rows.Add(new FishRow(fish, year, (cells.Sample, cells.Site, date), cells.Caught));
            else
                _table.Reading.LeaveOut(fish.Line, "no measured fish");
        }

        YearOfHauls[] years =
        [
            .. rows.GroupBy(row => (row.Fish.Group, row.Year))
                .OrderBy(same => same.Key.Group, StringComparer.Ordinal)
                .ThenBy(same => same.Key.Year)
                .Select(same => new YearOfHauls(
                    same.Key.Group,
                    same.Key.Year,
                    [.. same.GroupBy(row => row.Haul).Select(HaulOf)]
                )),
        ];

        IEnumerable<string> headings = new[] { _yearColumn, _dateColumn, _siteColumn, _sampleColumn }
            .OfType<int>()
            .Select(column => _table.Headings[column]);
        int hauls = years.Sum(year => year.Hauls.Length);
        _table.Reading.Notes.Add(
            $"Rows with the same {Wording.List(headings)} were taken for one sample, "
                + $"which makes {Wording.Count(hauls, "sample")}."
        );
        if (hauls == rows.Count && hauls > 0)
            _table.Doubt(
                [],
                _sampleColumn,
                "No two rows are of the same sample, so the fish count as caught one by one. "
                    + "If this column numbers the rows, name the haul's with columns.sample."
            );
        return years;
    }

    /// <summary>A haul's whole catch may stand in each of its rows, or in only one.</summary>
    private HaulLengths HaulOf(IEnumerable<FishRow> rows)
    {
        FishRow[] totals = [.. rows.Where(row => row.Caught is not null).DistinctBy(row => row.Caught)];
        MeasuredFish[] fish =
        [
            .. rows.Select(row => new MeasuredFish(row.Fish.Length!.Value, Age: null, row.Fish.Count)),
        ];
        var haul = HaulLengths.Of(fish, totals.FirstOrDefault()?.Caught);
        if (totals.Length > 1)
            throw new InputException(
                _table.Where(totals[1].Fish.Line, _catchColumn),
                $"This differs from the catch of the same sample on line {totals[0].Fish.Line}. Correct it."
            );
        if (haul.Caught < haul.Measured)
            throw new InputException(
                _table.Where(totals[0].Fish.Line, _catchColumn),
                $"This is fewer than the {Wording.Fish(haul.Measured)} measured in the sample. Give all that it caught."
            );
        return haul;
    }

    private sealed record HaulCells(string? Sample, string? Site, int? Year, int DateNumber, double? Caught);

    private sealed record FishRow(
        Fish Fish,
        int? Year,
        (string? Sample, string? Site, DateOnly? Date) Haul,
        double? Caught
    );
}
