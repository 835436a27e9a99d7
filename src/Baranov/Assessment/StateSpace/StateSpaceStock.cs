using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// For each age, a label, or null for none. Ages that have the same label share a parameter or a state.
/// </summary>
internal sealed record Sharing(string?[] Labels)
{
    public string? this[int age] => Labels[age];

    public static Sharing None(int ages) => new(new string?[ages]);
}

internal enum Measure
{
    CatchAtAge,
    NumbersAtAge,
    Ssb,
}

/// <summary>How the steps in log F are correlated among its states.</summary>
internal enum FCorrelation
{
    None,

    /// <summary>ρ for every pair.</summary>
    Equal,

    /// <summary>ρ to the power of their distance apart.</summary>
    ByAge,
}

/// <summary>The catch, or one survey. Ages and years are positions in the model's.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Measure">What it measures.</param>
/// <param name="Years">Those for which it has a row, even a row of missing values.</param>
/// <param name="Ages">Those that it counts. An index of SSB has only the first.</param>
/// <param name="Logs">The log of each value by year and age; NaN if it is missing.</param>
internal sealed record ObservedSeries(string Name, Measure Measure, WholeRange Years, WholeRange Ages, double[][] Logs)
{
    /// <summary>The share of the year's mortality that comes before a survey.</summary>
    public double Timing { get; init; }

    /// <summary>Whether a survey's oldest age includes all older fish.</summary>
    public bool HasPlusGroup { get; init; }

    public required Sharing Catchability { get; init; }

    /// <summary>Of abundance, in a survey's index. It is 1 where there is no label.</summary>
    public required Sharing Power { get; init; }

    public required Sharing Sd { get; init; }

    /// <summary>Where there is a label, the variance depends on the prediction.</summary>
    public required Sharing SdPower { get; init; }

    /// <summary>Of each age from the next, if the errors of its ages are correlated.</summary>
    public Sharing? Distance { get; init; }
}

/// <summary>All that a state-space model is given (Nielsen and Berg 2014; Berg and Nielsen 2016).</summary>
/// <param name="FirstYear">The first year of any data.</param>
/// <param name="FirstAge">The age of recruits.</param>
/// <param name="Biology">By year. It may run on past the last year of data.</param>
/// <param name="Series">The catch, then the surveys.</param>
internal sealed record StateSpaceStock(int FirstYear, int FirstAge, Biology[] Biology, ObservedSeries[] Series)
{
    public required WholeRange ReportAges { get; init; }

    public bool HasPlusGroup => Biology[0].HasPlusGroup;

    /// <summary>Which ages share an F. One with no label is not fished.</summary>
    public required Sharing FStates { get; init; }

    public required Sharing FSd { get; init; }

    /// <summary>Of recruitment, and then of survival into each older age.</summary>
    public required Sharing NSd { get; init; }

    public FCorrelation FCorrelation { get; init; }

    /// <summary>The curve; with none, recruitment is a random walk.</summary>
    public RecruitmentForm? Recruitment { get; init; }

    /// <summary>By calendar year, of the true catch over that reported.</summary>
    public IReadOnlyDictionary<int, Sharing> CatchMultipliers { get; init; } = new Dictionary<int, Sharing>();

    /// <summary>The weight of a fish caught, by year of catch and age.</summary>
    public required double[][] CatchWeight { get; init; }

    /// <summary>The weight landed, for each fish caught.</summary>
    public required double[][] LandedWeight { get; init; }

    /// <summary>
    /// The years averaged for reference points and forecasts, counted back from the last catch, which is 0.
    /// </summary>
    public WholeRange BiologyYearsBack { get; init; } = new(0, 0);

    public ObservedSeries Catch => Series[0];

    public int Ages => Biology[0].Ages;

    public int Years => Series.Max(series => series.Years.Last) + 1;

    public int LastYear => FirstYear + Years - 1;

    public WholeRange CatchYears => new(FirstYear + Catch.Years.First, FirstYear + Catch.Years.Last);

    public Range ReportedPositions => (ReportAges.First - FirstAge)..(ReportAges.Last - FirstAge + 1);

    /// <summary>The positions of the years averaged.</summary>
    public WholeRange BiologyYears =>
        new(
            Math.Max(Catch.Years.First, Catch.Years.Last - BiologyYearsBack.Last),
            Math.Max(Catch.Years.First, Catch.Years.Last - BiologyYearsBack.First)
        );

    /// <summary>Drops the last years of each series, counted from its own end. One that has none left goes.</summary>
    public StateSpaceStock Peeled(int years) =>
        this with
        {
            Series =
            [
                .. from series in Series
                where series.Years.Count > years
                select series with
                {
                    Years = new WholeRange(series.Years.First, series.Years.Last - years),
                },
            ],
        };

    public StateSpaceStock Without(ObservedSeries survey) =>
        this with
        {
            Series = Array.FindAll(Series, series => series.Name != survey.Name),
        };
}
