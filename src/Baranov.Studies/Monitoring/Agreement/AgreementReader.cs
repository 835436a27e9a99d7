using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Agreement;

/// <summary>The ages given to each fish.</summary>
/// <param name="Readings">The names of the readers or structures. The first is the reference.</param>
/// <param name="Fish">For each fish, its age by each of them; null where it has none.</param>
/// <param name="Level">The confidence level.</param>
internal sealed record AgreementData(string[] Readings, List<double?[]> Fish, double Level)
{
    /// <summary>The age from which readings are pooled, if the table has a plus group.</summary>
    public int? PlusAge { get; init; }

    /// <summary>The fish that have both of two readings, given by their positions.</summary>
    public IEnumerable<AgePair> Pairs(int reference, int other)
    {
        foreach (double?[] ages in Fish)
        {
            if (ages[reference] is double first && ages[other] is double second)
                yield return new AgePair(first, second);
        }
    }
}

/// <summary>Reads an [age_agreement] analysis.</summary>
internal static class AgreementReader
{
    private const int MostFish = 1_000_000;

    public static AgreementData Read(Setting settings, StudyContext context)
    {
        Setting names = settings.Need("readings");
        using TableReader table = context.OpenTable(
            settings.Need("file"),
            [.. names.Texts.Select(name => new Column(name))]
        );
        int[] columns = [.. names.Items.Select(name => table.Named(name.Text, name))];
        if (columns.Distinct().Count() < columns.Length)
            throw names.Error("A reading is listed twice. List each once.");

        var counted = new FishTable(table, settings) { RowsAreFish = true, Counts = { MustBeWhole = true } };
        var plus = new PlusMarks();
        var rows = new List<ReadingsRow>();
        while (table.Next())
        {
            counted.Add();
            rows.Add(new ReadingsRow(table.Line, [.. columns.Select(column => (double?)plus.Read(table, column))]));
            if (!rows[^1].CanBeCompared)
                table.LeaveOut("fewer than two readings");
        }

        if (!rows.Exists(row => row.CanBeCompared))
            throw names.Error("No fish has two of these readings. Check the headings.");
        foreach ((int reading, int column) in columns.Index())
            Measurements.Of(table, column, rows, row => row.Ages[reading], row => row.Line).HasCode();
        if (plus.Age is int plusAge)
        {
            table.Reading.Notes.Add($"Age {plusAge}+ is a plus group, so all readings from {plusAge} up agree.");
            rows = rows.ConvertAll(row => row.PooledFrom(plusAge));
        }

        List<Fish> fish = counted.Finish().Fish;
        if (fish.Sum(one => one.Count) > Math.Max(MostFish, fish.Count))
            throw new InputException(
                table.HeadingAt(counted.Counts.Column),
                $"These counts add up to more than {MostFish:N0} fish. "
                    + "If the column is no count, list it under ignore beside file."
            );

        IEnumerable<double?[]> eachFish = rows.Zip(fish)
            .SelectMany(pair => Enumerable.Repeat(pair.First.Ages, (int)pair.Second.Count));
        return new AgreementData(names.Texts, [.. eachFish], CommonKeys.LevelOf(settings)) { PlusAge = plus.Age };
    }

    private sealed record ReadingsRow(int Line, double?[] Ages)
    {
        public bool CanBeCompared => Ages.Count(age => age is not null) > 1;

        public ReadingsRow PooledFrom(int plusAge) =>
            this with
            {
                Ages = Array.ConvertAll(Ages, age => age > plusAge ? plusAge : age),
            };
    }
}
