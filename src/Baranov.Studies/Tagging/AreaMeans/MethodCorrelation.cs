using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using MathNet.Numerics.Statistics;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>
/// How closely the errors in a program's two estimates of F go together. Both come from the same tags, so the tags
/// are resampled, and both analyses are repeated on each sample.
/// </summary>
/// <param name="Program">The tagging program.</param>
/// <param name="ByYear">The correlation, in the years in which it could be measured.</param>
internal sealed record MethodCorrelation(string Program, SortedDictionary<int, double> ByYear)
{
    private const int FewestPairs = 10;

    /// <summary>Where it is unknown it is taken as 1, which gives the widest interval.</summary>
    public double In(int year) => ByYear.GetValueOrDefault(year, 1);

    public static MethodCorrelation Of(
        string program,
        TagOutcome first,
        TagOutcome second,
        Resampling resampling,
        Work work
    )
    {
        ReleaseCohort[] cohorts = first.Returns.Cohorts;
        ReleaseCohort[] others = second.Returns.Cohorts;
        bool sharesTags =
            cohorts.Length == others.Length && cohorts.Zip(others).All(pair => pair.First.IsSameAs(pair.Second));
        if (!sharesTags)
            return new MethodCorrelation(program, []);

        PairOfF[] Replicate(int index)
        {
            var random = new RandomStream(resampling.Seed, index);
            ReleaseCohort[] resampled = [.. cohorts.Select(cohort => cohort.Resampled(random))];
            Dictionary<int, double> bySecond = Repeat(second, resampled, work.Inner);
            return
            [
                .. from year in Repeat(first, resampled, work.Inner)
                where bySecond.ContainsKey(year.Key)
                select new PairOfF(year.Key, year.Value, bySecond[year.Key]),
            ];
        }

        PairOfF[][] replicates = work.Map($"both methods in {program}", resampling.Replicates, Replicate);
        var byYear = new SortedDictionary<int, double>();
        foreach (IGrouping<int, PairOfF> year in replicates.SelectMany(pairs => pairs).GroupBy(pair => pair.Year))
        {
            double correlation = Correlation.Pearson(year.Select(pair => pair.First), year.Select(pair => pair.Second));
            if (year.Count() >= FewestPairs && double.IsFinite(correlation))
                byYear[year.Key] = correlation;
        }

        return new MethodCorrelation(program, byYear);
    }

    /// <summary>The model-averaged F of each year, from other returns.</summary>
    private static Dictionary<int, double> Repeat(TagOutcome outcome, ReleaseCohort[] cohorts, Work work)
    {
        double cHat = outcome.Comparison.CHat;
        TagSetup setup = outcome.Setup with { Returns = new TagReturns(cohorts, outcome.Returns.Planted) };
        HashSet<EstimateKey> wanted = [.. outcome.Series(Quantities.F).Select(entry => entry.Key)];
        try
        {
            var comparison = new ModelComparison(setup.Returns, setup.Models, setup.Options.ForRepeats(cHat), work);
            return setup
                .Estimates(comparison.Average, cHat)
                .Where(entry => wanted.Contains(entry.Key) && entry.Estimate.IsUsable)
                .ToDictionary(entry => entry.Key.Year!.Value, entry => entry.Estimate.Value);
        }
        catch (ModelException)
        {
            return [];
        }
    }

    private readonly record struct PairOfF(int Year, double First, double Second);
}
