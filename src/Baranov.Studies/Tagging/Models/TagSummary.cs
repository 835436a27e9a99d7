using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Tagging;
using Baranov.Tagging.Checks;

namespace Baranov.Studies.Tagging.Models;

/// <summary>A fit, and the name of its model.</summary>
internal sealed record NamedFit(string Name, TagFit Fit);

/// <summary>The findings and warnings with which a tag analysis opens.</summary>
internal sealed class TagSummary(TagOutcome outcome, Dispersion test, ReportSection section) : IReport
{
    // Burnham and Anderson (2002) read a ĉ above about 4 as a wrong model, not as overdispersion.
    private const double HighestCredibleCHat = 4;

    // A ĉ that was set is questioned if the data give this many times as much.
    private const double UnderstatedBy = 1.3;

    // Fewer failed refits than this cannot move a bootstrap's mean or p-value.
    private const double ToleratedFailures = 0.01;

    // A smaller gain in log-likelihood is only rounding.
    private const double RealGain = 1e-4;

    private readonly ModelComparison _comparison = outcome.Comparison;

    /// <summary>Each model's own warnings, with those that several share said once.</summary>
    public static IEnumerable<string> FitWarnings(IEnumerable<NamedFit> models)
    {
        var modelsByWarning = from model in models from warning in model.Fit.Warnings group model.Name by warning;
        foreach (IGrouping<string, string> sharing in modelsByWarning)
        {
            string[] names = [.. sharing.Distinct()];
            string noun = names.Length == 1 ? "Model" : "Models";
            yield return $"{noun} {Wording.Some(names)}: {sharing.Key}";
        }
    }

    public static IEnumerable<string> FitWarnings(ModelComparison comparison) =>
        FitWarnings(comparison.Models.Select(model => new NamedFit(model.Name, model.Fit)));

    public void Write()
    {
        AddFindings();
        section.Warnings.AddRange(FitWarnings(_comparison));
        foreach (RankedModel model in _comparison.Models)
            WarnOfRefits(model);
        WarnOfDispersion();
        WarnOfCaveats();
    }

    private static string PlacesOf(IGrouping<Quantity, EstimateKey> keys)
    {
        string years = Wording.Runs(keys.Select(key => key.Year).OfType<int>());
        string ages = Wording.Runs(keys.Select(key => key.Age).OfType<int>());
        return keys.Key.Label + Wording.After(" in ", years) + Wording.After(" at age ", ages);
    }

    private void AddFindings()
    {
        string[] parts =
        [
            .. outcome
                .Setup.Headline.Except([Quantities.FTag, Quantities.Z])
                .SelectMany(quantity => outcome.Series(quantity).TakeLast(1))
                .Select(Stated),
        ];
        if (parts.Length > 0)
            section.Findings.Add($"In {outcome.Returns.LastYear}, {Wording.List(parts)}.");

        RankedModel best = _comparison.Models[0];
        if (outcome.IsAverage && best.Weight > 0)
            section.Findings.Add(
                $"These are averages over {_comparison.Models.Count} models. "
                    + $"The best, {Wording.Spaced(Spelling.Printable(best.Name))}, has {Show.Percent(best.Weight)} "
                    + "of the weight."
            );
    }

    /// <summary>"fishing mortality F (age 8+) was 0.123 per year (95% interval 0.101 to 0.149)".</summary>
    private string Stated(KeyedEstimate latest)
    {
        Quantity quantity = latest.Key.Quantity;
        string earlierYear = latest.Key.Year == outcome.Returns.LastYear ? "" : $", in {latest.Key.Year}";
        string place = Captions.Place(latest.Key, outcome.Returns) + earlierYear;
        string bracketed = place == "" ? "" : $" ({place[", ".Length..]})";
        string value = Show.InWords(latest.Estimate, outcome.Level, Captions.Unit(quantity));
        return $"{Captions.InSentence(quantity)}{bracketed} was {value}";
    }

    private void WarnOfRefits(RankedModel model)
    {
        string name = model.Name;
        if (model.Fit.Solution.Restarts is { Gain: > RealGain } restarts && _comparison.Options.Restarts > 0)
            section.Warnings.Add(
                $"Model \"{name}\": a restart found a better maximum, higher by {Show.Number(restarts.Gain)} "
                    + "in log-likelihood. The results use it; the likelihood has more than one peak."
            );
        if (model.Fit.Bootstrap is { Failed: > 0 } bootstrap)
            section.Warnings.Add(
                $"Model \"{name}\": {bootstrap.Failed} of {bootstrap.Replicates} bootstrap fits failed. "
                    + "Its intervals come from the rest."
            );
        if (double.IsInfinity(model.Qaicc))
            section.Warnings.Add(
                $"Model \"{name}\" has about as many parameters as there are tagged fish, "
                    + "so it has no QAICc and no weight."
            );
    }

    private void WarnOfDispersion()
    {
        if (double.IsNaN(test.Estimated) && _comparison.Options.CHat is null)
            section.Warnings.Add(
                "Overdispersion could not be measured, because the fullest model has no degrees of "
                    + "freedom left or did not converge. ĉ is taken as 1, so intervals may be too narrow."
            );
        else if (test.Estimated > HighestCredibleCHat)
            section.Warnings.Add(
                $"Even the fullest model, {test.Model}, fits badly: its χ² is {Show.Fixed(test.Estimated, 1)} "
                    + "times its expectation. That points to a wrong model; look for patterns in the residuals."
            );
        else if (test.Estimated > UnderstatedBy * test.CHat && test.Probability < 0.05)
            section.Warnings.Add(
                $"c_hat is set to {Show.Exact(test.CHat)}, but the fullest model gives "
                    + $"{Show.Fixed(test.Estimated, 2)} ({Show.PValue(test.Probability)}), "
                    + "so the intervals are probably too narrow. Remove c_hat to use that estimate."
            );

        if (test.Bootstrap is { Failed: > 0 } bootstrap && bootstrap.Failed > ToleratedFailures * bootstrap.Replicates)
            section.Warnings.Add(
                $"{bootstrap.Failed} of {bootstrap.Replicates} fits failed in the bootstrap of ĉ. "
                    + "It comes from the rest."
            );
    }

    private void WarnOfCaveats()
    {
        string atBound = Places(Caveats.AtBound);
        if (atBound != "")
            section.Warnings.Add(
                $"At the edge of the possible range: {atBound}. "
                    + "Such a value has a profile interval, and is held fixed for the others' standard errors."
            );

        string outside = Places(Caveats.OutOfRange);
        if (outside != "")
            section.Warnings.Add(
                $"Impossible values, shown as calculated: {outside}. A negative rate or a proportion above "
                    + "1 means that noise or a wrong assumption, often the reporting rate, dominates there."
            );

        string partial = Places(Caveats.PartialAverage);
        if (partial != "")
            section.Methods.Add(
                $"Some models cannot estimate {partial}. "
                    + "They are left out of those averages, and the other weights are rescaled."
            );
    }

    /// <summary>"F in 2003–2004; M at age 2": the averaged estimates that carry a caveat.</summary>
    private string Places(Caveats caveat)
    {
        IEnumerable<EstimateKey> keys = outcome
            .Averaged.Where(entry => entry.Estimate.Caveats.HasFlag(caveat))
            .Select(entry => entry.Key);
        return string.Join("; ", keys.GroupBy(key => key.Quantity).Select(PlacesOf));
    }
}
