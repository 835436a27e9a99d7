using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Design;

namespace Baranov.Studies.Tagging.Design;

/// <summary>The report of a [tag_design] analysis.</summary>
internal sealed class DesignReport(DesignResult result, ReportSection section) : IReport
{
    private const double NotableBias = 0.1;
    private static readonly Quantity[] Headline = [Quantities.F, Quantities.M, Quantities.S];
    private readonly DesignData _data = result.Data;

    /// <summary>The error that the report speaks of: the target's, or the middle one.</summary>
    private double ShownError => _data.Target?.Error ?? _data.Errors[_data.Errors.Length / 2];

    public void Write()
    {
        section.Seed = result.IsSimulated ? _data.Resampling.Seed : null;
        section.Tables.AddRange(DesignTables.Of(result));
        WarnOfFits();
        if (_data.Target is { } target)
            section.Findings.AddRange(result.SampleSizes.Select(size => SampleSizeFinding(size, target)));

        Quantity[] shown = [.. Headline.Where(IsEstimated).Take(2)];
        foreach (DesignOutcome outcome in result.Largest)
            Describe(outcome, shown);

        DesignFigures[] figures = [.. shown.Select(quantity => new DesignFigures(result, quantity))];
        section.Exhibits.Add(new Heading(result.IsSimulated ? "Simulated performance" : "Asymptotic performance"));
        section.Exhibits.AddRange(figures.Select(figure => figure.AgainstTruth()));
        if (_data.Tagged.Length > 1)
            section.Exhibits.AddRange(figures.Select(figure => figure.BySampleSize(ShownError)));
        section.Exhibits.Add(Ranks());
        section.Exhibits.Add(Performances());

        section.Method(DesignMethod(), References.Jiang2007Ages, References.Nelson2015);
        section.Method(SimulationMethod());
    }

    private static string SampleSizeFinding(SampleSize size, SampleTarget target)
    {
        string goal =
            $"{Wording.List(target.Quantities)} within ±{Show.Exact(target.Error)} "
            + $"of the truth {Show.Level(target.Probability)} of the time, "
            + $"in each year from {target.Years.First} to {target.Years.Last}";
        if (size.Smallest is int tags)
            return $"Model \"{size.Model}\" needs about "
                + $"{Wording.Count(tags, "tag")} in each cohort to estimate {goal}.";

        return $"Model \"{size.Model}\" does not estimate {goal}, "
            + $"even with {SampleTarget.MostTags:N0} tags in each cohort.";
    }

    private static string NameOf(MeanPerformance mean) =>
        mean.Values.All(value => value.Asymptotic.IsUsable)
            ? mean.Quantity.Label
            : $"{mean.Quantity.Label} [confounded]";

    private bool IsEstimated(Quantity quantity) =>
        result.Largest.Any(outcome => DesignResult.Series(outcome, quantity).Length > 0);

    private void WarnOfFits()
    {
        IEnumerable<NamedFit> fits = result.Outcomes.Select(outcome => new NamedFit(outcome.Model, outcome.Asymptotic));
        section.Warnings.AddRange(TagSummary.FitWarnings(fits));
        foreach (DesignOutcome outcome in result.Outcomes.Where(outcome => outcome.Failed > 0))
            section.Warnings.Add(
                $"Model \"{outcome.Model}\" with {outcome.Tagged} tags: "
                    + $"{outcome.Failed} of {outcome.Replicates} fits failed. They count as misses in "
                    + "the chance of landing within an error, and are left out of the other figures."
            );
    }

