using Baranov.Assessment;
using Baranov.Assessment.StateSpace;
using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>
/// The part of a [state_space] report that is about its model: its parameters, its rivals, and what is wrong with it.
/// </summary>
internal sealed class StateSpaceModelReport(StateSpaceResult result, ReportSection section)
{
    private const double ClearlyBetter = 2;

    private readonly StateSpaceFit _fit = result.Fit;
    private readonly StateSpaceStock _stock = result.Fit.Stock;
    private readonly FixedParameter[] _parameters = result.Fit.Model.Parameters;

    public void AddMethods()
    {
        string steps = _stock.FCorrelation switch
        {
            FCorrelation.ByAge => "correlated most between neighbouring ages",
            FCorrelation.Equal => "equally correlated among ages",
            _ => "independent among ages",
        };
        string recruitment = _stock.Recruitment switch
        {
            RecruitmentForm.Ricker => "about a Ricker curve",
            RecruitmentForm.BevertonHolt => "about a Beverton-Holt curve",
            _ => "as a random walk",
        };
        section.Method(
            "A state-space model was fitted to the catch at age and "
                + $"{Wording.Count(_stock.Series.Length - 1, "survey")}, for ages "
                + $"{_stock.FirstAge} to {_stock.FirstAge + _stock.Ages - 1}{(_stock.HasPlusGroup ? "+" : "")}. "
                + $"Log F is a random walk, with steps that are {steps}. "
                + $"Log recruitment varies {recruitment}, and survival and observations have lognormal errors. "
                + "M, weights and maturity are taken as known.",
            References.NielsenBerg2014,
            References.BergNielsen2016
        );
        section.Method(
            $"Its {Show.Whole(_fit.Fit.Effects.Length)} states were integrated out by Laplace's approximation. "
                + $"With {_parameters.Length} parameters and "
                + $"{Show.Whole(_fit.Predictions.Length)} observations, "
                + $"the log-likelihood is {Show.Fixed(_fit.LogLikelihood, 3)}. "
                + "Standard errors include those of the parameters, and intervals are lognormal."
        );
        if (result.Restarts.Length > 0)
            AddRestarts();
    }

    public void AddWarnings()
    {
        if (!_fit.Converged)
        {
            section.Warnings.Add(
                "The fit did not converge, so there is no stock status, "
                    + "reference point or forecast, and its numbers must not "
                    + "be used. Let more ages share their parameters, or try restarts."
            );
            return;
        }

        int[] flat = [.. _fit.Fit.Information.ConfoundedSets().SelectMany(set => set).Order()];
        if (flat.Length > 0)
            section.Warnings.Add(
                $"The likelihood is flat in {Wording.Some(flat.Select(i => _parameters[i].Name))}. "
                    + "Values that depend on them have no standard error. Simplify the model."
            );
        if (result.Vanished.Length > 0)
            section.Warnings.Add(
                "A variance has gone to zero: "
                    + $"{Wording.List(result.Vanished.Select(parameter => parameter.Name))}. The model "
                    + "takes that part as free of error, so intervals may be too narrow. "
                    + "Let it share its SD with other ages or series."
            );

        FixedParameter[] bound =
        [
            .. _parameters
                .Where(
                    (parameter, i) =>
                        _fit.Fit.Information.IsAtBound(i) && parameter.Kind.Quantity != ParameterKind.Crowding.Quantity
                )
                .Except(result.Vanished),
        ];
        if (bound.Length > 0)
            section.Warnings.Add(
                "At the edge of the allowed range, and held there for the standard errors: "
                    + $"{Wording.List(bound.Select(parameter => parameter.Name))}."
            );
        WarnOfCurve();
        if (result.RestartGain > 0)
            section.Warnings.Add(
                $"A restart found a better maximum, higher by {Show.Number(result.RestartGain)}. "
                    + "The results use it; the likelihood has more than one."
            );
    }

