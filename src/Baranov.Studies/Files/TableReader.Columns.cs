using Baranov.Studies.Settings;

namespace Baranov.Studies.Files;

/// <content>Finding the columns, and recording what each was taken for.</content>
internal sealed partial class TableReader
{
    private const int MostLabelsCompared = 200;
    private readonly Dictionary<int, ColumnRole> _roles = [];
    private readonly Dictionary<int, Vocabulary> _groups = [];
    private readonly Dictionary<int, Setting> _statedUnits = [];

    /// <summary>The headings by column; blank where there is none, or where the study ignores the column.</summary>
    public string[] Headings { get; }

    /// <summary>What each column has been taken for so far, by its position.</summary>
    public IReadOnlyDictionary<int, ColumnRole> Roles => _roles;

    /// <summary>The columns that the analysis has looked for, whether or not it found them.</summary>
    public HashSet<Column> Sought { get; } = [];

    /// <summary>The columns that have a heading and, so far, no role.</summary>
    public IEnumerable<int> UnusedColumns =>
        Enumerable.Range(0, Headings.Length).Where(column => Headings[column] != "" && !_roles.ContainsKey(column));

    /// <summary>
    /// A column's position, or null, without taking it for anything. A <c>columns</c> setting may name its heading.
    /// </summary>
    public int? Peek(Column column, Setting? columns = null)
    {
        Sought.Add(column);
        return columns?[column.Name] is { } mapped ? Position(mapped.Text, mapped) : Match(column);
    }

    private int? Match(Column column)
    {
        int?[] ranks = Array.ConvertAll(Headings, column.Rank);
        if (ranks.Min() is not int best)
            return null;
        int found = Array.IndexOf(ranks, best);
        int rival = Array.IndexOf(ranks, best, found + 1);
        if (rival >= 0)
            throw new InputException(
                HeadingAt(rival),
                $"Two columns could be {column.Name}: {Spelling.Quote(Headings[found])} and "
                    + $"{Spelling.Quote(Headings[rival])}. Rename or remove one, or name the other under ignore."
            );
        return found;
    }

    /// <summary>The same, and takes the column for that role.</summary>
    public int? Find(Column column, Setting? columns = null)
    {
        if (Peek(column, columns) is not int position)
            return null;
        Use(position, column.Name, column.Measures);
        return position;
    }

    /// <summary>
    /// The position of a column that must be there. <paramref name="orElse"/> is another remedy for its absence.
    /// </summary>
    public int Need(Column column, Setting? columns = null, string? orElse = null)
    {
        if (Find(column, columns) is int position)
            return position;

        string headings = Spelling.QuoteSome(Headings.Where(heading => heading != ""), 12);
        string otherRemedy = orElse is null ? "" : $", or {orElse}";
        throw new InputException(
            HeadingAt(null),
            $"There is no {column.Name} column; the headings are {headings}. "
                + $"Name a column \"{column.Name}\"{otherRemedy}."
        );
    }

    /// <summary>The position of a heading that a setting names, without taking it for anything.</summary>
    public int Position(string heading, Setting namedBy)
    {
        // Two headings may differ only in their marks, as "N" and "%N" do.
        int exact = Array.IndexOf(Headings, heading.Trim());
        if (exact >= 0 && Array.LastIndexOf(Headings, heading.Trim()) == exact)
            return exact;
        if (Match(new Column(heading)) is int position)
            return position;
        string advice = Spelling.Advice(heading, Headings.Where(known => known != ""));
        throw namedBy.Error($"{Path} has no column {Spelling.Quote(heading)}. {advice}");
    }

    /// <summary>The same, and takes the column for what that setting says, or for the role given.</summary>
    public int Named(string heading, Setting namedBy, string? role = null)
    {
        int position = Position(heading, namedBy);
        if (!_roles.ContainsKey(position))
            Use(position, role ?? namedBy.Name);
        return position;
    }

    /// <summary>
    /// Takes a column for a role. Its unit is the one stated for it, or else that of the row of units, its heading, or
    /// the study.
    /// </summary>
    public void Use(int column, string role, Dimension? measures = null)
    {
        string heading = _layout.Head.Headings[column];
        Unit? inHeading = measures is Dimension dimension ? Unit.InHeading(heading, dimension) : null;
        Use(
            column,
            role,
            StatedUnit(column, role, measures) ?? _layout.Head.Units[column] ?? inHeading ?? _files.Units.Of(measures)
        );
    }

