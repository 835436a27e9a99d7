using Baranov.Inference;
using Baranov.Inference.RandomEffects;
using Baranov.Numerics;
using Baranov.Tests.Support;

namespace Baranov.Tests.Inference;

public class LaplaceTests
{
    private const int Steps = 60;
    private const double FirstSd = 3;

    private static readonly double[] Observed = Simulated();

    [Theory]
    [InlineData(0.8, -1, -0.5)]
    [InlineData(0.2, 0.3, -2)]
    public void OfALinearModelItIsTheKalmanFilter(double persistence, double logProcessSd, double logObservationSd)
    {
        double[] parameters = [persistence, logProcessSd, logObservationSd];
        var laplace = new Laplace(Linear(), new double[Steps]);
        Filtered filtered = Kalman(parameters);

        Near.Digits(filtered.Objective, laplace.Value(parameters), 11);
        Near.Digits(filtered.LastMean, laplace.Effects[^1], 10);

        var gradient = new double[3];
        laplace.Gradient(gradient);
        Assert.All(Enumerable.Range(0, 3), i =>
            Near.Digits(Slope(point => Kalman(point).Objective, parameters, i), gradient[i], 6)
        );
    }

    [Fact]
    public void AnEffectsErrorIsTheFiltersAndThatOfTheParameters()
    {
        var fit = new LaplaceFit(Linear(), [0.5, 0, 0], new double[Steps], CancellationToken.None);
        var key = new EstimateKey(new Quantity("x", "x", Scale.Linear));
        var slopes = new double[VectorOps.Pad(3)];
        for (int i = 0; i < 3; i++)
        {
            slopes[i] = Slope(point => Kalman(point).LastMean, fit.Parameters, i);
            Near.Absolute(0, Slope(point => Kalman(point).Objective, fit.Parameters, i), 0.01);
        }

        double expected = Math.Sqrt(Kalman(fit.Parameters).LastVariance + fit.Information.Covariance.Quadratic(slopes));
        Assert.True(fit.Converged);
        Near.Relative(
            expected,
            fit.Estimates(Steps - 1, 1, effects => [new KeyedValue(key, effects[0])], 0.95)[0].Estimate.StandardError,
            1e-5
        );
        Near.Relative(
            expected,
            fit.Estimates(all => [new KeyedValue(key, all[Steps - 1])], 0.95)[0].Estimate.StandardError,
            1e-5
        );
    }

    [Fact]
    public void TheGradientIsExactForEveryOperation()
    {
        var graph = new Graph(Steps);
        Expr[] theta = [.. Enumerable.Range(0, 4).Select(_ => graph.AddParameter(Bounds.None, isOfSpread: false))];
        for (int t = 0; t < Steps; t++)
        {
            Expr x = graph.Effect(t);
            Expr before =
                t < 2
                    ? 0
                    : Expr.Tanh(theta[0]) * graph.Effect(t - 1)
                        - 0.1 * Expr.LogExposure(Expr.Exp(graph.Effect(t - 2) - t % 5));
            graph.AddNormal((x - before) * Expr.Exp(-theta[1]), theta[1]);

            Expr logSd = 0.5 * Expr.Log(Expr.Softplus(theta[2] + 0.3 * x));
            graph.AddNormal((Observed[t] - theta[3] * x - 0.05 * x * x) * Expr.Exp(-logSd), logSd);
            if (t % 7 == 0)
                graph.AddAndWithdraw(logSd);
        }

        double[] parameters = [0.6, -0.7, -1, 1.1];
        var laplace = new Laplace(graph, new double[Steps]);
        var gradient = new double[4];
        laplace.Value(parameters);
        laplace.Gradient(gradient);

        double Afresh(double[] point) => new Laplace(graph, laplace.Effects).Value(point);
        Assert.All(Enumerable.Range(0, 4), i => Near.Digits(Slope(Afresh, parameters, i, step: 1e-4), gradient[i], 3));
    }

    private static double Slope(Func<double[], double> function, double[] point, int i, double step = 1e-5)
    {
        double At(double move) => function([.. point.Select((value, j) => j == i ? value + move : value)]);
        return (At(step) - At(-step)) / (2 * step);
    }

    private static double[] Simulated()
    {
        var random = new RandomStream(4);
        double x = 0;
        return
        [
            .. Enumerable.Range(0, Steps).Select(_ => (x = 0.8 * x + 0.5 * random.Normal()) + 0.4 * random.Normal()),
        ];
    }

    /// <summary>x(t) = persistence · x(t − 1) + noise, seen with error.</summary>
    private static Graph Linear()
    {
        var graph = new Graph(Steps);
        Expr persistence = graph.AddParameter(Bounds.None, isOfSpread: false);
        Expr process = graph.AddParameter(new Bounds(-8, 3) { LongestStep = 1 }, isOfSpread: true);
        Expr observation = graph.AddParameter(new Bounds(-8, 3) { LongestStep = 1 }, isOfSpread: true);
        graph.AddNormal(1 / FirstSd * graph.Effect(0), Math.Log(FirstSd));
        for (int t = 0; t < Steps; t++)
        {
            if (t > 0)
                graph.AddNormal((graph.Effect(t) - persistence * graph.Effect(t - 1)) * Expr.Exp(-process), process);
            graph.AddNormal((Observed[t] - graph.Effect(t)) * Expr.Exp(-observation), observation);
        }
        return graph;
    }

    private static Filtered Kalman(double[] parameters)
    {
        (double mean, double variance, double objective) = (0, FirstSd * FirstSd, 0);
        for (int t = 0; t < Steps; t++)
        {
            if (t > 0)
                (mean, variance) = (
                    parameters[0] * mean,
                    parameters[0] * parameters[0] * variance + Math.Exp(2 * parameters[1])
                );

            double total = variance + Math.Exp(2 * parameters[2]);
            double surprise = Observed[t] - mean;
            objective += 0.5 * (Math.Log(2 * Math.PI * total) + surprise * surprise / total);
            (mean, variance) = (mean + variance / total * surprise, variance * (1 - variance / total));
        }
        return new Filtered(objective, mean, variance);
    }

    private sealed record Filtered(double Objective, double LastMean, double LastVariance);
}
