using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>One year of one simulated future. It is short if the catch asked for could not be taken.</summary>
internal readonly record struct ProjectedYear(double F, double Catch, double Ssb, double Recruitment, bool IsShort)
{
    /// <summary>For each of the stock's groups of ages.</summary>
    public ProjectedGroup[] Groups { get; init; } = [];
}

/// <summary>Some ages in one simulated year.</summary>
internal readonly record struct ProjectedGroup(double Abundance, double Biomass, double Catch);

/// <summary>Carries a stock forward under a plan, in the conditions of its <see cref="Outlook"/>.</summary>
/// <param name="Years">How many years.</param>
/// <param name="Plan">How each year's F is chosen.</param>
/// <param name="RecruitmentYears">The years from which future recruitments, or their deviations, are drawn.</param>
internal sealed record Projection(int Years, HarvestPlan Plan, WholeRange RecruitmentYears)
{
    /// <summary>Whether recruitment is the curve's at the projected SSB, times a past year's deviation.</summary>
    public bool FollowsCurve { get; init; }

    /// <summary>
    /// Each replicate draws the parameters from their normal approximation, then resamples its own past recruitments.
    /// </summary>
    public ProjectedYear[][] Run(StockFit fit, int replicates, long seed, Work work)
    {
        var parameters = new NormalDraws(fit.Fit.Point, fit.Fit.Covariance);

        Func<double[], double[]>? recruitsAt = fit.Stock.HasRecruitmentCurve ? LogLinearRecruits(fit) : null;

        ProjectedYear[] Replicate(int replicate)
        {
            var random = new RandomStream(seed, replicate);
            double[] drawn = parameters.Next(random);
            Var[] allowed = Var.Constants(fit.Model.WithinBounds(drawn));
            return Future(new Population(fit.Model, allowed, rounding: 0, recruitsAt?.Invoke(drawn)), random);
        }

        return work.Map("projection", replicates, Replicate);
    }

    public ProjectedYear[] Future(Population population, RandomStream random)
    {
        Stock stock = population.Stock;
        int last = stock.Years - 1;
        Outlook outlook = StockOutlook.Of(population);
        Biology biology = outlook.Biology;
        Range[] groups = Array.ConvertAll(stock.AgeGroups, group => stock.PositionsOf(group.Ages));

        List<Var> spawners = [.. Enumerable.Range(0, stock.Years).Select(population.Ssb)];
        Var[] f = population.F[last];
        Var[] n = population.BiologyIn(last).Survivors(population.N[last], f);

        var future = new ProjectedYear[Years];
        for (int ahead = 0; ahead < Years; ahead++)
        {
            int past = RecruitmentYears.First + random.Index(RecruitmentYears.Count) - stock.FirstYear;
            n[0] = population.N[past][0];
            if (FollowsCurve)
            {
                // Fish that recruit at age 0 are born of that year's older fish, whose F is not yet chosen.
                Var parents =
                    stock.FirstAge == 0
                        ? biology.Ssb([0, .. n[1..]], f)
                        : spawners[Math.Max(0, spawners.Count - stock.FirstAge)];
                n[0] *= outlook.Curve.Recruits(parents) / population.ExpectedRecruits(past);
            }

            future[ahead] = Fished(outlook, n, Plan, ahead, spawners[^1].Value, groups);
            spawners.Add(future[ahead].Ssb);
            f = outlook.FAtAge(future[ahead].F);
            n = biology.Survivors(n, f);
        }
        return future;
    }

    /// <summary>What a plan does to one year's fish.</summary>
    public static ProjectedYear Fished(
        Outlook outlook,
        Var[] n,
        HarvestPlan plan,
        int ahead,
        double lastSsb,
        Range[] groups
    )
    {
        Biology biology = outlook.Biology;
        double CatchOf(Range ages, double rate) =>
            rate * biology.Catch(n, outlook.FAtAge(rate), outlook.Pattern.Removals, ages).Value;

        (double reportedF, bool isShort) = plan.Choose(ahead, lastSsb, rate => CatchOf(Range.All, rate));
        Var[] f = outlook.FAtAge(reportedF);

        ProjectedGroup Group(Range ages)
        {
            double Of(Quantity quantity) => StockValues.OfAges(quantity, n[ages], f[ages], biology.Weight[ages]).Value;
            return new ProjectedGroup(
                Of(StockQuantities.GroupAbundance),
                Of(StockQuantities.GroupBiomass),
                CatchOf(ages, reportedF)
            );
        }

        return new ProjectedYear(reportedF, CatchOf(Range.All, reportedF), biology.Ssb(n, f).Value, n[0].Value, isShort)
        {
            Groups = Array.ConvertAll(groups, Group),
        };
    }

    /// <summary>
    /// Past recruitments are known far better than the curve, whose parameters trade off along a bent ridge. A draw
    /// that
    /// misses the ridge would rewrite the stock's history, so log recruitments follow their slopes at the estimates.
    /// </summary>
    private static Func<double[], double[]> LogLinearRecruits(StockFit fit)
    {
        double[] estimated = [.. fit.Population.N.Select(year => year[0].Value)];
        double[][] slopes = fit.Fit.Jacobian(parameters =>
            new Population(fit.Model, parameters).N.Select(year => Var.Log(year[0]))
        );
        return drawn =>
        {
            var error = new double[slopes[0].Length];
            for (int i = 0; i < drawn.Length; i++)
                error[i] = drawn[i] - fit.Point[i];
            return [.. estimated.Zip(slopes, (recruits, slope) => recruits * Math.Exp(VectorOps.Dot(slope, error)))];
        };
    }
}
