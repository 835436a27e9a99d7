using Baranov.Assessment;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>
/// The part of a [catch_at_age] report that is about its objective: its terms, its errors and its penalties.
/// </summary>
internal sealed class ObjectiveReport(AssessmentResult result, ReportSection section) : IReport
{
    private const double SeriousChange = 0.1;

    // With errors this many times too small, a 95% interval holds the truth less than 90% of the time.
    private const double SeriousSpread = 1.2;

    private readonly StockFit _fit = result.Fit;
    private readonly bool _isOf2009 = result.Stock.Objective == StockObjective.Report2009;

    public void Write()
    {
        AddMethod();
        if (!_fit.Converged)
            return;

        AddScatter(_fit.Scatter);
        foreach (PenaltyEffect effect in result.PenaltyEffects.Where(effect => Math.Abs(effect.Change) > SeriousChange))
            section.Warnings.Add(Warning(effect));
    }

    private void AddMethod()
    {
        Stock stock = result.Stock;
        string variance = _isOf2009 ? "with their common variance concentrated out" : "with the CVs as stated";
        bool areAllMultinomial = stock.Series.All(series => series.AgeDistribution == AgeDistribution.Multinomial);
        string penalties = stock.Penalties is { Recruitment: 0, F: 0 }
            ? ""
            : "Squared deviations of log recruitment and log F are penalised with weights "
                + $"{Show.Exact(stock.Penalties.Recruitment)} and {Show.Exact(stock.Penalties.F)}. ";
        section.Method(
            (stock.Objective == StockObjective.Asap ? "The objective is ASAP3's, with its constants. " : "")
                + "Catches and indices are lognormal, "
                + $"{variance}{(areAllMultinomial ? "; age compositions are multinomial" : "")}. "
                + $"{penalties}An empty or zero index is missing, "
                + $"and an index lagged past {stock.LastYear} is not used. "
                + $"The model has {_fit.Model.Estimated} parameters, "
                + $"and its objective is {Show.Fixed(_fit.Objective, 2)}.",
            References.McAllisterIanelli1997,
            References.Francis2011
        );
    }

    private void AddScatter(ResidualVariance scatter)
    {
        if (scatter.IsUnmeasured)
        {
            if (_isOf2009)
                section.Warnings.Add(
                    "The parameters take up nearly all of the catches' and indices' scatter, "
                        + "so its size cannot be estimated, and the intervals may be far too narrow. "
                        + "Set objective = \"likelihood\", which takes it from the CVs."
                );
            return;
        }

        string found =
            $"The catches and indices scatter {Show.Fixed(scatter.Spread, 2)} times as much as their CVs say, "
            + $"on {Show.Whole(scatter.DegreesOfFreedom)} degrees of freedom.";
        section.Method(
            _isOf2009
                ? $"{found} The objective understates that scatter, since it makes no allowance for the "
                    + "parameters fitted. The errors, intervals, status and projections here are corrected for it."
                : found
        );
        if (!_isOf2009 && scatter.Spread > SeriousSpread && scatter.Probability < 0.05)
            section.Warnings.Add(
                $"{found} The intervals are too narrow. "
                    + "Raise the CVs of the series that fit worst, or look for a pattern in their residuals."
            );
    }

    private string Warning(PenaltyEffect effect)
    {
        string penalty = effect.IsOnF ? "F" : "recruitment";
        string moves =
            $"{(effect.Change > 0 ? "raises" : "lowers")} F in "
            + $"{result.Stock.LastYear} by {Show.Percent(Math.Abs(effect.Change))}";
        string without = effect.IsOnF
            ? "without it"
            : $"with {Show.Percent(PenaltyEffect.RecruitmentKept)} of its weight";
        if (effect.Without == 0)
            return $"The size of the stock rests on the penalty on {penalty}: {without}, F sinks to 0 and "
                + "the stock grows without limit. Make one fleet's or survey's selectivity flat-topped.";

        string remedy = effect.IsOnF
            ? "It pulls each year's F towards the mean, which biases a trend. "
                + "Set objective = \"likelihood\", or penalties.F = 0."
            : "The latest year classes are barely seen, so the result rests on their being near the average.";
        return $"The penalty on {penalty} {moves}: {without}, "
            + $"that is {Show.Number(effect.Without)} and not {Show.Number(effect.With)}. {remedy}";
    }
}