    public void AddExhibits()
    {
        section.Tables.Add(
            ResultTable
                .Of("models", result.Models)
                .Column("model", model => model.Name)
                .Column("parameters", model => model.Fit.Model.Parameters.Length)
                .Column("states", model => model.Fit.Fit.Effects.Length)
                .Column("observations", model => model.Fit.Predictions.Length)
                .Column("loglik", model => model.Fit.LogLikelihood)
                .Column("aic", model => RankedStock.AicOf(model.Fit))
                .Column("delta", model => model.Support.Delta)
                .Column("weight", model => model.Support.Weight)
                .Column("converged", model => model.Fit.Converged)
                .Column("max_gradient", model => model.Fit.Fit.Minimum.MaxGradient)
                .Column("iterations", model => model.Fit.Fit.Minimum.Iterations)
                .Column("note", model => Note(model))
        );

        section.Exhibits.Add(new Heading("The model"));
        section.Exhibits.Add(
            Display
                .Of(
                    "Parameters",
                    _parameters.Zip(result.Parameters).GroupBy(row => row.First.Kind.Quantity).SelectMany(kind => kind)
                )
                .Column("Parameter", row =>
                    Wording.Capitalised(row.First.Name.Replace("the ", "", StringComparison.Ordinal))
                )
                .Column("Estimate (SE)", row => Show.WithError(row.Second.Estimate, Show.Small))
                .Column($"{Show.Level(result.Data.Level)} interval", row =>
                    Show.Interval(row.Second.Estimate, Show.Small)
                )
                .Note("SDs are of logarithms. A parameter that several ages or series share is named by the first.")
        );
        if (result.Models.Length > 1)
            AddRanking();
    }

    private static string? Note(RankedStock model)
    {
        if (!model.Fit.Converged)
            return "not converged";
        return double.IsNaN(model.Support.Delta) ? "fits other data, so it is not ranked" : null;
    }

    private void WarnOfCurve()
    {
        if (result.CurveSupport == CurveSupport.Supported)
            return;

        string seen =
            result.CurveSupport == CurveSupport.NoDensityDependence
                ? "they show no density dependence, so it cannot be told from a straight line, "
                    + "along which a stock could grow without limit"
                : "recruitment does not clearly fall at any SSB that was seen, so its slope at low SSB is unknown";
        section.Warnings.Add(
            $"The data do not support the recruitment curve: {seen}. "
                + "Points at MSY, and status against them, are left out, "
                + "and forecasts draw on past recruitment. "
                + "Use recruitment = \"random_walk\", and reference points at an SPR."
        );
    }

    private void AddRestarts()
    {
        section.Tables.Add(
            ResultTable
                .Of("restarts", result.Restarts.Index())
                .Column("restart", row => row.Index + 1)
                .Column("loglik", row => row.Item.LogLikelihood)
                .Column("converged", row => row.Item.Converged)
        );

        int reached = result.Restarts.Count(restart =>
            restart.Converged && restart.LogLikelihood > _fit.LogLikelihood - 0.01
        );
        section.Method(
            $"Of {Wording.Count(result.Restarts.Length, "refit")} from scattered values, "
                + $"{reached} reached the maximum reported, "
                + $"and {result.Restarts.Count(restart => !restart.Converged)} did not converge."
        );
    }

    private void AddRanking()
    {
        RankedStock[] ranked =
        [
            .. result.Models.OrderBy(model => double.IsNaN(model.Support.Delta)).ThenBy(model => model.Support.Delta),
        ];
        string Last(RankedStock model, Quantity quantity) =>
            Show.WithError(model.Estimates.At(quantity, _fit.LastYear));
        bool statesDiffer = ranked.DistinctBy(model => model.Fit.Model.Layout.FStates).Count() > 1;

        section.Exhibits.Add(
            Display
                .Of("Models by AIC", ranked)
                .Column("Model", model => model.Name == StateSpaceData.Model ? "as reported" : model.Name)
                .Column("Parameters", model => $"{model.Fit.Model.Parameters.Length}")
                .Column("Log-likelihood", model => Show.Fixed(model.Fit.LogLikelihood, 2))
                .Column("ΔAIC", model => Show.Fixed(model.Support.Delta, 2))
                .Column($"F in {_fit.LastYear}", model => Last(model, Q.FReport))
                .Column($"SSB in {_fit.LastYear}", model => Last(model, Q.Ssb))
                .Column("Note", model => Note(model) ?? "")
                .Note(
                    statesDiffer
                        ? "Models with more states of F have more that start from a flat prior, "
                            + "so their AIC is only a rough guide."
                        : null
                )
                .InSummary()
        );
        if (result.Models[0].Support.Delta > ClearlyBetter)
            section.Warnings.Add(
                $"The model {Spelling.Quote(ranked[0].Name)} is better than the one reported, "
                    + $"by {Show.Fixed(result.Models[0].Support.Delta, 1)} in AIC. "
                    + "To report it, move its keys up to the analysis."
            );
    }
}
