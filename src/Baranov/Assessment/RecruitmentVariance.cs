using Baranov.Inference;
using Baranov.Inference.RandomEffects;
using Baranov.Numerics;
using MathNet.Numerics.RootFinding;

namespace Baranov.Assessment;

/// <summary>
/// The CV of a catch-at-age model's recruitment, by maximum marginal likelihood. Recruitments, first numbers, F and
/// catchabilities are integrated out by Laplace's approximation, and the other parameters stay at their best values.
/// </summary>
internal sealed class RecruitmentVariance
{
    private static readonly Interval LogSigmas = new(Math.Log(0.03), Math.Log(3));

    private readonly StockFit _start;
    private readonly Work _work;
    private readonly int[] _integrated;
    private double[] _mode;

    public RecruitmentVariance(StockFit start, double level, Work work)
    {
        _start = start;
        _work = work;
        _mode = start.Point;

        StockParameters model = start.Model;
        IEnumerable<int> rates = model.LogF.Concat(model.LogCatchability).SelectMany(byYear => byYear);
        bool IsFree(int number) =>
            number != StockParameters.Absent
            && !start.IsAtBound(number)
            && start.Fit.Information.IsEstimable([number], [1]);
        _integrated = [.. model.LogRecruitment.Union(model.LogFirstNumbers).Union(rates).Where(IsFree)];

        double best = Least(Marginal, LogSigmas);
        double limit = Marginal(best) + Statistics.Square(Statistics.Z(level)) / 2;
        double? Limit(double end) =>
            Brent.TryFindRoot(
                x => Marginal(x) - limit,
                Math.Min(best, end),
                Math.Max(best, end),
                1e-3,
                50,
                out double root
            )
                ? CvOf(root)
                : null;

        bool isAtBound = best < LogSigmas.Lower + 0.01 || best > LogSigmas.Upper - 0.01;
        Cv = new Estimate(
            CvOf(best),
            null,
            Limit(LogSigmas.Lower),
            Limit(LogSigmas.Upper),
            isAtBound ? Caveats.AtBound : Caveats.None
        );
    }

    /// <summary>With its profile interval.</summary>
    public Estimate Cv { get; }

    /// <summary>The stock with that CV.</summary>
    public Stock Stock => With(Cv.Value);

    /// <summary>Golden-section search, which needs no derivatives and stays within the range.</summary>
    private static double Least(Func<double, double> function, Interval range)
    {
        const double Share = 0.381966;
        (double near, double far) = (range.Lower, range.Upper);
        double best = near + Share * (far - near);
        double least = function(best);
        while (Math.Abs(far - near) > 2e-3)
        {
            double tried = best + Share * (far - best);
            double value = function(tried);
            if (value < least)
                (near, best, least) = (best, tried, value);
            else
                (near, far) = (tried, near);
        }
        return best;
    }

    private static double CvOf(double logSigma) => Math.Sqrt(Math.Exp(Math.Exp(2 * logSigma)) - 1);

    private Stock With(double cv)
    {
        RecruitmentModel model = _start.Stock.Recruitment!;
        return _start.Stock with { Recruitment = model with { Cv = Array.ConvertAll(model.Cv, _ => cv) } };
    }

    /// <summary>
    /// The objective leaves out ln σ for each free deviation. They sum to zero, so there is one fewer than years.
    /// </summary>
    private double Marginal(double logSigma)
    {
        const double Failed = 1e12;
        var model = new StockParameters(With(CvOf(logSigma)));
        var fit = new TapedFit(
            model.Bounds,
            _mode,
            parameters => StockDescent.Objective(model, parameters, _work.Cancellation).Total,
            tolerance: 1e-9
        );

        int size = _integrated.Length;
        var hessian = new BandMatrix(size, width: size - 1);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
                hessian.Values[BandMatrix.PlaceOf(row, column, hessian.Width)] = fit.Hessian[
                    _integrated[row],
                    _integrated[column]
                ];
        }
        if (!fit.Minimum.Converged || !hessian.TryFactor())
            return Failed;

        _mode = fit.Point;
        return Laplace.Marginal(fit.Minimum.Value + (model.Stock.Years - 1) * logSigma, hessian);
    }
}
