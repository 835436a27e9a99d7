using Baranov.Inference;
using Baranov.Inference.RandomEffects;
using Baranov.Numerics;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Assessment.StateSpace;

/// <summary>A fitted state-space model.</summary>
internal sealed class StateSpaceFit : IStockEstimator
{
    // A start that fails is followed by up to this many scattered ones.
    private const int MostRetries = 4;

    private StateSpaceFit(StateSpaceModel model, double[] parameters, double[] states, Work work)
    {
        Model = model;
        Fit = new LaplaceFit(model.Graph, parameters, states, work.Cancellation);
        double ValueOf(Expr expression) => Fit.Joint.ValueOf(expression);
        Predictions = Array.ConvertAll(model.Observations, value => new Prediction(
            value,
            ValueOf(value.Mean),
            Math.Exp(ValueOf(value.LogSd)),
            ValueOf(value.Correlation)
        ));
    }

    public StateSpaceModel Model { get; }

    public LaplaceFit Fit { get; }

    public Prediction[] Predictions { get; }

    public StateSpaceStock Stock => Model.Stock;

    public bool Converged => Fit.Converged;

    public double LogLikelihood => -Fit.Minimum.Value;

    /// <summary>The states, and then the parameters.</summary>
    public double[] Point => [.. Fit.Effects, .. Fit.Parameters];

    /// <summary>The last year of catch, whose status is judged.</summary>
    public int LastYear => Stock.CatchYears.Last;

    public Dictionary<string, double> ParametersById =>
        Model.Parameters.Zip(Fit.Parameters).ToDictionary(one => one.First.Id, one => one.Second);

    /// <summary>Fits from values that the data suggest.</summary>
    public static StateSpaceFit Of(StateSpaceStock stock, Work work)
    {
        var start = new StateSpaceStart(stock);
        var model = new StateSpaceModel(stock, start.Typical);
        var fit = new StateSpaceFit(model, start.Parameters(model), start.States, work);
        for (int retry = 0; retry < MostRetries && !fit.Converged; retry++)
            fit = Better(fit, fit.Restarted(new RandomStream(0, retry), work));
        return fit;
    }

    /// <summary>One that converged beats one that did not; otherwise the other must be clearly more likely.</summary>
    public static StateSpaceFit Better(StateSpaceFit one, StateSpaceFit other)
    {
        bool isBeaten =
            one.Converged == other.Converged ? other.LogLikelihood > one.LogLikelihood + 1e-3 : other.Converged;
        return isBeaten ? other : one;
    }

    /// <summary>
    /// Fits other data of the same stock and years, or fewer: from this fit, or afresh if that fails.
    /// </summary>
    public StateSpaceFit Refitted(StateSpaceStock stock, Work work)
    {
        var model = new StateSpaceModel(stock, Model.Typical);
        Dictionary<string, double> fitted = ParametersById;

        // A parameter that this fit left on a plateau could never leave it.
        double StartOf(FixedParameter parameter) =>
            fitted.TryGetValue(parameter.Id, out double value) && !parameter.Kind.Bounds.IsAtEdge(value)
                ? value
                : parameter.Kind.Start;

        var refit = new StateSpaceFit(
            model,
            Array.ConvertAll(model.Parameters, StartOf),
            Fit.Effects[..model.Graph.Effects],
            work
        );
        return refit.Converged ? refit : Better(refit, Of(stock, work));
    }

    /// <summary>Fits the same model from scattered values.</summary>
    public StateSpaceFit Restarted(RandomStream random, Work work)
    {
        var start = new StateSpaceStart(Stock);
        double Scattered(double value, FixedParameter parameter) =>
            value + 0.5 * Math.Min(1, parameter.Kind.Bounds.LongestStep / 2) * random.Normal();
        return new StateSpaceFit(
            Model,
            [.. start.Parameters(Model).Zip(Model.Parameters, Scattered)],
            start.States,
            work
        );
    }

