using Baranov.Assessment.Tags;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>Creates a parameter from its name, range, start and any year, and gives its number.</summary>
internal delegate int AddDatedParameter(string name, Bounds bounds, double start, int? year);

/// <summary>
/// The parameters of a catch-at-age model: those of all years, such as selectivities; then, for each year, log
/// recruitment and each fleet's log F. Only those of any tags, which touch no fish, come later. Years come in order,
/// which lets the Hessian pass over most of the work
/// for most of them. One that is known keeps its place, with a range of one value.
/// </summary>
internal sealed class StockParameters
{
    public const int Absent = -1;

    private static readonly Bounds LogNumbers = new(-50, 60);
    private static readonly Bounds LogFishing = new(-25, Math.Log(10));
    private static readonly Bounds LogIndexing = new(-80, 80);

    private readonly List<Entry> _all = [];
    private readonly int[] _known;

    public StockParameters(Stock stock)
    {
        Stock = stock;

        FleetOf = Array.ConvertAll(stock.Series, series =>
            Array.FindIndex(stock.Series, fleet => fleet.IsFleet && fleet.Name == (series.DiscardsOf ?? series.Name))
        );

        Selectivity = SelectivityLayout.Of(stock, YearsActive, (name, bounds, start) => Add(name, bounds, start));
        Blocks = Array.ConvertAll(Selectivity, byYear => byYear.OfType<SelectivityBlock>().Distinct().ToArray());
        AllBlocks = [.. Blocks.SelectMany(blocks => blocks).Distinct()];

        LogF = Array.ConvertAll(stock.Series, _ => Enumerable.Repeat(Absent, stock.Years).ToArray());
        LogCatchability = Array.ConvertAll(stock.Series, FirstCatchability);
        LogDispersion = Array.ConvertAll(stock.Series, Dispersion);
        Steepness = AddSteepness();
        Mortality = new MortalityPlan(stock, Add);
        LogFirstNumbers = [Absent, .. Enumerable.Range(1, stock.Ages - 1).Select(FirstNumber)];

        LogRecruitment = new int[stock.Years];
        for (int year = 0; year < stock.Years; year++)
        {
            LogRecruitment[year] = Recruitment(year);
            for (int series = 0; series < stock.Series.Length; series++)
                AddRate(series, year);
        }

        Tags = new TagTerms(stock, Mortality, Add);
        Bounds = [.. _all.Select(parameter => parameter.Bounds)];
        _known = [.. Enumerable.Range(0, Bounds.Length).Where(IsKnown)];
    }

    public Stock Stock { get; }

    public Bounds[] Bounds { get; }

    /// <summary>The number that are estimated.</summary>
    public int Estimated => Bounds.Length - _known.Length;

    public MortalityPlan Mortality { get; }

    public TagTerms Tags { get; }

    /// <summary>By series, the fleet whose F it follows; absent for a survey.</summary>
    public int[] FleetOf { get; }

    public int[] LogRecruitment { get; }

    /// <summary>By age; absent for recruits, and if the first year has no numbers of its own.</summary>
    public int[] LogFirstNumbers { get; }

    public int Steepness { get; }

    /// <summary>By series and year; absent where a fleet did not fish, and for other series.</summary>
    public int[][] LogF { get; }

    /// <summary>By series and year; absent but for surveys.</summary>
    public int[][] LogCatchability { get; }

    /// <summary>By series; absent where the ages are multinomial.</summary>
    public int[] LogDispersion { get; }

    /// <summary>
    /// By series and year. Years of one period share a block; a year with nothing to select has none.
    /// </summary>
    public SelectivityBlock?[][] Selectivity { get; }

    /// <summary>Each series' distinct blocks, in order of time.</summary>
    public SelectivityBlock[][] Blocks { get; }

    /// <summary>Every block once, however many series share it.</summary>
    public SelectivityBlock[] AllBlocks { get; }

    /// <summary>The terms of the objective that no parameter moves.</summary>
    public ObjectiveTerm[] Constants => field ??= [.. AsapConstants.Of(Stock), .. Stock.AddedConstants];

    /// <summary>Whether some fleet's selectivity may peak before the oldest age, at an age that is estimated.</summary>
    public bool HasDomedFleet => AllBlocks.Any(block => block.IsOfFleet && block.HasMovingPeak);

    public IEnumerable<int> YearsFished(int fleet) =>
        Enumerable.Range(0, Stock.Years).Where(year => LogF[fleet][year] != Absent);

    /// <summary>The positions of the years in which a series uses a block.</summary>
    public int[] YearsOf(int series, SelectivityBlock block) =>
        [.. Enumerable.Range(0, Stock.Years).Where(year => Selectivity[series][year] == block)];

    /// <summary>The parameter that sets the strength of the year class that is of this age in this year.</summary>
    public int OfYearClass(int year, int age) =>
        age > year && Stock.FirstNumbers is not null
            ? LogFirstNumbers[age - year]
            : LogRecruitment[Math.Max(0, year - age)];

    public bool IsKnown(int parameter) => Bounds[parameter].Lower == Bounds[parameter].Upper;

    /// <summary>The same parameters, with constants for those that are known.</summary>
    public Var[] WithKnownValues(Var[] parameters)
    {
        Var[] values = _known.Length == 0 ? parameters : [.. parameters];
        foreach (int known in _known)
            values[known] = Bounds[known].Lower;
        return values;
    }

    /// <summary>Typical values, before they are scaled to the data.</summary>
    public double[] Typical() => [.. _all.Select(parameter => parameter.Start)];

