using Baranov.Assessment.Tags;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>The terms of the objective that come from what a study says of its parameters, and not from data.</summary>
internal sealed class StockPriors(StockParameters model, Population population, Var[] parameters)
{
    private readonly Stock _stock = model.Stock;
    private readonly bool _isAsap = model.Stock.Objective == StockObjective.Asap;

    /// <summary>λ · x² / 2σ²</summary>
    public static Var Squared(Var x, Spread spread) =>
        spread.Emphasis / (2 * spread.Sigma * spread.Sigma) * Var.Square(x);

    public List<ObjectiveTerm> Terms()
    {
        var terms = new List<ObjectiveTerm>();
        foreach (SelectivityBlock block in model.AllBlocks.Where(block => block.Priors.Count > 0))
            terms.Add(
                new ObjectiveTerm(
                    block.IsOfFleet ? TermKind.FleetSelectivity : TermKind.SurveySelectivity,
                    block.Uses[0].Series.Name,
                    Var.Sum(block.Priors.Select(one => Lognormal(Var.Log(parameters[one.Parameter]), one.Prior)))
                )
            );

        for (int series = 0; series < _stock.Series.Length; series++)
            terms.AddRange(OfRates(series));
        if (_stock.Recruitment is { } recruitment)
            terms.AddRange(OfRecruitment(recruitment));
        if (_stock.FirstNumbers is { IsKnown: false, Penalty: { } penalty } first)
            terms.Add(new ObjectiveTerm(TermKind.FirstNumbers, null, OfFirstNumbers(first, penalty)));
        if (_stock.HighestF is double highest)
            terms.Add(new ObjectiveTerm(TermKind.HighestF, null, OfExcessF(highest)));
        return [.. terms, .. OfMortality()];
    }

    private IEnumerable<ObjectiveTerm> OfMortality()
    {
        Var Penalty(int logarithm, Prior prior) =>
            Squared(parameters[logarithm] - Math.Log(prior.Median), prior.Spread);

        if (_stock.Mortality?.Prior is { } onM)
        {
            IEnumerable<MortalityLevel> levels = model.Mortality.Levels.Where(level => !level.IsMultiplier);
            yield return new(
                TermKind.NaturalMortality,
                null,
                Var.Sum(levels.Select(level => Penalty(level.Number, onM)))
            );
        }

        foreach (ProgramPlan plan in model.Tags.Programs)
        {
            if (plan.Program.Multiplier.Prior is { } onMultiplier)
                yield return new(TermKind.TagMultiplier, plan.Program.Name, Penalty(plan.LogMultiplier, onMultiplier));
        }
    }

    private double Constant(Spread spread, double centre = 1) =>
        _isAsap ? AsapConstants.OfNormal(spread, _stock.HasLikelihoodConstants, centre) : 0;

    private Var Lognormal(Var log, Prior prior) =>
        Squared(log - Math.Log(prior.Median), prior.Spread) + Constant(prior.Spread, prior.Median);

    /// <summary>
    /// The prior on a fleet's first F or a survey's first catchability, and the penalty on its steps.
    /// </summary>
    private IEnumerable<ObjectiveTerm> OfRates(int index)
    {
        Series series = _stock.Series[index];
        if (series.FirstRate.Prior is null && series.Steps is not { Cv: > 0, Emphasis: > 0 })
            yield break;

        Var[] logs = series.IsFleet
            ? [.. model.YearsFished(index).Select(year => population.LogF(index, year))]
            : [.. _stock.YearsObserved(series).Select(year => population.LogCatchability(index, year))];

        if (series.FirstRate.Prior is { } prior)
            yield return new(
                series.IsFleet ? TermKind.FirstF : TermKind.FirstCatchability,
                series.Name,
                Lognormal(logs[0], prior)
            );

        if (series.Steps is { Cv: > 0 } steps)
        {
            Var squares = Var.Sum(logs.Skip(1).Zip(logs, (next, last) => Squared(next - last, steps)));
            yield return new(
                series.IsFleet ? TermKind.FSteps : TermKind.CatchabilitySteps,
                series.Name,
                squares + Constant(steps)
            );
        }
    }

    private IEnumerable<ObjectiveTerm> OfRecruitment(RecruitmentModel recruitment)
    {
        if (recruitment is { HasDeviations: true, Emphasis: > 0 })
        {
            Var sum = 0;
            for (int year = 0; year < _stock.Years; year++)
            {
                var spread = new Spread(recruitment.Cv[year], recruitment.Emphasis);
                sum += Squared(population.RecruitmentDeviation(year), spread) + Constant(spread);

                // ASAP counts this among its constants, though it moves with the parameters.
                if (_stock.HasLikelihoodConstants)
                    sum += spread.Emphasis * Var.Log(population.ExpectedRecruits(year));
            }
            yield return new(TermKind.RecruitmentDeviations, null, sum);
        }

        if (recruitment.Steepness.Prior is { } onSteepness)
            yield return new(TermKind.Steepness, null, Lognormal(Var.Log(population.Steepness), onSteepness));

        if (recruitment.Scale.Prior is { } onScale)
        {
            Var logScale = recruitment.IsScaleSsb ? population.LogSsb0 : population.LogR0;
            yield return new(TermKind.RecruitmentScale, null, Lognormal(logScale, onScale));
        }

        // A known scale leaves the mean of the yearly parameters with nothing to do. This holds it, and ends at 0.
        if (recruitment.Scale.Known is not null)
            yield return new(
                TermKind.RecruitmentScale,
                null,
                Var.Square(population.MeanOfRecruitmentParameters - population.LogR0)
            );
    }

    /// <summary>ASAP penalises the recruits here too, and adds Σ ln(centre), which moves with an equilibrium.</summary>
    private Var OfFirstNumbers(FirstNumbers first, Spread penalty)
    {
        Var[] centres = first.IsAboutEquilibrium ? FirstEquilibrium() : Var.Constants(first.Values!);
        Var sum = Constant(penalty);
        for (int age = _isAsap ? 0 : 1; age < _stock.Ages; age++)
        {
            Var logCentre = Var.Log(centres[age]);
            sum += Squared(Var.Log(population.N[0][age]) - logCentre, penalty);
            if (_isAsap)
                sum += penalty.Emphasis * logCentre;
        }
        return sum;
    }

    private Var[] FirstEquilibrium()
    {
        Var recruits = population.ExpectedRecruits(0);
        return Array.ConvertAll(population.BiologyIn(0).PerRecruit(population.F[0]), share => recruits * share);
    }

    /// <summary>
    /// 1000 · Σ (a fleet's greatest F at age − the highest allowed)², over the years that are above it.
    /// </summary>
    private Var OfExcessF(double highest)
    {
        Var sum = 0;
        for (int fleet = 0; fleet < _stock.Series.Length; fleet++)
        {
            foreach (int year in model.YearsFished(fleet))
            {
                Var greatest = population.GreatestF(fleet, year);
                if (greatest.Value > highest)
                    sum += 1000 * Var.Square(greatest - highest);
            }
        }
        return sum;
    }
}
