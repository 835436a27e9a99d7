using Baranov.Numerics;

namespace Baranov.Monitoring;

/// <summary>The fish of one length class of a key.</summary>
/// <param name="Measured">How many were measured.</param>
/// <param name="Aged">Those that were aged, or that a ready-made key has shared among ages.</param>
internal sealed record LengthClass(double Measured, MeasuredFish[] Aged)
{
    private readonly Dictionary<int, double> _agedByAge = Aged.GroupBy(one => one.Age!.Value)
        .ToDictionary(same => same.Key, same => same.Sum(one => one.Count));

    public double NumberAged { get; } = Aged.Sum(one => one.Count);

    /// <summary>How many fish gave the shares of a ready-made key, if it says.</summary>
    public double? AgedElsewhere { get; init; }

    /// <summary>How many measured fish each aged one stands for.</summary>
    public double FishPerAged => Measured / NumberAged;

    /// <summary>
    /// What ageing only some fish adds to the variance of the number at an age, in units of q (1 − q).
    /// </summary>
    public double ExtraVariance => Math.Max(0, Measured * Measured * VarianceOfShare(0.5) / 0.25 - Measured);

    public static LengthClass Subsampled(MeasuredFish[] fish) =>
        new(fish.Sum(one => one.Count), Array.FindAll(fish, one => one.Age is not null));

    public double Share(int age) => _agedByAge.GetValueOrDefault(age) / NumberAged;

    /// <summary>The variance of an age's share q of the class.</summary>
    public double VarianceOfShare(double q)
    {
        if (AgedElsewhere is double others)
            return q * (1 - q) / Math.Max(1, others - 1);

        double hadAllBeenAged = q * (1 - q) / Measured;
        double fromSubsampling = q * (1 - q) / Math.Max(1, NumberAged - 1) * Math.Max(0, 1 - NumberAged / Measured);
        return hadAllBeenAged + fromSubsampling;
    }

    /// <summary>
    /// Var(q) / q², for the share q of one or more ages when it is applied to unaged fish. If the aged fish were
    /// caught with those,
    /// chance moves both counts together, which multiplies the added variance by (m + n) / (m − n).
    /// </summary>
    public double RelativeVariance(double q, bool isOfSameCatch)
    {
        double together =
            isOfSameCatch && Measured > NumberAged ? (Measured + NumberAged) / (Measured - NumberAged) : 1;
        return together * Math.Max(0, 1 - q) / q / Math.Max(1, (AgedElsewhere ?? NumberAged) - 1);
    }

    /// <summary>The class as it might be if as many other fish had been aged.</summary>
    public LengthClass Resampled(RandomStream random)
    {
        int aged = (int)Math.Round(AgedElsewhere ?? NumberAged);
        if (aged == 0)
            return this;

        IEnumerable<int> ages = Enumerable.Range(0, aged).Select(_ => Draw(random.Uniform())!.Value);
        return new LengthClass(
            Measured,
            [.. ages.CountBy(age => age).Select(same => new MeasuredFish(Aged[0].Length, same.Key, same.Value))]
        );
    }

    /// <summary>The age of the aged fish on which a uniform draw falls.</summary>
    public int? Draw(double uniform)
    {
        double toPass = uniform * NumberAged;
        foreach (MeasuredFish one in Aged)
        {
            toPass -= one.Count;
            if (toPass < 0)
                return one.Age;
        }

        return Aged[^1].Age;
    }
}
