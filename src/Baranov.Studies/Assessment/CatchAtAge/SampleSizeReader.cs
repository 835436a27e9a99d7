using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.EffectiveSizes;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads a series' <c>sample_size</c>: numbers, or the sizes of an [effective_sample_size] analysis.</summary>
internal static class SampleSizeReader
{
    /// <summary>The size in each year observed.</summary>
    public static Func<int, double> Read(Setting setting, StudyContext context)
    {
        Setting? name = setting.IsText ? setting : null;
        Setting? details = setting.IsTable && setting.Has("from") ? setting : null;
        name ??= details?["from"];
        if (name is null)
            return year => SeriesReader.InYear(setting, year);

        SurveySizes[] surveys = context.Find<EffectiveSizeAnalysis>(name, "[effective_sample_size]").Result.Surveys;
        SurveySizes survey = Choose(surveys, details?["group"], name);
        bool byBootstrap = details?["method"]?.Text == "bootstrap";
        Estimate? SizeOf(YearlySize year) => byBootstrap ? year.ByBootstrap : year.ByFormula;

        double mean = survey.Mean(SizeOf)
            ?? throw name.Error("That group has too few samples for an effective size. Give a number.");
        if (details?["yearly"]?.Flag != true)
            return _ => mean;

        return year => survey.Years.Where(size => size.Year == year).Select(SizeOf).FirstOrDefault()?.Value ?? mean;
    }

    private static SurveySizes Choose(SurveySizes[] surveys, Setting? group, Setting name)
    {
        string[] groups = [.. surveys.Select(survey => survey.Group).OfType<string>()];
        if (group is null && surveys.Length > 1)
            throw name.Error(
                $"That analysis has the groups {Spelling.QuoteSome(groups)}. Choose one, as in "
                    + $"sample_size = {{ from = {TomlWriter.Text(name.Text)}, group = {TomlWriter.Text(groups[0])} }}."
            );
        if (group is null)
            return surveys[0];

        string advice = groups.Length == 0 ? "Remove group." : Spelling.Advice(group.Text, groups);
        return Array.Find(surveys, survey => LabelRule.Comparer.Equals(survey.Group, group.Text))
            ?? throw group.Error($"That analysis has no group {Spelling.Quote(group.Text)}. {advice}");
    }
}
