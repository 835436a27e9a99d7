using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Monitoring;

/// <summary>One or more measured fish, with their age if that was read.</summary>
internal readonly record struct MeasuredFish(double Length, int? Age, double Count = 1)
{
    /// <summary>The number of the haul or net in which they were caught, if that is known.</summary>
    public int? Sample { get; init; }

    /// <summary>The weight of each, if they were weighed.</summary>
    public double? Weight { get; init; }
}

/// <summary>The length or weight of the fish of one age. With one aged fish, the standard deviation is NaN.</summary>
internal readonly record struct SizeAtAge(Estimate Mean, double StandardDeviation)
{
    /// <summary>How many of the measured fish it describes.</summary>
    public double Fish { get; init; }
}

/// <summary>The ages within each length class, and what they imply for all the fish measured.</summary>
internal sealed class AgeLengthKey
{
    private readonly Func<double, Bin> _classOf;

    /// <summary>The key of a sample's own aged fish.</summary>
    public AgeLengthKey(IEnumerable<MeasuredFish> fish, double width)
        : this(fish, length => Bin.Of(length, width), (_, same) => LengthClass.Subsampled(same)) { }

    /// <summary>A key from elsewhere, applied to these lengths.</summary>
    public AgeLengthKey(IEnumerable<MeasuredFish> fish, ReadyKey key)
        : this(fish, key.ClassOf, key.Apply) { }

    private AgeLengthKey(
        IEnumerable<MeasuredFish> fish,
        Func<double, Bin> classOf,
        Func<Bin, MeasuredFish[], LengthClass> withAges
    )
    {
        _classOf = classOf;
        IEnumerable<IGrouping<Bin, MeasuredFish>> sizes = fish.Where(one => one.Count > 0)
            .GroupBy(one => classOf(one.Length));
        foreach (IGrouping<Bin, MeasuredFish> same in sizes.OrderBy(same => same.Key.Index))
            Classes[same.Key] = withAges(same.Key, [.. same]);

        Ages = [.. Keyed.SelectMany(size => size.Aged).Select(one => one.Age!.Value).Distinct().Order()];
        Total = Keyed.Sum(size => size.Measured);
    }

    /// <summary>The classes that hold any fish, shortest first.</summary>
    public OrderedDictionary<Bin, LengthClass> Classes { get; } = [];

    public int[] Ages { get; }

    /// <summary>The fish in classes that have ages. The rest cannot be given any, and are left out.</summary>
    public double Total { get; }

    private IEnumerable<LengthClass> Keyed => Classes.Values.Where(size => size.Aged.Length > 0);

    public Bin ClassOf(double length) => _classOf(length);

    /// <summary>
    /// Σ l · q over classes, where l is a class's share of the fish and q the age's share of the class, with the
    /// variance of two-stage sampling.
    /// </summary>
    public Estimate Proportion(int age, double level)
    {
        double p = Keyed.Sum(size => size.Measured / Total * size.Share(age));
        double variance = 0;
        foreach (LengthClass size in Keyed)
        {
            double l = size.Measured / Total;
            double q = size.Share(age);

            // Var = Σ l (q − p)² / N + Σ l² Var(q)
            double betweenClasses = l * Statistics.Square(q - p) / Total;
            double withinClass = l * l * size.VarianceOfShare(q);
            variance += betweenClasses + withinClass;
        }

        return Estimate.Wald(p, Math.Sqrt(variance), Scale.Probability, level);
    }

    /// <summary>The measured fish that are taken to be of this age.</summary>
    public double CountAt(int age) => Ages.Contains(age) ? Total * Proportion(age, level: 0.95).Value : 0;

    public SizeAtAge LengthAt(int age, double level) => SizeAt(age, one => one.Length, level)!.Value;

    /// <summary>
    /// The mean and standard deviation of a measurement, with each aged fish standing for its share of its class, as
    /// Bettoli and Miranda (2001) advise. The error uses the effective number of aged fish; one fish gives none. Null
    /// if no fish of that age has the measurement.
    /// </summary>
    public SizeAtAge? SizeAt(int age, Func<MeasuredFish, double?> sizeOf, double level)
    {
        var fish = new List<(double Size, double Count, double StandsFor)>();
        foreach (LengthClass size in Keyed)
        {
            MeasuredFish[] ofAge = Array.FindAll(size.Aged, one => one.Age == age);
            MeasuredFish[] known = Array.FindAll(ofAge, one => sizeOf(one) is not null);
            double standsFor = size.FishPerAged * ofAge.Sum(one => one.Count) / known.Sum(one => one.Count);
            fish.AddRange(known.Select(one => (sizeOf(one)!.Value, one.Count, standsFor)));
        }

        if (fish.Count == 0)
            return null;

        double aged = fish.Sum(one => one.Count);
        double all = fish.Sum(one => one.Count * one.StandsFor);
        double mean = fish.Sum(one => one.Count * one.StandsFor * one.Size) / all;
        double squares = fish.Sum(one => one.Count * one.StandsFor * Statistics.Square(one.Size - mean));
        double sd = aged >= 2 ? Math.Sqrt(squares / (all - 1)) : double.NaN;

        // The effective number is (Σ w)² / Σ w².
        double effective = all * all / fish.Sum(one => one.Count * one.StandsFor * one.StandsFor);
        Estimate meanSize = Regression.WithT(mean, sd / Math.Sqrt(effective), aged - 1, level);
        return new SizeAtAge(meanSize.WithLimitsIn(Scale.Rate), sd) { Fish = all };
    }

    /// <summary>The class of a length, or null if it has no ages.</summary>
    public LengthClass? KeyedClass(double length) =>
        Classes.GetValueOrDefault(ClassOf(length)) is { Aged.Length: > 0 } size ? size : null;

    /// <summary>
    /// The age of an aged fish of this length class, chosen by a uniform draw; null if the class has none.
    /// </summary>
    public int? Draw(double length, double uniform) => KeyedClass(length)?.Draw(uniform);
}