    /// <summary>Names some parameters, with the years of those that share a name.</summary>
    public string Describe(IEnumerable<int> parameters)
    {
        static string Name(IGrouping<string, Entry> same)
        {
            string years = Wording.Runs(same.Select(parameter => parameter.Year).OfType<int>());
            return years == "" ? same.Key : $"{same.Key} in {years}";
        }

        return Wording.List(parameters.Select(index => _all[index]).GroupBy(parameter => parameter.Name).Select(Name));
    }

    public double[] WithinBounds(IEnumerable<double> point) =>
        [.. point.Zip(Bounds, (value, range) => Math.Clamp(value, range.Lower, range.Upper))];

    /// <summary>
    /// These parameters' values where another model of the same stock has them too, as a start for a refit.
    /// </summary>
    public double[] Borrow(StockParameters other, double[] point, double[] otherwise)
    {
        var known = new Dictionary<(string Name, int? Year), double>();
        foreach ((Entry parameter, double value) in other._all.Zip(point))
            known.TryAdd((parameter.Name, parameter.Year), value);

        return
        [
            .. _all.Select(
                (parameter, index) => known.GetValueOrDefault((parameter.Name, parameter.Year), otherwise[index])
            ),
        ];
    }

    /// <summary>The years in which a fleet has an F, or a survey an index. Discards have none of their own.</summary>
    private IEnumerable<int> YearsActive(Series series) =>
        series.IsSurvey
            ? Stock.YearsObserved(series)
            : Enumerable.Range(0, Stock.Years).Where(year => HasF(series, year));

    /// <summary>
    /// A year whose catch is unknown has an F; one with no fishing has none. To ASAP a catch of 0 is merely tiny, which
    /// comes to the same unless something else bears on that year's F.
    /// </summary>
    private bool HasF(Series series, int year)
    {
        if (!series.IsFleet || year < Stock.Lead)
            return false;
        if (series.Totals[year] != 0 || Stock.DiscardsBy(series)?.Totals[year] > 0)
            return true;

        bool isHeldFirst = year == Stock.Lead && series.FirstRate is { Known: not null } or { Prior: not null };
        return Stock.Objective == StockObjective.Asap && (series.Steps is not null || isHeldFirst);
    }

    private int[] FirstCatchability(Series series)
    {
        int first = series.IsSurvey
            ? AddLog($"the catchability of {series.Name}", LogIndexing, series.FirstRate)
            : Absent;
        return [.. Enumerable.Repeat(first, Stock.Years)];
    }

    /// <summary>Adds a fleet's F in a year, or a survey's catchability if it has drifted.</summary>
    private void AddRate(int index, int year)
    {
        Series series = Stock.Series[index];
        int calendarYear = Stock.FirstYear + year;
        if (HasF(series, year))
        {
            int first = LogF[index].FirstOrDefault(number => number != Absent, Absent);
            Belief belief = first == Absent ? series.FirstRate : Belief.Free;
            bool isNew = first == Absent || series.HasYearlyRate;
            LogF[index][year] = isNew ? AddLog($"F of {series.Name}", LogFishing, belief, calendarYear) : first;
        }
        else if (
            series is { IsSurvey: true, HasYearlyRate: true }
            && series.Totals[year] > 0
            && year > YearsActive(series).First()
        )
        {
            LogCatchability[index][year] = Add($"the catchability of {series.Name}", LogIndexing, 0, calendarYear);
        }
    }

    private int Dispersion(Series series)
    {
        bool hasAges = Enumerable.Range(0, Stock.Years).Any(series.HasShares);
        if (series.AgeDistribution == AgeDistribution.Multinomial || !hasAges)
            return Absent;
        return Add($"the scatter of the ages of {series.Name}", AgeLikelihood.LogDispersionBounds, 1);
    }

    private int AddSteepness()
    {
        if (Stock.Recruitment is not { Form: not RecruitmentForm.Mean } model)
            return Absent;

        Belief belief = model.Steepness;
        Bounds bounds = belief.Known is double known ? new Bounds(known, known) : belief.Within(model.SteepnessBounds);
        return Add("steepness", bounds, belief.Known ?? belief.Start ?? 0.8);
    }

    private int FirstNumber(int age)
    {
        if (Stock.FirstNumbers is not { } first)
            return Absent;

        double? given = first.Values?[age];
        Belief belief = first.IsKnown ? new Belief { Known = given } : new Belief { Start = given };
        return AddLog($"the first year's fish of age {Stock.FirstAge + age}", LogNumbers, belief);
    }

    private int Recruitment(int year)
    {
        if (Stock.Recruitment is not { HasDeviations: false })
            return Add("recruitment", LogNumbers, 0, Stock.FirstYear + year);
        return year == 0 ? Add("the scale of recruitment", LogNumbers, 0) : LogRecruitment[0];
    }

    private int AddLog(string name, Bounds bounds, Belief belief, int? year = null)
    {
        double start = Math.Clamp(Math.Log(belief.Known ?? belief.Start ?? 1), bounds.Lower, bounds.Upper);
        return Add(name, belief.Known is null ? bounds : new Bounds(start, start), start, year);
    }

    private int Add(string name, Bounds bounds, double start, int? year = null)
    {
        if (_all.Count == Limits.Parameters)
            throw new Inference.ModelException(
                "fleets",
                $"The model has more than {Limits.Parameters} parameters. Use fewer fleets or selectivity periods."
            );

        _all.Add(new Entry(name, year, bounds, start));
        return _all.Count - 1;
    }

    private sealed record Entry(string Name, int? Year, Bounds Bounds, double Start);
}
