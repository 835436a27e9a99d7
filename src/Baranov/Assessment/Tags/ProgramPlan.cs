using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;
using Baranov.Tagging.Likelihood;

namespace Baranov.Assessment.Tags;

/// <summary>
/// Ties the parameters of a program's recovery likelihood to those of an assessment. Threads may share it.
/// </summary>
internal sealed class ProgramPlan
{
    private readonly Stock _stock;
    private readonly ModelPlan _plan;
    private readonly RecoveryLikelihood _likelihood;
    private readonly Lock _inUse = new();

    /// <summary>For each of the likelihood's parameters, the assessment's that it is; absent for F and M.</summary>
    private readonly int[] _numbers;

    /// <summary>For each F, the rate at which the same fish die after release.</summary>
    private readonly Term[] _hookingDeaths;

    public ProgramPlan(
        TagProgram program,
        Stock stock,
        MortalityPlan mortality,
        List<SharedInput> inputs,
        AddDatedParameter add
    )
    {
        Program = program;
        _stock = stock;
        _plan = JoinedModel.Of(program, stock, mortality).Plan(JoinedModel.Returns(program, stock));
        _likelihood = new RecoveryLikelihood(_plan, _plan.Layout.Counts);
        _hookingDeaths = HookingDeaths();
        Fleets =
        [
            .. Enumerable
                .Range(0, stock.Series.Length)
                .Where(index => stock.Series[index].IsFleet && program.Fleets.Contains(stock.Series[index].Name)),
        ];

        int Number(Parameter parameter, int position)
        {
            if (parameter.Quantity == Quantities.F || parameter.Quantity == Quantities.M)
                return StockParameters.Absent;

            if (JoinedModel.InputOf(program.Model, parameter.Quantity) is { } input)
            {
                if (!inputs.Exists(known => known.Input == input))
                    inputs.Add(new SharedInput(input, parameter.Quantity.Scale == Scale.Rate, add));
                return inputs.Find(known => known.Input == input)!.Number;
            }

            string ages = parameter.Ages is { } range ? $" at age {range.First}" : "";
            string name =
                $"{parameter.Quantity.Words} of {program.Name}{ages}{Wording.After(" for ", parameter.Group)}";
            return add(name, _likelihood.Bounds[position], parameter.Start, parameter.Years?.First);
        }
        _numbers = [.. _plan.Parameters.Select(Number)];

        double logKnown = Math.Log(program.Multiplier.Known ?? 1);
        Bounds range = program.Multiplier.Known is null
            ? new Bounds(-5, 5) { LongestStep = 1 }
            : new Bounds(logKnown, logKnown);
        LogMultiplier = add($"the multiplier on F of {program.Name}", range, logKnown, year: null);
    }

    public TagProgram Program { get; }

    /// <summary>The positions of the fleets that it sees.</summary>
    public int[] Fleets { get; }

    public int LogMultiplier { get; }

    /// <summary>The numbers of the parameters that the tags have to themselves.</summary>
    public IEnumerable<int> OwnNumbers => _numbers.Where(number => number != StockParameters.Absent);

    /// <summary>
    /// The F at age, in a year, of the fish that are kept: what the assessment says that its fish meet.
    /// </summary>
    public Var[] FishingIn(Population population, Var[] parameters, int year)
    {
        Var multiplier = Var.Exp(parameters[LogMultiplier]);
        var f = new Var[_stock.Ages];
        foreach (int fleet in Fleets)
        {
            Var[] met = population.Encounters(fleet, year);
            for (int age = 0; age < f.Length; age++)
                f[age] += _stock.Series[fleet].ShareCounted(year, age) * met[age];
        }
        return Array.ConvertAll(f, rate => multiplier * rate);
    }

    /// <summary>The mean of some rates over its ages, each that many years older, up to the plus group.</summary>
    public Var MeanOverAges(Var[] byAge, int yearsOlder = 0) =>
        Var.Sum(Program.Ages.Values.Select(age => byAge[PositionOf(age + yearsOlder)])) / Program.Ages.Count;

    /// <summary>Minus its log-likelihood, over its ĉ.</summary>
    public Var Misfit(Var[] parameters, Func<int, Var[]> fishingIn, Var[][] m)
    {
        Var[] inputs = Inputs(parameters, fishingIn, m);
        lock (_inUse)
            return 1 / Program.CHat * Var.Of(_likelihood, inputs);
    }

