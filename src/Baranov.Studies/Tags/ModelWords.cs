using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Tagging;

namespace Baranov.Studies.Tags;

/// <summary>States in words the data and settings that tag models really used.</summary>
internal static class ModelWords
{
    public static string Data(TagReturns returns)
    {
        ReleaseCohort[] cohorts = returns.Cohorts;
        string released = returns.HasReleased ? $" from harvested fish and {Show.Fixed(cohorts.Sum(cohort => cohort.Released!.Sum()), 0)} from fish released alive" : "";
        double reward = cohorts.Where(cohort => cohort.HighReward).Sum(cohort => cohort.Tagged), planted = returns.Planted.Sum(planting => planting.Tags);
        return $"The data are {Wording.Count(returns.Tagged, "fish", "fish")} tagged in {Wording.Runs(cohorts.Select(cohort => cohort.Year))}. "
            + $"By {returns.LastYear}, {Wording.Count(cohorts.Sum(cohort => cohort.Harvested.Sum()), "tag")} had come back{released}."
            + (reward > 0 ? $" Of the fish tagged, {Show.Fixed(reward, 0)} carried high-reward tags, which share the rates of the others." : "")
            + (planted > 0 ? $" Of {Wording.Count(planted, "planted tag")}, {Show.Fixed(returns.Planted.Sum(planting => planting.Reported), 0)} were reported; they enter the likelihood as a binomial sample of the reporting rate." : "");
    }

    /// <summary>The settings other than the rates, which a reader needs in order to judge them.</summary>
    public static string Settings(RateModel[] models, TagReturns returns)
    {
        string? Setting(string name, Func<RateModel, Structure?> structure, string? usual = null) =>
            models.Select(model => structure(model) is { } set ? Of(set) : usual).Distinct().ToArray() is var words && words is [var only] && only == usual ? null : $"{name}: {Wording.Some(words.Select(word => word ?? "not set"), 3).Replace(" and ", " or ", StringComparison.Ordinal)}";
        string?[] parts =
        [
            Setting("Reporting rate", model => model.ReportingRate),
            Setting("for released fish", model => returns.HasReleased ? model.ReportingRateReleased : null),
            Setting("for high-reward tags", model => returns.Cohorts.Any(cohort => cohort.HighReward) ? model.RewardReportingRate : null),
            Setting("tag retention", model => model.Retention ?? 1),
            Setting("retention for released fish", model => returns.HasReleased ? model.RetentionReleased : null),
            Setting("hooking mortality", model => returns.HasReleased ? model.HookingMortality : null),
            Setting("chronic tag shedding", model => model.Shedding, "0"),
            Setting("share of the year fished", model => model.Season, "1"),
            Setting("known M", model => model.M.Shape.IsKnown ? model.M : null),
        ];
        return string.Join("; ", parts.OfType<string>()) + ".";
    }

    /// <summary>"0.43", "0.43 from 1990, 0.33 from 2000" or "estimated by period".</summary>
    public static string Of(Structure structure)
    {
        Structure.Form form = structure.Shape;
        if (!form.IsKnown)
            return "estimated" + (form.VariesByYear ? " by year or period" : "") + (form.VariesByAge ? " by age" : "");
        static IEnumerable<string> Steps(Steps? steps, string word) => steps?.Starts.Zip(steps.Values, (start, value) => $"{Show.Exact(value)} from {word}{start}") ?? [];
        string[] steps = [.. Steps(form.YearValues, ""), .. Steps(form.AgeValues, "age ")];
        return form.Lookup is not null ? "as fitted" : steps.Length == 0 ? Show.Exact(form.Scale) : string.Join(", ", steps);
    }
}
