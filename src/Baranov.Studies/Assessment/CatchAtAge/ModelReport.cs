using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Says what model was fitted, and shows its recruitment curve and any drift in catchability.</summary>
internal sealed class ModelReport(AssessmentResult result, ReportSection section)
{
    private readonly Stock _stock = result.Stock;
    private readonly StockCaptions _captions = new(result.Summary);

    public void AddMethods()
    {
        string fleets = Wording.Count(_stock.Series.Count(series => series.IsFleet), "fleet");
        string surveys = Wording.Count(_stock.Series.Count(series => series.IsSurvey), "survey");
        string start = _stock.FirstNumbers is null
            ? $"Recruitment is estimated from {_stock.FirstYear}; "
                + $"years before {_stock.FirstCatchYear} take that year's F."
            : $"It starts from {(_stock.FirstNumbers.IsKnown ? "known" : "estimated")} "
                + $"numbers at age in {_stock.FirstYear}.";

        double[] m = [.. _stock.M.SelectMany(year => year)];
        string knownM = m.Min() == m.Max() ? Show.Exact(m[0]) : $"{Show.Number(m.Min())} to {Show.Number(m.Max())}";
        string natural = _stock.Mortality is { } estimated
            ? $"M is estimated{InWords(estimated.Prior)}, and its error is "
                + "in every interval, reference point and projection."
            : $"M is taken as known ({knownM} per year), and the intervals do not allow for error in it.";
        section.Method(
            $"A forward-projecting statistical catch-at-age model was fitted to {fleets} and {surveys}, "
                + $"for ages {_stock.FirstAge} to {_stock.AgeRange.Last}+. {start} "
                + "F is separable into a year effect and a selectivity. "
                + natural,
            _stock.Objective == StockObjective.Asap ? References.LegaultRestrepo1999 : References.Asmfc2009
        );

        string weights =
            result.Data.HasRivardWeights && _stock.SpawningWeight is null
                ? ", with Rivard weights made from the catch weights"
                : "";
        section.Method(
            $"SSB counts mature {(result.Data.IsFemale ? "females" : "fish")} "
                + $"after {Show.Level(_stock.BeforeSpawning.M)} "
                + $"of M and {Show.Level(_stock.BeforeSpawning.F)} of F{weights}. "
                + "Standard errors are by the delta method, and intervals lognormal, "
                + $"except that those of F and SSB in {_stock.LastYear} come from the profile likelihood."
        );

        if (_stock.Recruitment is { } recruitment)
            section.Method(InWords(recruitment));
        if (result.RecruitmentCv is { } cv)
            section.Method(
                $"The CV of recruitment is estimated at {Show.InWords(cv, result.Data.Level)}, "
                    + "by Laplace's approximation. "
                    + "Other intervals, and any refits, then take it as known."
            );
        AddAgeLikelihoods();
    }

    public void AddExhibits()
    {
        if (_stock.HasRecruitmentCurve)
            section.Exhibits.Add(StockAndRecruits());

        Series[] drifting = Array.FindAll(_stock.Series, series => series is { IsSurvey: true, HasYearlyRate: true });
        if (drifting.Length > 0)
            section.Exhibits.Add(Drift(drifting));
    }

    public void AddProjectionMethod()
    {
        static string Source(NamedProjection plan) =>
            plan.FollowsCurve
                ? $"from the curve, with a deviation of {Wording.Runs(plan.RecruitmentYears.Values)}"
                : $"from its own past ({Wording.Runs(plan.RecruitmentYears.Values)}), whatever the SSB";

        if (result.Projections.Length > 0)
            section.Method(
                "Each projected future draws the parameters from their normal approximation, and each year's "
                    + $"recruitment {string.Join("; or ", result.Data.Projections.Select(Source).Distinct())}. "
                    + $"{_captions.Conditions}."
            );
    }

    private static string InWords(Prior? prior) =>
        prior is null
            ? ""
            : $" with a lognormal prior (median {Show.Exact(prior.Median)}, CV {Show.Exact(prior.Spread.Cv)})";

    private string InWords(RecruitmentModel model)
    {
        string Of(Quantity quantity) => Show.WithError(result.Estimates.Last(quantity));
        string expected = model.Form switch
        {
            RecruitmentForm.Mean => $"a constant mean, R0 = {Of(Q.R0)}",
            RecruitmentForm.Ricker => $"a Ricker curve with steepness {Of(Q.Steepness)} and R0 = {Of(Q.R0)}",
            _ => $"a Beverton-Holt curve with steepness {Of(Q.Steepness)} and R0 = {Of(Q.R0)}",
        };
        string deviations = model.HasDeviations
            ? "Its log deviations sum to zero, and have no correction for bias."
            : "It has no deviations.";
        return $"Recruitment follows {expected}. {deviations}";
    }

    private void AddAgeLikelihoods()
    {
        string Sizes(Quantity quantity, AgeDistribution distribution) =>
            Wording.List(
                from entry in result.Estimates[quantity]
                where
                    _stock.Series.Any(series =>
                        series.Name == entry.Key.Group && series.AgeDistribution == distribution
                    )
                select $"{Show.WithError(entry.Estimate)} for {entry.Key.Group}"
            );

        if (Sizes(Q.EffectiveSize, AgeDistribution.DirichletMultinomial) is { Length: > 0 } sizes)
            section.Method(
                $"Dirichlet-multinomial ages make a year's sample worth, in fish, {sizes}.",
                References.Thorson2017
            );
        if (Sizes(Q.AgeDispersion, AgeDistribution.LogisticNormal) is { Length: > 0 } spreads)
            section.Method(
                "Logistic-normal ages leave out the zeros, and give a log share "
                    + $"the SD τ / √(sample size), where τ is {spreads}.",
                References.Francis2014
            );
    }

    private Figure StockAndRecruits()
    {
        const int Steps = 60;
        Population population = result.Fit.Population;
        Mark[] years =
        [
            .. Enumerable
                .Range(_stock.FirstAge, Math.Max(0, _stock.Years - _stock.FirstAge))
                .Select(year => new Mark(population.Parents(year).Value, population.N[year][0].Value)),
        ];

        double step = 1.05 * years.Select(year => year.X).DefaultIfEmpty(1).Max() / Steps;
        Mark[] curve =
        [
            .. Enumerable.Range(1, Steps).Select(i => new Mark(i * step, population.Curve.Recruits(i * step).Value)),
        ];
        return new Figure(
            "stock_recruitment",
            "Recruitment against SSB",
            $"Each year class against the SSB that produced it, with the curve.{_captions.Caveat}",
            _captions.AxisOf(Q.Ssb),
            _captions.AxisOf(Q.Recruitment),
            [new Line(null, curve) { ShowsPoints = false }, new Points(null, years) { Colour = 1 }]
        );
    }

    private Figure Drift(Series[] surveys)
    {
        Line Relative(Series survey, int number)
        {
            Mark[] marks = Show.ByYear(result.Estimates.Of(Q.Catchability, survey.Name));
            return new Line(survey.Name, Array.ConvertAll(marks, mark => new Mark(mark.X, mark.Y / marks[0].Y)))
            {
                Colour = number,
            };
        }

        return new Figure(
            "catchability",
            "Drift in catchability",
            $"Each survey's catchability, as a multiple of that in its first year.{_captions.Caveat}",
            Axis.Years,
            Axis.FromZero("Relative catchability"),
            [.. surveys.Select(Relative)]
        );
    }
}
