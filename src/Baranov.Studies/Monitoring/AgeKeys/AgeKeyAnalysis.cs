using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.AgeKeys;

/// <summary>The key of one group of fish. The group is null if the fish were not divided.</summary>
internal sealed record GroupKey(string? Group, AgeLengthKey Key);

/// <summary>What a key says of one age: its share and number of the fish, and their length.</summary>
internal sealed record AgeClass(string? Group, int Age, Estimate Share, Estimate Count, SizeAtAge Length)
{
    /// <summary>Null if no fish of this age was weighed.</summary>
    public SizeAtAge? Weight { get; init; }

    /// <summary>The fish of this age from which the key was made, or which a ready-made one gave it.</summary>
    public required MeasuredFish[] Aged { get; init; }
}

/// <summary>The means over all of a group's fish. A weight is null if none was weighed.</summary>
internal sealed record GroupMeans(string? Group, double Fish, double Length, double? Weight, double? Age);

/// <param name="Data">The fish.</param>
/// <param name="Keys">Each group's key.</param>
/// <param name="PooledKey">The key of all the fish together.</param>
/// <param name="Ages">Each group's ages and then, if there are groups, those of all the fish.</param>
/// <param name="Unused">The fish that have no length, or no aged fish in their class.</param>
internal sealed record AgeKeyResult(
    AgeKeyData Data,
    GroupKey[] Keys,
    AgeLengthKey PooledKey,
    AgeClass[] Ages,
    Fish[] Unused
)
{
    /// <summary>The samples of each key whose fish were caught in clusters of one age.</summary>
    public required SampleClusters[] Clusters { get; init; }

    public required GroupMeans[] Means { get; init; }
}

/// <summary>
/// Age composition by age-length key. The keys are built at once, so that other analyses can use them as they are read.
/// </summary>
internal sealed class AgeKeyAnalysis : IAnalysis<AgeKeyResult>
{
    public const string AllGroups = "all";

    private readonly Dictionary<string, AgeLengthKey> _keysBySpelling = [];

    public AgeKeyAnalysis(AgeKeyData data)
    {
        Data = data;
        PooledKey = KeyOf(null, data.Fish);
        Keys = data.By is null
            ? [new GroupKey(null, PooledKey)]
            :
            [
                .. data
                    .Fish.GroupBy(one => one.Group)
                    .OrderBy(group => group.Key, StringComparer.Ordinal)
                    .Select(group => new GroupKey(group.Key, KeyOf(group.Key, group))),
            ];
    }

    public AgeKeyData Data { get; }

    /// <summary>The key of all the fish together.</summary>
    public AgeLengthKey PooledKey { get; }

    /// <summary>Each group's key, or a single one with no group.</summary>
    public GroupKey[] Keys { get; }

    public AgeKeyResult Run(Work work)
    {
        GroupKey[] reported = Data.By is null ? Keys : [.. Keys, new GroupKey(AllGroups, PooledKey)];
        var ages = new List<AgeClass>();
        var clustered = new List<SampleClusters>();
        var means = new List<GroupMeans>();
        foreach ((string? group, AgeLengthKey key) in reported)
        {
            IEnumerable<Fish> own = key == PooledKey ? Data.Fish : Data.Fish.Where(one => one.Group == group);
            SampleClusters? clusters = Data.Fish[0].Sample is null
                ? null
                : SampleClusters.IfClustered(key, Measured(own));
            if (clusters is not null)
                clustered.Add(clusters);
            AgeClass[] ofGroup = [.. key.Ages.Select(age => Describe(group, age, key, clusters))];
            ages.AddRange(ofGroup);
            means.Add(MeansOf(group, [.. Measured(own)], ofGroup));
        }

        Fish[] unused = [.. Data.Fish.Where(one => one.Count > 0 && ClassOf(one) is null)];
        return new AgeKeyResult(Data, Keys, PooledKey, [.. ages], unused)
        {
            Clusters = [.. clustered],
            Means = [.. means],
        };
    }

    /// <summary>
    /// The length class of one of its own fish, in the key of that fish's group. Null if the fish cannot be given an
    /// age.
    /// </summary>
    public LengthClass? ClassOf(Fish fish)
    {
        AgeLengthKey key = Keys.First(entry => entry.Group == fish.Group).Key;
        return fish.Length is double length ? key.KeyedClass(length) : null;
    }

    /// <summary>
    /// The key for a fish from another table: that of its group, however spelt, or else the pooled one.
    /// </summary>
    public AgeLengthKey KeyFor(string group)
    {
        if (_keysBySpelling.TryGetValue(group, out AgeLengthKey? known))
            return known;
        return _keysBySpelling[group] = Array.Find(Keys, entry => LabelRule.Comparer.Equals(entry.Group, group))?.Key
            ?? PooledKey;
    }

    private static IEnumerable<MeasuredFish> Measured(IEnumerable<Fish> fish) =>
        fish.Where(one => one.Length is not null)
            .Select(one => new MeasuredFish(one.Length!.Value, (int?)one.Age, one.Count)
            {
                Sample = one.Sample,
                Weight = one.Weight,
            });

    private static GroupMeans MeansOf(string? group, MeasuredFish[] fish, AgeClass[] ages)
    {
        static double Mean(MeasuredFish[] some, Func<MeasuredFish, double> of) =>
            some.Sum(one => one.Count * of(one)) / some.Sum(one => one.Count);

        MeasuredFish[] weighed = Array.FindAll(fish, one => one.Weight is not null);
        double? weight = weighed.Length == 0 ? null : Mean(weighed, one => one.Weight!.Value);
        double? age = ages.Length == 0 ? null : ages.Sum(one => one.Age * one.Share.Value);
        return new GroupMeans(group, fish.Sum(one => one.Count), Mean(fish, one => one.Length), weight, age);
    }

    private AgeClass Describe(string? group, int age, AgeLengthKey key, SampleClusters? clusters)
    {
        SizeAtAge? Size(Func<MeasuredFish, double?> sizeOf) =>
            clusters is null ? key.SizeAt(age, sizeOf, Data.Level) : clusters.SizeAt(age, sizeOf, Data.Level);

        Estimate share = clusters?.Proportion(age, Data.Level) ?? key.Proportion(age, Data.Level);
        return new AgeClass(group, age, share, share.Times(key.Total), Size(one => one.Length)!.Value)
        {
            Weight = Size(one => one.Weight),
            Aged = [.. key.Classes.Values.SelectMany(size => size.Aged).Where(one => one.Age == age)],
        };
    }

    private AgeLengthKey KeyOf(string? group, IEnumerable<Fish> fish)
    {
        if (Data.Ready?.For(group) is { } ready)
            return new AgeLengthKey(Measured(fish), ready);
        if (Data.Ready is null || group is not null)
            return new AgeLengthKey(Measured(fish), Data.ClassWidth);

        // Each group has its own ready-made key, so the fish together have the ages that those give them.
        IEnumerable<MeasuredFish> aged = fish.GroupBy(one => one.Group)
            .SelectMany(same => KeyOf(same.Key, same).Classes.Values)
            .SelectMany(size => size.Aged);
        return new AgeLengthKey(aged, Data.ClassWidth);
    }
}
