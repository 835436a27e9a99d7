using Baranov.Inference;

namespace Baranov.Assessment;

/// <summary>The quantities of a catch-at-age model.</summary>
internal static class StockQuantities
{
    public static readonly Quantity F = new("F", "fully selected F", Scale.Rate);
    public static readonly Quantity FReport = new("F_report", "average F", Scale.Rate);
    public static readonly Quantity FWeighted = new("F_weighted", "N-weighted F", Scale.Rate);
    public static readonly Quantity Recruitment = new("recruitment", "recruitment", Scale.Rate);
    public static readonly Quantity Abundance = new("abundance", "abundance", Scale.Rate);
    public static readonly Quantity Biomass = new("biomass", "biomass", Scale.Rate);
    public static readonly Quantity Ssb = new("SSB", "spawning biomass", Scale.Rate);
    public static readonly Quantity FFleet = new("F_fleet", "a fleet's F", Scale.Rate);
    public static readonly Quantity FAtAge = new("F_at_age", "F at age", Scale.Rate);
    public static readonly Quantity AbundanceAtAge = new("abundance_at_age", "abundance at age", Scale.Rate);
    public static readonly Quantity Selectivity = new("selectivity", "selectivity", Scale.Probability);
    public static readonly Quantity Catchability = new("catchability", "catchability", Scale.Rate);

    public static readonly Quantity BiomassAtAge = new("biomass_at_age", "biomass at age", Scale.Rate);
    public static readonly Quantity SsbAtAge = new("SSB_at_age", "spawning biomass at age", Scale.Rate);
    public static readonly Quantity GroupAbundance = new("group_abundance", "abundance", Scale.Rate);
    public static readonly Quantity GroupBiomass = new("group_biomass", "biomass", Scale.Rate);
    public static readonly Quantity GroupF = new("group_F", "average F", Scale.Rate);
    public static readonly Quantity GroupFWeighted = new("group_F_weighted", "N-weighted F", Scale.Rate);

    public static readonly Quantity Steepness = new("steepness", "steepness", Scale.Rate);
    public static readonly Quantity R0 = new("R0", "unfished recruitment", Scale.Rate);
    public static readonly Quantity Ssb0 = new("SSB0", "unfished SSB", Scale.Rate);
    public static readonly Quantity RecruitmentDeviation = new("recruitment_deviation", "log deviation", Scale.Linear);
    public static readonly Quantity AgeDispersion = new("age_dispersion", "scatter of ages", Scale.Rate);
    public static readonly Quantity EffectiveSize = new("effective_sample_size", "effective sample size", Scale.Rate);

    public static readonly Quantity Catch = new("catch", "catch in weight", Scale.Rate);
    public static readonly Quantity RecruitmentCv = new("recruitment_cv", "CV of recruitment", Scale.Rate);
    public static readonly Quantity M = new("M", "M", Scale.Rate);
    public static readonly Quantity TagMultiplier = new("F_multiplier", "multiplier on F", Scale.Rate);

    public static readonly Quantity FAtSpr = new("F_spr", "F at an SPR", Scale.Rate);
    public static readonly Quantity SsbAtSpr = new("SSB_spr", "SSB at an SPR", Scale.Rate);
    public static readonly Quantity YieldAtSpr = new("yield_spr", "yield at an SPR", Scale.Rate);
    public static readonly Quantity FAtMsy = new("F_msy", "F at MSY", Scale.Rate);
    public static readonly Quantity SsbAtMsy = new("SSB_msy", "SSB at MSY", Scale.Rate);
    public static readonly Quantity Msy = new("MSY", "maximum sustainable yield", Scale.Rate);

    /// <summary>What is reported of each group of ages.</summary>
    public static readonly Quantity[] OfGroups = [GroupAbundance, GroupBiomass, GroupF, GroupFWeighted];
}
