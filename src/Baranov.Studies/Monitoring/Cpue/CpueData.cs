using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>One unit of sampling, with its value in each grouping column that belongs to samples.</summary>
internal sealed record Sample(double Effort, Dictionary<string, string> Labels)
{
    public DateOnly? Date { get; set; }

    public List<Caught> Catch { get; } = [];

    /// <summary>Its value of each condition, such as temperature. One that was not recorded is null.</summary>
    public double?[] Conditions { get; init; } = [];
}

/// <summary>
/// Fish of one sample that share their values in the grouping columns that belong to fish. The weight is their total.
/// </summary>
internal sealed record Caught(double Count, double? Weight, string? Sex, Dictionary<string, string> Labels)
{
    /// <summary>Null if the table has no species.</summary>
    public string? Species { get; init; }

    public double? Length { get; init; }

    /// <summary>Null unless the fish are grouped by age, and this one's is known.</summary>
    public int? Age => Labels.TryGetValue(CatchRows.Age, out string? age) ? Files.Labels.Parse(age) : null;

    /// <summary>Set if these are a key's share of some unaged fish.</summary>
    public KeyedShare? Keyed { get; init; }
}

/// <summary>An age's share of a length class, and whether the key was made from the same catch.</summary>
internal sealed record KeyedShare(LengthClass Class, int Age, bool IsOfSameCatch);

/// <summary>The samples of a [cpue] analysis, with their fish.</summary>
/// <param name="Samples">The samples, in the order written.</param>
/// <param name="Groupings">Each grouping, as the columns that it crosses.</param>
/// <param name="WeightUnit">The unit of their weights, if the table gives it.</param>
/// <param name="EffortUnit">What the report calls one unit of effort.</param>
/// <param name="Bootstrap">How the samples are resampled.</param>
/// <param name="Level">The confidence level.</param>
internal sealed record CpueData(
    IReadOnlyList<Sample> Samples,
    string[][] Groupings,
    Unit? WeightUnit,
    string EffortUnit,
    Resampling Bootstrap,
    double Level
)
{
    /// <summary>The ranges of ages that a grouping by <see cref="CpueGroup.ByAgeGroup"/> stands for.</summary>
    public required AgeGroup[] AgeGroups { get; init; }

    /// <summary>The headings of the samples' conditions.</summary>
    public required string[] Conditions { get; init; }
}
