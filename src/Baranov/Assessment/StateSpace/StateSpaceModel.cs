using Baranov.Inference.RandomEffects;

namespace Baranov.Assessment.StateSpace;

/// <summary>The standardised steps into one year: of numbers by age, and of F by state.</summary>
internal sealed record ProcessYear(int Year, Expr[] Numbers, Expr[] Fishing);

/// <summary>The joint density of a stock's states and data. The first year's states have a flat prior.</summary>
internal sealed class StateSpaceModel
{
    // SAM's prior on each of the first year's states, for one-step-ahead residuals only.
    private const double VagueSd = 10;

    /// <summary>The whole model, to be fitted.</summary>
    public StateSpaceModel(StateSpaceStock stock, TypicalStock typical)
        : this(stock, typical, stock.Years, known: null) { }

    /// <summary>
    /// With known parameters, a model of the first years, in which the last year's observations are probed: see
    /// <see cref="ObservationModel.AddYear"/>.
    /// </summary>
    public StateSpaceModel(
        StateSpaceStock stock,
        TypicalStock typical,
        int years,
        IReadOnlyDictionary<string, double>? known
    )
    {
        Stock = stock;
        Typical = typical;
        Layout = new StateLayout(stock);
        Graph = new Graph(years * Layout.PerYear);

        var parameters = new ParameterTable(Graph, known);
        var states = new StockStates(stock, Layout, years, Graph);
        var fishing = new FishingProcess(states, parameters);
        var numbers = new NumbersProcess(states, parameters, typical);
        var observations = new ObservationModel(states, parameters);

        for (int state = 0; known is not null && state < Layout.PerYear; state++)
            Graph.AddNormal(1 / VagueSd * Graph.Effect(state), Math.Log(VagueSd));
        for (int year = 0; year < years; year++)
        {
            if (year > 0)
                Process.Add(new ProcessYear(year, numbers.AddYear(Graph, year), fishing.AddYear(Graph, year)));
            foreach (ObservedSeries series in stock.Series.Where(series => series.Years.Contains(year)))
                observations.AddYear(Graph, series, year, isProbed: known is not null && year == years - 1);
        }

        Parameters = [.. parameters.All];
        Observations = [.. observations.All];
    }

    public StateSpaceStock Stock { get; }

    public TypicalStock Typical { get; }

    public StateLayout Layout { get; }

    public Graph Graph { get; }

    public FixedParameter[] Parameters { get; }

    public Observation[] Observations { get; }

    public List<ProcessYear> Process { get; } = [];

    /// <summary>The position of the first parameter of a kind; −1 if there is none.</summary>
    public int PositionOf(ParameterKind kind) =>
        Array.FindIndex(Parameters, parameter => parameter.Kind.Quantity == kind.Quantity);
}
