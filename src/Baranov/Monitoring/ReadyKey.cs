using Baranov.Numerics;

namespace Baranov.Monitoring;

/// <summary>One length class of a ready-made key.</summary>
/// <param name="From">Its lower edge.</param>
/// <param name="Amounts">Its ages, as shares, percentages or numbers of fish.</param>
internal sealed record KeyRow(double From, IReadOnlyDictionary<int, double> Amounts)
{
    public double Sum => Amounts.Values.Sum();
}

/// <summary>
/// An age-length key that was made elsewhere. Its classes are of equal width, but may start anywhere.
/// </summary>
/// <param name="Rows">Its classes, shortest first.</param>
/// <param name="Width">The width of each.</param>
internal sealed record ReadyKey(KeyRow[] Rows, double Width)
{
    /// <summary>Whether its amounts are the numbers of fish aged, which give it an error of its own.</summary>
    public bool HasCounts { get; init; }

    /// <summary>Whether the last class holds all longer fish.</summary>
    public bool IsOpenEnded { get; init; }

    public Bin ClassOf(double length)
    {
        double first = Rows[0].From;
        double within = IsOpenEnded ? Math.Min(length, Rows[^1].From) : length;
        return new Bin(first / Width + Bin.Of(within - first, Width).Index, Width);
    }

    /// <summary>Shares each fish of a class among the ages of its row.</summary>
    public LengthClass Apply(Bin size, MeasuredFish[] fish)
    {
        double measured = fish.Sum(one => one.Count);
        if (Array.Find(Rows, row => ClassOf(row.From) == size) is not { Sum: > 0 and var sum } ages)
            return new LengthClass(measured, Aged: []);

        var shared = new List<MeasuredFish>();
        foreach (var same in fish.GroupBy(one => (one.Length, one.Weight)))
        {
            double count = same.Sum(one => one.Count);
            foreach ((int age, double amount) in ages.Amounts.Where(cell => cell.Value > 0))
                shared.Add(new MeasuredFish(same.Key.Length, age, count * amount / sum) { Weight = same.Key.Weight });
        }

        return new LengthClass(measured, [.. shared]) { AgedElsewhere = HasCounts ? sum : null };
    }
}
