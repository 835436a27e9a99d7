using System.Globalization;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>
/// Reads the columns that <c>strata</c> and <c>by</c> name. A month or year that has no column comes from the date.
/// </summary>
internal sealed class CreelLabels
{
    private static readonly Dictionary<string, string> FormatOfDate = new()
    {
        ["month"] = "yyyy-MM",
        ["year"] = "yyyy",
    };

    private readonly TableReader _table;
    private readonly Dictionary<string, int> _columns = [];
    private readonly HashSet<string> _fromDate = [];
    private readonly DateColumn? _dates;

    public CreelLabels(TableReader table, Setting settings, int dateColumn)
    {
        _table = table;
        Groupings = [.. (settings["by"]?.Texts ?? []).Select(Split)];
        if (settings["strata"] is { } strata)
        {
            Strata = [.. strata.Texts.SelectMany(Split).Distinct()];
            Find(Strata, strata);
        }
        else
        {
            Strata = [CreelKeys.Stratum.Name];
            _columns[Strata[0]] = table.Need(
                CreelKeys.Stratum,
                settings["columns"],
                "list the columns that make the strata under strata"
            );
        }

        if (settings["by"] is { } by)
            Find(Groupings.SelectMany(columns => columns), by);

        _dates = _fromDate.Count > 0 ? new DateColumn(table, dateColumn) : null;
    }

    public string[] Strata { get; }

    /// <summary>Each grouping, as the columns that it crosses.</summary>
    public string[][] Groupings { get; }

    /// <summary>The columns that only <c>by</c> names, and so do not tell shifts apart.</summary>
    public IEnumerable<int> ColumnsOfGroups =>
        _columns.Where(column => !Strata.Contains(column.Key)).Select(column => column.Value);

    /// <summary>The current row's labels. Those of its date are added by <see cref="Finish"/>.</summary>
    public Dictionary<string, string> Read() =>
        _columns.ToDictionary(column => column.Key, column => LabelIn(column.Key, column.Value));

    public int ReadDate() => _dates?.Add() ?? 0;

    public void Finish(List<CreelRow> rows, Setting? dateOrder, Problems problems)
    {
        DateOnly?[] dates = _dates?.Resolve(dateOrder, problems) ?? [];
        foreach (string name in _fromDate)
        {
            foreach (CreelRow row in rows)
                row.Labels[name] = dates[row.DateNumber]?.ToString(FormatOfDate[name], CultureInfo.InvariantCulture)
                    ?? Grouping.Unknown;
        }
    }

    /// <summary>"lower, weekday", of the labels that are known so far.</summary>
    public string StratumOf(Dictionary<string, string> labels) =>
        string.Join(", ", Strata.Where(labels.ContainsKey).Select(name => labels[name]));

    private static string[] Split(string crossed) => crossed.Split('*', StringSplitOptions.TrimEntries);

    private string LabelIn(string name, int column) =>
        (Strata.Contains(name) ? _table.RequiredGroup(column) : _table.GroupsIn(column).Read(_table, column))
        ?? Grouping.Unknown;

    private void Find(IEnumerable<string> names, Setting namedBy)
    {
        foreach (string name in names.Where(name => !_columns.ContainsKey(name)))
        {
            if (FormatOfDate.ContainsKey(name) && _table.Peek(new Column(name)) is null)
                _fromDate.Add(name);
            else
                _columns[name] = _table.Named(name, namedBy);
        }
    }
}
