using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>Some of the samples, and the part of their catch that counts.</summary>
/// <param name="Columns">The columns crossed in its grouping; none for the group of everything.</param>
/// <param name="Values">Its value in each of them.</param>
/// <param name="Samples">Its samples, with any that caught none of its fish.</param>
/// <param name="Includes">Whether some fish belong to it.</param>
internal sealed record CpueGroup(string[] Columns, string[] Values, Sample[] Samples, Func<Caught, bool> Includes)
{
    public const string ByAgeGroup = "age_group";

    public double Effort => Samples.Sum(sample => sample.Effort);

    public double Catch => Hauls(fish => fish.Count).Sum(haul => haul.Catch);

    public int EmptySamples => Samples.Count(sample => !sample.Catch.Any(Includes));

    /// <summary>
    /// Columns of the samples split the samples. Columns of the fish split the catch, and every sample counts towards
    /// each part.
    /// </summary>
    public static IEnumerable<CpueGroup> Divide(IReadOnlyList<Sample> samples, string[] columns)
    {
        string[] ofSamples = Array.FindAll(columns, samples[0].Labels.ContainsKey);
        string[] ofFish = [.. columns.Except(ofSamples)];
        Dictionary<string, string>[] kindsOfFish =
            ofFish.Length == 0
                ?
                [
                    [],
                ]
                :
                [
                    .. Sorted(samples.SelectMany(sample => sample.Catch), fish => fish.Labels, ofFish)
                        .Select(same => same[0].Labels),
                ];

        foreach (Sample[] alike in Sorted(samples, sample => sample.Labels, ofSamples))
        {
            foreach (Dictionary<string, string> kind in kindsOfFish)
            {
                string ValueIn(string column) => ofSamples.Contains(column) ? alike[0].Labels[column] : kind[column];
                bool IsOfKind(Caught fish) => ofFish.All(column => fish.Labels[column] == kind[column]);

                yield return new CpueGroup(columns, Array.ConvertAll(columns, ValueIn), alike, IsOfKind);
            }
        }
    }

    /// <summary>
    /// The same, where one of the columns may stand for ranges of ages. A fish can belong to several.
    /// </summary>
    public static IEnumerable<CpueGroup> Divide(IReadOnlyList<Sample> samples, string[] columns, AgeGroup[] ageGroups)
    {
        int place = ageGroups.Length == 0 ? -1 : Array.IndexOf(columns, ByAgeGroup);
        if (place < 0)
            return Divide(samples, columns);

        return from others in Divide(samples, [.. columns[..place], .. columns[(place + 1)..]])
            from range in ageGroups
            select new CpueGroup(
                columns,
                [.. others.Values[..place], range.Name, .. others.Values[place..]],
                others.Samples,
                fish => fish.Age is int age && range.Ages.Contains(age) && others.Includes(fish)
            );
    }

    /// <summary>Each sample's catch of this group's fish, in numbers or in weight.</summary>
    public Haul[] Hauls(Func<Caught, double> amount) =>
        [.. Samples.Select(sample => new Haul(sample.Catch.Where(Includes).Sum(amount), sample.Effort))];

    /// <summary>The catch of this group's fish, and the effort, on each day that was sampled.</summary>
    public SortedDictionary<DateOnly, Haul> Days()
    {
        var days = new SortedDictionary<DateOnly, Haul>();
        foreach ((Sample sample, Haul haul) in Samples.Zip(Hauls(fish => fish.Count)))
        {
            if (sample.Date is not DateOnly date)
                continue;

            Haul before = days.GetValueOrDefault(date);
            days[date] = new Haul(before.Catch + haul.Catch, before.Effort + haul.Effort);
        }

        return days;
    }

    /// <summary>
    /// What the key adds to the variance of a rate, which is Σ over samples of their catch times a factor. A key only
    /// moves fish between ages, so what counts is the share of each length class that the group's ages hold together.
    /// </summary>
    public double KeyVariance(Func<Caught, double> amount, Func<Sample, double> factor)
    {
        if (!Columns.Contains(CatchRows.Age) && !Columns.Contains(ByAgeGroup))
            return 0;

        var classes =
            from sample in Samples
            from fish in sample.Catch
            where fish.Keyed is not null && Includes(fish)
            group (Share: fish.Keyed!, Amount: amount(fish) * factor(sample)) by fish.Keyed!.Class;

        double variance = 0;
        foreach (var size in classes)
        {
            double q = size.Select(part => part.Share.Age).Distinct().Sum(size.Key.Share);
            variance +=
                Statistics.Square(size.Sum(part => part.Amount))
                * size.Key.RelativeVariance(q, size.First().Share.IsOfSameCatch);
        }

        return variance;
    }

    /// <summary>
    /// Gathers the items that share their labels in some columns. Numbers come first, in order, and then words.
    /// </summary>
    private static IEnumerable<T[]> Sorted<T>(
        IEnumerable<T> items,
        Func<T, Dictionary<string, string>> labelsOf,
        string[] columns
    )
    {
        string KeyOf(T item) => string.Join('\n', columns.Select(column => labelsOf(item)[column]));
        static double LeadingNumber(string key) =>
            NumberStyle.Parse(key.Split('\n')[0].TrimEnd('+'), '.') ?? double.MaxValue;

        return items
            .GroupBy(KeyOf)
            .OrderBy(same => LeadingNumber(same.Key))
            .ThenBy(same => same.Key)
            .Select(same => same.ToArray());
    }
}
