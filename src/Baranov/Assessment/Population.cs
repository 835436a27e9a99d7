using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// The stock projected forward from its parameters (ASMFC 2009, catch-at-age equations 1 to 19). Arrays are by year,
/// then age. Not thread-safe.
/// </summary>
internal sealed class Population
{
    private readonly StockParameters _model;
    private readonly Var[] _parameters;
    private readonly double _rounding;
    private readonly Dictionary<SelectivityBlock, SelectivityCurve> _curves = [];
    private readonly Var?[] _catchabilities;

    private readonly Dictionary<double, Var?[]> _shared = [];
    private int _sharedYear;

    public Population(StockParameters model, Var[] parameters, double rounding = 0)
    {
        _model = model;
        _rounding = rounding;
        _catchabilities = new Var?[model.Stock.Series.Length];
        _parameters = parameters;
        Stock = model.Stock;
        FleetF = new Var[Stock.Series.Length][][];
        F = new Var[Stock.Years][];
        N = new Var[Stock.Years][];

        for (int year = Stock.Lead; year < Stock.Years; year++)
            F[year] = AddUpFleets(year);

        // Years before the first catch are given its F.
        Array.Fill(F, F[Stock.Lead], 0, Stock.Lead);
        FollowYearClasses();
    }

    public Stock Stock { get; }

    /// <summary>Numbers on 1 January.</summary>
    public Var[][] N { get; }

    /// <summary>The fishing mortality of all fleets together.</summary>
    public Var[][] F { get; }

    private Var[][][] FleetF { get; }

    public static Var Ssb(Stock stock, int year, Var[] n, Var[] f) => Var.Sum(SsbByAge(stock, year, n, f));

    /// <summary>Spawning biomass: N · weight · mature female share · exp(−the M and F before spawning).</summary>
    public static Var[] SsbByAge(Stock stock, int year, Var[] n, Var[] f)
    {
        MortalityShares before = stock.BeforeSpawning;
        var ssb = new Var[n.Length];
        for (int age = 0; age < n.Length; age++)
        {
            double spawningWeight = stock.Weight[year][age] * stock.MatureFemale[year][age];
            if (spawningWeight > 0)
                ssb[age] = spawningWeight * n[age] * Var.Exp(-before.M * stock.M[year][age] - before.F * f[age]);
        }

        return ssb;
    }

    /// <summary>The mean of F over the reported ages, or its maximum if there are none.</summary>
    public static Var ReportedF(Stock stock, Var[] f) =>
        stock.ReportAges is { } ages ? Var.Sum(f[stock.ReportedPositions]) / ages.Count : f.MaxBy(rate => rate.Value);

    /// <summary>The greatest F of any age.</summary>
    public Var FullF(int year) => Peak.Of(F[year], _rounding > 0 && _model.HasDomedFleet ? _rounding : 0);

    public Var[] Selectivity(int series, int year) => CurveOf(_model.Selectivity[series][year]!).ByAge;

    /// <summary>
    /// The log of a fleet's fully selected F. Its parameter is that of the mean F over a typical stock.
    /// </summary>
    public Var LogF(int fleet, int year) =>
        _parameters[_model.LogF[fleet][year]] - CurveOf(_model.Selectivity[fleet][year]!).LogMean;

    /// <summary>
    /// A survey's catchability of fully selected fish. Its parameter is likewise a mean, in its first period.
    /// </summary>
    public Var Catchability(int survey) =>
        _catchabilities[survey] ??= Var.Exp(
            _parameters[_model.LogCatchability[survey]] - CurveOf(_model.Blocks[survey][0]).LogMean
        );

    /// <summary>
    /// A fleet's catch at age, or a survey's numbers at age before catchability, for the ages that it counts.
    /// </summary>
    public Var[] Caught(int series, int year) => Caught(series, year, new Var[Stock.Ages]).ToArray();

