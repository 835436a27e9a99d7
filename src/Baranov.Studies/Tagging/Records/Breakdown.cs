using Baranov.Inference;

namespace Baranov.Studies.Tagging.Records;

/// <summary>
/// The recaptures that share a year, a month or a label. The key is the year, the month or the label's number.
/// </summary>
internal sealed record RecaptureCount(int Key, string Value)
{
    public int Harvested { get; private set; }

    public int Released { get; private set; }

    public int Total { get; private set; }

    public int Other => Total - Harvested - Released;

    public void Add(Sighting sighting)
    {
        Total++;
        if (sighting.IsHarvested)
            Harvested++;
        else if (sighting.IsReleasedAlive)
            Released++;
    }

    /// <summary>Of the fish that were harvested or released alive. Null if there were none.</summary>
    public Estimate? ShareHarvested(double level) =>
        Harvested + Released == 0 ? null : Proportions.Of(Harvested, Harvested + Released, level);
}

/// <summary>The recaptures divided in one way.</summary>
internal sealed record Breakdown(Classification Classification, RecaptureCount[] Counts)
{
    public string By => Classification.By;

    public static Breakdown Of(Classification classes, Sighting[] all)
    {
        var counts = new Dictionary<int, RecaptureCount>();
        foreach (Sighting sighting in all)
        {
            int key = classes.KeyOf(sighting);
            if (!counts.TryGetValue(key, out RecaptureCount? count))
                counts[key] = count = new RecaptureCount(key, classes.NameOf(key));

            count.Add(sighting);
        }

        // An unknown age comes last.
        IEnumerable<RecaptureCount> inOrder = counts.Values.OrderBy(count => (uint)count.Key);
        return new Breakdown(
            classes,
            [.. classes.IsOfLabels ? inOrder.OrderByDescending(count => count.Total) : inOrder]
        );
    }
}

/// <summary>The recaptures divided in two ways at once, as by region and month.</summary>
internal sealed class CrossedRecaptures
{
    private readonly Dictionary<long, int> _counts = [];

    public CrossedRecaptures(Breakdown rows, Breakdown columns, Sighting[] all)
    {
        Rows = rows;
        Columns = columns;
        foreach (Sighting sighting in all)
        {
            long cell = Cell(rows.Classification.KeyOf(sighting), columns.Classification.KeyOf(sighting));
            _counts[cell] = _counts.GetValueOrDefault(cell) + 1;
        }
    }

    public Breakdown Rows { get; }

    public Breakdown Columns { get; }

    public int this[RecaptureCount row, RecaptureCount column] => _counts.GetValueOrDefault(Cell(row.Key, column.Key));

    /// <summary>One number for both keys is quicker to look up than a pair.</summary>
    private static long Cell(int row, int column) => ((long)row << 16) + column;
}
