using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Baranov.Numerics;

/// <summary>
/// The vector kernels of the Newton loop. Rows here hold a few dozen numbers, so every span is padded to whole
/// vectors and no kernel has a scalar tail: at this size the tail would cost as much as the body.
/// </summary>
internal static class VectorOps
{
    private static int Width => Vector<double>.Count;

    /// <summary>Rounds a length up to whole vectors.</summary>
    public static int Pad(int length) => (length + Width - 1) & -Width;

    /// <summary>Rounds an index down to the start of its vector.</summary>
    public static int Floor(int index) => index & -Width;

    /// <summary>
    /// a · b + c, in one step where the processor can. Vector.MultiplyAddEstimate does the same, but ReadyToRun
    /// compiles
    /// it as a slow call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Vector.FusedMultiplyAdd(a, b, c) : a * b + c;

    /// <summary>target += factor · source, over the length of source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double to = ref MemoryMarshal.GetReference(target[..source.Length]);
        ref double from = ref MemoryMarshal.GetReference(source);
        var scale = new Vector<double>(factor);
        for (nuint i = 0, end = (nuint)Floor(source.Length); i < end; i += (nuint)Width)
            MultiplyAdd(scale, Vector.LoadUnsafe(ref from, i), Vector.LoadUnsafe(ref to, i)).StoreUnsafe(ref to, i);
    }

    /// <summary>target = factor · source, over the length of source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double to = ref MemoryMarshal.GetReference(target[..source.Length]);
        ref double from = ref MemoryMarshal.GetReference(source);
        for (nuint i = 0, end = (nuint)Floor(source.Length); i < end; i += (nuint)Width)
            (Vector.LoadUnsafe(ref from, i) * factor).StoreUnsafe(ref to, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double a = ref MemoryMarshal.GetReference(left);
        ref double b = ref MemoryMarshal.GetReference(right[..left.Length]);
        Vector<double> sum = Vector<double>.Zero;
        for (nuint i = 0, end = (nuint)Floor(left.Length); i < end; i += (nuint)Width)
            sum = MultiplyAdd(Vector.LoadUnsafe(ref a, i), Vector.LoadUnsafe(ref b, i), sum);
        return Vector.Sum(sum);
    }

    /// <summary>
    /// target −= Σ weights[k · weightStep] · rows[k · rowStep ..] for k below count. The sums stay in registers, and
    /// four run at once to hide the latency of each multiply-add.
    /// </summary>
    public static void SubtractRows(
        Span<double> target,
        ReadOnlySpan<double> weights,
        int weightStep,
        ReadOnlySpan<double> rows,
        int rowStep,
        int count
    )
    {
        if (count == 0)
            return;

        ref double to = ref MemoryMarshal.GetReference(target);
        ref double weight = ref MemoryMarshal.GetReference(weights[..((count - 1) * weightStep + 1)]);
        ref double row = ref MemoryMarshal.GetReference(rows[..((count - 1) * rowStep + target.Length)]);
        nuint width = (nuint)Width;
        nuint end = (nuint)Floor(target.Length);
        nuint column = 0;
        nuint down = (nuint)rowStep;
        nuint along = (nuint)weightStep;
        nuint last = (nuint)count * along;
        for (; column + 4 * width <= end; column += 4 * width)
        {
            Vector<double> a = default;
            Vector<double> b = default;
            Vector<double> c = default;
            Vector<double> d = default;
            for (nuint k = 0, at = column; k < last; k += along, at += down)
            {
                var w = new Vector<double>(Unsafe.Add(ref weight, k));
                ref double source = ref Unsafe.Add(ref row, at);
                a = MultiplyAdd(w, Vector.LoadUnsafe(ref source), a);
                b = MultiplyAdd(w, Vector.LoadUnsafe(ref source, width), b);
                c = MultiplyAdd(w, Vector.LoadUnsafe(ref source, 2 * width), c);
                d = MultiplyAdd(w, Vector.LoadUnsafe(ref source, 3 * width), d);
            }

            Subtract(ref to, column, a);
            Subtract(ref to, column + width, b);
            Subtract(ref to, column + 2 * width, c);
            Subtract(ref to, column + 3 * width, d);
        }

        for (; column < end; column += width)
        {
            Vector<double> a = default;
            Vector<double> b = default;
            Vector<double> c = default;
            Vector<double> d = default;
            nuint k = 0;
            nuint at = column;
            for (; k + 3 * along < last; k += 4 * along, at += 4 * down)
            {
                a = Accumulate(a, ref weight, k, ref row, at);
                b = Accumulate(b, ref weight, k + along, ref row, at + down);
                c = Accumulate(c, ref weight, k + 2 * along, ref row, at + 2 * down);
                d = Accumulate(d, ref weight, k + 3 * along, ref row, at + 3 * down);
            }

            for (; k < last; k += along, at += down)
                a = Accumulate(a, ref weight, k, ref row, at);
            Subtract(ref to, column, a + b + (c + d));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Accumulate(
        Vector<double> sum,
        ref double weights,
        nuint k,
        ref double rows,
        nuint at
    ) => MultiplyAdd(new Vector<double>(Unsafe.Add(ref weights, k)), Vector.LoadUnsafe(ref rows, at), sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(ref double target, nuint at, Vector<double> amount) =>
        (Vector.LoadUnsafe(ref target, at) - amount).StoreUnsafe(ref target, at);
}
