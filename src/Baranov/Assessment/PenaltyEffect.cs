using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>How far one penalty moves the last year's F.</summary>
/// <param name="IsOnF">False for the penalty on recruitment.</param>
/// <param name="With">The reported F as fitted.</param>
/// <param name="Without">
/// The same, from a refit that is rid of the penalty; 0 if the stock then grows without limit.
/// </param>
internal sealed record PenaltyEffect(bool IsOnF, double With, double Without)
{
    /// <summary>
    /// With no penalty at all, recruitments that nothing saw could not be fitted, so that one is cut to this share.
    /// </summary>
    public const double RecruitmentKept = 0.1;

    public double Change => With / Without - 1;

    /// <summary>The effect of each penalty that has a weight. A refit that does not converge gives none.</summary>
    public static PenaltyEffect[] Of(StockFit fit, Work work)
    {
        Stock stock = fit.Stock;
        PenaltyWeights weights = stock.Penalties;

        PenaltyEffect? EffectOf(Stock relaxed)
        {
            StockMinimum refit = new StockDescent(new StockParameters(relaxed), work.Inner).From(fit.Fit.Point);
            bool isOnF = relaxed.Penalties.F != weights.F;
            return refit.Descent.Converged
                ? new PenaltyEffect(isOnF, fit.Minimum.LastF, refit.IsUnbounded ? 0 : refit.LastF)
                : null;
        }

        var changes = new List<Stock>();
        if (weights.F > 0)
            changes.Add(stock with { Penalties = weights with { F = 0 } });
        if (weights.Recruitment > 0)
            changes.Add(
                stock with
                {
                    Penalties = weights with { Recruitment = RecruitmentKept * weights.Recruitment },
                }
            );
        else if (stock.Recruitment is { HasDeviations: true, Emphasis: > 0 } curve)
            changes.Add(stock with { Recruitment = curve with { Emphasis = RecruitmentKept * curve.Emphasis } });

        return [.. work.Map("penalties", changes.ToArray(), EffectOf).OfType<PenaltyEffect>()];
    }
}
