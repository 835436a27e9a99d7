using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Monitoring;

/// <summary>
/// The errors of a key's estimates from the differences between its samples. Fish of a size and age swim together, so a
/// haul tells less than as many fish caught one by one.
/// </summary>
internal sealed class SampleClusters
{
    private readonly AgeLengthKey _key;
    private readonly MeasuredFish[] _fish;
    private readonly int _samples;

    private SampleClusters(AgeLengthKey key, MeasuredFish[] fish)
    {
        _key = key;
        _fish = fish;
        _samples = fish.DistinctBy(one => one.Sample).Count();
    }

    /// <summary>Null unless the shares of the ages differ between samples by more than chance allows.</summary>
    public static SampleClusters? IfClustered(AgeLengthKey key, IEnumerable<MeasuredFish> measured)
    {
        MeasuredFish[] fish = [.. measured.Where(one => one.Count > 0 && key.KeyedClass(one.Length) is not null)];
        if (fish.Length == 0 || fish.Any(one => one.Sample is null))
            return null;

        var clusters = new SampleClusters(key, fish);
        int df = clusters._samples - 1;
        return df >= 2 && Statistics.ChiSquareAbove(df * clusters.DesignEffect, df) < 0.05 ? clusters : null;
    }

    public int Samples => _samples;

    /// <summary>The variance of the shares between samples, over that of fish caught one by one.</summary>
    public double DesignEffect =>
        _key.Ages.Sum(VarianceOfShare)
        / _key.Ages.Sum(age => Statistics.Square(_key.Proportion(age, level: 0.95).StandardError ?? 0));

    public Estimate Proportion(int age, double level) =>
        Corrected(_key.Proportion(age, level), VarianceOfShare(age), Scale.Probability, level);

    public SizeAtAge? SizeAt(int age, Func<MeasuredFish, double?> sizeOf, double level)
    {
        if (_key.SizeAt(age, sizeOf, level) is not { } plain)
            return null;

        bool Counts(MeasuredFish one) => one.Age == age && sizeOf(one) is not null;

        double number = _key.Classes.Values.Sum(size =>
            size.Aged.Where(Counts).Sum(one => one.Count * size.FishPerAged)
        );
        double variance = Variance(one => Counts(one) ? (sizeOf(one)!.Value - plain.Mean.Value) / number : 0);
        return plain with { Mean = Corrected(plain.Mean, variance, Scale.Rate, level) };
    }

    /// <summary>
    /// An age that few samples hold can show too little spread between them, so no interval is narrowed.
    /// </summary>
    private Estimate Corrected(Estimate plain, double variance, Scale scale, double level)
    {
        if (!(Math.Sqrt(variance) > plain.StandardError))
            return plain;

        Estimate corrected = Estimate.Student(plain.Value, Math.Sqrt(variance), _samples - 1, scale, level);
        return corrected with { UncorrectedError = plain.StandardError };
    }

    private double VarianceOfShare(int age)
    {
        double share = _key.CountAt(age) / _key.Total;
        return Variance(one => ((one.Age == age ? 1 : 0) - share) / _key.Total);
    }

    /// <summary>
    /// The variance of a sum over all fish, of a value that is known only for the aged ones. Each fish adds the mean
    /// of its length class; an aged one also adds its departure from that, for every fish that it stands for.
    /// </summary>
    private double Variance(Func<MeasuredFish, double> valueOf)
    {
        Dictionary<Bin, double> means = _key.Classes.ToDictionary(
            size => size.Key,
            size => size.Value.Aged.Sum(one => one.Count * valueOf(one)) / size.Value.NumberAged
        );
        double Added(MeasuredFish one)
        {
            Bin bin = _key.ClassOf(one.Length);
            double departure = one.Age is null ? 0 : _key.Classes[bin].FishPerAged * (valueOf(one) - means[bin]);
            return one.Count * (means[bin] + departure);
        }

        double squares = _fish
            .AggregateBy(one => one.Sample!.Value, 0.0, (sum, one) => sum + Added(one))
            .Sum(sample => sample.Value * sample.Value);
        return squares * _samples / (_samples - 1);
    }
}
