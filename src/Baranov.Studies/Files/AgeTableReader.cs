using Baranov.Studies.Settings;

namespace Baranov.Studies.Files;

/// <summary>
/// Reads amounts by year and age: with years down the side, with ages down the side, or in long form.
/// </summary>
internal static class AgeTableReader
{
    public static AgeTable Read(Setting file, StudyContext context)
    {
        if (context.Files.ProvidedByAge(file) is { } provided)
            return provided;

        using TableReader table = context.OpenTable(file, Column.Year, Column.Age);
        return Read(table, names: null, by: null)[""];
    }

    /// <summary>Reads a table for each group. Without groups, the one table has an empty name.</summary>
    public static OrderedDictionary<string, AgeTable> Read(TableReader table, Setting? names, Grouping? by)
    {
        int? yearColumn = table.Find(Column.Year, names);
        int? ageColumn = table.Find(Column.Age, names);
        AmountColumn[] amounts = AmountColumns(table);
        bool isLong = yearColumn is not null && ageColumn is not null;
        // R writes a matrix's row names under a blank heading. Then the other headings say which way round it is.
        int side = yearColumn ?? ageColumn ?? (table.Headings is ["", ..] ? 0 : table.Need(Column.Year));
        bool yearsDown = yearColumn is not null || (ageColumn is null && amounts.All(column => column.Label < 100));
        CheckHeadings(table, amounts, isLong);

        var plus = new PlusMarks();
        string acrossTheTop = yearsDown ? "ages" : "years";
        foreach (AmountColumn amount in amounts)
        {
            table.Use(amount.Position, isLong ? "amount" : acrossTheTop);
            if (yearsDown)
                plus.Note(table.Headings[amount.Position]);
        }
        var cellsByGroup = new OrderedDictionary<string, List<AgeCell>>();
        while (table.Next())
        {
            string group = by?.Read() ?? "";
            cellsByGroup.TryAdd(group, []);
            List<AgeCell> cells = cellsByGroup[group];
            if (table.RequiredLabel(side) is not int down)
                continue;
            if (isLong || !yearsDown)
                plus.Note(table[ageColumn ?? side]);

            foreach ((int column, int? heading) in amounts)
            {
                int across = (isLong ? table.RequiredLabel(ageColumn!.Value) : heading) ?? 0;
                (int year, int age) = yearsDown ? (down, across) : (across, down);
                cells.Add(new AgeCell(year, age, table.Amount(column) ?? double.NaN, table.Where(column)));
            }
            if (cells.Count > Limits.Years * (Limits.Ages + 1))
                throw new InputException(
                    table.Where(),
                    $"The table has more cells than {Limits.Years} years of {Limits.Ages} ages. "
                        + "Check that it is the right file."
                );
        }
        Func<int, int> calendar = Labels.Calendar(
            cellsByGroup.Values.SelectMany(cells => cells).Select(cell => cell.Year),
            table
        );
        return new(
            cellsByGroup.Select(group =>
                KeyValuePair.Create(
                    group.Key,
                    new AgeTable(group.Value, calendar, table.HeadingAt(null), isLong) { PlusAge = plus.Age }
                )
            )
        );
    }

    /// <summary>Every column that is left, but for totals and columns of words, such as remarks.</summary>
    private static AmountColumn[] AmountColumns(TableReader table)
    {
        var preview = new Lazy<TablePreview>(table.Preview);
        bool HoldsAmounts(AmountColumn column) =>
            column.Label is not null || preview.Value.HoldsNumbers(column.Position);
        return
        [
            .. table
                .UnusedColumns.Where(column => !TableReader.IsTotal(table.Headings[column]))
                .Select(column => new AmountColumn(column, Labels.Parse(table.Headings[column])))
                .Where(HoldsAmounts),
        ];
    }

    private static void CheckHeadings(TableReader table, AmountColumn[] amounts, bool isLong)
    {
        AmountColumn? unlabelled = isLong ? null : Array.Find(amounts, column => column.Label is null);
        bool fits = isLong ? amounts.Length == 1 : amounts.Length > 0 && unlabelled is null;
        if (!fits)
            throw new InputException(
                table.HeadingAt(unlabelled?.Position),
                "These headings do not make a table by year and age. Use a year column and one column "
                    + "for each age; or an age column and one for each year; or just year, age and the amount. "
                    + "Name any other column of numbers under ignore, beside file."
            );
    }

    /// <summary>A column of amounts, and the year or age that heads it, if any.</summary>
    private sealed record AmountColumn(int Position, int? Label);
}
