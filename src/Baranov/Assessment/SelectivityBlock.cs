using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Creates a parameter from its name, range and start, and gives its number.</summary>
internal delegate int AddParameter(string name, Bounds bounds, double start);

/// <summary>A selectivity at some values of its parameters.</summary>
/// <param name="ByAge">Scaled to a maximum of 1.</param>
/// <param name="LogMean">The log of its mean over a typical stock.</param>
internal sealed record SelectivityCurve(Var[] ByAge, Var LogMean);

/// <summary>One selectivity curve, tied to the model's parameters.</summary>
internal sealed class SelectivityBlock
{
    private readonly SelectivityModel _model;
    private readonly SelectivityForm _form;
    private readonly int _firstAge;
    private readonly int _ages;

    /// <summary>The curve's parameters or, for selectivity by age, the value at each age.</summary>
    private readonly Slot[] _slots;

    private readonly Slot _plusGroup;
    private readonly double[] _typicalShares;

    private readonly List<(int Parameter, Prior Prior)> _priors = [];

    public SelectivityBlock(Stock stock, SelectivityModel model, int period, SelectivityUse[] uses, AddParameter add)
    {
        _model = model;
        _form = _model.Forms[Math.Min(period, _model.Forms.Length - 1)];
        _firstAge = stock.FirstAge;
        _ages = stock.Ages;
        Uses = uses;
        IsOfFleet = uses.Any(use => use.Series.IsFleet);

        // A fleet kills every age. Surveys need only those that they count.
        int first = IsOfFleet ? 0 : uses.Min(use => use.Series.Ages.Start.GetOffset(_ages));
        int count = (IsOfFleet ? _ages : uses.Max(use => use.Series.Ages.End.GetOffset(_ages))) - first;

        // The age caught most, leaving out the last, suggests where a curve rises.
        int modalAge = _firstAge + Enumerable.Range(first, Math.Max(1, count - 1)).MaxBy(SharesAt);
        if (_form == SelectivityForm.Age)
        {
            var free = new WholeRange(_firstAge + first, _firstAge + Math.Min(AgesOnCurve, first + count) - 1);
            _slots =
            [
                .. Enumerable
                    .Range(_firstAge, _ages)
                    .Select(age => free.Contains(age) ? AtAge(age, modalAge, add) : Slot.Known(0)),
            ];
        }
        else
        {
            CurveStart[] starts = SelectivityModel.Starts(_form, _firstAge, _firstAge + _ages - 1, modalAge);
            _slots =
            [
                .. SelectivityModel
                    .ParametersOf(_form)
                    .Zip(starts, (name, start) => KnownOrFree(name, start.Bounds, start.Value, add)),
            ];
        }

        bool ownPlusGroup = _model.PlusGroup == PlusGroup.Own && first + count == _ages;
        _plusGroup = ownPlusGroup ? KnownOrFree("plus", new Bounds(0, 1), 0.8, add) : Slot.Known(0);
        Parameters = [.. _slots.Append(_plusGroup).Select(slot => slot.Parameter).OfType<int>()];
        _typicalShares = TypicalShares(stock.M[uses[0].Years[0]], uses[0].Series.Ages);

        bool isCappedAtOne = _form == SelectivityForm.Age && _slots.Contains(Slot.Known(1)) && IsAnchored;
        bool onlyRises = _form is SelectivityForm.Flat or SelectivityForm.Logistic or SelectivityForm.Gompertz;
        HasMovingPeak = !IsAsGiven && !onlyRises && !isCappedAtOne && _slots.Any(slot => slot.Parameter is not null);
    }

    /// <summary>The numbers of those of its parameters that are estimated.</summary>
    public int[] Parameters { get; }

    public SelectivityForm Form => _form;

    /// <summary>Whether the age at which it is highest depends on its parameters.</summary>
    public bool HasMovingPeak { get; }

    /// <summary>The same, counting values by age that are not scaled, and so may each reach the highest.</summary>
    public bool MayPeakAnywhere => HasMovingPeak || (IsAsGiven && Parameters.Length > 0);

    private bool IsAnchored => _model.FullAge is not null || _model.Known.Values.Any(value => value > 0);

    private bool IsAsGiven => _form == SelectivityForm.Age && !_model.IsScaled;

    /// <summary>What a sentence calls it.</summary>
    public required string Name { get; init; }

    /// <summary>The series that use it, and when.</summary>
    public SelectivityUse[] Uses { get; }

    public bool IsOfFleet { get; }

    /// <summary>Those of its parameters that have a prior.</summary>
    public IReadOnlyList<(int Parameter, Prior Prior)> Priors => _priors;

    private int AgesOnCurve => _model.PlusGroup == PlusGroup.Curve ? _ages : _ages - 1;

    /// <summary>The curve's parameters, in the order of their names.</summary>
    public string[] ParameterNames => SelectivityModel.ParametersOf(_form);

    public Var[] Values(Var[] parameters) => Array.ConvertAll(_slots, slot => slot.In(parameters));

    /// <summary>Whether it is known to be 0 at the age in this position.</summary>
    public bool IsKnownZero(int position) =>
        _form == SelectivityForm.Age && position < AgesOnCurve && _slots[position] == Slot.Known(0);

    /// <summary>The sum of an age's observed shares, over all the years and series that use it.</summary>
    public double SharesAt(int position) =>
        Uses.Sum(use => use.Years.Sum(year => use.Series.Shares[year]?[position] ?? 0));

