using Baranov.Assessment.Tags;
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
/// <param name="M">Natural mortality by year and age; if it is estimated, a typical value.</param>
/// <param name="Weight">Weight by year and age, for biomass.</param>
/// <param name="MatureFemale">The share of fish that are mature females, by year and age.</param>
/// <param name="Series">The fleets, then their discards, then the surveys.</param>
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

    public ReportWeighting ReportWeighting { get; init; }

    /// <summary>Weights by year and age for SSB, if they are not those for biomass.</summary>
    public double[][]? SpawningWeight { get; init; }

    /// <summary>Weights for the yield of a fleet that has none of its own, if they are not those for biomass.</summary>
    public double[][]? CatchWeight { get; init; }

    /// <summary>If null, recruitments are only drawn towards their mean, by <see cref="Penalties"/>.</summary>
    public RecruitmentModel? Recruitment { get; init; }

    /// <summary>If null, the first year's fish descend from its own recruits.</summary>
    public FirstNumbers? FirstNumbers { get; init; }

    /// <summary>Null if M is known.</summary>
    public MortalityModel? Mortality { get; init; }

    /// <summary>The tagging programs that are fitted with it.</summary>
    public TagProgram[] Programs { get; init; } = [];

    /// <summary>A fleet's F is penalised steeply above this.</summary>
    public double? HighestF { get; init; }

    /// <summary>
    /// The years averaged for reference points and projections, counted back from the last, which is 0.
    /// </summary>
    public WholeRange BiologyYearsBack { get; init; } = new(0, 0);

    /// <summary>
    /// The positions of those years. They move back with a retrospective peel, as far as the catches go.
    /// </summary>
    public WholeRange BiologyYears =>
        new(Math.Max(Lead, Years - 1 - BiologyYearsBack.Last), Math.Max(Lead, Years - 1 - BiologyYearsBack.First));

    public StockObjective Objective { get; init; }

    /// <summary>ASAP's switch for the likelihood constants.</summary>
    public bool HasLikelihoodConstants { get; init; }

    /// <summary>Numbers added to the objective, for terms that no parameter moves.</summary>
    public ObjectiveTerm[] AddedConstants { get; init; } = [];

    public bool HasRecruitmentCurve => Recruitment is { Form: not RecruitmentForm.Mean };

    /// <summary>Whether removals are stated in weight, as they are if any fleet's totals are.</summary>
    public bool IsCatchInWeight => Series.Any(series => !series.IsSurvey && series.TotalWeights is not null);

    /// <summary>The standard deviation of a log total, before emphasis. The 2009 report takes the CV itself.</summary>
    public double Sigma(Series series, int year) =>
        Objective == StockObjective.Report2009 ? series.Cv[year] : Statistics.LogSpread(series.Cv[year]);

    /// <summary>The same, as its emphasis makes it. A series with none keeps its own.</summary>
    public double LogSpread(Series series, int year) =>
        Sigma(series, year) / Math.Sqrt(series.Emphasis > 0 ? series.Emphasis : 1);

    /// <summary>The weights of a fleet's landings or discards, by year and age.</summary>
    public double[][] WeightsOf(Series removals) => removals.TotalWeights ?? CatchWeight ?? Weight;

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
        bool HasTotals(Series series) => series.Totals.Take(year - FirstYear + 1).Any(total => total > 0);
        bool HadBegun(Series series) =>
            Series.Any(part => (part.DiscardsOf ?? part.Name) == (series.DiscardsOf ?? series.Name) && HasTotals(part));

        return this with
        {
            LastYear = year,
            Series = Array.FindAll(Series, HadBegun),
            Programs = [.. Programs.Select(program => program.Through(year)).OfType<TagProgram>()],
        };
    }

    public Series? DiscardsBy(Series fleet) => Array.Find(Series, series => series.DiscardsOf == fleet.Name);

    public Stock Without(Series left) =>
        this with
        {
            Series = Array.FindAll(Series, series => !ReferenceEquals(series, left)),
        };

    /// <summary>The positions of the years in which a series has a total.</summary>
    public IEnumerable<int> YearsObserved(Series series) =>
        Enumerable.Range(0, Years).Where(year => series.Totals[year] > 0);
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

    /// <summary>The same, with the constants, floors and quirks of ASAP3 (Legault and Restrepo 1999).</summary>
    Asap,
}

/// <summary>What the ages of the reported F are weighted by.</summary>
internal enum ReportWeighting
{
    None,
    Numbers,
    Biomass,
}

/// <summary>Shares of a year's natural and fishing mortality.</summary>
internal readonly record struct MortalityShares(double M, double F);

internal readonly record struct PenaltyWeights(double Recruitment, double F);
