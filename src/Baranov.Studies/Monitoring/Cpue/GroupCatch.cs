using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>A group's pooled catch rates day by day: their mean, and the highest.</summary>
internal sealed record DailyRates(int Days, Estimate Mean, DateOnly PeakDate, double Peak)
{
    /// <summary>Null if no sample has a date.</summary>
    public static DailyRates? Of(CpueGroup group, Func<Haul[], CatchRates> ratesOf)
    {
        SortedDictionary<DateOnly, Haul> days = group.Days();
        if (days.Count == 0)
            return null;

        (DateOnly date, Haul best) = days.MaxBy(day => day.Value.Rate);
        return new DailyRates(days.Count, ratesOf([.. days.Values]).Mean, date, best.Rate);
    }
}

/// <summary>What a group's fish were like, and the conditions in which its samples were taken.</summary>
internal sealed class GroupCatch(CpueGroup group, MeanWeights? weights)
{
    private readonly Caught[] _fish = [.. group.Samples.SelectMany(sample => sample.Catch).Where(group.Includes)];

    public double? Weight => weights is null ? null : _fish.Sum(weights.Of);

    public double? Longest => _fish.Max(fish => fish.Length);

    public double? MeanLength =>
        _fish.Sum(fish => fish.Count * fish.Length)
        / _fish.Where(fish => fish.Length is not null).Sum(fish => fish.Count);

    /// <summary>A fish that was shared among ages must add up to a whole one again.</summary>
    public double CountOf(string sex) =>
        Math.Round(
            _fish
                .GroupBy(fish => fish.Sex)
                .Where(same => LabelRule.KeyOf(same.Key) == sex)
                .Sum(same => same.Sum(fish => fish.Count)),
            6
        );

    /// <summary>Over the samples in which it was recorded.</summary>
    public double? MeanCondition(int condition) => group.Samples.Average(sample => sample.Conditions[condition]);
}
