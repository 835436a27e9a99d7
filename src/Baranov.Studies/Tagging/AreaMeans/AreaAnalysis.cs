using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Tagging.BandModels;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>Averages the estimates of tagging programs over areas, and over the whole coast (ASMFC 2009).</summary>
internal sealed class AreaAnalysis(AreaData data) : IAnalysis<AreaResult>, IFishingMortality
{
    private static readonly Quantity[] Averaged = [Quantities.F, Quantities.FWithAssumedM, Quantities.M, Quantities.S];

    /// <summary>The overall F, by the first method that gives one.</summary>
    public KeyedEstimate[] FishingMortality(Work work)
    {
        List<YearlyMean> overall = Means(work).FindAll(mean => mean.IsOverall && mean.Quantity == Quantities.F);
        return
        [
            .. overall
                .Where(mean => mean.Method == overall[0].Method)
                .Select(mean => new KeyedEstimate(new EstimateKey(mean.Quantity, mean.Year), mean.Estimate)),
        ];
    }

    public AreaResult Run(Work work)
    {
        List<YearlyMean> means = Means(work);
        Retrospective? retrospective = Retrospective(means, work);
        MethodCorrelation[] correlations = Correlations(work);
        means.AddRange([.. MethodMean.Of(means, correlations, data.Level)]);

        var stockSizes = new List<StockSize>();
        foreach (YearlyMean f in means.Where(mean => mean.IsOverall && mean.IsFishingMortality))
        {
            if (data.Removals.TryGetValue(f.Year, out double removals))
                stockSizes.Add(new StockSize(f, Area.StockSize(removals, f.Estimate)));
        }

        return new AreaResult(data, means, stockSizes) { Correlations = correlations, Retrospective = retrospective };
    }

    /// <summary>A band model's survival is taken as adjusted for live releases, where it has been.</summary>
    private static KeyedEstimate[] SeriesOf(TagOutcome outcome, Quantity quantity)
    {
        bool isAdjusted = quantity == Quantities.S && outcome.Has(Quantities.AdjustedSurvival);
        return outcome.Series(isAdjusted ? Quantities.AdjustedSurvival : quantity);
    }

    private static Peel PeelOf(int lastYear, List<YearlyMean> means) =>
        new(
            lastYear,
            [
                .. means
                    .Where(mean => mean.IsFishingMortality)
                    .Select(mean => new KeyedEstimate(
                        AreaResult.SeriesKey(mean) with
                        {
                            Year = mean.Year,
                        },
                        mean.Estimate
                    )),
            ]
        );

    private Retrospective? Retrospective(List<YearlyMean> means, Work work)
    {
        Peel Fit(AreaData peel) => PeelOf(peel.LastYear, new AreaAnalysis(peel).Means(work.Inner));

        return data.Peels.Length == 0
            ? null
            : new Retrospective(PeelOf(data.LastYear, means), work.Map("retrospective", data.Peels, Fit));
    }

    private MethodCorrelation[] Correlations(Work work) =>
        [
            .. from program in data.Programs
            let outcomes = Array.ConvertAll(program.Value, analysis => analysis.Outcome(work))
            where outcomes.Length == 2 && outcomes.All(outcome => outcome.Has(Quantities.F))
            select MethodCorrelation.Of(program.Key, outcomes[0], outcomes[1], data.Resampling, work),
        ];

    private List<YearlyMean> Means(Work work)
    {
        var fits =
            from program in data.Programs
            from analysis in program.Value
            select new ProgramFit(program.Key, analysis.Outcome(work));
        var means = new List<YearlyMean>();
        foreach (IGrouping<AreaMethod, ProgramFit> method in fits.GroupBy(MethodOf).OrderBy(method => method.Key))
        {
            foreach (Quantity quantity in Averaged)
                means.AddRange(MeansOf(method, quantity));
        }

        return means;
    }

    private AreaMethod MethodOf(ProgramFit fit)
    {
        IEnumerable<TagAnalysis[]> programs = data.Programs.Values;
        bool eachHasOne = programs.All(analyses => analyses.Length == 1);
        int kinds = programs.DistinctBy(analyses => analyses[0].Setup is BandSetup).Count();
        if (eachHasOne && kinds > 1)
            return AreaMethod.Mixed;
        return fit.Outcome.Setup is BandSetup ? AreaMethod.Band : AreaMethod.Rates;
    }

    private IEnumerable<YearlyMean> MeansOf(IGrouping<AreaMethod, ProgramFit> method, Quantity quantity)
    {
        SortedDictionary<int, Dictionary<string, CarriedEstimate>> byYear = UsableEstimates(method, quantity);
        foreach (Area area in data.Areas)
        {
            foreach ((int year, Dictionary<string, CarriedEstimate> present) in byYear)
            {
                if (area.Mean(present, quantity.Scale, data.Level) is not { } mean)
                    continue;

                yield return new YearlyMean(method.Key, quantity, area.Name, year, mean.Total(quantity.Scale))
                {
                    Parts = mean,
                    Shares = area.Shares(present.ContainsKey),
                    Absent = [.. area.Programs.Except(present.Keys)],
                    Programs = present,
                };
            }
        }
    }

    /// <summary>The estimates that count towards a mean, by year and then by program.</summary>
    private SortedDictionary<int, Dictionary<string, CarriedEstimate>> UsableEstimates(
        IEnumerable<ProgramFit> fits,
        Quantity quantity
    )
    {
        var byYear = new SortedDictionary<int, Dictionary<string, CarriedEstimate>>();
        foreach ((string program, TagOutcome outcome) in fits)
        {
            foreach ((EstimateKey key, Estimate estimate) in SeriesOf(outcome, quantity))
            {
                int year = key.Year!.Value;
                if (!estimate.IsUsable || data.Excludes(program, year))
                    continue;

                byYear.TryAdd(year, []);
                byYear[year][program] = outcome.Carried[key].WithEffectsAt(data.Level, from: outcome.Level);
            }
        }

        return byYear;
    }

    private sealed record ProgramFit(string Program, TagOutcome Outcome);
}
