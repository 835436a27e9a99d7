using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging.Design;

namespace Baranov.Studies.Tagging.Design;

/// <summary>The figures of one quantity in a [tag_design] analysis.</summary>
internal sealed class DesignFigures(DesignResult result, Quantity quantity)
{
    private const int MostModels = 6;

    public Figure AgainstTruth()
    {
        DesignOutcome[] models = [.. result.Largest.Where(Estimates).Take(MostModels)];

        // The models stand side by side within half a year.
        Points PointsOf(DesignOutcome outcome, int index)
        {
            double offset = 0.5 * (index - (models.Length - 1) / 2.0) / models.Length;
            return new Points(outcome.Model, [.. Series(outcome).Select(value => MarkOf(value, offset))])
            {
                Colour = index,
            };
        }

        Mark[] truth = [.. Series(models[0]).Select(value => new Mark(value.Key.Year!.Value, value.Truth))];
        string tags = Wording.Count(models[0].Tagged, "tag");
        return new Figure(
            $"{quantity.Name}_against_truth",
            $"{Captions.Heading(quantity)} against the truth (simulated)",
            $"The mean estimate of {quantity.Label} with {tags} in each cohort, "
                + "and two standard deviations either side. Confounded values are left out.",
            Axis.Years,
            Captions.Axis(quantity),
            [new Line("Truth", truth) { Colour = null, ShowsPoints = false }, .. models.Select(PointsOf)]
        );
    }

    public Figure BySampleSize(double error)
    {
        int errorIndex = Array.IndexOf(result.Data.Errors, error);

        Mark ChanceAt(DesignOutcome outcome)
        {
            double[] chances = [.. Series(outcome).Select(value => value.Within[errorIndex])];
            return new Mark(outcome.Tagged, chances.Average(), chances.Min(), chances.Max());
        }

        var layers = new List<Layer>();
        if (result.Data.Target is { } target && target.Quantities.Contains(quantity.Name))
            layers.Add(new Rule("Target", target.Probability) { Colour = null });
        var byModel = result.Outcomes.Where(Estimates).GroupBy(outcome => outcome.Model).Take(MostModels);
        layers.AddRange(
            byModel.Select((model, index) => new Line(model.Key, [.. model.Select(ChanceAt)]) { Colour = index })
        );
        return new Figure(
            $"{quantity.Name}_precision",
            $"Chance of {quantity.Label} within ±{Show.Exact(error)} (simulated)",
            $"The chance that an estimate of {quantity.Label} lands within {Show.Exact(error)} of the truth: "
                + "the mean over years, with a band from the worst year to the best.",
            Axis.FromZero("Fish tagged in each cohort"),
            Axis.ZeroToOne("Chance (proportion)"),
            layers
        );
    }

    private static Mark MarkOf(Performance value, double offset) =>
        new(
            value.Key.Year!.Value + offset,
            value.Centre,
            Math.Max(0, value.Centre - 2 * value.Spread),
            value.Centre + 2 * value.Spread
        );

    private Performance[] Series(DesignOutcome outcome) => DesignResult.Series(outcome, quantity);

    private bool Estimates(DesignOutcome outcome) => Series(outcome).Length > 0;
}
