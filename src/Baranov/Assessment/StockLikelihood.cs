using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// The objective of the catch-at-age model, and its parts (ASMFC 2009, catch-at-age equations 20 to 31).
/// </summary>
internal sealed class StockLikelihood
{
    /// <summary>Keep logarithms finite.</summary>
    public const double TotalOffset = 1e-5;

    public const double ShareOffset = 1e-7;

    public StockLikelihood(StockParameters model, Var[] parameters, double rounding = 0, List<Var>? residuals = null)
    {
        Stock stock = model.Stock;
        Population population = Population = new Population(model, parameters, rounding);
        Squares = new Var[stock.Series.Length];
        Compositions = new Var[stock.Series.Length];
        var room = new Var[stock.Ages];
        for (int year = 0; year < stock.Years; year++)
        {
            for (int index = 0; index < stock.Series.Length; index++)
            {
                Series series = stock.Series[index];
                if (!(series.Totals[year] > 0))
                    continue;

                ReadOnlySpan<Var> caught = population.Caught(index, year, room);
                Var sum = Var.Sum(caught);

                // (ln observed − ln predicted) / its standard deviation
                Var logRatio =
                    Math.Log(series.Totals[year] + TotalOffset) - Var.Log(population.Total(index, sum) + TotalOffset);
                Var residual = 1 / stock.LogSpread(series, year) * logRatio;
                residuals?.Add(residual);
                Count++;
                Squares[index] += Var.Square(residual);

                if (!series.HasShares(year))
                    continue;

                if (series.AgeingError is { } error)
                {
                    caught = error.AsRead(caught, series.Ages);
                    sum = Var.Sum(caught);
                }

                Compositions[index] +=
                    series.SampleSizes[year] * Multinomial(series.Shares[year].AsSpan(series.Ages), caught, sum);
            }
        }

        // The lognormal likelihood: ½ Σ squares; or, with a common variance concentrated out, n/2 · ln(Σ squares / n).
        bool isOf2009 = stock.Objective == StockObjective.Report2009;
        Lognormal = isOf2009 ? 0.5 * Count * Var.Log(Var.Sum(Squares) / Count) : 0.5 * Var.Sum(Squares);

        RecruitmentPenalty =
            stock.Penalties.Recruitment
            * Deviations(Array.ConvertAll(model.LogRecruitment, number => parameters[number]));
        for (int fleet = 0; fleet < stock.Series.Length && stock.Series[fleet].IsFleet; fleet++)
        {
            Var[] logF = [.. model.YearsFished(fleet).Select(year => population.LogF(fleet, year))];
            FPenalty += stock.Penalties.F * Deviations(logF) + (isOf2009 ? PullTowardsTypicalF(logF) : 0);
        }
    }

    public Population Population { get; }

    /// <summary>The weighted log residual of each catch and index value.</summary>
    public static List<Var> Residuals(StockParameters model, Var[] parameters)
    {
        var residuals = new List<Var>();
        _ = new StockLikelihood(model, parameters, rounding: 0, residuals);
        return residuals;
    }

    /// <summary>Each series' weighted sum of squared log residuals.</summary>
    public Var[] Squares { get; }

    /// <summary>The number of catches and index values.</summary>
    public int Count { get; }

    public Var Lognormal { get; }

    public Var[] Compositions { get; }

    public Var RecruitmentPenalty { get; }

    public Var FPenalty { get; }

    public Var Total => Lognormal + Var.Sum(Compositions) + RecruitmentPenalty + FPenalty;

    // −Σ observed share · ln(predicted share)
    public static Var Multinomial(ReadOnlySpan<double> observed, ReadOnlySpan<Var> caught, Var sum)
    {
        Var inverse = 1 / sum;
        Var total = 0;
        for (int age = 0; age < caught.Length; age++)
        {
            if (observed[age] > 0)
                total -= observed[age] * Var.Log(caught[age] * inverse + ShareOffset);
        }

        return total;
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
}
