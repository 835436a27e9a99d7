using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Exploring;

/// <summary>A quantity of estimates.csv that is worth watching as an assumption moves.</summary>
internal sealed record Watched(string Quantity, string Title, string Axis);

/// <summary>
/// A value that a kind often assumes, and where a slider starts if the study estimates it or leaves it out.
/// </summary>
internal sealed record Assumed(string Key, double? Typical = null);

/// <summary>
/// What matters when the assumptions of one kind of analysis are varied. Any other kind has the default.
/// </summary>
/// <param name="Assumed">The keys to offer first. Every other number of the analysis may be varied too.</param>
/// <param name="Watched">What to draw. With none, the first few quantities.</param>
internal sealed record Exploration(Assumed[] Assumed, Watched[] Watched)
{
    private static readonly Watched F = new("F", "Fishing mortality", "F (per year)");
    private static readonly Watched M = new("M", "Natural mortality", "M (per year)");
    private static readonly Watched S = new("S", "Survival", "S (proportion)");
    private static readonly Watched Z = new("Z", "Total mortality", "Z (per year)");

    /// <summary>Checks and extras that take time, and are left out while exploring.</summary>
    public static string[] Skipped { get; } =
    [
        "scenarios",
        "retrospective",
        "change_point",
        "goodness_of_fit",
        "restarts",
        "leave_one_out",
        "self_test",
        "projections",
        "age_groups",
        "spr",
        "grid",
    ];

    /// <summary>Keys whose numbers are no assumptions about the fish or the fishery.</summary>
    public static string[] NotAssumed { get; } =
    ["level", "se", "pool_below", "reference", "target", "recruits", "where", "missing"];

    /// <summary>The models with whose intervals a report leads, where an analysis has one of them.</summary>
    public static string[] LeadingModels { get; } = [EstimateRow.Average, "varying_recruitment", "competing_risks"];

    public static Exploration Of(string kind) =>
        kind switch
        {
            "tag_returns" => new([new("reporting_rate", 0.5), new("hooking_mortality", 0), new("M", 0.15)], [F, M, S]),
            "tag_design" => new([new("tagged"), new("reporting_rate"), new("F")], [F, M, S]),
            "growth" => new(
                [],
                [new("L_inf", "Asymptotic length", "L∞"), new("K", "Growth coefficient", "K (per year)")]
            ),
            "cpue" => new([], [new("cpue", "Catch per unit of effort", "CPUE")]),
            "band_recovery" => new([new("reporting_rate"), new("hooking_mortality"), new("assumed_M")], [F, M, S]),
            "catch_curve" => new([new("M", 0.15)], [F, Z]),
            "catch_at_age" => new(
                [new("M"), new("catch_scale", 1), new("index_cv"), new("release_mortality")],
                [
                    new("F_report", "Fishing mortality", "F (per year)"),
                    new("SSB", "Female spawning biomass", "SSB"),
                    new("recruitment", "Recruitment", "Fish"),
                ]
            ),
            "per_recruit" => new(
                [new("minimum"), new("cf"), new("cm")],
                [
                    new("SPR", "Spawning potential ratio", "SPR"),
                    new("yield", "Yield", "Yield"),
                    new("harvest", "Harvest", "Fish"),
                ]
            ),
            _ => new([], []),
        };

    /// <summary>An analysis without the work that changes none of the estimates that are watched.</summary>
    public static Setting Quickened(string kind, Setting analysis)
    {
        Setting quick = analysis.Without(Skipped);
        return kind switch
        {
            "tag_design" => quick.Without("target").WithAt(["replicates"], 0.0),
            "catch_at_age" => quick.WithAt(["tag_F"], new List<Setting>()),
            _ => quick,
        };
    }
}
