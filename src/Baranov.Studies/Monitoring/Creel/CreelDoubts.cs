using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>Warns of the columns of a creel survey that may have been taken wrongly, or wrongly left out.</summary>
internal sealed class CreelDoubts
{
    private readonly TableReader _table;
    private readonly ShiftColumn[] _unused;
    private readonly int? _site;
    private readonly bool _siteIsStated;
    private readonly int? _effort;
    private readonly int? _anglers;
    private readonly int? _species;
    private readonly List<Interview> _rows = [];

    public CreelDoubts(TableReader table, Setting settings, int? siteColumn, IEnumerable<int> ofGroups)
    {
        Setting? names = settings["columns"];
        _table = table;
        int?[] ofShifts = [siteColumn, table.Peek(CreelKeys.Shift, names), table.Peek(CreelKeys.Day, names)];
        _unused =
        [
            .. table
                .UnusedColumns.Union(ofGroups.Except(ofShifts.OfType<int>()))
                .Select(column => new ShiftColumn(table, column)),
        ];
        _site = siteColumn;
        _siteIsStated = names?[CreelKeys.Site.Name] is not null;
        _species = Array.Find(_unused, unused => DividingColumns.IsSpecies(table.Headings[unused.Column]))?.Column;
        _effort = table.Peek(CreelKeys.Effort, names);

        bool mayBeOfParties =
            _effort is int effort
            && !Spelling.Plain(table.Headings[effort]).Contains("angler", StringComparison.Ordinal);
        if (mayBeOfParties && !settings.Has("multiply_by_anglers"))
            _anglers = table.Peek(CreelKeys.Anglers, names);
    }

    /// <summary>Notes the current row.</summary>
    public void Watch(ShiftKey shift)
    {
        foreach (ShiftColumn column in _unused)
            column.Watch(shift);

        double? NumberIn(int? column) => TablePreview.NumberIn(_table.Text(column) ?? "");
        _rows.Add(new Interview(_table.Line, shift, NumberIn(_effort), NumberIn(_anglers), _table.Text(_species)));
    }

    public void Report()
    {
        ReportShifts();
        ReportParties();
        ReportRepeatedEffort();
    }

    private void ReportShifts()
    {
        foreach (ShiftColumn column in _unused)
        {
            if (column.LikelyRole() is { } role && (role != CreelKeys.Site.Name || _site is null))
                _table.Doubt(
                    [column.FirstDifference!.Value],
                    column.Column,
                    "This column is not used to tell shifts apart, so rows of one day that differ in it were "
                        + "added up as one "
                        + "shift. If they are different shifts, the totals are too high. "
                        + $"{Choice(column.Column, role)}"
                );
        }

        if (_site is not int site || _siteIsStated || !DividingColumns.IsPlace(_table.Headings[site]))
            return;

        ShiftKey[] shifts = [.. _rows.Select(row => row.Shift).Distinct()];
        if (shifts.DistinctBy(shift => shift with { Site = null }).Count() < shifts.Length)
            _table.Doubt(
                [],
                site,
                "This was taken for the site that was sampled, "
                    + "so a day's rows at each are a shift of their own. If it only says where a party fished, "
                    + $"the totals are too low. {Choice(site, CreelKeys.Site.Name)}"
            );
    }

    private void ReportParties()
    {
        int[] lines = [.. _rows.Where(row => row.Anglers > 1).Select(row => row.Line)];
        if (lines.Length == 0)
            return;

        // A column headed only "party" may number the parties.
        bool countsUp = _rows
            .Zip(_rows.Skip(1))
            .All(pair => pair.Second.Anglers == 1 || pair.Second.Anglers == pair.First.Anglers + 1);
        if (countsUp && Spelling.Plain(_table.Headings[_anglers!.Value]) == "party")
            return;

        _table.Doubt(
            lines,
            _anglers!.Value,
            $"These rows have several anglers, and {Spelling.Quote(_table.Headings[_effort!.Value])} "
                + "was taken for the effort of all of them together. "
                + "If it is the time that the party fished, add multiply_by_anglers = true; if not, false."
        );
    }

    private void ReportRepeatedEffort()
    {
        static bool Repeats(Interview above, Interview row) =>
            row.Shift == above.Shift
            && row.Effort > 0
            && row.Effort == above.Effort
            && !LabelRule.Comparer.Equals(row.Species, above.Species);
        int[] lines =
        [
            .. _rows
                .Zip(_rows.Skip(1))
                .Where(pair => Repeats(pair.First, pair.Second))
                .Select(pair => pair.Second.Line),
        ];
        if (lines.Length > 0)
            _table.Doubt(
                lines,
                _effort!.Value,
                "These rows repeat the effort of the row above for another species, and it was counted "
                    + "each time. If they are one interview, give its effort once, and 0 in its other rows."
            );
    }

    private string Choice(int column, string role)
    {
        string heading = TomlWriter.Text(_table.Headings[column]);
        return $"Add columns = {{ {role} = {heading} }} if it tells shifts apart, "
            + $"or else write {_table.Options.With($"ignore = {heading}")}.";
    }

    private sealed record Interview(int Line, ShiftKey Shift, double? Effort, double? Anglers, string? Species);
}
