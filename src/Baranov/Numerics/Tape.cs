using System.Numerics;
using System.Runtime.CompilerServices;

namespace Baranov.Numerics;

/// <summary>
/// Records a calculation, and gives its exact derivatives: the gradient in one sweep back, and the Hessian by carrying
/// a block of directions forward and back at once. Memory grows with the calculation, not with the parameters too.
/// </summary>
internal sealed class Tape(int parameters)
{
    /// <summary>The second argument of a function of one number.</summary>
    public const int None = -1;

    // A model's tape takes megabytes, and fresh memory costs more than the arithmetic. So each thread keeps that of
    // tapes which are done with.
    [ThreadStatic]
    private static Stack<Memory>? _spare;

    private Memory? _memory;
    private Step[] _steps = [];
    private int _count;
    private readonly List<Inner> _inners = [];

    // Each node notes the blocks of parameters that it depends on, as bits. With over 64 blocks, neighbours share one.
    private readonly int _blocksInBit = 1 + (parameters - 1) / (64 * Block.Size);

    /// <summary>Empties the tape, and gives the parameters at this point.</summary>
    public Var[] Begin(ReadOnlySpan<double> point)
    {
        _memory ??= _spare?.Count > 0 ? _spare.Pop() : new Memory();
        _steps = AtLeast(ref _memory.Steps, 64 + parameters);
        _count = parameters;
        _inners.Clear();
        var variables = new Var[parameters];
        for (int i = 0; i < parameters; i++)
        {
            variables[i] = new Var(this, i, point[i], 1);
            _steps[i] = new Step(None, None, 0, 0, 0, BitOf(i / Block.Size));
        }

        return variables;
    }

    /// <summary>
    /// Adds a node. Its curvature is the cross derivative of a product, or the second derivative of a function.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Record(int a, int b, double byA, double byB, double curvature)
    {
        if (_count == _steps.Length)
            Grow();
        Step[] steps = _steps;
        ulong blocks = steps[a].Blocks | steps[b == None ? a : b].Blocks;
        steps[_count] = new Step(a, b, byA, byB, curvature, blocks);
        return _count++;
    }

    /// <summary>
    /// Adds a function that works out its own derivatives. Its slopes are recorded as a sum, and its Hessian is kept
    /// for <see cref="AddHalfHessian"/>.
    /// </summary>
    public Var Apply(IObjective function, Var[] inputs)
    {
        double[] point = Array.ConvertAll(inputs, input => input.Value);
        double value = function.Value(point);
        if (!double.IsFinite(value))
            return value;

        SquareMatrix hessian = _memory!.InnerHessian(_inners.Count, inputs.Length);
        var gradient = new double[hessian.Stride];
        function.Differentiate(point, gradient, hessian);

        int sum = None;
        foreach ((int i, Var input) in inputs.Index().Where(input => input.Item.Tape is not null))
            sum = Record(input.Node, sum, gradient[i] * input.Slope, 1, 0);

        _inners.Add(new Inner(sum, inputs, hessian));
        return new Var(this, sum, value, 1);
    }

    /// <summary>Gives up its memory to the next tape, until it is begun again. A tape need not be released.</summary>
    public void Release()
    {
        if (_memory is not null)
            (_spare ??= []).Push(_memory);
        _memory = null;
        _steps = [];
    }

    public void Gradient(Var output, Span<double> gradient)
    {
        double[] adjoints = AtLeast(ref _memory!.Adjoints, _count);
        Array.Clear(adjoints, 0, _count);
        adjoints[output.Node] = output.Slope;
        for (int i = output.Node; i >= parameters; i--)
        {
            ref Step step = ref _steps[i];
            adjoints[step.A] += adjoints[i] * step.ByA;
            if (step.B != None)
                adjoints[step.B] += adjoints[i] * step.ByB;
        }

        adjoints.AsSpan(0, parameters).CopyTo(gradient);
    }

    /// <summary>
    /// Adds weight · C to the matrix, where C + Cᵀ is the Hessian of the output last passed to <see cref="Gradient"/>.
    /// </summary>
    public void AddHalfHessian(Var output, double weight, SquareMatrix half)
    {
        int last = Math.Max(output.Node, parameters - 1);
        Block[] tangents = AtLeast(ref _memory!.Tangents, last + 1);
        Block[] pulls = AtLeast(ref _memory.Pulls, last + 1);
        Array.Clear(pulls, 0, last + 1);
        for (int block = 0; block * Block.Size < parameters; block++)
        {
            Forward(block, last, tangents);
            foreach (Inner inner in _inners.Where(inner => inner.Node <= last))
                Bend(inner, BitOf(block), tangents, pulls);
            Back(block, last, tangents, pulls);
            int firstColumn = block * Block.Size;
            for (int row = firstColumn; row < parameters; row++)
            {
                int lastColumn = Math.Min(row, firstColumn + Block.Size - 1);
                for (int column = firstColumn; column <= lastColumn; column++)
                    half[row, column] += (row == column ? 0.5 : 1) * weight * pulls[row][column - firstColumn];
                pulls[row] = default;
            }
        }
    }

    /// <summary>The gradient of each output, padded to whole vectors.</summary>
    public double[][] Jacobian(IReadOnlyList<Var> outputs)
    {
        double[][] rows = [.. outputs.Select(_ => new double[VectorOps.Pad(parameters)])];
        Block[] tangents = AtLeast(ref _memory!.Tangents, _count);
        for (int block = 0; block * Block.Size < parameters; block++)
        {
            Forward(block, _count - 1, tangents);
            int firstColumn = block * Block.Size;
            int endColumn = Math.Min(parameters, firstColumn + Block.Size);
            for (int i = 0; i < rows.Length; i++)
            {
                Var output = outputs[i];
                if (!_steps[output.Node].Uses(BitOf(block)))
                    continue;

                for (int column = firstColumn; column < endColumn; column++)
                    rows[i][column] = output.Slope * tangents[output.Node][column - firstColumn];
            }
        }

        return rows;
    }

