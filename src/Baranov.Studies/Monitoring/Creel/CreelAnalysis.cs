using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>The estimated total of one quantity: in each stratum, in all of them, and in each domain.</summary>
internal sealed record CreelQuantity(
    string Name,
    Unit? Unit,
    Estimate[] ByStratum,
    Estimate Overall,
    Estimate[] ByDomain
)
{
    /// <summary>Another quantity, which is an exact multiple of this one.</summary>
    public CreelQuantity Times(double factor, string name)
    {
        Estimate Scaled(Estimate total) => total.Times(factor);

        return new CreelQuantity(
            name,
            Unit,
            Array.ConvertAll(ByStratum, Scaled),
            Scaled(Overall),
            Array.ConvertAll(ByDomain, Scaled)
        );
    }
}

internal sealed record CreelResult(CreelData Data, List<CreelQuantity> Quantities);

/// <summary>Totals of effort, harvest and discards from an access-point survey (Pollock et al. 1994).</summary>
internal sealed class CreelAnalysis(CreelData data) : IAnalysis<CreelResult>
{
    public CreelResult Run(Work work)
    {
        List<CreelQuantity> quantities = [.. data.Counted.Select(Expand)];

        void AddMultiple(string name, double? factor, Column of)
        {
            if (factor is double times && quantities.Find(quantity => quantity.Name == of.Name) is { } basis)
                quantities.Add(basis.Times(times, name));
        }

        AddMultiple(CreelKeys.HarvestWeight.Name, data.HarvestedWeight, CreelKeys.Harvest);
        AddMultiple(CreelKeys.DiscardWeight.Name, data.DiscardedWeight, CreelKeys.Discards);
        AddMultiple("dead_discards", data.ReleaseMortality, CreelKeys.Discards);
        AddMultiple("dead_discard_weight", data.ReleaseMortality, CreelKeys.DiscardWeight);
        return new CreelResult(data, quantities);
    }

    private CreelQuantity Expand(Counted counted, int count)
    {
        Estimate TotalOf(CreelStratum[] strata) =>
            CreelTotal.Sum(Array.ConvertAll(strata, stratum => stratum.Expand(count))).WithInterval(data.Level);

        Estimate[] byStratum = Array.ConvertAll(data.Strata, stratum => stratum.Expand(count).WithInterval(data.Level));
        Estimate[] byDomain = Array.ConvertAll(data.Domains, domain => TotalOf(domain.Strata));
        return new CreelQuantity(counted.Name, counted.Unit, byStratum, TotalOf(data.Strata), byDomain);
    }
}
