using Baranov.Monitoring;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>The interviews that share their labels in some columns, such as a zone and month.</summary>
/// <param name="Columns">The columns crossed.</param>
/// <param name="Values">Its label in each.</param>
/// <param name="Strata">The strata that it touches, with all of their shifts, but only its own counts.</param>
internal sealed record CreelDomain(string[] Columns, string[] Values, CreelStratum[] Strata)
{
    /// <summary>Whether some of those strata's days were sampled only outside it.</summary>
    public required bool CutsAcrossDays { get; init; }
}

/// <param name="Strata">The strata, with their shifts.</param>
/// <param name="Counted">What was counted, in the order of each shift's counts.</param>
/// <param name="ReleaseMortality">The share of discards that die, if given.</param>
/// <param name="Level">The confidence level.</param>
internal sealed record CreelData(CreelStratum[] Strata, Counted[] Counted, double? ReleaseMortality, double Level)
{
    public required CreelDomain[] Domains { get; init; }

    /// <summary>The weights of a harvested and of a discarded fish, where they are stated.</summary>
    public required double? HarvestedWeight { get; init; }

    public required double? DiscardedWeight { get; init; }
}

/// <summary>Rows that share all of these are interviews of one shift.</summary>
internal sealed record ShiftKey(string Stratum, string Day, string? Site, string? Period);

/// <summary>One interview, or one whole shift. It has no counts if <c>where</c> does not choose it.</summary>
internal sealed record CreelRow(
    int Line,
    ShiftKey Shift,
    double Probability,
    double? Days,
    Dictionary<string, double> Counts
)
{
    public required Dictionary<string, string> Labels { get; init; }

    public required int DateNumber { get; init; }
}