    /// <summary>
    /// Each node's slopes in one block of parameters. A node that uses none of them is left as it was, and never read.
    /// </summary>
    private void Forward(int block, int last, Block[] tangents)
    {
        Step[] steps = _steps;
        ulong bit = BitOf(block);
        for (int i = 0; i < parameters; i++)
            tangents[i] = i / Block.Size == block ? Block.Unit(i % Block.Size) : default;

        for (int i = parameters; i <= last; i++)
        {
            ref Step step = ref steps[i];
            if (!step.Uses(bit))
                continue;

            Block sum = default;
            if (steps[step.A].Uses(bit))
                sum.Add(step.ByA, tangents[step.A]);
            if (step.B != None && steps[step.B].Uses(bit))
                sum.Add(step.ByB, tangents[step.B]);
            tangents[i] = sum;
        }
    }

    /// <summary>
    /// An array of at least this length, with anything in it. The part that is never used costs nothing.
    /// </summary>
    private static T[] AtLeast<T>(ref T[] array, int length) =>
        array.Length >= length ? array : array = GC.AllocateUninitializedArray<T>(2 * length);

    private void Grow()
    {
        Step[] full = _steps;
        _steps = AtLeast(ref _memory!.Steps, 4 * _count);
        full.CopyTo(_steps, 0);
    }

    /// <summary>Pulls on an inner function's inputs by its Hessian times their slopes.</summary>
    private void Bend(Inner inner, ulong bit, Block[] tangents, Block[] pulls)
    {
        double adjoint = _memory!.Adjoints[inner.Node];
        Var[] inputs = inner.Inputs;
        for (int j = 0; j < inputs.Length; j++)
        {
            if (inputs[j].Tape is null || !_steps[inputs[j].Node].Uses(bit))
                continue;

            ReadOnlySpan<double> row = inner.Hessian.Row(j);
            for (int i = 0; i < inputs.Length; i++)
            {
                if (row[i] != 0 && inputs[i].Tape is not null)
                    pulls[inputs[i].Node]
                        .Add(adjoint * row[i] * inputs[i].Slope * inputs[j].Slope, tangents[inputs[j].Node]);
            }
        }
    }

    private ulong BitOf(int block) => 1UL << (block / _blocksInBit);

    /// <summary>
    /// The slopes of the adjoints. Only the lower triangle is wanted, so nodes that use no later parameter are passed
    /// over, here and in every later block. Each of the others is cleared as it is read, ready for the next block.
    /// </summary>
    private void Back(int block, int last, Block[] tangents, Block[] pulls)
    {
        Step[] steps = _steps;
        double[] adjoints = _memory!.Adjoints;
        ulong bit = BitOf(block);
        for (int i = last; i >= parameters; i--)
        {
            ref Step step = ref steps[i];
            if (step.Blocks < bit)
                continue;

            Block pull = pulls[i];
            pulls[i] = default;
            double bend = adjoints[i] * step.Curvature;
            int other = step.B == None ? step.A : step.B;
            pulls[step.A].Add(step.ByA, pull);
            if (bend != 0 && steps[other].Uses(bit))
                pulls[step.A].Add(bend, tangents[other]);
            if (step.B == None)
                continue;

            pulls[step.B].Add(step.ByB, pull);
            if (bend != 0 && steps[step.A].Uses(bit))
                pulls[step.B].Add(bend, tangents[step.A]);
        }
    }

    /// <summary>
    /// A node: its arguments, its derivatives in them, and the blocks of parameters that it depends on.
    /// </summary>
    private readonly record struct Step(int A, int B, double ByA, double ByB, double Curvature, ulong Blocks)
    {
        public bool Uses(ulong bit) => (Blocks & bit) != 0;
    }

    private sealed record Inner(int Node, Var[] Inputs, SquareMatrix Hessian);

    private sealed class Memory
    {
        private readonly Dictionary<int, SquareMatrix> _innerHessians = [];
        public Step[] Steps = [];
        public double[] Adjoints = [];
        public Block[] Tangents = [];
        public Block[] Pulls = [];

        public SquareMatrix InnerHessian(int number, int size) =>
            _innerHessians.GetValueOrDefault(number) is { } kept && kept.Size == size
                ? kept
                : _innerHessians[number] = new SquareMatrix(size);
    }

    /// <summary>Derivatives in a few directions at once.</summary>
    private struct Block
    {
        private Vector<double> _a;
        private Vector<double> _b;
        private Vector<double> _c;
        private Vector<double> _d;

        public static int Size => 4 * Vector<double>.Count;

        public readonly double this[int index]
        {
            get
            {
                Vector<double> part = (index / Vector<double>.Count) switch
                {
                    0 => _a,
                    1 => _b,
                    2 => _c,
                    _ => _d,
                };
                return part[index % Vector<double>.Count];
            }
        }

        public static Block Unit(int index)
        {
            Span<double> values = stackalloc double[Size];
            values[index] = 1;
            int width = Vector<double>.Count;
            return new Block
            {
                _a = new(values),
                _b = new(values[width..]),
                _c = new(values[(2 * width)..]),
                _d = new(values[(3 * width)..]),
            };
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double factor, in Block other)
        {
            var scale = new Vector<double>(factor);
            _a = VectorOps.MultiplyAdd(scale, other._a, _a);
            _b = VectorOps.MultiplyAdd(scale, other._b, _b);
            _c = VectorOps.MultiplyAdd(scale, other._c, _c);
            _d = VectorOps.MultiplyAdd(scale, other._d, _d);
        }
    }
}