    /// <summary>The same, in room that the caller provides, with a place for every age.</summary>
    public Span<Var> Caught(int series, int year, Span<Var> room)
    {
        Series counted = Stock.Series[series];
        ReadOnlySpan<Var> rates = (counted.IsFleet ? FleetF[series][year] : Selectivity(series, year)).AsSpan(
            counted.Ages
        );
        Span<Var> caught = Available(series, year, room);
        for (int age = 0; age < caught.Length; age++)
            caught[age] *= rates[age];
        return caught;
    }

    /// <summary>The fish from which a series selects, for the ages that it counts.</summary>
    public Span<Var> Available(int series, int year, Span<Var> room)
    {
        Series counted = Stock.Series[series];
        Var?[] known = SharedBy(counted.Timing, year);
        (int first, int count) = counted.Ages.GetOffsetAndLength(Stock.Ages);
        for (int age = first; age < first + count; age++)
            room[age - first] = known[age] ??= N[year][age] * ShareAvailable(counted.Timing, Z(year, age));
        return room[..count];
    }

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
        const double Fleets = -1;
        if (year != _sharedYear)
        {
            foreach (Var?[] earlier in _shared.Values)
                Array.Clear(earlier);
            _sharedYear = year;
        }

        if (!_shared.TryGetValue(timing ?? Fleets, out Var?[]? known))
            _shared[timing ?? Fleets] = known = new Var?[Stock.Ages];
        return known;
    }

    /// <summary>The predicted catch or index, from the sum of <see cref="Caught(int, int)"/>.</summary>
    public Var Total(int series, Var sum) => Stock.Series[series].IsFleet ? sum : Catchability(series) * sum;

    private SelectivityCurve CurveOf(SelectivityBlock block)
    {
        if (!_curves.TryGetValue(block, out SelectivityCurve? curve))
            _curves[block] = curve = block.Evaluate(_parameters, _rounding);
        return curve;
    }

    /// <summary>F(y, a) = Σ fleets F(y) · s(a). Each fleet's own part is kept too.</summary>
    private Var[] AddUpFleets(int year)
    {
        var total = new Var[Stock.Ages];
        for (int fleet = 0; fleet < FleetF.Length; fleet++)
        {
            if (_model.LogF[fleet][year] == StockParameters.Absent)
                continue;

            Var full = Var.Exp(LogF(fleet, year));
            Var[] selectivity = Selectivity(fleet, year);
            var own = new Var[total.Length];
            for (int age = 0; age < total.Length; age++)
            {
                own[age] = full * selectivity[age];
                total[age] += own[age];
            }

            FleetF[fleet] ??= new Var[Stock.Years][];
            FleetF[fleet][year] = own;
        }

        return total;
    }

    /// <summary>
    /// N(y, a) = N(y − 1, a − 1) · exp(−F − M), and the plus group keeps its own survivors. The first year descends
    /// from its own recruits.
    /// </summary>
    private void FollowYearClasses()
    {
        int ages = Stock.Ages;
        var surviving = new Var[ages];
        for (int year = 0; year < N.Length; year++)
        {
            int previous = Math.Max(year - 1, 0);
            for (int age = 0; age < ages; age++)
            {
                // Until the catches begin, survival is the same from year to year unless M changes.
                bool changed =
                    previous > 0 && (previous > Stock.Lead || Stock.M[previous][age] != Stock.M[previous - 1][age]);
                if (year == 0 || changed)
                    surviving[age] = Var.Exp(-F[previous][age] - Stock.M[previous][age]);
            }

            var n = new Var[ages];
            N[year] = n;
            Var[] before = N[previous];
            n[0] = Var.Exp(_parameters[_model.LogRecruitment[year]]);
            for (int age = 1; age < ages; age++)
                n[age] = before[age - 1] * surviving[age - 1];
            if (year > 0)
                n[^1] += before[^1] * surviving[^1];
        }
    }

    private Var Z(int year, int age) => F[year][age] + Stock.M[year][age];
}