    /// <summary>The program with every count at its expectation.</summary>
    public TagReturns Expected(Population population, Var[] parameters)
    {
        Var[] inputs = Inputs(parameters, year => FishingIn(population, parameters, year), population.M);
        TagReturns expected = new RecoveryChances(_plan)
            .At(Array.ConvertAll(inputs, input => input.Value))
            .ExpectedReturns();
        return new TagReturns(
            expected.Cohorts.Select(cohort => Program.Returns.IsAged ? cohort : cohort with { Age = null }),
            expected.Planted
        );
    }

    /// <summary>
    /// What the tags estimate for themselves, such as F_tag and a reporting rate, by first year and age.
    /// </summary>
    public IEnumerable<KeyedValue> OwnValues(Var[] parameters)
    {
        if (Program.Multiplier.Known is null)
            yield return new(
                new EstimateKey(StockQuantities.TagMultiplier, Group: Program.Name),
                Var.Exp(parameters[LogMultiplier])
            );

        foreach ((Parameter own, int number) in _plan.Parameters.Zip(_numbers))
        {
            // The two parameters of a curve mean nothing apart.
            if (number == StockParameters.Absent || own.Quantity == Quantities.SelectivityReleased)
                continue;

            string group = Wording.Join(": ", Program.Name, own.Group);
            yield return new(
                new EstimateKey(own.Quantity, own.Years?.First, own.Ages?.First, group),
                parameters[number]
            );
        }
    }

    /// <summary>
    /// The F of kept fish, where the assessment's also counts deaths after release. The tags of those fish were cut
    /// off,
    /// and are in F_tag. Should they exceed nine tenths of F, the rest tapers, and so never reaches 0.
    /// </summary>
    private static Var LessHooking(Var f, Var hooking)
    {
        const double Most = 0.9;
        if (hooking.Value <= Most * f.Value)
            return f - hooking;
        return f.Value > 0 ? (1 - Most) * (1 - Most) * f * f / (hooking + (1 - 2 * Most) * f) : 0;
    }

    private int PositionOf(int age) => Math.Min(age - _stock.FirstAge, _stock.Ages - 1);

    private Var[] Inputs(Var[] parameters, Func<int, Var[]> fishingIn, Var[][] m)
    {
        Var[] inputs = Array.ConvertAll(_numbers, number =>
            number == StockParameters.Absent ? default : parameters[number]
        );
        var fishing = new Var[]?[_stock.Years];
        foreach ((int position, Parameter parameter) in _plan.Parameters.Index())
        {
            if (_numbers[position] != StockParameters.Absent)
                continue;

            int year = (parameter.Years?.First ?? Program.Returns.FirstYear) - _stock.FirstYear;
            bool isF = parameter.Quantity == Quantities.F;
            Var[] byAge = isF ? fishing[year] ??= fishingIn(year) : m[year];
            int? age = parameter.Ages?.First;
            Var rate = Program.Returns.IsAged
                ? byAge[PositionOf(age ?? _stock.FirstAge)]
                : MeanOverAges(byAge, age ?? 0);
            inputs[position] = isF ? LessHooking(rate, _hookingDeaths[position].At(inputs)) : rate;
        }
        return inputs;
    }

    /// <summary>Hooking mortality · F_tag, from the cells of fish that have mixed where there are any.</summary>
    private Term[] HookingDeaths()
    {
        var deaths = new Term[_plan.Parameters.Count];
        if (!Program.IsHookingInCatch)
            return deaths;

        var hooking = new Binding(
            Quantities.HookingMortality,
            Program.Model.HookingMortality,
            _plan.Layout.Returns.Extent,
            []
        );
        foreach ((int index, Cell cell) in _plan.Layout.Cells.Index().Skip(1).OrderBy(cell => !cell.Item.IsNew))
        {
            Term harvest = _plan.Terms[_plan.CellTerms[index][CellProcess.Harvest]];
            Term release = _plan.Terms[_plan.CellTerms[index][CellProcess.Release]];
            if (harvest.Count > 0)
                deaths[harvest[0]] = hooking.Use(cell.Year, cell.Age, cell.Group).Times(release);
        }
        return deaths;
    }
}
