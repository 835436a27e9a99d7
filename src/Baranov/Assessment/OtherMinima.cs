namespace Baranov.Assessment;

/// <summary>What a search found besides the minimum that is reported.</summary>
/// <param name="Distinct">The usable minima, the reported one first.</param>
/// <param name="GainIfUnbounded">
/// How much lower the objective went as the stock grew without limit, if it came near.
/// </param>
internal sealed record OtherMinima(StockMinimum[] Distinct, double? GainIfUnbounded)
{
    /// <summary>A minimum this little above the best would lie within a 95% profile interval.</summary>
    public const double NearlyAsGood = 2;

    /// <summary>A difference in the last year's SSB or F that is worth showing.</summary>
    public const double Different = 0.02;

    /// <summary>Those that fit nearly as well, but give another SSB or F.</summary>
    public StockMinimum[] Rivals => Array.FindAll(Distinct, other => IsRival(other, Distinct[0]));

    /// <summary>Whether one of those moves the last SSB or F by more than a tenth.</summary>
    public bool HasSeriousRival => Rivals.Any(rival => rival.DifferenceFrom(Distinct[0]) > 0.1);

    public static OtherMinima Of(StockSearch search)
    {
        StockMinimum best = search.Fit.Minimum;
        List<StockMinimum> distinct = [best];
        foreach (StockMinimum found in search.Found.Where(found => found.IsUsable).OrderBy(found => found.Objective))
        {
            if (distinct.Exists(known => IsSame(known, found)))
                continue;

            // One that would be shown as a rival must be a true minimum, and not a pause on a ridge.
            StockMinimum other = IsRival(found, best) ? search.Settle(found) : found;
            if (other.IsUsable && !distinct.Exists(known => IsSame(known, other)))
                distinct.Add(other);
        }

        double? gain = search
            .Found.Where(found => found.IsUnbounded)
            .Max(found => (double?)(best.Objective - found.Objective));
        return new OtherMinima([.. distinct], gain > -NearlyAsGood ? gain : null);
    }

    private static bool IsSame(StockMinimum one, StockMinimum other) =>
        Math.Abs(one.Objective - other.Objective) < 5 * StockMinimum.Negligible
        && other.DifferenceFrom(one) < Different;

    private static bool IsRival(StockMinimum other, StockMinimum best) =>
        other.Objective < best.Objective + NearlyAsGood && other.DifferenceFrom(best) > Different;
}
