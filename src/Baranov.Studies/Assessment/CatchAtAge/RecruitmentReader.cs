using Baranov.Assessment;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads where an assessment's fish come from: recruitment, and the numbers of its first year.</summary>
internal static class RecruitmentReader
{
    /// <summary>Whether the model starts from numbers at age in its first year of catch.</summary>
    public static bool StartsWithNumbers(Setting settings) =>
        settings.Has("first_numbers") || settings.Has("recruitment");

    public static RecruitmentModel? Read(Setting? setting, int[] years, StockObjective objective, List<string> notes)
    {
        if (setting is null)
            return null;
        if (setting.Has("R0") && setting.Has("SSB0"))
            throw setting.Error("R0 and SSB0 set the same scale. Keep one.");

        RecruitmentForm form = setting["curve"]?.Text switch
        {
            "beverton_holt" => RecruitmentForm.BevertonHolt,
            "ricker" => RecruitmentForm.Ricker,
            _ => RecruitmentForm.Mean,
        };
        if (form == RecruitmentForm.Mean && setting.Has("steepness"))
            notes.Add("Recruitment has no curve, so its steepness has no effect.");

        bool hasDeviations = setting["deviations"]?.Flag ?? true;
        bool estimatesCv = setting["cv"] is { IsText: true };
        if (
            estimatesCv
            && (objective != StockObjective.Likelihood || !hasDeviations || (setting["emphasis"]?.Number ?? 1) != 1)
        )
            throw setting
                .Need("cv")
                .Error(
                    "To estimate this CV, set objective = \"likelihood\", "
                        + "and leave recruitment's emphasis at 1 and its deviations on."
                );

        const double UsualCv = 0.6;
        double CvIn(int year) =>
            hasDeviations && !estimatesCv
                ? SeriesReader.InYear(
                    setting.Need("cv", "Add it: the CV of the deviations, such as 0.6, or \"estimate\"."),
                    year
                )
                : UsualCv;

        var model = new RecruitmentModel(form, Array.ConvertAll(years, CvIn))
        {
            Emphasis = setting["emphasis"]?.Number ?? 1,
            HasDeviations = hasDeviations,
            IsCvEstimated = estimatesCv,
            Steepness = form == RecruitmentForm.Mean ? Belief.Free : BeliefReader.Read(setting["steepness"]),
            Scale = BeliefReader.OfScale(setting.FirstOf("R0", "SSB0")),
            IsScaleSsb = setting.Has("SSB0"),
        };

        Belief steepness = model.Steepness;
        double?[] stated = [steepness.Known, steepness.Range?.Lower, steepness.Range?.Upper];
        if (stated.Any(value => value <= 0.2 || value > model.SteepnessBounds.Upper))
            throw setting
                .Need("steepness")
                .Error(
                    $"This curve's steepness must be above 0.2, and at most {model.SteepnessBounds.Upper}. Correct it."
                );
        return model;
    }

    public static FirstNumbers? ReadFirstNumbers(Setting settings, int[] ages)
    {
        if (settings["first_numbers"] is not { IsText: false } setting)
            return StartsWithNumbers(settings) ? new FirstNumbers(Values: null) : null;

        Setting? values = setting.IsList ? setting : setting["start"];
        if (values is not null && values.Items.Count != ages.Length)
            throw values.Error(
                $"first_numbers lists {values.Items.Count} values, but there are {ages.Length} ages, "
                    + $"{ages[0]} to {ages[^1]}. Give one for each."
            );
        if (setting.IsList)
            return new FirstNumbers(setting.Numbers) { IsKnown = true };

        bool isAboutStart = setting["about"]?.Text == "start";
        if (isAboutStart)
            setting.Need("start", "Add it, or set about = \"equilibrium\".");
        return new FirstNumbers(values?.Numbers)
        {
            Penalty = setting.FirstOf("cv", "about", "emphasis") is null ? null : BeliefReader.Spread(setting),
            IsAboutEquilibrium = !isAboutStart,
        };
    }
}
