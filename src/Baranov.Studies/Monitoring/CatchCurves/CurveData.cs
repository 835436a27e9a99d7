using Baranov.Monitoring;

namespace Baranov.Studies.Monitoring.CatchCurves;

/// <summary>One sample's catch at each age from the youngest on. It may have no group, and no known year.</summary>
internal sealed record SampleCatch(string? Group, int? Year, double[] ByAge)
{
    public KeyError Key { get; init; } = KeyError.None;
}

/// <summary>Catches at age, all starting at the same age, by group and then by year.</summary>
internal sealed record CatchesAtAge(int YoungestAge, SampleCatch[] Samples)
{
    /// <summary>The oldest age, if it is a plus group.</summary>
    public int? PlusAge { get; init; }

    /// <summary>Whether the table's heading calls them CPUE or proportions.</summary>
    public bool AreRates { get; init; }

    /// <summary>The heading of the column that divides them, if any.</summary>
    public string? By { get; init; }

    /// <summary>The same catches, with those from an age up added together.</summary>
    public CatchesAtAge PooledFrom(int plusAge)
    {
        int plusGroup = plusAge - YoungestAge;
        double[] Pool(double[] byAge) => [.. byAge[..plusGroup], byAge[plusGroup..].Sum()];
        SampleCatch Pooled(SampleCatch sample) =>
            sample with
            {
                ByAge = Pool(sample.ByAge),
                Key = new KeyError([.. sample.Key.Parts.Select(part => part with { Shares = Pool(part.Shares) })]),
            };
        return this with { Samples = Array.ConvertAll(Samples, Pooled), PlusAge = plusAge };
    }
}

/// <summary>The catches and settings of a [catch_curve] analysis.</summary>
internal sealed record CurveData(CatchesAtAge Catches, double Level)
{
    /// <summary>Whether the numbers are fish counted, and not CPUE or proportions.</summary>
    public required bool AreCounts { get; init; }

    /// <summary>Whether they were expanded from an age-length key.</summary>
    public required bool AreFromKey { get; init; }

    /// <summary>The first fully recruited age, if it is not to follow from each year's peak.</summary>
    public required int? FirstAge { get; init; }

    /// <summary>The last age to use, if it is not to be the oldest caught.</summary>
    public required int? LastAge { get; init; }

    /// <summary>A year with fewer fully recruited fish gets no estimate.</summary>
    public required double FewestFish { get; init; }

    /// <summary>The values of natural mortality, in the order written.</summary>
    public required double[] EachM { get; init; }

    /// <summary>The one that leads.</summary>
    public double? M => EachM is [var first, ..] ? first : null;

    /// <summary>The target of each quantity that has one, in the order written.</summary>
    public required OrderedDictionary<string, double> Targets { get; init; }
}
