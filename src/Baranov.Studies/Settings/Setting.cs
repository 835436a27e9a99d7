using System.Globalization;
using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>
/// One value of a study file, with its key and line. Its type was checked against a <see cref="Shape"/>; reading one
/// that failed that check stops the analysis without a second message.
/// </summary>
/// <param name="name">The last part of its key.</param>
/// <param name="where">Its line.</param>
/// <param name="value">A string, double, bool, list of settings or ordered dictionary of settings.</param>
internal sealed class Setting(string name, Location where, object value)
{
    public string Name => name;

    public Location Where => where;

    public object Value => value;

    public bool IsInvalid { get; set; }

    public bool IsText => Checked is string;

    public bool IsNumber => Checked is double;

    public bool IsList => Checked is List<Setting>;

    public bool IsTable => Checked is OrderedDictionary<string, Setting>;

    public string Text => (string)Checked;

    public double Number => (double)Checked;

    public int Whole => (int)Number;

    public bool Flag => (bool)Checked;

    /// <summary>A list's items. A single value counts as a list of one.</summary>
    public IReadOnlyList<Setting> Items => Checked as List<Setting> ?? [this];

    public double[] Numbers => [.. Items.Select(item => item.Number)];

    public int[] Wholes => [.. Items.Select(item => item.Whole)];

    public string[] Texts => [.. Items.Select(item => item.Text)];

    /// <summary>A table's entries, in the order written.</summary>
    public IReadOnlyList<Setting> Entries => Table.Values;

    /// <summary>A table such as <c>{ 1992 = 0.1, 1999 = 0.2 }</c>.</summary>
    public Dictionary<int, double> ByWholeKey => Entries.ToDictionary(entry => entry.WholeName, entry => entry.Number);

    public int WholeName
    {
        get
        {
            StopIfInvalid();
            return int.Parse(name, CultureInfo.InvariantCulture);
        }
    }

    private object Checked
    {
        get
        {
            StopIfInvalid();
            return value;
        }
    }

    private OrderedDictionary<string, Setting> Table => (OrderedDictionary<string, Setting>)Checked;

    /// <summary>A table's entry, or null.</summary>
    public Setting? this[string key] => Table.GetValueOrDefault(key);

    public static Setting NewTable(string name, Location where, params IEnumerable<Setting> entries) =>
        new(
            name,
            where,
            new OrderedDictionary<string, Setting>(entries.Select(entry => KeyValuePair.Create(entry.Name, entry)))
        );

    /// <summary>Whether a table has this entry.</summary>
    public bool Has(string key) => this[key] is not null;

    /// <summary>The first of these entries that is set, or null.</summary>
    public Setting? FirstOf(params string[] keys) =>
        keys.Select(key => this[key]).FirstOrDefault(entry => entry is not null);

    /// <summary>
    /// An entry that must be there. The remedy says what to add; with none, its absence is already on record.
    /// </summary>
    public Setting Need(string key, string? remedy = null)
    {
        if (this[key] is { } entry)
            return entry;

        throw remedy is null ? new InputException() : Error($"{name} has no {key}. {remedy}");
    }

    /// <summary>This table, with another's entries in place of its own. It stands on the other's line.</summary>
    public Setting Overridden(Setting? other)
    {
        if (other is null)
            return this;

        IEnumerable<Setting> kept = Entries.Where(entry => !other.Has(entry.Name));
        return NewTable(other.Name, other.Where, kept.Concat(other.Entries));
    }

    public Setting Without(params string[] keys) =>
        NewTable(name, where, Entries.Where(entry => !keys.Contains(entry.Name)));

    /// <summary>This table, with these entries in place of its own. Their order and its line are kept.</summary>
    public Setting With(IEnumerable<Setting> entries)
    {
        var table = new OrderedDictionary<string, Setting>(Table);
        foreach (Setting entry in entries)
            table[entry.Name] = entry;
        return new Setting(name, where, table);
    }

    public InputException Error(string message) => new(where, message);

    private void StopIfInvalid()
    {
        if (IsInvalid)
            throw new InputException();
    }
}
