using Baranov.Numerics;

namespace Baranov.Assessment;

// What the fleets would catch and the surveys would see.
internal sealed partial class Population
{
    private readonly Var?[] _catchabilities;
    private readonly Dictionary<double, Var?[]> _shared = [];
    private int _sharedYear;

    /// <summary>
    /// The log of a survey's catchability of fully selected fish. Unless it is known, its parameter is that of the mean
    /// over a typical stock, in the survey's first period.
    /// </summary>
    public Var LogCatchability(int survey, int year)
    {
        Var parameter = _parameters[_model.LogCatchability[survey][year]];
        return Stock.Series[survey].FirstRate.Known is null
            ? parameter - CurveOf(_model.Blocks[survey][0]).LogMean
            : parameter;
    }

    public Var Catchability(int survey, int year) =>
        Stock.Series[survey].HasYearlyRate
            ? Var.Exp(LogCatchability(survey, year))
            : _catchabilities[survey] ??= Var.Exp(LogCatchability(survey, year));

    /// <summary>The log of the parameter that sets how widely a series' age compositions scatter.</summary>
    public Var LogDispersion(int series) =>
        _model.LogDispersion[series] == StockParameters.Absent ? 0 : _parameters[_model.LogDispersion[series]];

    /// <summary>
    /// The catch in numbers at age, or a survey's numbers before catchability, for the ages that it counts.
    /// </summary>
    public Var[] Caught(int series, int year) => Caught(series, year, new Var[Stock.Ages]).ToArray();

    /// <summary>The same, in room that the caller provides, with a place for every age.</summary>
    public Span<Var> Caught(int series, int year, Span<Var> room)
    {
        Series counted = Stock.Series[series];
        Var[] byAge = counted.IsSurvey ? Selectivity(series, year) : Encounters(_model.FleetOf[series], year);
        ReadOnlySpan<Var> rates = byAge.AsSpan(counted.Ages);
        Span<Var> caught = Available(series, year, room);
        for (int age = 0; age < caught.Length; age++)
            caught[age] *= rates[age];
        return caught;
    }

    /// <summary>The fish from which a series selects, for the ages that it counts.</summary>
    public Span<Var> Available(int series, int year, Span<Var> room)
    {
        Series counted = Stock.Series[series];
        double? timing = counted.IsOverYear ? null : counted.Timing;
        Var?[] known = SharedBy(timing, year);
        (int first, int count) = counted.Ages.GetOffsetAndLength(Stock.Ages);
        for (int age = first; age < first + count; age++)
        {
            Var present = known[age] ??= N[year][age] * ShareAvailable(timing, Z(year, age));
            room[age - first] = counted.ShareCounted(year, age) * present;
        }
        return room[..count];
    }

    /// <summary>The predicted catch or index.</summary>
    public Var Total(int series, int year) =>
        Total(series, year, Stock.Series[series].Measure(Caught(series, year), year));

    /// <summary>The same, from the number or weight of the fish that were <see cref="Caught(int, int)"/>.</summary>
    public Var Total(int series, int year, Var amount) =>
        Stock.Series[series].IsSurvey ? Catchability(series, year) * amount : amount;

    /// <summary>
    /// A survey sees the share exp(−timing · Z) of the fish. For a fleet, Baranov's equation is catch = F · N · (1 −
    /// exp(−Z)) / Z.
    /// </summary>
    private static Var ShareAvailable(double? timing, Var z) =>
        timing switch
        {
            null => Var.Exposure(z),
            0 => 1,
            double share => Var.Exp(-share * z),
        };

    /// <summary>
    /// All fleets share their available fish, and so do surveys at the same time. Only the latest year's are kept.
    /// </summary>
    private Var?[] SharedBy(double? timing, int year)
    {
        const double OverYear = double.MaxValue;
        if (year != _sharedYear)
        {
            foreach (Var?[] earlier in _shared.Values)
                Array.Clear(earlier);
            _sharedYear = year;
        }

        if (!_shared.TryGetValue(timing ?? OverYear, out Var?[]? known))
            _shared[timing ?? OverYear] = known = new Var?[Stock.Ages];
        return known;
    }
}
