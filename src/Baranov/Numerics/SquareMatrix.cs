namespace Baranov.Numerics;

/// <summary>A dense row-major matrix whose rows are padded with zeros to a whole number of vectors.</summary>
internal sealed class SquareMatrix
{
    public SquareMatrix(int size)
    {
        Size = size;
        Stride = VectorOps.Pad(size);
        Values = new double[size * Stride];
    }

    public int Size { get; }

    public int Stride { get; }

    public double[] Values { get; }

    public ref double this[int row, int column] => ref Values[row * Stride + column];

    /// <summary>One row, with its padding.</summary>
    public Span<double> Row(int row) => Values.AsSpan(row * Stride, Stride);

    public void Clear() => Array.Clear(Values);

    /// <summary>Replaces A with A + Aᵀ.</summary>
    public void AddTranspose()
    {
        double[] values = Values;
        for (int i = 0; i < Size; i++)
        {
            Span<double> row = values.AsSpan(i * Stride, i + 1);
            for (int j = 0, mirror = i; j < row.Length; j++, mirror += Stride)
                values[mirror] = row[j] += values[mirror];
        }
    }

    /// <summary>Sets one row and the matching column to zero.</summary>
    public void ClearCross(int index)
    {
        Row(index).Clear();
        for (int i = 0; i < Size; i++)
            this[i, index] = 0;
    }
}
