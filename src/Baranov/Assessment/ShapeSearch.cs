using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Other values for one block's parameters, and about how much they would raise the objective.</summary>
internal sealed record OtherShape(SelectivityBlock Block, double[] Values, double[] ByAge, double Rise)
{
    public required bool IsOfFleet { get; init; }

    /// <summary>Whether both are of one block, and differ by less than 0.05 at every age.</summary>
    public bool IsLike(OtherShape other) =>
        Block == other.Block && ByAge.Zip(other.ByAge).All(age => Math.Abs(age.First - age.Second) < 0.05);
}

/// <summary>
/// Looks for other minima in one selectivity curve, with the stock held as it is. Its years can then be summed, so that
/// dozens of starts cost less than one step of the whole model.
/// </summary>
internal sealed class ShapeSearch
{
    private readonly SelectivityBlock _block;
    private readonly Series _series;
    private readonly StockObjective _objective;
    private readonly double[] _point;
    private readonly Var[] _parameters;
    private readonly Bounds[] _bounds;
    private readonly TapedFunction _misfit;
    private readonly NewtonMinimiser _minimiser;

    // By age: Σ sample size · observed share, and Σ sample size · predicted share / selectivity.
    private readonly double[] _observed;
    private readonly double[] _available;

    // Moving the log F of all of the block's years by x adds slope · x + curvature · x² to the penalty on F.
    private readonly double _penaltySlope;
    private readonly double _penaltyCurvature;

    private ShapeSearch(StockParameters model, double[] point, Population population, int index, SelectivityBlock block)
    {
        Stock stock = model.Stock;
        Series series = stock.Series[index];
        _block = block;
        _series = series;
        _objective = stock.Objective;
        _point = point;
        _parameters = Var.Constants(point);
        _bounds = Array.ConvertAll(block.Parameters, parameter => model.Bounds[parameter]);
        _misfit = new TapedFunction(_bounds, Misfit);
        _minimiser = new NewtonMinimiser(_misfit);
        _observed = new double[stock.Ages];
        _available = new double[stock.Ages];

        int first = series.Ages.GetOffsetAndLength(stock.Ages).Offset;
        int[] used = model.YearsOf(index, block);
        foreach (int year in used.Where(series.HasShares))
        {
            Var[] selectivity = population.Selectivity(index, year);
            Var[] available = population.Available(index, year, new Var[stock.Ages]).ToArray();
            for (int i = 0; series.ShareWeights is not null && i < available.Length; i++)
                available[i] *= series.ShareWeights[year][first + i];

            double selected = available.Select((fish, i) => fish.Value * selectivity[first + i].Value).Sum();
            foreach ((int i, Var fish) in available.Index())
            {
                _observed[first + i] += series.SampleSizes[year] * series.Shares[year]![first + i];
                _available[first + i] += series.SampleSizes[year] * fish.Value / selected;
            }
        }

        if (!series.IsFleet)
            return;

        double[] logF = [.. model.YearsFished(index).Select(year => population.LogF(index, year).Value)];
        double mean = logF.Average();
        double years = used.Length;
        _penaltySlope = 2 * stock.Penalties.F * used.Sum(year => population.LogF(index, year).Value - mean);
        _penaltyCurvature = stock.Penalties.F * years * (1 - years / logF.Length);
    }

    /// <summary>The other minima of every curve, the most promising first.</summary>
    public static IEnumerable<OtherShape> OfEveryCurve(StockParameters model, double[] point, Work work)
    {
        Population population = StockStart.At(model, point);
        var shapes = new List<OtherShape>();
        foreach ((int series, SelectivityBlock[] blocks) in model.Blocks.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (SelectivityBlock block in blocks.Where(block => block.Shapes(point).Any()))
                shapes.AddRange(new ShapeSearch(model, point, population, series, block).OtherMinima());
        }

        return shapes.OrderBy(shape => shape.Rise);
    }

    /// <summary>The distinct minima other than the one that the curve is in.</summary>
    private List<OtherShape> OtherMinima()
    {
        if (_observed.Sum() == 0)
            return [];

        OtherShape present = Descend(Array.ConvertAll(_block.Parameters, parameter => _point[parameter]));
        List<OtherShape> distinct = [present];
        foreach (OtherShape found in _block.Shapes(_point).Select(Descend).OrderBy(shape => shape.Rise))
        {
            if (!distinct.Exists(known => known.IsLike(found) && found.Rise > known.Rise - StockMinimum.Negligible))
                distinct.Add(found);
        }

        return [.. distinct.Skip(1).Select(shape => shape with { Rise = shape.Rise - present.Rise })];
    }

    private OtherShape Descend(double[] start)
    {
        double[] values = [.. start.Zip(_bounds, (value, range) => Math.Clamp(value, range.Lower, range.Upper))];
        Minimum minimum = _minimiser.Minimise(values, NewtonMinimiser.Rough);
        _misfit.Release();
        return new OtherShape(
            _block,
            values,
            Array.ConvertAll(Curve(Var.Constants(values)), share => share.Value),
            minimum.Value
        )
        {
            IsOfFleet = _series.IsFleet,
        };
    }

    private Var[] Curve(Var[] values)
    {
        for (int i = 0; i < values.Length; i++)
            _parameters[_block.Parameters[i]] = values[i];
        return _block.ScaledToPeak(_parameters, Peak.Rounding);
    }

    /// <summary>
    /// The multinomial term of the summed ages, any priors, and the change in the penalty if F is set to keep the
    /// catch.
    /// </summary>
    private Var Misfit(Var[] values)
    {
        Var[] selectivity = Curve(values);
        var caught = new Var[selectivity.Length];
        for (int age = 0; age < caught.Length; age++)
            caught[age] = _available[age] * selectivity[age];

        Var total = Var.Sum(caught);
        Var shift = Math.Log(_observed.Sum()) - Var.Log(total);
        Var[] read = _series.AsRead(caught[_series.Ages]);
        Var priors = Var.Sum(
            _block.Priors.Select(one =>
                StockPriors.Squared(Var.Log(_parameters[one.Parameter]) - Math.Log(one.Prior.Median), one.Prior.Spread)
            )
        );
        Var sum = _series.AgeingError is null ? total : Var.Sum(read);
        return AgeLikelihood.Multinomial(_observed.AsSpan(_series.Ages), read, sum, _objective)
            + priors
            + _penaltySlope * shift
            + _penaltyCurvature * Var.Square(shift);
    }
}
