using Baranov.Numerics;
using Baranov.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace Baranov.Tests.Numerics;

public class BandMatrixTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(9, 0)]
    [InlineData(30, 3)]
    [InlineData(30, 4)]
    [InlineData(41, 13)]
    [InlineData(17, 16)]
    public void ItAgreesWithADenseMatrix(int size, int width)
    {
        var random = new RandomStream(size + width);
        var band = new BandMatrix(size, width);
        Matrix<double> dense = Matrix<double>.Build.Dense(size, size);
        var places = (
            from column in Enumerable.Range(0, size)
            from row in Enumerable.Range(column, Math.Min(width + 1, size - column))
            select (row, column)
        ).ToList();
        foreach ((int row, int column) in places)
            dense[row, column] =
                dense[column, row] =
                band.Values[BandMatrix.PlaceOf(row, column, width)] =
                    random.Uniform(-1, 1) + (row == column ? 2 + width : 0);

        double[] solved = [.. Enumerable.Range(0, size).Select(_ => random.Normal())];
        Vector<double> expected = dense.Solve(Vector<double>.Build.DenseOfArray(solved));
        int stride = VectorOps.Pad(1);
        double[] rows = [.. solved.SelectMany(value => Enumerable.Repeat(value, stride))];
        var inverse = new double[band.Values.Length];
        Matrix<double> denseInverse = dense.Inverse();

        Assert.True(band.TryFactor());
        band.Solve(solved);
        band.SolveRows(rows, stride);
        band.InvertBand(inverse);

        Near.Digits(dense.Cholesky().DeterminantLn, band.LogDeterminant(), 12);
        Assert.All(Enumerable.Range(0, size), i => Near.Digits(expected[i], solved[i], 12));
        Assert.All(Enumerable.Range(0, size), i => Near.Digits(expected[i], rows[i * stride], 12));
        Assert.All(places, place =>
            Near.Digits(
                denseInverse[place.row, place.column],
                inverse[BandMatrix.PlaceOf(place.row, place.column, width)],
                12
            )
        );
        Assert.False(band.TryFactor(added: -100));
    }
}