    /// <summary>Values of its parameters that between them span the shapes that it can take.</summary>
    public IEnumerable<double[]> Shapes(double[] point)
    {
        if (_form == SelectivityForm.Age)
            return HasMovingPeak ? Spikes(point) : [];

        int[] free = [.. Enumerable.Range(0, _slots.Length).Where(slot => _slots[slot].Parameter is not null)];
        double[] plusGroup = _plusGroup.Parameter is int own ? [point[own]] : [];
        return SelectivityModel
            .Shapes(_form, _firstAge, _firstAge + _ages - 1)
            .Where(_ => free.Length > 0)
            .Select(shape => (double[])[.. free.Select(slot => shape[slot]), .. plusGroup]);
    }

    /// <summary>The present values by age, with each in turn raised above the rest.</summary>
    private IEnumerable<double[]> Spikes(double[] point)
    {
        double[] now = Array.ConvertAll(Parameters, parameter => point[parameter]);
        double[] level = Array.ConvertAll(now, value => Math.Min(value, 1) * 0.7);
        return now.Select((_, spike) => (double[])[.. level.Select((value, age) => age == spike ? 3 : value)])
            .Prepend(level);
    }

    /// <summary>The curve, with its maximum rounded over this width: see <see cref="Peak"/>.</summary>
    public SelectivityCurve Evaluate(Var[] parameters, double rounding)
    {
        Var[] byAge = ScaledToPeak(parameters, rounding);
        if (Parameters.Length == 0)
            return new SelectivityCurve(byAge, LogMean: 0);

        Var mean = 0;
        for (int age = 0; age < _ages; age++)
        {
            if (_typicalShares[age] > 0)
                mean += _typicalShares[age] * byAge[age];
        }

        return new SelectivityCurve(byAge, Var.Log(mean + 1e-300));
    }

    /// <summary>The shares of some ages in a stock with steady recruitment and an F of 0.15.</summary>
    private static double[] TypicalShares(double[] m, Range ages)
    {
        (int first, int count) = ages.GetOffsetAndLength(m.Length);
        var numbers = new double[m.Length];
        for (int age = first; age < first + count; age++)
            numbers[age] = age == first ? 1 : numbers[age - 1] * Math.Exp(-m[age - 1] - 0.15);

        double total = numbers.Sum();
        return Array.ConvertAll(numbers, number => number / total);
    }

    /// <summary>Selectivity at each age, scaled to a maximum of 1.</summary>
    public Var[] ScaledToPeak(Var[] parameters, double rounding)
    {
        // A curve is worked on the log scale until it has been scaled.
        bool byAge = _form == SelectivityForm.Age;
        Var[] values = Values(parameters);
        var shape = new Var[_ages];
        int top = 0;
        for (int age = 0; age < AgesOnCurve; age++)
        {
            shape[age] = byAge ? values[age] : SelectivityModel.LogCurve(_form, values, _firstAge + age);

            // On a tie a known value wins, so that a parameter at its bound of 1 does not rescale the rest.
            bool knownAndTied = shape[age].Value == shape[top].Value && shape[age].Tape is null;
            if (shape[age].Value > shape[top].Value || knownAndTied)
                top = age;
        }

        Var most = shape[top];
        for (int age = 0; age < AgesOnCurve && !IsAsGiven; age++)
        {
            if (age == top)
                shape[age] = 1;
            else
                shape[age] = byAge ? shape[age] / most : Var.Exp(shape[age] - most);
        }

        if (rounding > 0 && HasMovingPeak)
        {
            Var peak = Peak.Of(shape.AsSpan(0, AgesOnCurve), rounding);
            for (int age = 0; age < AgesOnCurve; age++)
                shape[age] /= peak;
        }

        if (_model.PlusGroup == PlusGroup.PreviousAge)
            shape[^1] = shape[^2];
        else if (_model.PlusGroup == PlusGroup.Own)
            shape[^1] = _plusGroup.In(parameters);
        return shape;
    }

    /// <summary>
    /// Free ages need one to be measured against: the full age, a known value above 0, or else the age caught most.
    /// </summary>
    private Slot AtAge(int age, int modalAge, AddParameter add)
    {
        bool anchored = IsAnchored || IsAsGiven;
        bool isFull = age >= _model.FullAge || (!anchored && age == modalAge);
        if (isFull && !_model.Known.ContainsKey($"{age}"))
            return Slot.Known(1);

        bool mustBeCaught = IsAsGiven && SharesAt(age - _firstAge) > 0;
        return KnownOrFree($"{age}", new Bounds(0, anchored ? 1 : 50, mustBeCaught), age < modalAge ? 0.4 : 0.9, add);
    }

    private Slot KnownOrFree(string name, Bounds bounds, double start, AddParameter add)
    {
        const double NearZero = 0.01;
        if (_model.Known.TryGetValue(name, out double known))
            return Slot.Known(known);

        Belief belief = _model.Beliefs.GetValueOrDefault(name, Belief.Free);
        bounds = belief.Within(bounds);
        if (belief.Prior is not null && bounds.Lower <= 0)
            bounds = bounds with { Lower = 0, RepelsZero = true };

        start = Math.Clamp(belief.Start ?? start, bounds.Lower, bounds.Upper);
        int parameter = add(name, bounds, bounds.Lower == 0 && start == 0 ? NearZero : start);
        if (belief.Prior is { } prior)
            _priors.Add((parameter, prior));
        return new Slot(parameter, 0);
    }

    /// <summary>The number of a parameter, or else a known value.</summary>
    private readonly record struct Slot(int? Parameter, double Value)
    {
        public static Slot Known(double value) => new(null, value);

        public Var In(Var[] parameters) => Parameter is int number ? parameters[number] : Value;
    }
}