    /// <summary>The same, with a unit that is known in another way.</summary>
    public void Use(int column, string role, Unit? unit) =>
        _roles[column] = new ColumnRole(role, _layout.Head.Headings[column], unit);

    /// <summary>Takes back a role, once the column's values have shown that it is something else.</summary>
    public void Release(int column)
    {
        if (_roles.Remove(column, out ColumnRole? role))
        {
            Reading.Columns.Remove(role);
            Reading.UnusedColumns.Add(role.Heading);
        }
    }

    /// <summary>The unit of a column that has been found, if the table gives one.</summary>
    public Unit? UnitOf(int? column) => column is int position ? _roles.GetValueOrDefault(position)?.Unit : null;

    /// <summary>
    /// The labels of a column that divides the rows. They are listed when the table ends, and near-twins are named.
    /// </summary>
    public Vocabulary GroupsIn(int column, Vocabulary? labels = null)
    {
        if (_groups.TryGetValue(column, out Vocabulary? known))
            return known;
        return _groups[column] = labels ?? new Vocabulary();
    }

    /// <summary>
    /// Applies <c>units</c>, <c>ignore</c> and <c>read_as</c>, which all go by the file's own headings.
    /// </summary>
    private void RestateColumns()
    {
        foreach (Setting unit in Options["units"]?.Entries ?? [])
            _statedUnits[Position(unit.Name, unit)] = unit;

        var renamed = (Options["read_as"]?.Entries ?? [])
            .Select(entry => (Column: Position(entry.Name, entry), entry.Text))
            .ToList();
        foreach (Setting ignored in Options["ignore"]?.Items ?? [])
            Headings[Position(ignored.Text, ignored)] = "";
        foreach ((int column, string heading) in renamed)
            Headings[column] = heading.Trim();
    }

    private Unit? StatedUnit(int column, string role, Dimension? measures)
    {
        if (!_statedUnits.TryGetValue(column, out Setting? stated))
            return null;

        Unit unit = Unit.Named(stated.Text)!;
        if (measures is Dimension dimension && unit.Dimension != dimension)
            throw stated.Error(
                $"{Spelling.Quote(stated.Name)} is the {role} column, which cannot be in {unit.Plural}. "
                    + "Correct its unit."
            );
        return unit;
    }

    private void ReportColumns()
    {
        Reading.Columns.AddRange(_roles.OrderBy(role => role.Key).Select(role => role.Value));
        Reading.UnusedColumns.AddRange(
            _layout.Head.Headings.Where((heading, column) => heading != "" && !_roles.ContainsKey(column))
        );
        foreach ((int column, Vocabulary labels) in _groups)
        {
            // Numbers come in order, then words as they were met, then blanks.
            static double Order(Word label) =>
                label.Text == "" ? double.PositiveInfinity : TablePreview.NumberIn(label.Text) ?? double.MaxValue;
            Reading.Groups.Add(
                new FoundGroups(Headings[column], [.. labels.Words.Where(word => word.Rows > 0).OrderBy(Order)])
            );
            if (labels.Words.Count <= MostLabelsCompared)
                ReportNearTwins(column, [.. labels.Words.Skip(1)]);
        }
    }

    private void ReportNearTwins(int column, Word[] labels)
    {
        var twins = (
            from later in labels
            from earlier in labels.TakeWhile(label => !ReferenceEquals(label, later))
            where LabelRule.AreNearTwins(earlier.Text, later.Text)
            select (Earlier: earlier, Later: later)
        ).ToList();
        if (twins.Count == 0)
            return;
        IEnumerable<string> pairs = twins.Select(pair =>
            $"{Spelling.Quote(pair.Earlier.Text)} and {Spelling.Quote(pair.Later.Text)}"
        );
        Doubt(
            twins.Select(pair => pair.Later.Line).Distinct(),
            column,
            "These labels are much alike, but were kept as different groups: "
                + $"{string.Join("; ", pairs.Take(6))}. If they are the same, spell them alike."
        );
    }
}
