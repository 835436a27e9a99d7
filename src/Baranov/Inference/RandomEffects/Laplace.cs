using Baranov.Numerics;

namespace Baranov.Inference.RandomEffects;

/// <summary>
/// Minus the log-likelihood with a graph's random effects integrated out, by Laplace's approximation, and its exact
/// gradient. Not thread-safe.
/// </summary>
internal sealed class Laplace(Graph graph, double[] startingEffects)
{
    // The determinant is not stationary at the mode, so the mode must be found to many digits.
    private const double Tolerance = 1e-13;
    private const double Unmeasurable = 1e-7;
    private const int MostSteps = 200;

    private readonly double[] _step = new double[graph.Effects];
    private readonly double[] _trial = new double[graph.Effects];

    public JointDensity Joint { get; } = new(graph);

    /// <summary>Where the search for the mode begins, and where it ended.</summary>
    public double[] Effects { get; } = [.. startingEffects];

    /// <summary>
    /// J + ½ ln det H − ½ d ln 2π, at the mode of d effects, where H is J's Hessian in them, factored.
    /// </summary>
    public static double Marginal(double joint, BandMatrix hessian) =>
        joint + 0.5 * hessian.LogDeterminant() - 0.5 * hessian.Size * Math.Log(2 * Math.PI);

    /// <summary>
    /// Finds the mode by Newton's method, damped where H is not positive definite. +∞ if there is none.
    /// </summary>
    public double Value(ReadOnlySpan<double> parameters)
    {
        double joint = Joint.Value(Effects, parameters);
        double lastDecrement = double.PositiveInfinity;
        double damping = 0;
        for (int steps = 0; steps < MostSteps && double.IsFinite(joint); steps++)
        {
            Joint.Differentiate();
            damping = Factor(atLeast: damping / 10);
            if (double.IsInfinity(damping))
                break;

            Joint.Gradient.CopyTo(_step);
            Joint.Hessian.Solve(_step);
            double decrement = Dot(Joint.Gradient, _step);
            bool isRounding = decrement < Unmeasurable && decrement > lastDecrement / 4;
            if (decrement < Tolerance || isRounding)
                return damping > 0
                    ? double.PositiveInfinity
                    : Marginal(joint, Joint.Hessian) - Joint.ValueOf(graph.Withdrawn);

            lastDecrement = decrement;
            joint = Descend(parameters, joint, decrement);
        }
        return double.PositiveInfinity;
    }

    /// <summary>
    /// At the point last given to <see cref="Value"/>. With T = ½ ln det H, and the mode moving by −H⁻¹B, it is J_θ +
    /// T_θ − Bᵀ H⁻¹ (T_u + J_u). The last is 0 at the mode, and mends what is left of the error in finding it.
    /// </summary>
    public void Gradient(Span<double> gradient)
    {
        Joint.DifferentiateInParameters(gradient);
        Joint.Gradient.CopyTo(_step);
        Joint.AddDeterminantSlopes(_step, gradient);
        Joint.Hessian.Solve(_step);
        Joint.SubtractMixedTimes(_step, gradient);
    }

    /// <summary>
    /// After <see cref="Gradient"/>, writes H⁻¹B: how far each effect's mode falls with each parameter.
    /// </summary>
    public void WriteFalls(double[] falls, bool ofSquaresOnly = false)
    {
        Joint.WriteMixed(falls, ofSquaresOnly);
        Joint.Hessian.SolveRows(falls, Joint.Stride);
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>Gives what had to be added to the diagonal, or +∞ if nothing would do.</summary>
    private double Factor(double atLeast)
    {
        if (Joint.Hessian.TryFactor())
            return 0;

        for (double damping = Math.Max(atLeast, 0.01); damping < 1e12; damping *= 4)
        {
            if (Joint.Hessian.TryFactor(damping))
                return damping;
        }
        return double.PositiveInfinity;
    }

    /// <summary>Halves the step until J falls enough. Gives the new J, or +∞ if none would do.</summary>
    private double Descend(ReadOnlySpan<double> parameters, double joint, double decrement)
    {
        for (double share = 1; share > 1e-8; share /= 2)
        {
            for (int i = 0; i < _trial.Length; i++)
                _trial[i] = Effects[i] - share * _step[i];

            double trial = Joint.Value(_trial, parameters);
            if (trial - joint <= (decrement < Unmeasurable ? Unmeasurable : -1e-4 * share * decrement))
            {
                _trial.CopyTo(Effects, 0);
                return trial;
            }
        }
        return double.PositiveInfinity;
    }
}
