using Baranov.Inference;
using Baranov.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Baranov.Assessment;

/// <summary>One year of one simulated future. It is short if the catch asked for could not be taken.</summary>
internal readonly record struct ProjectedYear(double F, double Catch, double Ssb, double Recruitment, bool IsShort)
{
    /// <summary>For each of the stock's groups of ages.</summary>
    public ProjectedGroup[] Groups { get; init; } = [];
}

/// <summary>Some ages in one simulated year. The catch is in numbers.</summary>
internal readonly record struct ProjectedGroup(double Abundance, double Biomass, double Catch);

/// <summary>
/// Carries the stock forward at a chosen F or catch, with the last year's selectivity, M, weights and maturity.
/// </summary>
/// <param name="Years">How many years.</param>
/// <param name="Targets">The reported F, or the catch in numbers, of each year. The last holds from there on.</param>
/// <param name="IsCatch">Whether the targets are catches.</param>
/// <param name="RecruitmentYears">The years from which future recruitments are drawn.</param>
internal sealed record Projection(int Years, double[] Targets, bool IsCatch, WholeRange RecruitmentYears)
{
    private const double HighestF = 5;

    /// <summary>
    /// Each replicate draws the parameters from their normal approximation, then resamples its own past recruitments.
    /// </summary>
    public ProjectedYear[][] Run(StockFit fit, int replicates, long seed, Work work)
    {
        double[] best = fit.Fit.Point;
        double[][] directions = ErrorDirections(fit.Fit.Covariance);

        ProjectedYear[] Replicate(int replicate)
        {
            var random = new RandomStream(seed, replicate);
            var error = new double[VectorOps.Pad(best.Length)];
            foreach (double[] direction in directions)
                VectorOps.AddScaled(error, random.Normal(), direction);

            double[] drawn = fit.Model.WithinBounds(best.Select((value, i) => value + error[i]));
            return Future(StockStart.At(fit.Model, drawn), random);
        }

        return work.Map("projection", replicates, Replicate);
    }

    public ProjectedYear[] Future(Population population, RandomStream random)
    {
        Stock stock = population.Stock;
        int last = stock.Years - 1;
        double[] m = stock.M[last];
        Var[] pattern = ReferencePoints.Pattern(population);
        Var[] n = population.N[last];
        Var[] f = population.F[last];

        // Σ N · F · (1 − exp(−Z)) / Z, at a reported F
        double CatchOf(Range ages, double rate) =>
            n.Select(
                    (number, age) =>
                        number.Value * rate * pattern[age].Value * Exposure.Of(rate * pattern[age].Value + m[age])
                )
                .Take(ages)
                .Sum();

        double CatchAt(double rate) => CatchOf(Range.All, rate);

        ProjectedGroup GroupAt(AgeGroup group, double rate)
        {
            Range ages = stock.PositionsOf(group.Ages);
            double Of(Quantity quantity) =>
                StockValues.OfAges(quantity, n[ages], f[ages], stock.Weight[last][ages]).Value;
            return new ProjectedGroup(
                Of(StockQuantities.GroupAbundance),
                Of(StockQuantities.GroupBiomass),
                CatchOf(ages, rate)
            );
        }

        var future = new ProjectedYear[Years];
        for (int year = 0; year < Years; year++)
        {
            Var[] survivors = [.. n.Select((number, age) => number * Var.Exp(-f[age] - m[age]))];
            int pastYear = RecruitmentYears.First + random.Index(RecruitmentYears.Count);
            Var recruits = population.N[pastYear - stock.FirstYear][0];
            n = [recruits, .. survivors[..^1]];
            n[^1] += survivors[^1];

            double target = Targets[Math.Min(year, Targets.Length - 1)];
            bool isShort = IsCatch && CatchAt(HighestF) < target;
            double reportedF = target;
            if (isShort)
                reportedF = HighestF;
            else if (IsCatch && target > 0)
                reportedF = Brent.FindRoot(rate => CatchAt(rate) / target - 1, 0, HighestF, 1e-10, 200);

            f = Array.ConvertAll(pattern, share => reportedF * share);
            double ssb = Population.Ssb(stock, last, n, f).Value;
            future[year] = new ProjectedYear(reportedF, CatchAt(reportedF), ssb, recruits.Value, isShort)
            {
                Groups = Array.ConvertAll(stock.AgeGroups, group => GroupAt(group, reportedF)),
            };
        }

        return future;
    }

    /// <summary>
    /// Each eigenvector times the root of its eigenvalue. Their sum, with standard normal weights, has this covariance.
    /// </summary>
    private static double[][] ErrorDirections(SquareMatrix covariance)
    {
        int size = covariance.Size;
        var symmetric = Matrix<double>.Build.Dense(size, size, (i, j) => (covariance[i, j] + covariance[j, i]) / 2);
        var decomposition = symmetric.Evd(Symmetricity.Symmetric);
        var directions = new double[size][];
        for (int k = 0; k < size; k++)
        {
            double spread = Math.Sqrt(Math.Max(0, decomposition.EigenValues[k].Real));
            directions[k] = new double[VectorOps.Pad(size)];
            for (int i = 0; i < size; i++)
                directions[k][i] = decomposition.EigenVectors[i, k] * spread;
        }

        return directions;
    }
}
