using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Where one descent of the objective ended.</summary>
internal sealed record StockMinimum(double[] Point, double Objective, Minimum Descent, double LastSsb, double LastF)
{
    /// <summary>Objectives that differ by less than this are of the same minimum, or of as good a one.</summary>
    public const double Negligible = 0.02;

    /// <summary>
    /// Whether F has sunk towards 0 in every year, and the stock grown to match. That is no minimum: the objective only
    /// levels off as the stock grows without limit.
    /// </summary>
    public required bool IsUnbounded { get; init; }

    public bool IsSettled { get; init; } = Descent.Converged;

    public bool IsUsable => IsSettled && !IsUnbounded;

    public static StockMinimum At(StockParameters model, double[] point, Minimum descent)
    {
        const double LeastF = 1e-3;
        var parts = new StockLikelihood(model, Var.Constants(point));
        Population population = parts.Population;
        var values = new StockValues(population);
        return new StockMinimum(
            point,
            parts.Total.Value,
            descent,
            values.Last(StockQuantities.Ssb).Value,
            values.Last(StockQuantities.FReport).Value
        )
        {
            IsUnbounded = population.F.All(year => year.All(f => f.Value < LeastF)),
        };
    }

    /// <summary>A usable minimum beats one that is not; otherwise the clearly lower wins.</summary>
    public bool Beats(StockMinimum other) =>
        IsUsable == other.IsUsable ? Objective < other.Objective - Negligible : IsUsable;

    /// <summary>The greater of the relative differences in the last year's SSB and F.</summary>
    public double DifferenceFrom(StockMinimum other) =>
        Math.Max(Math.Abs(LastSsb / other.LastSsb - 1), Math.Abs(LastF / other.LastF - 1));
}
