using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>What is true of the fish at each age, in one year or on average.</summary>
/// <param name="M">Natural mortality.</param>
/// <param name="Weight">Weight, for biomass.</param>
/// <param name="SpawningWeight">Weight, for SSB.</param>
/// <param name="Mature">The share that counts towards SSB.</param>
/// <param name="BeforeSpawning">The shares of M and F that come before spawning.</param>
internal sealed record Biology(
    Var[] M,
    double[] Weight,
    double[] SpawningWeight,
    double[] Mature,
    MortalityShares[] BeforeSpawning
)
{
    /// <summary>If false, fish leave the stock after the last age.</summary>
    public bool HasPlusGroup { get; init; } = true;

    public int Ages => M.Length;

    public static Biology Mean(Biology[] years)
    {
        IEnumerable<int> ages = Enumerable.Range(0, years[0].Ages);
        double[] MeanOf(Func<Biology, int, double> value) =>
            [.. ages.Select(age => years.Average(year => value(year, age)))];

        double[] beforeM = MeanOf((year, age) => year.BeforeSpawning[age].M);
        double[] beforeF = MeanOf((year, age) => year.BeforeSpawning[age].F);
        return new Biology(
            [.. ages.Select(age => Var.Sum(years.Select(year => year.M[age])) / years.Length)],
            MeanOf((year, age) => year.Weight[age]),
            MeanOf((year, age) => year.SpawningWeight[age]),
            MeanOf((year, age) => year.Mature[age]),
            [.. beforeM.Zip(beforeF, (m, f) => new MortalityShares(m, f))]
        )
        {
            HasPlusGroup = years[0].HasPlusGroup,
        };
    }

    public Var Ssb(Var[] n, Var[] f) => Var.Sum(SsbByAge(n, f));

    /// <summary>Spawning biomass: N · weight · mature share · exp(−the M and F before spawning).</summary>
    public Var[] SsbByAge(Var[] n, Var[] f)
    {
        var ssb = new Var[Ages];
        for (int age = 0; age < Ages; age++)
        {
            MortalityShares before = BeforeSpawning[age];
            double output = SpawningWeight[age] * Mature[age];
            if (output > 0)
                ssb[age] = output * n[age] * Var.Exp(-before.M * M[age] - before.F * f[age]);
        }
        return ssb;
    }

    /// <summary>The numbers at age of a stock with one recruit a year, and this F at age for ever.</summary>
    public Var[] PerRecruit(Var[] f)
    {
        var n = new Var[Ages];
        for (int age = 0; age < Ages; age++)
            n[age] = age == 0 ? 1 : n[age - 1] * Var.Exp(-f[age - 1] - M[age - 1]);

        // The plus group is a geometric series.
        if (HasPlusGroup)
            n[^1] /= 1 - Var.Exp(-f[^1] - M[^1]);
        return n;
    }

    public Var SsbPerRecruit(Var[] f) => Ssb(PerRecruit(f), f);

    /// <summary>φ: SSB per recruit with no fishing.</summary>
    public Var UnfishedSsbPerRecruit() => SsbPerRecruit(new Var[Ages]);

    /// <summary>Next year's numbers, with a place for its recruits.</summary>
    public Var[] Survivors(Var[] n, Var[] f)
    {
        var next = new Var[Ages];
        for (int age = 0; age < (HasPlusGroup ? Ages : Ages - 1); age++)
            next[Math.Min(age + 1, Ages - 1)] += n[age] * Var.Exp(-f[age] - M[age]);
        return next;
    }

    /// <summary>Baranov's equation, Σ rate · N · (1 − exp(−Z)) / Z, where a rate is an F times any weight.</summary>
    public Var Catch(Var[] n, Var[] f, Var[] rates, Range ages) =>
        Var.Sum(
            Enumerable.Range(0, Ages).Take(ages).Select(age => rates[age] * n[age] * Var.Exposure(f[age] + M[age]))
        );
}
