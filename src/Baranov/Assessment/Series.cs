using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>A fleet's catches, its dead discards, or a survey's index, with any age compositions.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Totals">The catch or index by year. NaN is missing; a fleet with 0 did not fish.</param>
/// <param name="Cv">The coefficient of variation of each total.</param>
/// <param name="Shares">Proportions by age in each year, or null for a year with none.</param>
/// <param name="SampleSizes">The effective number of fish aged in each year.</param>
/// <param name="Selectivity">How it selects ages.</param>
internal sealed record Series(
    string Name,
    double[] Totals,
    double[] Cv,
    double[]?[] Shares,
    double[] SampleSizes,
    SelectivityModel Selectivity
)
{
    /// <summary>For a survey, the share of the year's mortality that comes before it. Null for catches.</summary>
    public double? Timing { get; init; }

    /// <summary>Whether a survey sees the mean numbers over the year, whatever its timing.</summary>
    public bool IsOverYear { get; init; }

    /// <summary>The positions of the ages that it counts. A fleet kills the others too.</summary>
    public Range Ages { get; init; } = Range.All;

    /// <summary>The weight of its totals in the sum of squares.</summary>
    public double Emphasis { get; init; } = 1;

    /// <summary>Null if its ages are read without error.</summary>
    public AgeingError? AgeingError { get; init; }

    public AgeDistribution AgeDistribution { get; init; }

    /// <summary>Weights by year and age, if its totals are in weight.</summary>
    public double[][]? TotalWeights { get; init; }

    /// <summary>The same, if its age compositions are.</summary>
    public double[][]? ShareWeights { get; init; }

    /// <summary>For a fleet that does not keep all that it catches, and for that fleet's discards.</summary>
    public Discarding? Discarding { get; init; }

    /// <summary>For dead discards, the name of their fleet.</summary>
    public string? DiscardsOf { get; init; }

    /// <summary>Of a fleet's F, or a survey's catchability, in its first year.</summary>
    public Belief FirstRate { get; init; } = Belief.Free;

    /// <summary>
    /// The steps of that rate from one year to the next; a CV of 0 allows none. If this is null, F is free in every
    /// year, and catchability is constant.
    /// </summary>
    public Spread? Steps { get; init; }

    public bool IsFleet => Timing is null && DiscardsOf is null;

    public bool IsSurvey => Timing is not null;

    /// <summary>Whether its F or catchability has a value of its own in each year.</summary>
    public bool HasYearlyRate => Steps is null ? IsFleet : Steps.Cv > 0;

    public bool HasShares(int year) => Totals[year] > 0 && Shares[year] is not null && SampleSizes[year] > 0;

    /// <summary>A year's observed shares, without the discards of any age that is said never to be released.</summary>
    public double[] SharesFitted(int year) =>
        DiscardsOf is null
            ? Shares[year]!
            : [.. Shares[year]!.Select((share, age) => Discarding!.Released[year][age] > 0 ? share : 0)];

    /// <summary>Of the fish that it selects, the share that it counts: those kept, or those released to die.</summary>
    public double ShareCounted(int year, int age)
    {
        if (Discarding is null)
            return 1;
        return IsFleet ? 1 - Discarding.Released[year][age] : Discarding.Dying(year, age);
    }

    /// <summary>The number or weight of the fish of the ages that it counts, whichever its totals are in.</summary>
    public Var Measure(ReadOnlySpan<Var> caught, int year)
    {
        if (TotalWeights is null)
            return Var.Sum(caught);

        ReadOnlySpan<double> weights = TotalWeights[year].AsSpan(Ages);
        Var total = 0;
        for (int age = 0; age < caught.Length; age++)
            total += weights[age] * caught[age];
        return total;
    }

    /// <summary>The same fish as its compositions have them: in their unit, and by the age that is read.</summary>
    public Var[] AsSampled(ReadOnlySpan<Var> caught, int year)
    {
        Var[] sampled = caught.ToArray();
        for (int age = 0; ShareWeights is not null && age < sampled.Length; age++)
            sampled[age] *= ShareWeights[year].AsSpan(Ages)[age];
        return AsRead(sampled);
    }

    /// <summary>The fish of the ages that it counts, by the age that they would be given.</summary>
    public Var[] AsRead(Var[] caught) => AgeingError?.AsRead(caught, Ages) ?? caught;

    /// <summary>The observed catch in numbers at every age, or null for a year without ages.</summary>
    public double[]? NumbersAtAge(int year)
    {
        if (Shares[year] is not { } shares)
            return null;

        double meanWeight = TotalWeights is null ? 1 : shares.Zip(TotalWeights[year], (p, weight) => p * weight).Sum();
        return meanWeight > 0 ? Array.ConvertAll(shares, share => Totals[year] / meanWeight * share) : null;
    }
}

/// <summary>What becomes of the fish that a fleet does not keep.</summary>
/// <param name="Released">The share of the fish caught that are released, by year and age.</param>
/// <param name="Mortality">The share of those that die, by year.</param>
internal sealed record Discarding(double[][] Released, double[] Mortality)
{
    public double Dying(int year, int age) => Released[year][age] * Mortality[year];

    /// <summary>The share of the fish caught that die, whether kept or not.</summary>
    public double Killed(int year, int age) => 1 - Released[year][age] + Dying(year, age);
}
