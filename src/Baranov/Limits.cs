namespace Baranov;

/// <summary>Sizes well above real use. Past one, work is refused before it starts. docs/files.md lists them.</summary>
internal static class Limits
{
    public const int Years = 300;
    public const int Ages = 200;
    public const int Parameters = 1000;
    public const int Cohorts = 10_000;
    public const int Replicates = 1_000_000;

    /// <summary>For bootstraps, which keep every replicate in order to take percentiles.</summary>
    public const int StoredReplicates = 100_000;

    public const int FishInCohort = 1_000_000_000;
}
