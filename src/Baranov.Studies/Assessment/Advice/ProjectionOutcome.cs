using Baranov.Assessment;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>
/// The years of one projection, and the number of its futures that could not supply the catch asked for.
/// </summary>
internal sealed record ProjectionOutcome(string Name, HarvestPlan Plan, ProjectedSpread[] Years, int ShortFutures)
{
    public static ProjectionOutcome Of(
        string name,
        HarvestPlan plan,
        ProjectedYear[][] futures,
        int firstYear,
        double level
    )
    {
        var years = new ProjectedSpread[futures[0].Length];
        for (int ahead = 0; ahead < years.Length; ahead++)
            years[ahead] = new ProjectedSpread(firstYear + ahead, [.. futures.Select(future => future[ahead])], level);
        return new ProjectionOutcome(name, plan, years, futures.Count(future => future.Any(year => year.IsShort)));
    }
}

/// <summary>The projections that were made, and the names of all that were asked for.</summary>
internal sealed record StockProjections(ProjectionOutcome[] Made, string[] Asked, int Replicates);
