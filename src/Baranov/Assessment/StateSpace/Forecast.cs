using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>Carries a state-space stock on from its last year of catch, with the noise of its own processes.</summary>
/// <param name="Years">How many years.</param>
/// <param name="Plan">How each year's F is chosen.</param>
/// <param name="RecruitmentYears">The years from which recruitments are drawn; null to follow the curve.</param>
internal sealed record Forecast(int Years, HarvestPlan Plan, WholeRange? RecruitmentYears)
{
    /// <summary>Each replicate draws all the states, allowing for the error of the parameters.</summary>
    public ProjectedYear[][] Run(StateSpaceFit fit, int replicates, long seed, Work work)
    {
        var errors = new NormalDraws(new double[fit.Fit.Parameters.Length], fit.Fit.Information.Covariance);
        Dictionary<string, double> fitted = fit.ParametersById;
        double SdOf(string? label) =>
            Math.Exp(
                fitted[
                    fit.Model.Parameters.First(one =>
                        one.Label == label && one.Kind.Quantity.Name is "recruitment_sd" or "survival_sd"
                    ).Id
                ]
            );
        double[] sds = Array.ConvertAll(fit.Stock.NSd.Labels, SdOf);

        ProjectedYear[] Replicate(int replicate)
        {
            var random = new RandomStream(seed, replicate);
            double[] states = fit.Fit.DrawEffects(random, errors.Next(random));
            return Future(fit, Var.Constants([.. states, .. fit.Fit.Parameters]), sds, random);
        }

        return work.Map("forecast", replicates, Replicate);
    }

    /// <param name="fit">The fit.</param>
    /// <param name="point">Values of its states and parameters.</param>
    /// <param name="sds">Of log recruitment, and then of log survival into each older age.</param>
    /// <param name="random">Draws the noise.</param>
    public ProjectedYear[] Future(StateSpaceFit fit, Var[] point, double[] sds, RandomStream random)
    {
        StateSpaceStock stock = fit.Stock;
        StateLayout layout = fit.Model.Layout;
        Outlook outlook = fit.OutlookAt(point);
        int last = stock.Catch.Years.Last;

        int yearsOfParents = Math.Max(1, stock.FirstAge);
        List<Var> spawners =
        [
            .. Enumerable
                .Range(1, yearsOfParents)
                .Reverse()
                .Select(back =>
                    fit.ValueAt(point, StockQuantities.Ssb, stock.FirstYear + Math.Max(0, last + 1 - back))
                ),
        ];
        (Var[] n, Var[] f) = (layout.N(fit.StatesIn(point, last)), layout.F(fit.StatesIn(point, last)));

        Var[] NextYear(Biology biology)
        {
            Var[] next = biology.Survivors(n, f);
            for (int age = 1; age < next.Length; age++)
                next[age] *= Math.Exp(sds[age] * random.Normal());

            Var parents = stock.FirstAge == 0 ? outlook.Biology.Ssb(next, f) : spawners[^stock.FirstAge];
            next[0] = RecruitmentYears is { } past
                ? Var.Exp(point[(past.First + random.Index(past.Count) - stock.FirstYear) * layout.PerYear])
                : outlook.Curve.Recruits(parents) * Math.Exp(sds[0] * random.Normal());
            return next;
        }

        var future = new ProjectedYear[Years];
        for (int ahead = 0; ahead < Years; ahead++)
        {
            // A survey after the last catch has already seen the first year's fish.
            bool isEstimated = ahead == 0 && last + 1 < stock.Years;
            n = isEstimated
                ? layout.N(fit.StatesIn(point, last + 1))
                : NextYear(ahead == 0 ? stock.Biology[last] : outlook.Biology);
            future[ahead] = Projection.Fished(outlook, n, Plan, ahead, spawners[^1].Value, groups: []);
            spawners.Add(future[ahead].Ssb);
            f = outlook.FAtAge(future[ahead].F);
        }
        return future;
    }
}
