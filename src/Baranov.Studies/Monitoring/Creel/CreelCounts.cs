using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>Something that a creel survey adds up, and the unit of its column.</summary>
internal sealed record Counted(string Name, Unit? Unit = null);

/// <summary>Reads what each row of a creel survey counted: effort, fish, trips and weights.</summary>
internal sealed class CreelCounts
{
    private readonly TableReader _table;
    private readonly OrderedDictionary<string, int> _needed = [];
    private readonly OrderedDictionary<string, int> _optional = [];
    private readonly int? _anglers;
    private readonly bool _multipliesEffort;
    private readonly string? _tripsAre;

    public CreelCounts(TableReader table, Setting settings)
    {
        Setting? names = settings["columns"];
        _table = table;
        foreach (Column count in CreelKeys.Counts)
        {
            if (table.Find(count, names) is int column)
                _needed[count.Name] = column;
        }

        _multipliesEffort = settings["multiply_by_anglers"]?.Flag == true;
        _tripsAre = settings["trips"]?.Text;
        if (_needed.Count == 0 || _multipliesEffort || _tripsAre is not null)
            table.Need(CreelKeys.Effort, names);
        if (settings.Has("release_mortality") || settings["mean_weight"]?.Has("discards") == true)
            table.Need(CreelKeys.Discards, names);
        if (settings["mean_weight"]?.Has("harvest") == true)
            table.Need(CreelKeys.Harvest, names);
        if (_multipliesEffort || _tripsAre == "anglers")
            _anglers = table.Need(CreelKeys.Anglers, names, "give its heading under columns");

        if (_tripsAre is null)
            FindOptional(CreelKeys.Trips, names, CreelKeys.Trips);
        if (settings["mean_weight"]?["harvest"] is null)
            FindOptional(CreelKeys.HarvestWeight, names, CreelKeys.Harvest);
        if (settings["mean_weight"]?["discards"] is null)
            FindOptional(CreelKeys.DiscardWeight, names, CreelKeys.Discards);
    }

    /// <summary>
    /// The current row's counts, by name. An optional one that is blank, a word or a negative code is NaN.
    /// </summary>
    public Dictionary<string, double> Read()
    {
        Dictionary<string, double> counts = _needed.ToDictionary(
            count => count.Key,
            count => _table.RequiredAmount(count.Value) ?? 0
        );
        bool fished = counts.GetValueOrDefault(CreelKeys.Effort.Name) > 0;
        double anglers = fished && _anglers is int column ? _table.RequiredAmount(column) ?? 0 : 0;
        if (_multipliesEffort)
            counts[CreelKeys.Effort.Name] *= anglers;
        if (_tripsAre is not null)
            counts[CreelKeys.Trips.Name] = _tripsAre == "anglers" ? anglers : (fished ? 1 : 0);

        foreach ((string name, int position) in _optional)
            counts[name] =
                !_table.HasWord(position) && _table.Number(position) is double amount and >= 0 ? amount : double.NaN;

        return counts;
    }

    /// <summary>Fills the blanks of the optional columns, and gives all that can be added up.</summary>
    public Counted[] Finish(List<CreelRow> rows)
    {
        List<Counted> counted = [.. _needed.Select(count => new Counted(count.Key, _table.UnitOf(count.Value)))];
        if (_tripsAre is not null)
            counted.Add(new Counted(CreelKeys.Trips.Name));
        foreach ((string name, int column) in _optional)
        {
            if (FillBlanks(name, column, rows.FindAll(row => row.Counts.Count > 0)))
                counted.Add(new Counted(name, _table.UnitOf(column)));
            else
                _table.Release(column);
        }

        return [.. counted];
    }

    /// <summary>A weight may also be headed as its count is, with a unit: "harvest (kg)".</summary>
    private void FindOptional(Column wanted, Setting? names, Column count)
    {
        var withUnit = new Column(count.Name, count.OtherNames) { Measures = Dimension.Weight };
        bool Fits(string heading) =>
            wanted.Rank(heading) is not null
            || (
                wanted != count
                && withUnit.Rank(heading) is not null
                && Unit.InHeading(heading, Dimension.Weight) is not null
            );

        int? found = names?[wanted.Name] is null
            ? _table.UnusedColumns.Where(column => Fits(_table.Headings[column])).Cast<int?>().FirstOrDefault()
            : _table.Peek(wanted, names);
        if (found is not int position)
            return;

        _table.Use(position, wanted.Name, wanted.Measures);
        _optional[wanted.Name] = position;
    }

    /// <summary>
    /// A blank takes the column's mean for each fish, or for each unit of effort, times the row's own. False if too
    /// little is filled in for that.
    /// </summary>
    private bool FillBlanks(string name, int column, List<CreelRow> rows)
    {
        string basis = CreelKeys.Effort.Name;
        if (name != CreelKeys.Trips.Name)
            basis = name == CreelKeys.HarvestWeight.Name ? CreelKeys.Harvest.Name : CreelKeys.Discards.Name;

        double Basis(CreelRow row) => row.Counts.GetValueOrDefault(basis, double.NaN);

        // Many databases write 0 for fish that were not weighed.
        bool IsLacking(CreelRow row) => double.IsNaN(row.Counts[name]) || (row.Counts[name] == 0 && Basis(row) > 0);

        CreelRow[] filled = [.. rows.Where(row => !IsLacking(row))];
        CreelRow[] guessed = [.. rows.Where(row => IsLacking(row) && Basis(row) != 0)];
        double each = filled.Sum(row => row.Counts[name]) / filled.Sum(Basis);
        if (guessed.Length > 0 && !double.IsFinite(each))
        {
            _table.Doubt(
                guessed.Select(row => row.Line),
                column,
                $"These cells have no number, so there is no total of {Wording.Spaced(name)}. Fill them in, or "
                    + "name the column under ignore."
            );
            return false;
        }

        if (guessed.Length > 0)
            _table.Doubt(
                guessed.Select(row => row.Line),
                column,
                $"These rows have {basis} but no {Wording.Spaced(name)}, and were given {Show.Number(each)} for "
                    + $"each unit of {basis}, the mean of the other rows. The errors leave that out. Fill them "
                    + "in if you can."
            );
        foreach (CreelRow row in rows.FindAll(IsLacking))
            row.Counts[name] = Basis(row) == 0 ? 0 : each * Basis(row);

        return true;
    }
}
