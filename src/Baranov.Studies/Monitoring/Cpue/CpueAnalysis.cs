using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>One group's catch rates in numbers and, if any fish was weighed, in weight.</summary>
internal sealed record GroupRates(CpueGroup Group, CatchRates Numbers, CatchRates? Weight)
{
    /// <summary>The parts of the error of its mean rate in numbers.</summary>
    public required CarriedEstimate MeanParts { get; init; }

    public required GroupCatch Catch { get; init; }

    /// <summary>Null if its samples have no dates.</summary>
    public required DailyRates? Daily { get; init; }
}

/// <summary>The day with the highest pooled catch rate.</summary>
internal sealed record PeakDay(DateOnly Date, Estimate Rate);

/// <summary>The share of fish that were not weighed, and the species of which none was.</summary>
internal sealed record UnweighedFish(double Share, string[] Species);

/// <summary>The first group is that of all samples and fish. What the data cannot give is null.</summary>
internal sealed record CpueResult(
    CpueData Data,
    double Caught,
    GroupRates[] Groups,
    PeakDay? Peak,
    SexRatio? Sexes,
    UnweighedFish? Unweighed
)
{
    /// <summary>Where there are groups of ages, the fish that have no age and can be given none.</summary>
    public required double Unaged { get; init; }
}

/// <summary>Catch per unit of effort, overall and by group (Rachels and Ricks 2015).</summary>
internal sealed class CpueAnalysis(CpueData data) : IAnalysis<CpueResult>
{
    private const int MostGroups = InputLimits.CountedGroups;

    // Each group resamples from the stream of its own position, so days take those that no group has.
    private const int PeakStream = -1;

    public CpueResult Run(Work work)
    {
        Caught[] all = [.. data.Samples.SelectMany(sample => sample.Catch)];
        Caught[] weighed = Array.FindAll(all, fish => fish.Weight is not null);
        double caught = all.Sum(fish => fish.Count);
        double numberWeighed = weighed.Sum(fish => fish.Count);
        var weights = new MeanWeights(all);

        CpueGroup[] groups =
        [
            .. data
                .Groupings.Prepend([])
                .SelectMany(columns => CpueGroup.Divide(data.Samples, columns, data.AgeGroups)),
        ];
        if (groups.Length > MostGroups)
            throw new AnalysisException(
                $"The groupings make {groups.Length:N0} groups, and the limit is {MostGroups:N0}. Cross fewer columns."
            );

        GroupRates RatesOf(int index)
        {
            CpueGroup group = groups[index];
            CatchRates numbers = Rates(group.Hauls(fish => fish.Count), index);
            Haul[]? byWeight = weighed.Length == 0 ? null : group.Hauls(weights.Of);
            CatchRates? weight =
                byWeight is null || byWeight.Any(haul => double.IsNaN(haul.Catch)) ? null : Rates(byWeight, index);
            return new GroupRates(
                group,
                WithErrorOfKey(group, numbers, fish => fish.Count),
                weight is null ? null : WithErrorOfKey(group, weight, weights.Of)
            )
            {
                MeanParts = PartsOfMean(group, numbers, fish => fish.Count),
                Catch = new GroupCatch(group, weighed.Length == 0 ? null : weights),
                Daily = DailyRates.Of(group, days => Rates(days, PeakStream - 1 - index)),
            };
        }

        string[] neverWeighed =
        [
            .. all.Where(fish => double.IsNaN(weights.Of(fish))).Select(fish => fish.Species ?? "").Distinct(),
        ];
        bool partlyWeighed = weighed.Length > 0 && weighed.Length < all.Length;
        GroupRates[] rates = work.Map("bootstrap", groups.Length, RatesOf);
        return new CpueResult(
            data,
            caught,
            rates,
            Peak(),
            Sexes(rates[0].Catch),
            partlyWeighed ? new UnweighedFish(1 - numberWeighed / caught, neverWeighed) : null
        )
        {
            Unaged = data.AgeGroups.Length == 0 ? 0 : all.Where(fish => fish.Age is null).Sum(fish => fish.Count),
        };
    }

    private static Haul[] Hauls(IEnumerable<Sample> samples) =>
        [.. samples.Select(sample => new Haul(sample.Catch.Sum(fish => fish.Count), sample.Effort))];

    private CatchRates Rates(Haul[] hauls, int stream) =>
        CatchRates.Of(hauls, data.Bootstrap.Replicates, new RandomStream(data.Bootstrap.Seed, stream), data.Level);

    private CarriedEstimate Parts(Estimate rate, double keyVariance) =>
        new(
            rate,
            keyVariance > 0 ? [InputEffect.Normal("the age-length key", Math.Sqrt(keyVariance), data.Level)] : []
        );

    private CarriedEstimate PartsOfMean(CpueGroup group, CatchRates rates, Func<Caught, double> amount) =>
        Parts(rates.Mean, group.KeyVariance(amount, sample => 1 / sample.Effort / group.Samples.Length));

    private CatchRates WithErrorOfKey(CpueGroup group, CatchRates rates, Func<Caught, double> amount)
    {
        double effort = group.Effort;
        CarriedEstimate pooled = Parts(rates.Pooled, group.KeyVariance(amount, _ => 1 / effort));
        return new CatchRates(PartsOfMean(group, rates, amount).Total(Scale.Rate), pooled.Total(Scale.Rate));
    }

    private PeakDay? Peak()
    {
        IGrouping<DateOnly, Sample>? best = data
            .Samples.Where(sample => sample.Date is not null)
            .GroupBy(sample => sample.Date!.Value)
            .OrderBy(day => day.Key)
            .MaxBy(day => CatchRates.PooledRate(Hauls(day)));
        return best is null ? null : new PeakDay(best.Key, Rates(Hauls(best), PeakStream).Pooled);
    }

    private SexRatio? Sexes(GroupCatch all)
    {
        var sexes = new SexRatio(all.CountOf(LabelRule.Female), all.CountOf(LabelRule.Male), data.Level);
        return sexes.Sexed > 0 ? sexes : null;
    }
}
