using Baranov.Inference.RandomEffects;
using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// One value of a series, by the positions of its year and age, and what the model expects of its log.
/// </summary>
/// <param name="Series">Its series.</param>
/// <param name="Year">Its year.</param>
/// <param name="Age">Its age.</param>
/// <param name="Mean">The prediction.</param>
/// <param name="LogSd">The log of its standard deviation.</param>
/// <param name="Correlation">That of its error with the error of the value before it.</param>
internal sealed record Observation(ObservedSeries Series, int Year, int Age, Expr Mean, Expr LogSd, Expr Correlation)
{
    public double Log => Series.Logs[Year][Age];
}

/// <summary>The logs of catches and indices are normal about their predictions. Missing ones are left out.</summary>
internal sealed class ObservationModel(StockStates states, ParameterTable parameters)
{
    private readonly StateSpaceStock _stock = states.Stock;
    private readonly Dictionary<(string Series, int From, int To), Link> _links = [];
    private readonly Dictionary<string, Expr> _powers = [];

    /// <summary>In order of year, series and age.</summary>
    public List<Observation> All { get; } = [];

    /// <summary>
    /// Adds one series' values in a year. If they are probed, each gets two parameters: a switch that puts it in force,
    /// and its own log.
    /// </summary>
    public void AddYear(Graph graph, ObservedSeries series, int year, bool isProbed)
    {
        int? lastAge = null;
        Expr lastError = 0;
        for (int age = series.Ages.First; age <= series.Ages.Last; age++)
        {
            if (series.Measure == Measure.CatchAtAge && states.Layout.StateOfAge[age] == StateLayout.Unfished)
                continue;

            if (double.IsNaN(series.Logs[year][age]))
            {
                // SAM makes a missing value a random effect. That cancels, unless its variance depends on the states.
                if (series.SdPower[age] is not null && !isProbed)
                    graph.AddAndWithdraw(LogSd(series, age, Mean(series, year, age)));
                continue;
            }

            Expr isOn = isProbed ? graph.AddParameter(Bounds.None, isOfSpread: false) : 1;
            Expr observed = isProbed ? graph.AddParameter(Bounds.None, isOfSpread: false) : series.Logs[year][age];
            Expr mean = Mean(series, year, age);
            Expr logSd = LogSd(series, age, mean);
            Expr error =
                (observed - mean) * (series.SdPower[age] is null ? parameters.Inverse(logSd) : Expr.Exp(-logSd));

            // Correlation falls geometrically with distance, so only the age before matters.
            Link link = series.Distance is not null && lastAge is int from ? LinkOf(series, from, age) : Link.None;
            graph.AddNormal(link.Widening * (error - link.Correlation * lastError), logSd + link.LogShrinkage, isOn);
            All.Add(new Observation(series, year, age, mean, logSd, link.Correlation));
            (lastAge, lastError) = (age, error);
        }
    }

    private Expr Parameter(ParameterKind kind, Sharing sharing, ObservedSeries series, int age) =>
        parameters.Get(kind, sharing[age]!, series.Name, series.Measure == Measure.Ssb ? null : _stock.FirstAge + age);

    private Expr Mean(ObservedSeries series, int year, int age)
    {
        if (series.Measure == Measure.CatchAtAge)
            return LogCatch(year, age);

        Expr logQ = Parameter(ParameterKind.Catchability, series.Catchability, series, age);
        if (series.Measure == Measure.Ssb)
            return logQ + states.LogSsb(year);

        Expr LogPresent(int counted) => states.LogN(year, counted) - series.Timing * states.Z(year, counted);
        bool takesOlder = series.HasPlusGroup && age == series.Ages.Last && age < _stock.Ages - 1;
        Expr logPresent = takesOlder
            ? Expr.Log(Expr.Sum(Enumerable.Range(age, _stock.Ages - age).Select(older => Expr.Exp(LogPresent(older)))))
            : LogPresent(age);
        if (series.Power[age] is not { } label)
            return logQ + logPresent;

        if (!_powers.TryGetValue(label, out Expr power))
            _powers[label] = power = Expr.Exp(Parameter(ParameterKind.Power, series.Power, series, age));
        return logQ + power * logPresent;
    }

    /// <summary>Baranov's equation, over any multiplier of the catch that was reported.</summary>
    private Expr LogCatch(int year, int age)
    {
        Expr logCatch =
            states.LogN(year, age)
            + states.LogF(year, states.Layout.StateOfAge[age])
            + Expr.LogExposure(states.Z(year, age));
        int calendarYear = _stock.FirstYear + year;
        return _stock.CatchMultipliers.GetValueOrDefault(calendarYear)?[age] is { } label
            ? logCatch
                - parameters.Get(ParameterKind.CatchMultiplier, label, age: _stock.FirstAge + age, year: calendarYear)
            : logCatch;
    }

    private Expr LogSd(ObservedSeries series, int age, Expr mean)
    {
        if (series.SdPower[age] is null)
            return Parameter(ParameterKind.ObservationSd, series.Sd, series, age);

        Expr logScale = Parameter(ParameterKind.VarianceScale, series.Sd, series, age);
        Expr power = Expr.Exp(Parameter(ParameterKind.SdPower, series.SdPower, series, age));
        return 0.5 * Expr.Log(Expr.Softplus(logScale + (power - 1) * mean));
    }

    private Link LinkOf(ObservedSeries series, int from, int to)
    {
        if (_links.TryGetValue((series.Name, from, to), out Link? known))
            return known;

        Expr distance = Expr.Sum(
            Enumerable
                .Range(from, to - from)
                .Select(age => Expr.Exp(Parameter(ParameterKind.Distance, series.Distance!, series, age)))
        );
        Expr correlation = Expr.Exp(-Math.Log(2) * distance);
        Expr logShrinkage = 0.5 * Expr.Log(1 - correlation * correlation);
        return _links[(series.Name, from, to)] = new Link(correlation, logShrinkage, Expr.Exp(-logShrinkage));
    }

    /// <summary>Given the error before it, an error's SD shrinks by √(1 − correlation²).</summary>
    private sealed record Link(Expr Correlation, Expr LogShrinkage, Expr Widening)
    {
        public static Link None { get; } = new(0, 0, 1);
    }
}