    /// <summary>The yearly series, with standard errors; and with detail, the values by age too.</summary>
    public KeyedEstimate[] Yearly(double level, bool detail = false)
    {
        int perYear = Model.Layout.PerYear;
        IEnumerable<KeyedEstimate> all = Enumerable
            .Range(0, Stock.Years)
            .SelectMany(year =>
                Fit.Estimates(year * perYear, perYear, states => ValuesIn(year, states, detail), level)
            );
        return [.. all.GroupBy(entry => entry.Key.Quantity).SelectMany(series => series)];
    }

    /// <summary>The fixed parameters, in the model's order.</summary>
    public KeyedEstimate[] Parameters(double level)
    {
        int states = Fit.Effects.Length;
        KeyedValue[] Values(Var[] point) =>
            [
                .. Model.Parameters.Select(
                    (parameter, i) => new KeyedValue(parameter.Key, parameter.Kind.Reported(point[states + i]))
                ),
            ];

        // The correlation's interval is made on the scale on which it is fitted, so that it stays within ±1.
        KeyedEstimate Bounded(KeyedEstimate entry, int i)
        {
            if (entry.Key.Quantity != ParameterKind.Correlation.Quantity || entry.Estimate.StandardError is null)
                return entry;

            double reach = Statistics.Z(level) * Math.Sqrt(Fit.Information.Covariance[i, i]);
            return entry with
            {
                Estimate = entry.Estimate with
                {
                    Lower = Math.Tanh(Fit.Parameters[i] - reach),
                    Upper = Math.Tanh(Fit.Parameters[i] + reach),
                },
            };
        }
        return [.. Fit.Estimates(Values, level).Select(Bounded)];
    }

    public KeyedEstimate[] Estimates(Func<Var[], KeyedValue[]> valuesAt, double level) =>
        Fit.Estimates(valuesAt, level);

    public Var ValueAt(Var[] parameters, Quantity quantity, int year) =>
        ValuesIn(year - Stock.FirstYear, StatesIn(parameters, year - Stock.FirstYear), detail: false)
            .First(value => value.Key.Quantity == quantity)
            .Value;

    public Outlook OutlookAt(Var[] parameters) => StateSpaceOutlook.Of(this, parameters);

    public Var[] StatesIn(Var[] point, int year) =>
        point[(year * Model.Layout.PerYear)..((year + 1) * Model.Layout.PerYear)];

    public Var ReportedF(Var[] f) => Var.Sum(f[Stock.ReportedPositions]) / Stock.ReportAges.Count;

    private IEnumerable<KeyedValue> ValuesIn(int year, Var[] states, bool detail)
    {
        Biology biology = Stock.Biology[year];
        (Var[] n, Var[] f) = (Model.Layout.N(states), Model.Layout.F(states));
        KeyedValue Of(Quantity quantity, Var value, int? age = null) =>
            new(new EstimateKey(quantity, Stock.FirstYear + year, Stock.FirstAge + age), value);

        yield return Of(Q.FReport, ReportedF(f));
        yield return Of(Q.Ssb, biology.Ssb(n, f));
        yield return Of(Q.Recruitment, n[0]);
        yield return Of(Q.Abundance, Var.Sum(n));
        yield return Of(Q.Biomass, StockValues.OfAges(Q.GroupBiomass, n, f, biology.Weight));
        if (!detail)
            yield break;

        if (Stock.Catch.Years.Contains(year))
            yield return Of(
                Q.Catch,
                biology.Catch(n, f, [.. f.Zip(Stock.CatchWeight[year], (rate, weight) => weight * rate)], Range.All)
            );
        for (int age = 0; age < n.Length; age++)
        {
            yield return Of(Q.AbundanceAtAge, n[age], age);
            yield return Of(Q.FAtAge, f[age], age);
        }
    }
}

/// <summary>What a fit expects of one observation's log, given all the data.</summary>
internal sealed record Prediction(Observation Observation, double Mean, double Sd, double Correlation);
