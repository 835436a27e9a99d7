using Baranov.Numerics;

namespace Baranov.Assessment;

// Selectivity and fishing mortality.
internal sealed partial class Population
{
    private readonly Dictionary<SelectivityBlock, SelectivityCurve> _curves = [];
    private readonly Var[][][] _encounters;

    /// <summary>The mean of some F at age over the reported ages, or its maximum if there are none.</summary>
    /// <param name="f">F at age.</param>
    /// <param name="year">The year whose numbers or biomass weight the mean, if any do.</param>
    public Var ReportedF(Var[] f, int year)
    {
        if (Stock.ReportAges is not { } reported)
            return f.MaxBy(rate => rate.Value);

        Range ages = Stock.ReportedPositions;
        if (Stock.ReportWeighting == ReportWeighting.None)
            return Var.Sum(f[ages]) / reported.Count;

        Var[] weights =
            Stock.ReportWeighting == ReportWeighting.Numbers
                ? N[year][ages]
                : [.. N[year].Zip(Stock.Weight[year], (number, weight) => weight * number).Take(ages)];
        return Var.Sum(weights.Zip(f[ages], (weight, rate) => weight * rate)) / Var.Sum(weights);
    }

    /// <summary>The greatest F of any age.</summary>
    public Var FullF(int year) =>
        Peak.Of(
            F[year],
            _rounding > 0 && _model.AllBlocks.Any(block => block.IsOfFleet && block.MayPeakAnywhere) ? _rounding : 0
        );

    public Var[] Selectivity(int series, int year) => CurveOf(_model.Selectivity[series][year]!).ByAge;

    /// <summary>
    /// The log of a fleet's fully selected F. Where that is free in each year, its parameter is the log of the mean F
    /// over a typical stock.
    /// </summary>
    public Var LogF(int fleet, int year)
    {
        Var parameter = _parameters[_model.LogF[fleet][year]];
        bool isMean = Stock.Series[fleet] is { HasYearlyRate: true, FirstRate.Known: null };
        return isMean ? parameter - CurveOf(_model.Selectivity[fleet][year]!).LogMean : parameter;
    }

    /// <summary>
    /// A fleet's F times its greatest selectivity. Where that is known to be 1, no other age can pass it.
    /// </summary>
    public Var GreatestF(int fleet, int year)
    {
        Var[] selectivity = Selectivity(fleet, year);
        bool peaksAtOne = Array.Exists(selectivity, share => share is { Tape: null, Value: 1 });
        return Var.Exp(LogF(fleet, year)) * (peaksAtOne ? 1 : Peak.Of(selectivity, _rounding));
    }

    /// <summary>A fleet's F(y) · s(a), before any fish are released. Zeros in a year when it did not fish.</summary>
    public Var[] Encounters(int fleet, int year) =>
        _encounters[fleet]?[Math.Max(year, Stock.Lead)] ?? new Var[Stock.Ages];

    private SelectivityCurve CurveOf(SelectivityBlock block)
    {
        if (!_curves.TryGetValue(block, out SelectivityCurve? curve))
            _curves[block] = curve = block.Evaluate(_parameters, _rounding);
        return curve;
    }

    /// <summary>F(y, a) = Σ fleets F(y) · s(a) · the share killed. Each fleet's own part is kept too.</summary>
    private Var[] AddUpFleets(int year)
    {
        var total = new Var[Stock.Ages];
        for (int fleet = 0; fleet < _encounters.Length; fleet++)
        {
            if (_model.LogF[fleet][year] == StockParameters.Absent)
                continue;

            Var full = Var.Exp(LogF(fleet, year));
            Var[] selectivity = Selectivity(fleet, year);
            Discarding? discarding = Stock.Series[fleet].Discarding;
            var own = new Var[total.Length];
            for (int age = 0; age < total.Length; age++)
            {
                own[age] = full * selectivity[age];
                total[age] += (discarding?.Killed(year, age) ?? 1) * own[age];
            }
            _encounters[fleet] ??= new Var[Stock.Years][];
            _encounters[fleet][year] = own;
        }
        return total;
    }
}
