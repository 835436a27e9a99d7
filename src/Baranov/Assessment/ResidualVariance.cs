using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// The variance of the catches and indices about the truth. Their residuals understate it, because the parameters are
/// fitted to them: each year's F alone takes up nearly all of that year's catch residual.
/// </summary>
internal sealed class ResidualVariance
{
    private readonly SquareMatrix _inverseHessian;

    // The variance that the objective gives each weighted residual.
    private readonly double _assumed;

    // C · Σ j jᵀ, where C is the inverse Hessian and j a residual's slopes over its assumed SD.
    private readonly SquareMatrix _share;

    public ResidualVariance(StockFit fit)
    {
        int n = fit.Parts.Count;
        double squares = Var.Sum(fit.Parts.Squares).Value;
        _assumed = fit.Parts.AssumedVariance;
        _inverseHessian = fit.Fit.Information.Covariance;

        double[][] slopes = fit.Fit.Jacobian(parameters =>
            StockLikelihood.Residuals(fit.Model, parameters).Select(residual => residual * (1 / Math.Sqrt(_assumed)))
        );
        var fromTotals = new SquareMatrix(_inverseHessian.Size);
        foreach (double[] slope in slopes)
            fromTotals.AddOuter(1, slope);
        _share = _inverseHessian.Times(fromTotals);

        // The hat matrix has the entries jᵢᵀ C jₖ. Its trace t₁ is the sum of the leverages, and t₂ the trace of its
        // square.
        // C · Σ j jᵀ is smaller, and has the same traces.
        double t1 = 0;
        double t2 = 0;
        for (int i = 0; i < _share.Size; i++)
        {
            t1 += _share[i, i];
            for (int k = 0; k < _share.Size; k++)
                t2 += _share[i, k] * _share[k, i];
        }

        // If the true variance is κ times that assumed, E[Σ squares / assumed] = κ (n − 2t₁ + t₂) + (t₁ − t₂).
        // The last term is the scatter that the ages and penalties pass to the fitted totals.
        DegreesOfFreedom = n - 2 * t1 + t2;
        Ratio = Math.Max(0, squares / _assumed - (t1 - t2)) / DegreesOfFreedom;
    }

    public double DegreesOfFreedom { get; }

    /// <summary>κ: the variance found, over that which the objective assumes.</summary>
    public double Ratio { get; }

    /// <summary>The standard deviation found, as a multiple of the CVs.</summary>
    public double Spread => Math.Sqrt(Ratio * _assumed);

    /// <summary>The chance of residuals at least this large, if the assumed variance were right.</summary>
    public double Probability => Statistics.ChiSquareAbove(Ratio * DegreesOfFreedom, DegreesOfFreedom);

    /// <summary>
    /// Whether so few residuals are free that Student's t has no variance, and the data cannot give the errors.
    /// </summary>
    public bool IsUnmeasured => !(DegreesOfFreedom > 3);

    /// <summary>
    /// The sandwich C + (κ − 1) · Σ C j jᵀ C, which scales only the part of the covariance that comes from the totals.
    /// κ is itself estimated, so it is multiplied by the variance of Student's t, df / (df − 2).
    /// </summary>
    public SquareMatrix Covariance()
    {
        double kappa = IsUnmeasured ? 1 : Ratio * DegreesOfFreedom / (DegreesOfFreedom - 2);
        SquareMatrix covariance = _share.Times(_inverseHessian);
        VectorOps.SetScaled(covariance.Values, kappa - 1, covariance.Values);
        VectorOps.AddScaled(covariance.Values, 1, _inverseHessian.Values);
        return covariance;
    }
}
