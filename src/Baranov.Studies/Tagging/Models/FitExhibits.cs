using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.BandModels;
using Baranov.Tagging;
using Baranov.Tagging.Checks;

namespace Baranov.Studies.Tagging.Models;

/// <summary>The figures, tables and methods that show how the models compare and how well they fit.</summary>
internal sealed class FitExhibits(TagOutcome outcome, Dispersion test, NestedTest[] nestedTests, ReportSection section)
    : IReport
{
    private const int ModelsInColour = 3;
    private readonly ModelComparison _comparison = outcome.Comparison;
    private readonly FitOptions _options = outcome.Setup.Options;

    public void Write()
    {
        section.Exhibits.Add(new Heading("Models"));
        section.Exhibits.Add(Ranking());
        section.Exhibits.Add(ModelWords.Structures(_comparison.InGivenOrder));
        if (outcome.IsAverage)
        {
            Quantity[] compared = outcome.Setup is BandSetup ? [Quantities.S] : [Quantities.F, Quantities.M];
            section.Exhibits.AddRange(compared.Where(outcome.Estimates).Select(AgainstAverage));
        }

        if (nestedTests.Length > 0)
            section.Exhibits.Add(LikelihoodRatios());

        section.Exhibits.Add(new Heading("Fit to the returns"));
        section.Exhibits.AddRange(new ResidualFigures(_comparison.Models[0]).All());
        section.Exhibits.Add(Diagnostics());

        section.Method(DispersionMethod(), References.BurnhamAnderson2002);
        section.Method(
            $"{IntervalsMethod()} A value on a bound always has a profile interval. "
                + $"Log-likelihoods leave out the multinomial constants.{RestartsMethod()}"
        );
    }

    private static string Trouble(TagFit fit)
    {
        if (!fit.Converged)
            return "not converged";
        if (fit.Rank < fit.Parameters)
            return "confounded parameters";
        return fit.Warnings.Count > 0 ? "nearly singular" : "";
    }

    private static string PerDegreeOfFreedom(GoodnessOfFit test) =>
        test.DegreesOfFreedom > 0 ? Show.Fixed(test.ChiSquare / test.DegreesOfFreedom, 2) : Show.Nothing;

    private static Line LineOf(RankedModel model, int rank, KeyedEstimate[] average)
    {
        IEnumerable<Mark> marks = average.Select(entry => Show.At(entry.Key.Year!.Value, model.Fit.Find(entry.Key)));
        string? label = rank switch
        {
            < ModelsInColour => $"{model.Name} ({Show.Percent(model.Weight)})",
            ModelsInColour => "Other models",
            _ => null,
        };
        return new Line(label, Mark.WithoutIntervals(marks))
        {
            Colour = rank < ModelsInColour ? rank + 1 : null,
            ShowsPoints = false,
        };
    }

    private Display Ranking() =>
        Display
            .Of("Model ranking", _comparison.Models)
            .Column("Model", model => model.Name)
            .Column("k", model => $"{model.Fit.Rank}")
            .Column("Log-likelihood", model => Show.Fixed(model.Fit.LogLikelihood, 2))
            .Column("QAICc", model => Show.Fixed(model.Qaicc, 2))
            .Column("ΔQAICc", model => Show.Fixed(model.Delta, 2))
            .Column("Weight", model => Show.Fixed(model.Weight, 3))
            .Column("Note", model => Trouble(model.Fit))
            .Note($"ĉ = {Show.Fixed(_comparison.CHat, 2)}. k counts the parameters that the data can tell apart.")
            .InSummary();

    private Display LikelihoodRatios() =>
        Display
            .Of("Likelihood-ratio tests of nested models", nestedTests)
            .Column("Reduced model", test => test.Reduced)
            .Column("General model", test => test.General)
            .Column("χ² / ĉ", test => Show.Fixed(test.ChiSquare, 2))
            .Column("df", test => $"{test.DegreesOfFreedom}")
            .Column("p", test => Show.Probability(test.Probability))
            .Note(
                "A small p favours the general model. "
                    + "Where the reduced model sets a parameter to its bound, p is too large."
            )
            .AsDetail();

    private Display Diagnostics() =>
        Display
            .Of("Goodness of fit and identifiability", _comparison.Models)
            .Column("Model", model => model.Name)
            .Column("Pooled χ²", model => Show.Fixed(model.Fit.GoodnessOfFit.ChiSquare, 1))
            .Column("df", model => $"{model.Fit.GoodnessOfFit.DegreesOfFreedom}")
            .Column("χ² / df", model => PerDegreeOfFreedom(model.Fit.GoodnessOfFit))
            .Column("Unpooled χ²", model => Show.Fixed(model.Fit.GoodnessOfFit.UnpooledChiSquare, 1))
            .Column("df", model => $"{model.Fit.GoodnessOfFit.UnpooledDegreesOfFreedom}")
            .Column("Parameters", model => $"{model.Fit.Parameters}")
            .Column("Rank", model => $"{model.Fit.Rank}")
            .Column("Smallest eigenvalue", model => Show.Number(model.Fit.Solution.Conditioning.SmallestEigenvalue))
            .Column("Converged", model => model.Fit.Converged ? "yes" : "no")
            .Note(
                "The rank and smallest eigenvalue are those of the information matrix. "
                    + "A rank below the number of parameters means that some are confounded."
            )
            .AsDetail();

    private Figure AgainstAverage(Quantity quantity)
    {
        KeyedEstimate[] average = outcome.Series(quantity);
        IEnumerable<Line> models = _comparison.Models.Select((model, rank) => LineOf(model, rank, average));
        string place = Captions.Place(average[0].Key, outcome.Returns);
        return new Figure(
            $"{quantity.Name}_by_model",
            $"{Captions.Heading(quantity)} under each model{place}",
            $"{Captions.Title(quantity)} under each model, against the average and its interval. "
                + "Weights are in brackets.",
            Axis.Years,
            Captions.Axis(quantity),
            [.. models.Reverse(), new Line("Average", Show.ByYear(average))]
        );
    }

    private string DispersionMethod()
    {
        string source = _options.CHat is null ? "estimated and floored at 1" : "set in the study";
        string text = $"Variances are multiplied by ĉ = {Show.Fixed(_comparison.CHat, 2)}, which was {source}.";

        if (!double.IsNaN(test.Estimated))
            text += TestOfFit();
        if (outcome.IsAverage)
            text +=
                " Models are ranked by QAICc and averaged by Akaike weight; "
                + "an average's standard error is the unconditional one.";
        return text;
    }

    private string TestOfFit()
    {
        string replicates = Wording.Count(test.Bootstrap?.Replicates ?? 0, "parametric bootstrap replicate");
        string expectation = test.IsCalibrated ? $"its mean in {replicates}" : "its degrees of freedom";
        string text =
            $" The χ² of {test.Model}, the fullest model, with cells expected below "
            + $"{Show.Exact(_options.PoolBelow)} pooled, is {Show.Fixed(test.Estimated, 2)} "
            + $"times {expectation} (goodness-of-fit {Show.PValue(test.Probability)}).";
        if (test.AddedFreedom > 0)
            text +=
                " Some returns are sparse, which raises the mean of χ² by about "
                + $"{Show.Whole(test.AddedFreedom)}; the p-value allows for that.";
        if (test.Bootstrap is not { } bootstrap)
            return text;

        if (test.IsSparse)
            text += " The bootstrap is used because the returns are too sparse for χ² / df, which would overstate ĉ.";
        return $"{text} The bootstrap of its deviance, {Show.Fixed(bootstrap.Deviance, 1)}, "
            + $"gives {Show.PValue(bootstrap.DevianceProbability)}.";
    }

    private string IntervalsMethod()
    {
        string replicates = Wording.Count(_options.Replicates, "parametric bootstrap replicate");
        return _options.Intervals switch
        {
            IntervalMethod.Profile => "Intervals come from the profile likelihood.",
            IntervalMethod.Bootstrap => $"Intervals are percentiles of {replicates}, stretched by √ĉ.",
            _ => "Intervals come from the standard errors: lognormal for rates, and on the logit for proportions.",
        };
    }

    private string RestartsMethod()
    {
        if (_options.Restarts == 0)
            return "";

        RestartSummary[] restarts = [.. _comparison.Models.Select(model => model.Fit.Solution.Restarts!)];
        string starts = Wording.Count(_options.Restarts, "scattered start");
        int refits = _options.Restarts * restarts.Length;
        int agreeing = restarts.Sum(summary => summary.Agreeing);
        int failed = restarts.Sum(summary => summary.Failed);
        return $" Each model was refitted from {starts}; "
            + $"{agreeing} of the {refits} refits reached the maximum reported, and {failed} failed.";
    }
}
