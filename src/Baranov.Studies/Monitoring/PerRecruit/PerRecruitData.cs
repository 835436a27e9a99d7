using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.Growth;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.PerRecruit;

internal sealed record NamedRegulation(string Name, Regulation Rule);

/// <summary>The minimum lengths and conditional mortalities to run in every combination.</summary>
internal sealed record RegulationGrid(double[] Minimum, double[] Cf, double[] Cm);

/// <summary>A [growth] analysis that supplies a curve or a line, and its name.</summary>
internal sealed record GrowthSource(string Name, GrowthAnalysis Analysis);

/// <summary>
/// The life history that a per-recruit model follows. Growth and weight are each either stated or have a source.
/// </summary>
internal sealed record LifeHistory
{
    public required VonBertalanffy? Growth { get; init; }

    public required GrowthSource? GrowthSource { get; init; }

    /// <summary>log10 weight against log10 length.</summary>
    public required LengthRelation? Weight { get; init; }

    public required GrowthSource? WeightSource { get; init; }

    /// <summary>
    /// Eggs against length. With neither this nor <see cref="LogFecundity"/>, eggs are proportional to weight.
    /// </summary>
    public required LengthRelation? Fecundity { get; init; }

    public required LengthRelation? LogFecundity { get; init; }

    /// <summary>Null if only yield is wanted.</summary>
    public required Steps? MatureFemale { get; init; }

    public required int MaxAge { get; init; }
}

/// <summary>The fish, rates and regulations of a [per_recruit] analysis. F and M are instantaneous.</summary>
internal sealed record PerRecruitData(LifeHistory Life, double F, double M, NamedRegulation[] Regulations)
{
    /// <summary>The position of the regulation from which changes are measured.</summary>
    public required int Baseline { get; init; }

    public bool HasMaturity => Life.MatureFemale is not null;

    public required RegulationGrid? Grid { get; init; }

    public required double Recruits { get; init; }

    /// <summary>The length whose survivors are counted, or NaN.</summary>
    public required double TrophyLength { get; init; }

    public required double? TargetSpr { get; init; }

    public required double FishingCv { get; init; }

    public required double NaturalCv { get; init; }

    public required Resampling Draws { get; init; }

    public required double Level { get; init; }

    /// <summary>The units of its lengths and of its yield, where they are known. They only label the report.</summary>
    public required StudyUnits Units { get; init; }
}
