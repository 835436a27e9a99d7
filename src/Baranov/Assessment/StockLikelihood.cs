using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// The objective of the catch-at-age model, and its parts (ASMFC 2009, catch-at-age equations 20 to 31).
/// </summary>
internal sealed class StockLikelihood
{
    /// <summary>Keeps logarithms finite. ASAP adds it to catches only.</summary>
    public const double TotalOffset = 1e-5;

    private readonly Stock _stock;
    private readonly List<Var>? _residuals;

    public StockLikelihood(StockParameters model, Var[] parameters, double rounding = 0, List<Var>? residuals = null)
    {
        Stock stock = _stock = model.Stock;
        _residuals = residuals;
        Population = new Population(model, parameters, rounding);
        Squares = new Var[stock.Series.Length];
        Compositions = new Var[stock.Series.Length];

        var room = new Var[stock.Ages];
        for (int year = 0; year < stock.Years; year++)
        {
            for (int index = 0; index < stock.Series.Length; index++)
            {
                if (IsFitted(model, index, year))
                    AddYear(index, year, Population.Caught(index, year, room));
            }
        }

        // The lognormal likelihood: ½ Σ squares; or, with a common variance concentrated out, n/2 · ln(Σ squares / n).
        bool isOf2009 = stock.Objective == StockObjective.Report2009;
        Lognormal = isOf2009 ? 0.5 * Count * Var.Log(Var.Sum(Squares) / Count) : 0.5 * Var.Sum(Squares);

        if (stock.Penalties.Recruitment > 0)
            RecruitmentPenalty =
                stock.Penalties.Recruitment
                * Deviations(Array.ConvertAll(model.LogRecruitment, number => parameters[number]));

        for (int fleet = 0; fleet < stock.Series.Length && (isOf2009 || stock.Penalties.F > 0); fleet++)
        {
            Var[] logF = [.. model.YearsFished(fleet).Select(year => Population.LogF(fleet, year))];
            FPenalty += stock.Penalties.F * Deviations(logF) + (isOf2009 ? PullTowardsTypicalF(logF) : 0);
        }

        OtherTerms =
        [
            .. new StockPriors(model, Population, parameters).Terms(),
            .. model.Tags.At(Population, model.WithKnownValues(parameters)),
            .. model.Constants,
        ];
    }

    public Population Population { get; }

    /// <summary>Each series' weighted sum of squared log residuals.</summary>
    public Var[] Squares { get; }

    /// <summary>The number of catches and index values.</summary>
    public int Count { get; private set; }

    public Var Lognormal { get; }

    public Var[] Compositions { get; }

    public Var RecruitmentPenalty { get; }

    public Var FPenalty { get; }

    /// <summary>Priors, the penalties that have a CV, tags and constants.</summary>
    public ObjectiveTerm[] OtherTerms { get; }

    public Var Total =>
        Lognormal
        + Var.Sum(Compositions)
        + RecruitmentPenalty
        + FPenalty
        + Var.Sum(OtherTerms.Select(term => term.Value));

    /// <summary>The weighted log residual of each catch and index value.</summary>
    public static List<Var> Residuals(StockParameters model, Var[] parameters)
    {
        var residuals = new List<Var>();
        _ = new StockLikelihood(model, parameters, rounding: 0, residuals);
        return residuals;
    }

    /// <summary>The variance that the objective gives each weighted residual.</summary>
    public double AssumedVariance => _stock.Objective == StockObjective.Report2009 ? Var.Sum(Squares).Value / Count : 1;

    /// <summary>
    /// The objective term by term, with each series' squares over twice a variance. For the 2009 objective, which takes
    /// all totals together, that gives each its part of a small change.
    /// </summary>
    public ObjectiveTerm[] DataTerms(double variance)
    {
        List<ObjectiveTerm> terms = [];
        foreach ((int index, Series series) in _stock.Series.Index())
        {
            terms.Add(new(ObjectiveTerm.OfTotals(series), series.Name, 0.5 / variance * Squares[index]));
            terms.Add(new(ObjectiveTerm.OfAges(series), series.Name, Compositions[index]));
        }
        return
        [
            .. terms,
            .. OtherTerms,
            new(TermKind.RecruitmentDeviations, null, RecruitmentPenalty),
            new(TermKind.FSteps, null, FPenalty),
        ];
    }

    // Σ (x − mean)² = Σ x² − (Σ x)² / n, taken about the present mean so that it keeps its digits.
    private static Var Deviations(Var[] values)
    {
        if (values.Length == 0)
            return 0;

        double centre = values.Average(value => value.Value);
        Var sumOfSquares = Var.Sum(values.Select(value => Var.Square(value - centre)));
        Var sum = Var.Sum(values.Select(value => value - centre));
        return sumOfSquares - Var.Square(sum) / values.Length;
    }

    // The report's faint pull: 0.001 · Σ (F − 0.15)²
    private static Var PullTowardsTypicalF(Var[] logF) =>
        0.001 * Var.Sum(logF.Select(log => Var.Square(Var.Exp(log) - 0.15)));

    /// <summary>ASAP fits a catch of 0 as it does any other.</summary>
    private bool IsFitted(StockParameters model, int index, int year)
    {
        double total = _stock.Series[index].Totals[year];
        if (total != 0 || _stock.Objective != StockObjective.Asap)
            return total > 0;
        return model.LogF[model.FleetOf[index]][year] != StockParameters.Absent;
    }

    private void AddYear(int index, int year, ReadOnlySpan<Var> caught)
    {
        Series series = _stock.Series[index];
        Var number = Var.Sum(caught);
        if (series.Emphasis > 0)
            AddTotal(index, year, series.TotalWeights is null ? number : series.Measure(caught, year));

        if (!series.HasShares(year))
            return;
        if (series.AgeingError is not null || series.ShareWeights is not null)
        {
            caught = series.AsSampled(caught, year);
            number = Var.Sum(caught);
        }

        // Discards in a year that released nothing have no ages to predict.
        if (number.Value > 0 || series.DiscardsOf is null)
            Compositions[index] += AgesMisfit(index, year, caught, number);
    }

    // (ln observed − ln predicted) / its standard deviation
    private void AddTotal(int index, int year, Var amount)
    {
        Series series = _stock.Series[index];
        double offset = series.IsSurvey && _stock.Objective == StockObjective.Asap ? 0 : TotalOffset;
        Var logRatio = Math.Log(series.Totals[year] + offset) - Var.Log(Population.Total(index, year, amount) + offset);
        Var residual = 1 / _stock.LogSpread(series, year) * logRatio;

        _residuals?.Add(residual);
        Count++;
        Squares[index] += Var.Square(residual);
    }

    private Var AgesMisfit(int index, int year, ReadOnlySpan<Var> caught, Var sum)
    {
        Series series = _stock.Series[index];
        double size = series.SampleSizes[year];
        ReadOnlySpan<double> observed = series.SharesFitted(year).AsSpan(series.Ages);
        return series.AgeDistribution switch
        {
            AgeDistribution.DirichletMultinomial => AgeLikelihood.DirichletMultinomial(
                observed,
                caught,
                sum,
                size,
                Population.LogDispersion(index)
            ),
            AgeDistribution.LogisticNormal => AgeLikelihood.LogisticNormal(
                observed,
                caught,
                sum,
                size,
                Population.LogDispersion(index)
            ),
            _ => size * AgeLikelihood.Multinomial(observed, caught, sum, _stock.Objective),
        };
    }
}
