using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// All that a catch-at-age model is given. Every array by year starts at <paramref name="FirstYear"/>, and every array
/// by age at <paramref name="FirstAge"/>. The last age is a plus group.
/// </summary>
/// <param name="FirstYear">The first year whose recruitment is estimated.</param>
/// <param name="FirstCatchYear">The first year of catches. Earlier years are given its F.</param>
/// <param name="LastYear">The last year of catches.</param>
/// <param name="FirstAge">The age of recruits.</param>
/// <param name="M">Natural mortality by year and age.</param>
/// <param name="Weight">Weight by year and age, for biomass.</param>
/// <param name="MatureFemale">The share of fish that are mature females, by year and age.</param>
/// <param name="Series">The fleets, then the surveys.</param>
internal sealed record Stock(
    int FirstYear,
    int FirstCatchYear,
    int LastYear,
    int FirstAge,
    double[][] M,
    double[][] Weight,
    double[][] MatureFemale,
    Series[] Series
)
{
    /// <summary>The shares of the year's M and F that come before spawning.</summary>
    public MortalityShares BeforeSpawning { get; init; }

    /// <summary>The ages whose mean F is reported, ends included. If null, that is the fully selected F.</summary>
    public WholeRange? ReportAges { get; init; }

    /// <summary>The positions of those ages, or of all.</summary>
    public Range ReportedPositions => ReportAges is { } ages ? PositionsOf(ages) : Range.All;

    /// <summary>The ranges of ages whose abundance, biomass and F are reported.</summary>
    public AgeGroup[] AgeGroups { get; init; } = [];

    public StockObjective Objective { get; init; }

    /// <summary>The standard deviation of a log total. The 2009 report takes the CV itself for it.</summary>
    public double LogSpread(Series series, int year) =>
        (Objective == StockObjective.Likelihood ? Statistics.LogSpread(series.Cv[year]) : series.Cv[year])
        / Math.Sqrt(series.Emphasis);

    /// <summary>The weights of the squared deviations of log recruitment and log F from their means.</summary>
    public PenaltyWeights Penalties { get; init; } = new(Recruitment: 1, F: 1);

    public int Years => LastYear - FirstYear + 1;

    /// <summary>The number of years before the first catch.</summary>
    public int Lead => FirstCatchYear - FirstYear;

    public int Ages => M[0].Length;

    public WholeRange AgeRange => new(FirstAge, FirstAge + Ages - 1);

    public Range PositionsOf(WholeRange ages) => (ages.First - FirstAge)..(ages.Last - FirstAge + 1);

    /// <summary>The data as they stood in an earlier year, without any series that had not begun.</summary>
    public Stock Through(int year)
    {
        bool HadBegun(Series series) => series.Totals.Take(year - FirstYear + 1).Any(total => total > 0);

        return this with
        {
            LastYear = year,
            Series = Array.FindAll(Series, HadBegun),
        };
    }

    public Stock Without(Series left) =>
        this with
        {
            Series = Array.FindAll(Series, series => !ReferenceEquals(series, left)),
        };

    /// <summary>The positions of the years in which a series has a total.</summary>
    public IEnumerable<int> YearsObserved(Series series) =>
        Enumerable.Range(0, Years).Where(year => series.Totals[year] > 0);
}

/// <summary>A fleet's catches or a survey's index, with any age compositions.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Totals">The catch in numbers, or the index, by year. NaN is missing; a fleet with 0 did not
/// fish.</param>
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
    /// <summary>For a survey, the share of the year's mortality that comes before it. Null for a fleet.</summary>
    public double? Timing { get; init; }

    /// <summary>The positions of the ages that it counts.</summary>
    public Range Ages { get; init; } = Range.All;

    /// <summary>The weight of its totals in the sum of squares.</summary>
    public double Emphasis { get; init; } = 1;

    /// <summary>Null if its ages are read without error.</summary>
    public AgeingError? AgeingError { get; init; }

    public bool IsFleet => Timing is null;

    public bool HasShares(int year) => Totals[year] > 0 && Shares[year] is not null && SampleSizes[year] > 0;

    /// <summary>The fish of the ages that it counts, by the age that they would be given.</summary>
    public Var[] AsRead(Var[] caught) => AgeingError?.AsRead(caught, Ages) ?? caught;
}

/// <summary>How catches and indices enter the objective.</summary>
internal enum StockObjective
{
    /// <summary>
    /// As in ASMFC (2009): their common variance is concentrated out, and F is pulled faintly towards 0.15.
    /// </summary>
    Report2009,

    /// <summary>As lognormal terms with the CVs as stated.</summary>
    Likelihood,
}

/// <summary>Shares of a year's natural and fishing mortality.</summary>
internal readonly record struct MortalityShares(double M, double F);

internal readonly record struct PenaltyWeights(double Recruitment, double F);
