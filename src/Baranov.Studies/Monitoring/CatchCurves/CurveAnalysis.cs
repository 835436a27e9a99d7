using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;

namespace Baranov.Studies.Monitoring.CatchCurves;

/// <summary>Z, and what follows from it, by the names that they have in the results.</summary>
internal sealed class MortalityRates : Dictionary<string, Estimate>;

/// <summary>One sample's catch curve. A method that gives no estimate has null.</summary>
/// <param name="Group">Its group; null for all of the fish.</param>
/// <param name="Year">The year, if it is known.</param>
/// <param name="Curve">The catch, up to the last age used.</param>
/// <param name="ChapmanRobson">The rates by Chapman and Robson's estimator.</param>
/// <param name="Regression">The rates by regression.</param>
/// <param name="Preferred">The rates that the report leads with.</param>
/// <param name="CHat">The overdispersion of the counts.</param>
internal sealed record SampleCurve(
    string? Group,
    int? Year,
    CatchCurve Curve,
    MortalityRates? ChapmanRobson,
    MortalityRates? Regression,
    MortalityRates? Preferred,
    double? CHat
)
{
    /// <summary>Chapman and Robson's rates, with intervals that allow for varying recruitment.</summary>
    public MortalityRates? WithRecruitment { get; init; }

    /// <summary>The preferred rates under each value of M.</summary>
    public MortalityRates?[] UnderEachM { get; init; } = [];

    /// <summary>The parts of the error of Chapman and Robson's Z.</summary>
    public CarriedEstimate? Parts { get; init; }

    /// <summary>Whether the ages scatter more than sampling explains, so that those intervals lead.</summary>
    public bool IsOverdispersed => WithRecruitment is not null && CHat > 1;

    /// <summary>The age at which the steady decline starts, if the peak is only a spike of young fish.</summary>
    public int? AgeAfterSpike { get; init; }

    /// <summary>Whether its last age is the table's oldest, and looks like a plus group that is not marked.</summary>
    public bool MayEndInPlusGroup { get; init; }
}

internal sealed record CurveResult(CurveData Data, SampleCurve[] Curves);

/// <summary>Mortality from catch curves (Smith et al. 2012).</summary>
internal sealed class CurveAnalysis(CurveData data) : IAnalysis<CurveResult>
{
    // Young of the year and yearlings may swamp a sample. An older peak is an ordinary year class.
    private const int OldestSpike = 1;

    /// <summary>The estimates are closed forms, so other analyses can use them as they are read.</summary>
    public CurveResult Result => field ??= new CurveResult(data, Array.ConvertAll(data.Catches.Samples, Fit));

    public CurveResult Run(Work work) => Result;

    private SampleCurve Fit(SampleCatch sample)
    {
        CatchCurve curve = CurveOf(sample.ByAge) with { Key = sample.Key };
        bool tooFewFish = data.AreCounts && curve.Fish < data.FewestFish;
        ChapmanRobsonFit? fit = data.AreCounts ? curve.ChapmanRobson(data.Level) : null;
        MortalityRates? chapmanRobson = tooFewFish ? null : RatesFrom(fit?.Z);
        MortalityRates? regression = tooFewFish
            ? null
            : RatesFrom(curve.WeightedRegression(data.AreCounts, data.Level));
        MortalityRates? withRecruitment = tooFewFish ? null : RatesFrom(fit?.WithRecruitment);
        MortalityRates? ofCounts = fit?.CHat > 1 ? withRecruitment : chapmanRobson;
        MortalityRates? preferred = data.AreCounts ? ofCounts : regression;

        int youngest = data.Catches.YoungestAge;
        bool peakIsYoung = data.FirstAge is null && youngest + curve.Peak <= OldestSpike;
        return new SampleCurve(sample.Group, sample.Year, curve, chapmanRobson, regression, preferred, fit?.CHat)
        {
            WithRecruitment = withRecruitment,
            UnderEachM = Array.ConvertAll(data.EachM, m => RatesFrom(preferred?["Z"], m)),
            Parts = tooFewFish ? null : fit?.Parts,
            AgeAfterSpike = peakIsYoung ? youngest + curve.StartAfterSpike(data.AreCounts) : null,
            MayEndInPlusGroup = curve.Catch.Length == sample.ByAge.Length && curve.EndsInPile(data.AreCounts),
        };
    }

    private CatchCurve CurveOf(double[] byAge)
    {
        int youngest = data.Catches.YoungestAge;
        int? start = data.FirstAge - youngest;
        int? plusGroup = data.Catches.PlusAge - youngest;
        if (data.LastAge - youngest is int last && last < (plusGroup ?? byAge.Length))
            return new CatchCurve(byAge[..(last + 1)], start, CurveEnd.CutOff);

        int oldestCaught = Math.Max(0, Array.FindLastIndex(byAge, count => count > 0));
        return new CatchCurve(
            byAge[..(oldestCaught + 1)],
            start,
            oldestCaught == plusGroup ? CurveEnd.PlusGroup : CurveEnd.OldestCaught
        );
    }

    private MortalityRates? RatesFrom(Estimate? total) => RatesFrom(total, data.M);

    private static MortalityRates? RatesFrom(Estimate? total, double? natural)
    {
        if (total is not Estimate z)
            return null;

        var rates = new MortalityRates
        {
            ["Z"] = z,
            ["A"] = CatchCurve.AnnualMortality(z),
            ["S"] = CatchCurve.Survival(z),
        };
        if (natural is double m)
        {
            rates["F"] = CatchCurve.FishingMortality(z, m);
            rates["exploitation"] = CatchCurve.Exploitation(z, m);
        }

        return rates;
    }
}
