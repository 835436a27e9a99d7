using MathNet.Numerics.LinearAlgebra;

namespace Baranov.Numerics;

/// <summary>Draws from a multivariate normal distribution, whose covariance may be singular.</summary>
internal sealed class NormalDraws(double[] mean, SquareMatrix covariance)
{
    private readonly double[][] _directions = Directions(covariance);

    public double[] Next(RandomStream random)
    {
        var error = new double[VectorOps.Pad(mean.Length)];
        foreach (double[] direction in _directions)
            VectorOps.AddScaled(error, random.Normal(), direction);
        return [.. mean.Select((value, i) => value + error[i])];
    }

    /// <summary>
    /// Each eigenvector times the root of its eigenvalue. Their sum, with standard normal weights, has this covariance.
    /// </summary>
    private static double[][] Directions(SquareMatrix covariance)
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
