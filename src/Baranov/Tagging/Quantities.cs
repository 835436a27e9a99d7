using Baranov.Inference;

namespace Baranov.Tagging;

/// <summary>The quantities of the tag models.</summary>
internal static class Quantities
{
    public static readonly Quantity F = new("F", "F", Scale.Rate, 0.15);
    public static readonly Quantity FNew = new("F_new", "F_new", Scale.Rate, 0.15) { Label = "F of new tags" };
    public static readonly Quantity FTag = new("F_tag", "F_tag", Scale.Rate, 0.08) { Label = "tag removal" };
    public static readonly Quantity FTagNew = new("F_tag_new", "F_tag_new", Scale.Rate, 0.08)
    {
        Label = "removal of new tags",
    };
    public static readonly Quantity M = new("M", "M", Scale.Rate, 0.2);
    public static readonly Quantity Z = new("Z", "Z", Scale.Rate);
    public static readonly Quantity S = new("S", "S", Scale.Survival, 0.6);
    public static readonly Quantity Selectivity = new("selectivity", "selectivity", Scale.Probability, 0.8);

    public static readonly Quantity SelectivityReleased = new(
        "selectivity_released",
        "the selectivity of released fish",
        Scale.Probability,
        0.8
    );

    public static readonly Quantity ReportingRate = new("reporting_rate", "the reporting rate", Scale.Probability, 0.5);

    public static readonly Quantity ReportingRateReleased = new(
        "reporting_rate_released",
        "the reporting rate of released fish",
        Scale.Probability,
        0.5
    );

    public static readonly Quantity Retention = new("retention", "retention", Scale.Probability, 0.85);

    public static readonly Quantity RetentionReleased = new(
        "retention_released",
        "the retention of released fish",
        Scale.Probability,
        0.85
    );

    public static readonly Quantity HookingMortality = new("hooking_mortality", "hooking mortality", Scale.Probability);
    public static readonly Quantity Shedding = new("shedding", "tag shedding", Scale.Rate);
    public static readonly Quantity Emigration = new("emigration", "emigration", Scale.Rate);
    public static readonly Quantity Catchability = new("catchability", "catchability", Scale.Rate);

    public static readonly Quantity SelectivityMidpoint = new(
        "selectivity_a50",
        "the age at half selectivity",
        Scale.Linear
    );

    public static readonly Quantity SelectivitySlope = new("selectivity_slope", "the slope of selectivity", Scale.Rate);
    public static readonly Quantity SeberRecovery = new("r", "r", Scale.Probability, 0.3);
    public static readonly Quantity BrownieRecovery = new("f", "f", Scale.Probability, 0.05);
    public static readonly Quantity LiveReleaseBias = new("live_release_bias", "the live-release bias", Scale.Linear);
    public static readonly Quantity AdjustedSurvival = new("S_adjusted", "adjusted survival", Scale.Survival);
    public static readonly Quantity CatchRate = new("catch_rate", "the catch rate", Scale.Probability);
    public static readonly Quantity Exploitation = new("exploitation", "the exploitation rate", Scale.Probability);
    public static readonly Quantity FWithAssumedM = new("F_assumed_M", "F with an assumed M", Scale.Rate);
}
