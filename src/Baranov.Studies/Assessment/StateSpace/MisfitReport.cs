using Baranov.Assessment.StateSpace;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>Warns of gaps in a state-space model's data, and of data that it does not fit.</summary>
internal sealed class MisfitReport(StateSpaceFit fit, ReportSection section) : IReport
{
    public void Write()
    {
        WarnOfGaps();
        if (fit.Converged)
            WarnOfMisfit();
    }

    private void WarnOfGaps()
    {
        if (Wording.Runs(StateSpaceMisfit.AgesWithoutCatch(fit)) is { Length: > 0 } ages)
            section.Warnings.Add(
                $"Age {ages} has an F of its own, but no catch in any year. "
                    + "In F_states, let it share an F, or leave it unfished."
            );
        if (Wording.Runs(StateSpaceMisfit.YearsWithoutCatch(fit)) is { Length: > 0 } years)
            section.Warnings.Add(
                $"There is no catch for {years}, so F there follows the years beside it. "
                    + "If the fishery was closed, that F is too high."
            );
    }

    private void WarnOfMisfit()
    {
        foreach (IgnoredSeries series in StateSpaceMisfit.Ignored(fit))
            section.Warnings.Add(
                $"The fit all but ignores {series.Name}: "
                    + $"the SD of its logs is {Show.Fixed(series.Sd, 1)}. It is very noisy, or "
                    + "it contradicts the other data. "
                    + "Check each series for a change of units or gear, and try leave_one_out."
            );

        Prediction[] outliers = StateSpaceMisfit.Outliers(fit);
        if (outliers.Length > 0)
            section.Warnings.Add(
                $"Over five SDs from the fit: {Wording.Some(outliers.Select(Describe))}. Check the data there, since "
                    + "one wrong value lowers the weight of its whole series."
            );
    }

    private string Describe(Prediction outlier)
    {
        Observation value = outlier.Observation;
        string age = value.Series.Measure == Measure.Ssb ? "" : $" at age {fit.Stock.FirstAge + value.Age}";
        return $"{value.Series.Name} in {fit.Stock.FirstYear + value.Year}{age} "
            + $"({Show.Number(Math.Exp(value.Log))}, fitted as {Show.Number(Math.Exp(outlier.Mean))})";
    }
}
