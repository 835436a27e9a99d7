using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Monitoring;

/// <summary>One fish's age by the reference reading, and by another.</summary>
internal readonly record struct AgePair(double Reference, double Other)
{
    public double Difference => Other - Reference;
}

/// <summary>The mean of the other reading, among the fish that the reference gave one age.</summary>
internal sealed record MeanReading(double ReferenceAge, Quartiles Readings, Estimate Mean);

/// <summary>How one reader's or structure's ages differ from those of a reference.</summary>
internal sealed record AgeBias(AgePair[] Pairs, double Level)
{
    /// <summary>Pools the disagreements of each size, whatever the age.</summary>
    public SymmetryTest EvansHoenig => Symmetry("evans_hoenig", pair => Math.Abs(pair.Difference));

    /// <summary>Compares each cell of the table of ages with its mirror.</summary>
    public SymmetryTest Bowker =>
        Symmetry("bowker", pair => (Math.Min(pair.Reference, pair.Other), Math.Max(pair.Reference, pair.Other)));

    /// <summary>Pools all of the disagreements.</summary>
    public SymmetryTest McNemar => Symmetry("mcnemar", _ => 0);

    public double MeanDifference => Pairs.Average(pair => pair.Difference);

    public Estimate PercentAgreement => AgeAgreement.PercentAgreement(Readings, Level);

    public Estimate Acv => AgeAgreement.Acv(Readings, Level);

    public MeanReading[] ByAge => [.. Pairs.GroupBy(pair => pair.Reference).OrderBy(age => age.Key).Select(MeanOf)];

    private double[][] Readings => Array.ConvertAll(Pairs, pair => new[] { pair.Reference, pair.Other });

    private MeanReading MeanOf(IGrouping<double, AgePair> age)
    {
        double[] others = [.. age.Select(pair => pair.Other)];
        return new MeanReading(age.Key, new Quartiles(others), AgeAgreement.Mean(others, Level));
    }

    /// <summary>
    /// χ² = Σ (older − younger)² / (older + younger), with one degree of freedom for each pool of disagreements.
    /// </summary>
    private SymmetryTest Symmetry<T>(string name, Func<AgePair, T> poolOf)
    {
        double chiSquare = 0;
        int pools = 0;
        foreach (IGrouping<T, AgePair> pool in Pairs.Where(pair => pair.Difference != 0).GroupBy(poolOf))
        {
            int older = pool.Count(pair => pair.Difference > 0);
            int younger = pool.Count() - older;
            chiSquare += Statistics.Square(older - younger) / (older + younger);
            pools++;
        }

        return new SymmetryTest(name, chiSquare, pools);
    }
}
