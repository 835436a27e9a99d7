using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Tagging.Records;

namespace Baranov.Studies.Tagging.AtLarge;

/// <summary>The part of a [times_at_large] report that is about the multi-cohort model.</summary>
internal sealed class JointReport(JointFits joint, AtLargeData data, ReportSection section) : IReport
{
    public const string FitsWorse = "fits worse than the other form";

    private readonly int[] _years = [.. data.Ledger.Returns.Years];

    /// <summary>The rows of the form with F by calendar year.</summary>
    public IEnumerable<EstimateRow> RowsByYear()
    {
        EstimateRow Row(string quantity, Estimate estimate, int? year = null) =>
            new(AtLargeKeys.MultiYear, quantity, estimate, year) { Remark = joint.CohortsFitBetter ? FitsWorse : null };

        MultiCohortModel model = joint.ByYear;
        return
        [
            Row("M", model.M),
            Row("effective_share", model.EffectiveShare),
            .. _years.Zip(model.F, (year, f) => Row("F", f, year)),
            .. _years.Zip(model.Z, (year, z) => Row("Z", z, year)),
        ];
    }

    public void Write()
    {
        MultiCohortModel best = joint.YearsFitBetter ? joint.ByYear : joint.ByCohort;
        if (!best.Fit.Converged)
            section.Warnings.Add("The multi-cohort model did not converge. Do not use its numbers.");
        else if (SplitsPoorly(best))
            section.Warnings.Add(
                "The multi-cohort model splits Z into F and M poorly here: "
                    + $"M is {Show.WithError(best.M)} and the effective share "
                    + $"{Show.WithError(best.EffectiveShare)}. It needs more contrast in F."
            );

        if (joint.YearsFitBetter)
            section.Warnings.Add(
                "F varies by calendar year, and not by cohort: that form of the multi-cohort "
                    + $"model is better by {Show.Fixed(joint.AicGainByYear, 1)} in AIC. "
                    + "Do not use the F and M of the form by cohort, and read each cohort's Z as a mean over its "
                    + "years. "
                    + "Use the form by year, or a [tag_returns] analysis."
            );
        else if (!joint.CohortsFitBetter)
            section.Warnings.Add(
                "The data cannot tell whether F varies by cohort or by calendar year. "
                    + $"M is {Show.WithError(joint.ByCohort.M)} in the one case, "
                    + $"and {Show.WithError(joint.ByYear.M)} in the other."
            );

        if (!joint.CohortsFitBetter)
            AddYears();
    }

    private static bool SplitsPoorly(MultiCohortModel model)
    {
        static bool IsVague(Estimate estimate) => !(estimate.StandardError <= 0.5 * estimate.Value);
        return IsVague(model.M) || IsVague(model.EffectiveShare);
    }

    private void AddYears()
    {
        Line LineOf(string name, Estimate[] rates, int colour) =>
            new(name, [.. _years.Zip(rates, (year, rate) => Show.At(year, rate))]) { Colour = colour };

        section.Exhibits.Add(
            new Figure(
                "rates_by_year",
                "Mortality by calendar year",
                "F and Z from the multi-cohort model with F by year, "
                    + $"with {Show.Level(data.Level)} intervals. M is {Show.WithError(joint.ByYear.M)}.",
                Axis.Years,
                Axis.FromZero("Mortality (per year)"),
                [LineOf("F", joint.ByYear.F, colour: 1), LineOf("Z", joint.ByYear.Z, colour: 0)]
            )
        );
    }
}
