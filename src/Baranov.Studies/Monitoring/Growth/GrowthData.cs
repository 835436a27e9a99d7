using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>A tagged fish measured twice, with its age at release if that is known.</summary>
internal sealed record Remeasured(int Line, Increment Increment, double? Age);

/// <summary>A row of fish, and its length class if it is from an age-length key.</summary>
internal readonly record struct SampledFish(Fish Fish, LengthClass? Class)
{
    /// <summary>How many measured fish each of them stands for.</summary>
    public double StandsFor => Class?.FishPerAged ?? 1;
}

/// <summary>The fish and settings of a [growth] analysis. Every length is in one unit.</summary>
/// <param name="Fish">The rows of its table, or of the age-length key that it names.</param>
/// <param name="Sample">That table, for its headings; null if there are only tagged fish.</param>
/// <param name="Tagged">Its tagged fish; null if it has no table of them.</param>
/// <param name="Level">The confidence level.</param>
internal sealed record GrowthData(List<SampledFish> Fish, FishSample? Sample, List<Remeasured>? Tagged, double Level)
{
    public required bool IsFromKey { get; init; }

    /// <summary>The ages to which curves are fitted; null for all.</summary>
    public required WholeRange? Window { get; init; }

    /// <summary>Tagged fish as they were at release, if <c>release_ages</c> asks for them.</summary>
    public required AgedFish[] Releases { get; init; }

    /// <summary>The heading of the column that divides the fish, if any.</summary>
    public required string? By { get; init; }

    public bool IsBySpecies => Grouping.AreSpecies(By);

    public required Unit? LengthUnit { get; init; }

    /// <summary>The mean water temperature in °C, for Pauly's M.</summary>
    public required double? Temperature { get; init; }

    /// <summary>The oldest age, for Hoenig's M, if it is not to be the oldest in the data.</summary>
    public required double? OldestAge { get; init; }

    /// <summary>Whether a fish of this exact age counts. With a window, one of unknown age does not.</summary>
    public bool IsInWindow(double? age) => Window is not { } ages || (age is double years && ages.Contains((int)years));
}
