using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using Baranov.Studies.Tagging.RateModels;
using Baranov.Tagging;

namespace Baranov.Studies.Assessment.Tags;

/// <summary>
/// Reads one entry of an assessment's <c>tags</c>, and checks that its years and ages suit the stock.
/// </summary>
internal sealed class TagLinkReader(Setting analysis, Stock stock, StudyContext context, List<string> notes)
{
    public TagLink Read(Setting link)
    {
        TagAnalysis tags = context.Find<TagAnalysis>(link.Name, link, "[tag_returns]");
        if (tags.Setup is not RateSetup setup)
            throw link.Error(
                $"{Spelling.Quote(link.Name)} is a [band_recovery] analysis, which has no F or M. "
                    + "Name a [tag_returns] analysis here."
            );

        string[] models = [.. setup.Models.Select(entry => entry.Name)];
        if (link["model"] is { } chosen && !models.Contains(chosen.Text))
            throw chosen.Error(
                $"{link.Name} has no model {Spelling.Quote(chosen.Text)}. {Spelling.Advice(chosen.Text, models)}"
            );

        TagReturns returns = WithinCatches(link, setup.Returns);
        Series[] fleets = SeriesReader.Named(
            link["fleets"],
            Array.FindAll(stock.Series, series => series.IsFleet),
            "fleet"
        );
        RequireFishing(link, returns, fleets);

        var program = new TagProgram(link.Name, returns, (RateModel)setup.Models[0].Model, CHat: 1)
        {
            Ages = returns.IsAged ? AgesReleased(link, returns) : AgesStated(link),
            GrowsOlder = link["grow_older"]?.Flag ?? false,
            Fleets = [.. fleets.Select(fleet => fleet.Name)],
            Multiplier = link["multiplier"] switch
            {
                null => new Belief { Known = 1 },
                { IsText: true } => Belief.Free,
                var given => BeliefReader.OfScale(given),
            },
            IsHookingInCatch = link["hooking_in_catch"]?.Flag ?? fleets.Any(CountsHookingDeaths),
        };
        return new TagLink(
            tags,
            program,
            link["model"]?.Text,
            link["c_hat"]?.Number,
            link["exact_inputs"]?.Flag ?? false
        );
    }

    private bool CountsHookingDeaths(Series fleet)
    {
        Setting settings = analysis.Need("fleets").Need(fleet.Name);
        return settings.Has("releases") || (settings.Has("catch") && !settings.Has("discards"));
    }

    private TagReturns WithinCatches(Setting link, TagReturns returns)
    {
        var years = new WholeRange(stock.FirstCatchYear, stock.LastYear);
        if (!returns.Cohorts.Any(cohort => years.Contains(cohort.Year)))
            throw link.Error(
                $"{link.Name} released no fish in the years of catch, {years.First} to {years.Last}: "
                    + $"it covers {returns.FirstYear} to {returns.LastYear}. Check both, or remove it."
            );

        if (returns.FirstYear < years.First)
            notes.Add($"The releases of {link.Name} before the first catch, in {years.First}, are left out.");
        if (returns.LastYear > years.Last)
            notes.Add($"The releases and returns of {link.Name} after the last catch, in {years.Last}, are left out.");
        return returns.Between(years.First, years.Last);
    }

    private void RequireFishing(Setting link, TagReturns returns, Series[] fleets)
    {
        bool IsClosed(int year) => fleets.All(fleet => fleet.Totals[year - stock.FirstYear] == 0);
        bool HasHarvest(int year) =>
            returns.Cohorts.Any(cohort => cohort.Year <= year && cohort.Harvested[year - cohort.Year] > 0);

        if (Wording.Runs(returns.Years.Where(IsClosed).Where(HasHarvest)) is { Length: > 0 } years)
            throw link.Error(
                $"{link.Name} has tags from harvested fish in {years}, when its fleets caught nothing. "
                    + "Correct the catch, or its fleets."
            );
    }

    private WholeRange AgesReleased(Setting link, TagReturns returns)
    {
        if (link.FirstOf("ages", "grow_older") is { } idle)
            throw idle.Error($"The fish of {link.Name} were aged, so they follow their own ages. Remove {idle.Name}.");

        var released = new WholeRange(returns.Extent.FirstAge!.Value, returns.Extent.LastAge!.Value);
        if (released.First < stock.FirstAge)
            throw link.Error(
                $"{link.Name} released fish of age {released.First}, "
                    + $"but the assessment starts at age {stock.FirstAge}. "
                    + "Leave the younger fish out of its matrices."
            );
        return released;
    }

    private WholeRange AgesStated(Setting link)
    {
        WholeRange all = stock.AgeRange;
        Setting span = link.Need(
            "ages",
            "Its fish were not aged, so say which ages they stand for, "
                + $"as in ages = [{(all.First + all.Last) / 2}, {all.Last}]."
        );
        WholeRange ages = CommonKeys.OneOrSpan(span);
        if (!all.Contains(ages.First) || !all.Contains(ages.Last))
            throw span.Error(
                $"The ages of {link.Name} must lie within the model's, {all.First} to {all.Last}. Correct them."
            );
        return ages;
    }
}
