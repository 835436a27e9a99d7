namespace Baranov.Numerics;

/// <summary>
/// A symmetric matrix that is zero beyond some distance from its diagonal, with its factorisation A = LLᵀ. Time and
/// memory are in proportion to its size.
/// </summary>
/// <remarks>
/// Each column is kept from its diagonal down, and followed by as many zeros again, so that whole vectors may run off
/// the end of the band.
/// </remarks>
internal sealed class BandMatrix
{
    /// <summary>A pivot this small beside its diagonal entry is rounding error.</summary>
    private const double SmallestPivot = 1e-14;

    private readonly int _length;
    private readonly int _stride;

    // L below its diagonal, laid out as the values are. Its diagonal is kept apart, inverted.
    private readonly double[] _factor;
    private readonly double[] _inverseDiagonal;
    private readonly double[] _scratch;
    private double[]? _inverse;

    /// <param name="size">The number of rows.</param>
    /// <param name="width">The number of entries below the diagonal in a column.</param>
    public BandMatrix(int size, int width)
    {
        Size = size;
        Width = width;
        _length = VectorOps.Pad(width + 1);
        _stride = StrideFor(width);
        Values = new double[size * _stride];
        _factor = new double[size * _stride];
        _inverseDiagonal = new double[size];
        _scratch = new double[size + _length];
    }

    public int Size { get; }

    public int Width { get; }

    /// <summary>The entries, at the places that <see cref="PlaceOf"/> gives.</summary>
    public double[] Values { get; }

    /// <summary>The place of an entry on or below the diagonal.</summary>
    public static int PlaceOf(int row, int column, int width) => column * StrideFor(width) + row - column;

    /// <summary>
    /// Factors the matrix with something added to its diagonal. False if that is not positive definite.
    /// </summary>
    public bool TryFactor(double added = 0)
    {
        for (int j = 0; j < Size; j++)
        {
            Span<double> column = _factor.AsSpan(j * _stride, _length);
            VectorOps.SetScaled(column, 1, Values.AsSpan(j * _stride, _length));

            // Row j of L starts each earlier column's part, one place further up in each.
            int first = Math.Max(0, j - Width);
            ReadOnlySpan<double> earlier = _factor.AsSpan(first * _stride + j - first);
            VectorOps.SubtractRows(column, earlier, _stride - 1, earlier, _stride - 1, j - first);

            double pivot = column[0] + added;
            if (!(pivot > SmallestPivot * Math.Abs(Values[j * _stride])))
                return false;

            _inverseDiagonal[j] = 1 / Math.Sqrt(pivot);
            VectorOps.SetScaled(column, _inverseDiagonal[j], column);
            column[0] = 0;
        }
        return true;
    }

    public double LogDeterminant()
    {
        // One logarithm serves several pivots.
        const int Together = 8;
        double sum = 0;
        for (int first = 0; first < Size; first += Together)
        {
            double product = 1;
            foreach (double inverse in _inverseDiagonal.AsSpan(first, Math.Min(Together, Size - first)))
                product *= inverse;
            sum -= 2 * Math.Log(product);
        }
        return sum;
    }

    /// <summary>Overwrites b with A⁻¹b.</summary>
    public void Solve(Span<double> b)
    {
        // Forwards, through Ly = b.
        for (int j = 0; j < Size; j++)
        {
            double sum = b[j];
            for (int k = Math.Max(0, j - Width); k < j; k++)
                sum -= _factor[k * _stride + j - k] * b[k];
            b[j] = sum * _inverseDiagonal[j];
        }
        SolveUpper(b);
    }

    /// <summary>Overwrites b with L⁻ᵀb. Standard normal values become a draw whose covariance is A⁻¹.</summary>
    public void SolveUpper(Span<double> b)
    {
        for (int j = Size - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> column = _factor.AsSpan(j * _stride);
            double sum = b[j];
            for (int below = Math.Min(Width, Size - 1 - j); below > 0; below--)
                sum -= column[below] * b[j + below];
            b[j] = sum * _inverseDiagonal[j];
        }
    }

    /// <summary>Overwrites a matrix B with A⁻¹B. Its rows are padded to whole vectors.</summary>
    public void SolveRows(double[] rows, int rowLength)
    {
        for (int j = 0; j < Size; j++)
        {
            int first = Math.Max(0, j - Width);
            Span<double> row = rows.AsSpan(j * rowLength, rowLength);
            VectorOps.SubtractRows(
                row,
                _factor.AsSpan(first * _stride + j - first),
                _stride - 1,
                rows.AsSpan(first * rowLength),
                rowLength,
                j - first
            );
            VectorOps.SetScaled(row, _inverseDiagonal[j], row);
        }

        for (int j = Size - 1; j >= 0; j--)
        {
            Span<double> row = rows.AsSpan(j * rowLength, rowLength);
            VectorOps.SubtractRows(
                row,
                _factor.AsSpan(j * _stride + 1),
                1,
                rows.AsSpan((j + 1) * rowLength),
                rowLength,
                Math.Min(Width, Size - 1 - j)
            );
            VectorOps.SetScaled(row, _inverseDiagonal[j], row);
        }
    }

    /// <summary>
    /// Writes the entries of A⁻¹ that lie within the band, laid out as the values are. They need no others (Takahashi
    /// et al. 1973): each row follows from those below it, since Lᵀ · A⁻¹ = L⁻¹ is lower triangular.
    /// </summary>
    public void InvertBand(double[] band)
    {
        // Here a row has both sides of its diagonal, which stands in the middle.
        int middle = _length;
        double[] both = _inverse ??= new double[(Size + 1) * _stride];
        Span<double> right = _scratch.AsSpan(0, _length);
        for (int j = Size - 1; j >= 0; j--)
        {
            int below = Math.Min(Width, Size - 1 - j);
            ReadOnlySpan<double> column = _factor.AsSpan(j * _stride + 1, _length);
            right.Clear();
            VectorOps.SubtractRows(right, column, 1, both.AsSpan((j + 1) * _stride + middle), _stride - 1, below);

            double scale = _inverseDiagonal[j];
            double diagonal = scale;
            for (int step = 1; step <= below; step++)
            {
                double entry = scale * right[step - 1];
                diagonal -= column[step - 1] * entry;
                band[j * _stride + step] =
                    both[j * _stride + middle + step] =
                    both[(j + step) * _stride + middle - step] =
                        entry;
            }
            band[j * _stride] = both[j * _stride + middle] = scale * diagonal;
        }
    }

    private static int StrideFor(int width) => 2 * VectorOps.Pad(width + 1);
}
