using Baranov.Inference;
using Baranov.Numerics;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Assessment;

/// <summary>A fitted catch-at-age model.</summary>
internal sealed class StockFit : IStockEstimator
{
    private const double Tolerance = 1e-10;

    private readonly Lazy<ResidualVariance> _scatter;

    /// <summary>Settles a minimum that was found roughly.</summary>
    public StockFit(StockParameters model, StockMinimum rough, CancellationToken cancellation)
    {
        Model = model;

        // A selectivity parameter on a bound is at a limiting shape too, however slight the slope into it.
        IEnumerable<int> ToHold(double[] point, SquareMatrix hessian) =>
            model
                .AllBlocks.SelectMany(block => block.Parameters)
                .Where(parameter => model.Bounds[parameter].IsAtEdge(point[parameter]))
                .Concat(FlatSelectivity.Parameters(model, point, hessian));
        Fit = new TapedFit(
            model.Bounds,
            rough.Point,
            parameters => StockDescent.Objective(model, parameters, cancellation).Total,
            Tolerance,
            ToHold
        );
        RoundedPoint = [.. Fit.Point];
        Minimum = StockMinimum.At(model, RoundedPoint, Fit.Minimum);
        Fit.IsRejected = Minimum.IsUnbounded;
        if (Converged)
            Minimum = Sharpened(Minimum, cancellation);
        Minimum.Point.CopyTo(Fit.Point, 0);
        Iterations = rough.Descent.Iterations + Fit.Minimum.Iterations;

        _scatter = new(() => new ResidualVariance(this));
        if (Stock.Objective == StockObjective.Report2009 && Converged)
            Fit.Corrected = new(() => Scatter.Covariance());
    }

    public StockMinimum Minimum { get; }

    /// <summary>
    /// The minimum of the objective with its corners rounded, which gives the Hessian and the profiles.
    /// </summary>
    public double[] RoundedPoint { get; }

    /// <summary>Newton's steps from the start that led here.</summary>
    public int Iterations { get; }

    public StockParameters Model { get; }

    public TapedFit Fit { get; }

    public Stock Stock => Model.Stock;

    public double Objective => Minimum.Objective;

    public bool Converged => Fit.Converged;

    public ResidualVariance Scatter => _scatter.Value;

    public Population Population => field ??= StockStart.At(Model, Fit.Point);

    public StockLikelihood Parts => field ??= new StockLikelihood(Model, Var.Constants(Fit.Point));

    /// <summary>The parameters along which the likelihood is flat, in words; empty if there are none.</summary>
    public string FlatParameters =>
        Converged ? Model.Describe(Fit.Information.ConfoundedSets().SelectMany(set => set).Order()) : "";

    /// <summary>The parameters of curves at a limiting shape, which are held for the errors.</summary>
    public int[] HeldParameters => Array.FindAll(Fit.Held, parameter => !IsAtBound(parameter));

    public string ParametersAtBounds =>
        Model.Describe(
            Enumerable.Range(0, Point.Length).Where(parameter => IsAtBound(parameter) && !Model.IsKnown(parameter))
        );

    public int Rank => Fit.Information.Rank - HeldParameters.Length - (Point.Length - Model.Estimated);

    public double[] Point => Fit.Point;

    public int LastYear => Stock.LastYear;

    public bool IsAtBound(int parameter) => Model.Bounds[parameter].IsAtEdge(Fit.Point[parameter]);

    /// <summary>
    /// The yearly series, with standard errors; and with detail, the values by age, fleet and survey too.
    /// </summary>
    public KeyedEstimate[] Estimates(double level, bool detail = false)
    {
        KeyedValue[] Values(Var[] parameters)
        {
            var population = new Population(Model, parameters);
            var values = new StockValues(population);
            if (!detail)
                return [.. values.Yearly()];

            return
            [
                .. values.Yearly(),
                .. values.BySeries(Model, parameters),
                .. values.OfRecruitment(),
                .. Model.Tags.Programs.SelectMany(program => program.OwnValues(parameters)),
                .. values.ByAge(Q.AbundanceAtAge, population.N),
                .. values.ByAge(Q.FAtAge, population.F),
                .. values.ByAge(Q.SsbAtAge, values.SsbByAge()),
            ];
        }

        KeyedEstimate[] estimates = Estimates(Values, level);
        return [.. estimates, .. estimates.Where(entry => entry.Key.Quantity == Q.AbundanceAtAge).Select(InWeight)];
    }

    public Outlook OutlookAt(Var[] parameters) => StockOutlook.Of(new Population(Model, parameters));

    public Var ValueAt(Var[] parameters, Quantity quantity, int year) =>
        new StockValues(new Population(Model, parameters))[new EstimateKey(quantity, year)];

    public KeyedEstimate[] Estimates(Func<Var[], KeyedValue[]> valuesAt, double level) =>
        Fit.Estimates(valuesAt, level);

    /// <summary>Weights are known, so biomass at age is a multiple of abundance.</summary>
    private KeyedEstimate InWeight(KeyedEstimate abundance)
    {
        EstimateKey key = abundance.Key;
        double weight = Stock.Weight[key.Year!.Value - Stock.FirstYear][key.Age!.Value - Stock.FirstAge];
        return new KeyedEstimate(key with { Quantity = Q.BiomassAtAge }, abundance.Estimate.Times(weight));
    }

    /// <summary>
    /// Moves from the rounded minimum to the true one, a small fraction of a standard error away, by rounding less and
    /// less.
    /// A corner has no Hessian, so the rounded one is kept.
    /// </summary>
    private StockMinimum Sharpened(StockMinimum rounded, CancellationToken cancellation)
    {
        const double Unchanged = 1e-6;
        if (Math.Abs(rounded.Objective - Fit.Minimum.Value) < Unchanged)
            return rounded;

        StockMinimum best = rounded;
        foreach (double rounding in new[] { Peak.Rounding / 10, Peak.Rounding / 100 })
        {
            StockMinimum sharper = new StockDescent(Model, new Work(1, null, cancellation), rounding).From(
                best.Point,
                tolerance: 1e-6,
                mostSteps: 8
            );
            if (sharper.Objective < best.Objective && !sharper.IsUnbounded)
                best = sharper with { IsSettled = true };
        }

        return best;
    }
}
