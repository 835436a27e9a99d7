using Baranov.Assessment;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>What the terms of the objective are called in components.csv: by ASAP, or else by Baranov.</summary>
internal static class TermNames
{
    private static readonly OrderedDictionary<TermKind, Names> All = new()
    {
        [TermKind.Catch] = new("catch.total", "catch"),
        [TermKind.Discards] = new("discard.total", "discards"),
        [TermKind.Index] = new("index.fit.total", "index"),
        [TermKind.CatchAges] = new("catch.age.comp", "catch_ages"),
        [TermKind.DiscardAges] = new("discards.age.comp", "discard_ages"),
        [TermKind.IndexAges] = new("index.age.comp", "index_ages"),
        [TermKind.FleetSelectivity] = new("sel.param.total", "fleet_selectivity_priors"),
        [TermKind.SurveySelectivity] = new("index.sel.param.total", "survey_selectivity_priors"),
        [TermKind.FirstCatchability] = new("q.year1", "catchability_prior"),
        [TermKind.CatchabilitySteps] = new("q.devs", "catchability_drift"),
        [TermKind.FirstF] = new("Fmult.year1.total", "first_F_prior"),
        [TermKind.FSteps] = new("Fmult.devs.total", "F_steps"),
        [TermKind.FirstNumbers] = new("N.year1", "first_numbers"),
        [TermKind.RecruitmentDeviations] = new("Recruit.devs", "recruitment_deviations"),
        [TermKind.Steepness] = new("SR.steepness", "steepness_prior"),
        [TermKind.RecruitmentScale] = new("SR.scaler", "recruitment_scale_prior"),
        [TermKind.HighestF] = new("Fmult.Max.penalty", "highest_F_penalty"),
        [TermKind.NaturalMortality] = new(Asap: null, "M_prior"),
        [TermKind.Tags] = new(Asap: null, "tags"),
        [TermKind.TagInput] = new(Asap: null, "tag_input"),
        [TermKind.TagMultiplier] = new(Asap: null, "tag_multiplier_prior"),
    };

    public static IEnumerable<TermKind> OfAsap => All.Keys.Where(kind => All[kind].Asap is not null);

    public static string InAsap(TermKind kind) => All[kind].Asap ?? Own(kind);

    public static string Own(TermKind kind) => All[kind].Own;

    private sealed record Names(string? Asap, string Own);
}
