using Baranov.Numerics;

namespace Baranov.Inference;

/// <summary>Observations that share their covariates, with the count in each category.</summary>
internal sealed record LogitRow(double[] Covariates, double[] Counts);

/// <summary>
/// The multinomial logit: ln(p(j) / p(0)) = x · β(j) for each category j after the first. With two categories it is
/// logistic regression. The caller supplies the intercept's column, and should centre and scale the others.
/// </summary>
internal sealed class MultinomialLogit : IObjective
{
    // A category that never occurs at some covariates sends its coefficients to infinity. They stop here, flagged.
    private const double Largest = 40;

    private readonly IReadOnlyList<LogitRow> _rows;
    private readonly int _terms, _others;
    private readonly Information _information;

    public MultinomialLogit(IReadOnlyList<LogitRow> rows)
    {
        (_rows, _terms, _others) = (rows, rows[0].Covariates.Length, rows[0].Counts.Length - 1);
        Bounds = [.. Enumerable.Repeat(new Bounds(-Largest, Largest), _terms * _others)];
        Coefficients = new double[Bounds.Length];
        var minimiser = new NewtonMinimiser(this);
        Minimum minimum = minimiser.Minimise(Coefficients, 1e-12);
        (_information = new Information(Bounds.Length)).Update(Coefficients, Bounds, minimiser.Gradient, minimiser.Hessian);
        (LogLikelihood, Converged) = (-minimum.Value, minimum.Converged);
    }

    public Bounds[] Bounds { get; }

    public double LogLikelihood { get; }

    public bool Converged { get; }

    public int Rank => _information.Rank;

    private double[] Coefficients { get; }

    /// <summary>A linear combination of one category's coefficients. Category 0 is the baseline, and has none.</summary>
    public Estimate Combination(int category, double[] weights, double level)
    {
        int[] parameters = [.. Enumerable.Range((category - 1) * _terms, _terms)];
        double value = parameters.Select((parameter, term) => weights[term] * Coefficients[parameter]).Sum();
        if (!Converged)
            return new Estimate(value, Caveats: Caveats.NotConverged);
        return _information.IsEstimable(parameters, weights) && !parameters.Any(_information.IsAtBound)
            ? Estimate.Wald(value, Math.Sqrt(_information.Variance(parameters, weights)), Scale.Linear, level)
            : new Estimate(value, Caveats: Caveats.Confounded);
    }

    public double[] Chances(double[] covariates) => Chances(covariates, Coefficients);

    public double Value(ReadOnlySpan<double> point)
    {
        double sum = 0;
        foreach (LogitRow row in _rows)
            sum -= Chances(row.Covariates, point).Zip(row.Counts, (chance, count) => count > 0 ? count * Math.Log(chance) : 0).Sum();
        return sum;
    }

    public void Differentiate(ReadOnlySpan<double> point, Span<double> gradient, SquareMatrix hessian)
    {
        // Each row adds (n p − y) ⊗ x to the gradient and n (diag p − p pᵀ) ⊗ x xᵀ to the Hessian.
        gradient.Clear();
        hessian.Clear();
        var weighted = new double[hessian.Stride];
        foreach ((double[] x, double[] counts) in _rows)
        {
            double[] chances = Chances(x, point);
            double n = counts.Sum();
            for (int i = 0; i < Bounds.Length; i++)
                weighted[i] = chances[1 + i / _terms] * x[i % _terms];
            for (int i = 0; i < Bounds.Length; i++)
            {
                gradient[i] += n * weighted[i] - counts[1 + i / _terms] * x[i % _terms];
                VectorOps.AddScaled(hessian.Row(i), -n * weighted[i], weighted);
                for (int term = 0; term < _terms; term++)
                    hessian[i, i - i % _terms + term] += n * weighted[i] * x[term];
            }
        }
    }

    private double[] Chances(double[] covariates, ReadOnlySpan<double> point)
    {
        var odds = new double[_others + 1];
        for (int i = 0; i < point.Length; i++)
            odds[1 + i / _terms] += point[i] * covariates[i % _terms];
        double top = odds.Max(), total = odds.Sum(logit => Math.Exp(logit - top));
        return Array.ConvertAll(odds, logit => Math.Exp(logit - top) / total);
    }
}