    private void Describe(DesignOutcome outcome, Quantity[] quantities)
    {
        string tags = Wording.Count(outcome.Tagged, "tag");
        var parts = new List<string>();
        foreach (Quantity quantity in quantities)
        {
            Performance[] series = DesignResult.Series(outcome, quantity);
            if (series.Length == 0)
                continue;

            var mean = new MeanPerformance(series);
            string name = quantity.Label;
            parts.Add(
                double.IsNaN(mean.Spread)
                    ? $"cannot estimate {name}"
                    : $"estimates {name} with a typical standard deviation of "
                        + $"{Show.Number(mean.Spread)} and a bias of {Show.Fixed(mean.Bias, 3)}"
            );

            double share = Math.Abs(mean.Bias / mean.Truth);
            string side = mean.Bias > 0 ? "high" : "low";
            if (share > NotableBias && double.IsFinite(share))
                section.Warnings.Add(
                    $"Model \"{Wording.Spaced(outcome.Model)}\" puts {name} {Show.Percent(share)} too {side} on "
                        + "average, "
                        + $"even with {tags} in each cohort."
                );
        }

        if (parts.Count > 0)
            section.Findings.Add(
                $"With {tags} in each cohort, model \"{Wording.Spaced(outcome.Model)}\" {string.Join(", and ", parts)}."
            );
    }

    private Display Ranks() =>
        Display
            .Of("What each model can estimate", result.Outcomes)
            .Column("Model", outcome => outcome.Model)
            .Column("Tags", outcome => Show.Whole(outcome.Tagged))
            .Column("Parameters", outcome => $"{outcome.Asymptotic.Parameters}")
            .Column("Rank", outcome => $"{outcome.Asymptotic.Rank}")
            .Column("Smallest eigenvalue", outcome =>
                Show.Number(outcome.Asymptotic.Solution.Conditioning.SmallestEigenvalue)
            )
            .Column("Replicates", outcome => Show.Whole(outcome.Replicates))
            .Column("Failed", outcome => Show.Whole(outcome.Failed))
            .InSummary();

    private Display Performances()
    {
        int errorIndex = Array.IndexOf(_data.Errors, ShownError);
        var rows =
            from outcome in result.Outcomes
            from values in outcome.Values.GroupBy(value => value.Key.Quantity)
            select (Outcome: outcome, Mean: new MeanPerformance([.. values]));
        return Display
            .Of("Performance of each quantity", rows)
            .Column("Model", row => row.Outcome.Model)
            .Column("Tags", row => Show.Whole(row.Outcome.Tagged))
            .Column("Quantity", row => NameOf(row.Mean))
            .Column("Truth", row => Show.Number(row.Mean.Truth))
            .Column("Bias", row => Show.Fixed(row.Mean.Bias, 3))
            .Column("SD", row => Show.Number(row.Mean.Spread))
            .Column("Mean SE", row => Show.Number(row.Mean.StandardError))
            .Column("Coverage", row => Show.Percent(row.Mean.Coverage, 1))
            .Column($"Within ±{Show.Exact(ShownError)}", row => Show.Percent(row.Mean.Within(errorIndex), 1))
            .Note(
                "Means over years and ages; simulation.csv has each. "
                    + $"Coverage is that of {Show.Level(_data.Level)} intervals."
            );
    }

    private string DesignMethod()
    {
        StudyDesign design = _data.Design;
        string ages = Wording.After(" at ages ", Wording.Runs(design.ReleaseAges.OfType<int>()));
        string rewards = design.RewardTags > 0 ? $" Each cohort also has {design.RewardTags} high-reward tags." : "";
        string planted =
            design.Planted.Length > 0 ? $" {design.Planted.Sum(planting => planting.Tags)} tags are planted." : "";

        string? fitted = _data.Truth.SourceName is { } source ? $"the averaged estimates of {source}" : null;
        IEnumerable<string> stated = _data.Truth.Stated.Without("high_reward").Entries.Select(TomlWriter.Line);
        string truth = Wording.Join("; ", [fitted, .. stated]);
        return $"These results are simulated. Fish are tagged in {Wording.Runs(design.ReleaseYears)}{ages}, "
            + $"and tags come back until {design.LastYear}.{rewards}{planted} The truth is: {truth}.";
    }

    private string SimulationMethod()
    {
        if (!result.IsSimulated)
            return "Nothing was drawn at random. Each model was fitted to the expected returns, "
                + "which gives its rank, its large-sample bias and its standard errors; "
                + "chances of landing within an error assume normal estimates.";

        string studies = Wording.Count(_data.Resampling.Replicates, "study", "studies");
        return $"For each number of tags, {studies} were drawn from the truth's multinomial distribution, and every "
            + "model was fitted to each. Fates are independent, so real, overdispersed data will do somewhat worse.";
    }
}
