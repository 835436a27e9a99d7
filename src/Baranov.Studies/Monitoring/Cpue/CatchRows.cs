using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>Reads what each row of a [cpue] table caught, through the shared fish table.</summary>
internal sealed class CatchRows
{
    public const string Age = "age";

    private readonly TableReader _table;
    private readonly FishTable _fish;
    private readonly AgeKeyAnalysis? _keys;
    private readonly int? _sexColumn;
    private readonly int[] _keyGroupColumns;
    private readonly Vocabulary _species = new();
    private readonly Vocabulary _sexes = new();
    private readonly List<Described> _rows = [];

    /// <param name="table">A table of fish, or of samples with their catches.</param>
    /// <param name="settings">The analysis.</param>
    /// <param name="keys">The key that shares unaged fish among ages, if they are grouped by age.</param>
    /// <param name="readsFish">False if the table has only totals, so that its lengths and sexes are not read.</param>
    public CatchRows(TableReader table, Setting settings, AgeKeyAnalysis? keys, bool readsFish)
    {
        Setting? names = settings["columns"];
        _table = table;
        _keys = keys;
        _fish = new FishTable(table, settings)
        {
            LengthColumn = readsFish ? table.Find(FishTable.Length, names) : null,
            WeightColumn = table.Find(FishTable.Weight, names),
            RowsAreFish = readsFish,
        };
        _sexColumn = readsFish ? table.Find(FishTable.Sex, names) : null;
        SpeciesColumn = SpeciesIn(table, names);

        string[] keyHeadings = keys?.Data.By?.Split('*', StringSplitOptions.TrimEntries) ?? [];
        _keyGroupColumns = [.. keyHeadings.Select(heading => table.Peek(new Column(heading))).OfType<int>()];
        foreach (int column in _keyGroupColumns.Intersect(table.UnusedColumns).ToArray())
            table.Use(column, "group of the key");
    }

    public int? SpeciesColumn { get; }

    public FishCounts Counts => _fish.Counts;

    public Unit? WeightUnit => _table.UnitOf(_fish.WeightColumn);

    /// <summary>
    /// The column of species. It is not taken for anything, so that pooling species is still warned of.
    /// </summary>
    public static int? SpeciesIn(TableReader table, Setting? names) =>
        table.Peek(CpueKeys.Species, names)
        ?? (Array.FindIndex(table.Headings, DividingColumns.IsSpecies) is >= 0 and int column ? column : null);

    /// <summary>Whether the current row only says, in words, that its sample caught nothing.</summary>
    public bool SaysNoCatch()
    {
        if (SpeciesColumn is int species && NoCatch.Says(_table[species]))
            return true;

        if (Says(_fish.LengthColumn) || Says(Counts.Column))
            return true;

        // "None" among the comments of a fish means only that there is no comment.
        return IsBlank() && Enumerable.Range(0, _table.Headings.Length).Any(SaysNoFish);
    }

    /// <summary>Whether the table describes its fish, but the current row describes none.</summary>
    public bool IsBlank()
    {
        ReadOnlySpan<int?> columns = [SpeciesColumn, _fish.LengthColumn, _fish.WeightColumn, _sexColumn, Counts.Column];
        bool describesFish = false;
        foreach (int? column in columns)
        {
            if (IsFilled(column))
                return false;
            describesFish |= column is not null;
        }

        return describesFish;
    }

    /// <summary>Reads the current row, and gives its place in what <see cref="Finish"/> returns.</summary>
    public int Add(Dictionary<string, string> labels)
    {
        _fish.Add();
        string? species = SpeciesColumn is int column ? _species.Read(_table, column) ?? Grouping.Unknown : null;
        string? sex = _sexColumn is int sexes ? _sexes.Read(_table, sexes) : null;
        _rows.Add(new Described(species, sex, _keys is null ? "" : KeyGroup(), labels));
        return _rows.Count - 1;
    }

    /// <summary>The catch of each row.</summary>
    public Caught[][] Finish()
    {
        FishSample sample = _fish.Finish();
        double toUnitOfKey = Unit.Factor(sample.LengthUnit, _keys?.Data.Sample.LengthUnit);
        return [.. sample.Fish.Zip(_rows, (fish, row) => CatchOf(fish, row, toUnitOfKey))];
    }

    private bool IsFilled(int? column) => column is int position && !TableReader.IsMissing(_table[position]);

    private bool Says(int? column) => IsFilled(column) && NoCatch.Says(_table[column!.Value]);

    private bool SaysNoFish(int column) =>
        Says(column)
        && !_table[column].StartsWith("none", StringComparison.OrdinalIgnoreCase)
        && _table[column].StartsWith("no", StringComparison.OrdinalIgnoreCase);

    private string KeyGroup() =>
        string.Join(", ", _keyGroupColumns.Select(column => _table.Text(column) ?? Grouping.Unknown));

    private Caught[] CatchOf(Fish fish, Described row, double toUnitOfKey)
    {
        if (fish.Count == 0)
            return [];

        var caught = new Caught(fish.Count, fish.Weight * Math.Max(1, fish.Count), row.Sex, row.Labels)
        {
            Species = row.Species,
            Length = fish.Length,
        };
        return _keys is null ? [caught] : SharedAmongAges(caught, fish.Length * toUnitOfKey, _keys, row.KeyGroup);
    }

    private Caught[] SharedAmongAges(Caught caught, double? length, AgeKeyAnalysis keys, string keyGroup)
    {
        Caught OfAge(int age, double share) =>
            caught with
            {
                Count = caught.Count * share,
                Weight = caught.Weight * share,
                Labels = new(caught.Labels) { [Age] = keys.Data.AgeLabel(age) },
            };
        string written = caught.Labels[Age];
        if (Labels.Parse(written) is int read)
            return [OfAge(Math.Min(read, keys.Data.PlusAge ?? read), share: 1)];

        // An unaged fish is shared among the ages of its length class.
        AgeLengthKey key = keys.KeyFor(keyGroup);
        if (written != Grouping.Unknown || length is null || key.KeyedClass(length.Value) is not { } size)
            return [caught];
        bool isOfSameCatch = keys.Data.Sample.Reading.File == _table.Reading.File;
        Caught Shared(int age) => OfAge(age, size.Share(age)) with { Keyed = new KeyedShare(size, age, isOfSameCatch) };
        return [.. key.Ages.Where(age => size.Share(age) > 0).Select(Shared)];
    }

    private readonly record struct Described(
        string? Species,
        string? Sex,
        string KeyGroup,
        Dictionary<string, string> Labels
    );
}

/// <summary>A column named in <c>by</c>. If the table lacks it, every row is unknown.</summary>
internal sealed record GroupingColumn(string Name, int? Position)
{
    /// <summary>The current row's label in each of some columns, by name.</summary>
    public static Dictionary<string, string> Read(TableReader table, IEnumerable<GroupingColumn> columns) =>
        columns.ToDictionary(column => column.Name, column => column.Read(table));

    private string Read(TableReader table) =>
        (Position is int column ? table.GroupsIn(column).Read(table, column) : null) ?? Grouping.Unknown;
}
