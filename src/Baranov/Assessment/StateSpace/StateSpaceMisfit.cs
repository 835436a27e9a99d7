using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// Faults in the data that a state-space model would absorb in silence, since it widens a variance to suit whatever it
/// is given, and carries F across any gap.
/// </summary>
internal static class StateSpaceMisfit
{
    private const double OutlyingSds = 5;

    // At this SD of its logs, one value in twenty is out by a factor of 20 or more.
    private const double UselessSd = 1.5;

    /// <summary>The values that lie far from their fit, the farthest first.</summary>
    public static Prediction[] Outliers(StateSpaceFit fit)
    {
        static double Distance(Prediction one) => Math.Abs(one.Observation.Log - one.Mean) / one.Sd;
        return [.. fit.Predictions.Where(one => Distance(one) > OutlyingSds).OrderByDescending(Distance)];
    }

    /// <summary>The series that the fit all but ignores, with the median SD of their values.</summary>
    public static IEnumerable<IgnoredSeries> Ignored(StateSpaceFit fit) =>
        from series in fit.Predictions.GroupBy(one => one.Observation.Series.Name, one => one.Sd)
        let sd = series.Order().ElementAt(series.Count() / 2)
        where sd > UselessSd
        select new IgnoredSeries(series.Key, sd);

    /// <summary>The ages whose F no catch informs, in any year.</summary>
    public static IEnumerable<int> AgesWithoutCatch(StateSpaceFit fit)
    {
        int[] stateOfAge = fit.Model.Layout.StateOfAge;
        HashSet<int> informed = [StateLayout.Unfished, .. Catches(fit).Select(value => stateOfAge[value.Age])];
        return Enumerable
            .Range(0, stateOfAge.Length)
            .Where(age => !informed.Contains(stateOfAge[age]))
            .Select(age => fit.Stock.FirstAge + age);
    }

    /// <summary>The years before the last catch that have none.</summary>
    public static IEnumerable<int> YearsWithoutCatch(StateSpaceFit fit) =>
        new WholeRange(fit.Stock.FirstYear, fit.LastYear - 1).Values.Except(
            Catches(fit).Select(value => fit.Stock.FirstYear + value.Year)
        );

    private static IEnumerable<Observation> Catches(StateSpaceFit fit) =>
        fit.Model.Observations.Where(value => value.Series == fit.Stock.Catch);
}

internal sealed record IgnoredSeries(string Name, double Sd);
