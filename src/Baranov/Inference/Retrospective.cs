namespace Baranov.Inference;

/// <summary>The estimates of an analysis that stops in a given year.</summary>
internal sealed record Peel(int LastYear, IReadOnlyList<KeyedEstimate> Estimates);

/// <summary>Mohn's ρ for one quantity, and the number of peels that could contribute to it.</summary>
internal sealed record MohnRho(EstimateKey Key, double Rho, int Peels);

/// <summary>
/// An analysis beside the same one with its last years removed, and its retrospective bias (Mohn 1999).
/// </summary>
internal sealed record Retrospective(Peel Full, Peel[] Peels)
{
    public MohnRho[] Rhos { get; } = Rho(Full, Peels);

    /// <summary>The last years of the peels that did not converge.</summary>
    public IEnumerable<int> Failed =>
        Peels
            .Where(peel => peel.Estimates.Any(entry => entry.Estimate.Caveats.HasFlag(Caveats.NotConverged)))
            .Select(peel => peel.LastYear);

    /// <summary>
    /// The mean of peel / full − 1, each taken at the peel's own last year. A peel is left out where either estimate is
    /// known, confounded or unconverged, or the full one is zero.
    /// </summary>
    public static MohnRho[] Rho(Peel full, IEnumerable<Peel> peels)
    {
        Dictionary<EstimateKey, double> today = full
            .Estimates.Where(entry => Counts(entry.Estimate) && entry.Estimate.Value != 0)
            .ToDictionary(entry => entry.Key, entry => entry.Estimate.Value);

        var errors = new OrderedDictionary<EstimateKey, List<double>>();
        foreach (Peel peel in peels)
        {
            foreach ((EstimateKey key, Estimate estimate) in peel.Estimates)
            {
                if (key.Year != peel.LastYear || !Counts(estimate) || !today.TryGetValue(key, out double revised))
                    continue;

                EstimateKey series = key with { Year = null };
                errors.TryAdd(series, []);
                errors[series].Add(estimate.Value / revised - 1);
            }
        }

        return [.. errors.Select(series => new MohnRho(series.Key, series.Value.Average(), series.Value.Count))];
    }

    private static bool Counts(Estimate estimate) => estimate.IsUsable && !estimate.Caveats.HasFlag(Caveats.Known);
}
