using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>Averages a state-space model's last years of catch into an <see cref="Outlook"/>.</summary>
internal static class StateSpaceOutlook
{
    /// <param name="fit">The fit.</param>
    /// <param name="point">Values of its states, and then of its parameters.</param>
    public static Outlook Of(StateSpaceFit fit, Var[] point)
    {
        StateSpaceStock stock = fit.Stock;
        StateLayout layout = fit.Model.Layout;
        int[] years = [.. stock.BiologyYears.Values];
        Var[][] byYear = Array.ConvertAll(years, year => layout.F(fit.StatesIn(point, year)));
        Var[] total = [.. Enumerable.Range(0, stock.Ages).Select(age => Var.Sum(byYear.Select(f => f[age])))];
        Var reported = fit.ReportedF(total);
        Var[] pattern = Array.ConvertAll(total, rate => rate / reported);
        Var[] Weighed(double[][] weights) =>
            [.. pattern.Select((share, age) => years.Average(year => weights[year][age]) * share)];

        Var meanRecruitment =
            Var.Sum(stock.Catch.Years.Values.Select(year => Var.Exp(point[year * layout.PerYear])))
            / stock.Catch.Years.Count;
        return new Outlook(
            Biology.Mean(Array.ConvertAll(years, year => stock.Biology[year])),
            new FishingPattern(pattern, Weighed(stock.CatchWeight), Weighed(stock.LandedWeight)),
            meanRecruitment,
            Curve(fit, point) ?? RecruitmentCurve.Constant(meanRecruitment)
        );
    }

    private static RecruitmentCurve? Curve(StateSpaceFit fit, Var[] point)
    {
        if (fit.Stock.Recruitment is not { } form)
            return null;

        Var Parameter(ParameterKind kind) => point[fit.Model.Graph.Effects + fit.Model.PositionOf(kind)];
        (Var logA, Var logB) = (Parameter(ParameterKind.Productivity), Parameter(ParameterKind.Crowding));
        return form == RecruitmentForm.Ricker
            ? new RecruitmentCurve(form, logA, Var.Exp(logB))
            : new RecruitmentCurve(form, Var.Exp(-logA), Var.Exp(logB - logA));
    }
}
