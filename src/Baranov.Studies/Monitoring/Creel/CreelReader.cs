using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>Reads a [creel] analysis, adding up the interviews of each shift.</summary>
internal sealed class CreelReader
{
    private readonly TableReader _table;
    private readonly Setting _settings;
    private readonly Setting? _statedDays;
    private readonly int _dateColumn;
    private readonly int _probabilityColumn;
    private readonly int? _daysColumn;
    private readonly int? _siteColumn;
    private readonly int? _periodColumn;
    private readonly Vocabulary _dates = new(Dates.DayOf);
    private readonly CreelLabels _labels;
    private readonly CreelCounts _counts;
    private readonly CreelDoubts _doubts;
    private readonly List<CreelRow> _rows = [];

    private CreelReader(TableReader table, Setting settings)
    {
        Setting? names = settings["columns"];
        _table = table;
        _settings = settings;
        _statedDays = settings["days"];
        _dateColumn = table.Need(CreelKeys.Day, names);
        _labels = new CreelLabels(table, settings, _dateColumn);
        _probabilityColumn = table.Need(CreelKeys.Probability, names);
        if (_statedDays is null)
            _daysColumn = table.Need(CreelKeys.Days, names, "give each stratum's days with the key days");

        _siteColumn = table.Find(CreelKeys.Site, names);
        _periodColumn = table.Find(CreelKeys.Shift, names);
        _counts = new CreelCounts(table, settings);
        table.KeepsUnchosenRows = true;
        _doubts = new CreelDoubts(table, settings, _siteColumn, _labels.ColumnsOfGroups);
    }

    public static CreelData Read(Setting settings, StudyContext context)
    {
        using TableReader table = context.OpenTable(
            settings.Need("file"),
            settings["columns"],
            [CreelKeys.Stratum, CreelKeys.Day, CreelKeys.Probability, .. CreelKeys.Counts]
        );
        return new CreelReader(table, settings).Read(context.Problems);
    }

    private static bool DescribesInterview(string heading) =>
        DividingColumns.IsSpecies(heading)
        || DividingColumns.Mentions(heading, ["mode", "target", "method", "resident", "residence"]);

    private CreelData Read(Problems problems)
    {
        while (_table.Next())
            ReadRow();

        _doubts.Report();
        _labels.Finish(_rows, _settings["date_order"], problems);
        Counted[] counted = _counts.Finish(_rows);
        CreelRow[] rows =
        [
            .. _rows.Select(row => row with { Shift = row.Shift with { Stratum = _labels.StratumOf(row.Labels) } }),
        ];
        CheckRepeats(rows, problems);

        var design = new CreelDesign(rows, counted, DaysIn);
        CreelStratum[] strata = design.Strata();
        CheckDays(strata);
        return new CreelData(strata, counted, _settings["release_mortality"]?.Number, CommonKeys.LevelOf(_settings))
        {
            Domains = [.. _labels.Groupings.SelectMany(columns => design.Domains(columns, _settings.Need("by")))],
            HarvestedWeight = _settings["mean_weight"]?["harvest"]?.Number,
            DiscardedWeight = _settings["mean_weight"]?["discards"]?.Number,
        };
    }

    private void ReadRow()
    {
        // A shift was worked even if none of its interviews is of the species or mode that is chosen.
        bool isChosen = _table.FailedFilters.Count == 0;
        if (!isChosen)
            _table.LeaveOut(_table.FailedFilters[0].Reason);
        if (!_table.FailedFilters.TrueForAll(filter => DescribesInterview(_table.Headings[filter.Column])))
            return;

        Dictionary<string, double> counts = isChosen ? _counts.Read() : [];
        Dictionary<string, string> labels = _labels.Read();
        string? day = _dates.Read(_table, _table.Filled(_dateColumn));
        double? probability = _table.RequiredAmount(_probabilityColumn);
        double? days = _daysColumn is int daysColumn ? _table.RequiredAmount(daysColumn) : null;
        if (day is null || probability is not double chance)
            return;
        if (chance is 0 or > 1)
            _table.Report(_probabilityColumn, "A selection probability must be above 0 and at most 1. Correct it.");

        var shift = new ShiftKey(_labels.StratumOf(labels), day, LabelIn(_siteColumn), LabelIn(_periodColumn));
        _doubts.Watch(shift);
        _rows.Add(
            new CreelRow(_table.Line, shift, chance, days, counts) { Labels = labels, DateNumber = _labels.ReadDate() }
        );
    }

    private string? LabelIn(int? column) =>
        column is int position ? _table.GroupsIn(position).Read(_table, position) : null;

    /// <summary>A shift's probability and a stratum's days are repeated from row to row, and must agree.</summary>
    private void CheckRepeats(CreelRow[] rows, Problems problems)
    {
        int reports = problems.Reports;
        foreach (IGrouping<ShiftKey, CreelRow> shift in rows.GroupBy(row => row.Shift))
        {
            foreach (CreelRow row in shift.Where(row => row.Probability != shift.First().Probability))
                problems.Add(
                    _table.Where(row.Line, _probabilityColumn),
                    "This differs from an earlier row of the same shift. If it is another shift, tell them "
                        + "apart with a site or period column."
                );
        }

        foreach (IGrouping<string, CreelRow> stratum in rows.GroupBy(row => row.Shift.Stratum))
        {
            foreach (CreelRow row in stratum.Where(row => row.Days != stratum.First().Days))
                problems.Add(
                    _table.Where(row.Line, _daysColumn),
                    $"This differs from an earlier row of {Spelling.Quote(stratum.Key)}. Give the stratum's "
                        + "number of days in each, or list all that makes a stratum under strata."
                );
        }

        problems.StopIfAnySince(reports);
    }

    /// <summary>The days of a row's stratum.</summary>
    private double DaysIn(CreelRow row)
    {
        if (row.Days is double days)
            return days;

        string stratum = row.Shift.Stratum;
        Setting? stated = _statedDays!.Entries.FirstOrDefault(entry => LabelRule.Comparer.Equals(entry.Name, stratum));
        return (stated ?? _statedDays.Need(stratum, "Give every stratum's number of days.")).Number;
    }

    private void CheckDays(CreelStratum[] strata)
    {
        string[] sampled = Array.ConvertAll(strata, stratum => stratum.Name);
        if (
            _statedDays?.Entries.FirstOrDefault(entry => !sampled.Contains(entry.Name, LabelRule.Comparer)) is
            { } unsampled
        )
            throw unsampled.Error(
                $"The stratum {Spelling.Quote(unsampled.Name)} was never sampled, so the total would leave it "
                    + "out. Merge its days into a similar stratum, or remove it."
            );
        if (Array.Find(strata, stratum => stratum.DaysSampled > stratum.Days) is { } over)
            throw (_statedDays ?? _settings).Error(
                $"{over.DaysSampled} days were sampled in {Spelling.Quote(over.Name)}, which has only "
                    + $"{over.Days}. Correct its number of days."
            );
    }
}
