using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment.Tags;

/// <summary>
/// The tags of a joint model, fitted with no catches or surveys. M keeps its form. Each program has an F of its own in
/// each year, with the joint fit's pattern by age, so the joint model is nested in this and the assessment alone.
/// </summary>
internal sealed class TagsAlone
{
    private readonly StockFit _joint;
    private readonly StockParameters _model;

    /// <summary>The joint model's parameters that are estimated here too. They come first.</summary>
    private readonly int[] _kept;

    /// <summary>
    /// For each program and year, the joint fit's F at age, and the number of the log of a factor on it.
    /// </summary>
    private readonly Dictionary<(ProgramPlan Program, int Year), (Var[] F, int LogFactor)> _fishing = [];

    public TagsAlone(StockFit joint)
    {
        _joint = joint;
        _model = joint.Model;
        IEnumerable<int> ofTags = _model
            .Tags.Programs.SelectMany(program => program.OwnNumbers)
            .Concat(_model.Tags.Inputs.SelectMany(input => input.Numbers));
        _kept = [.. _model.Mortality.Levels.Select(level => level.Number).Union(ofTags)];

        foreach (ProgramPlan plan in _model.Tags.Programs)
        {
            foreach (int year in plan.Program.Returns.Years.Select(year => year - joint.Stock.FirstYear))
                _fishing[(plan, year)] = (
                    plan.FishingIn(joint.Population, Var.Constants(joint.Point), year),
                    _kept.Length + _fishing.Count
                );
        }

        var factor = new Bounds(-8, 5) { LongestStep = 1 };
        Bounds[] bounds =
        [
            .. _kept.Select(number => _model.Bounds[number]),
            .. Enumerable.Repeat(factor, _fishing.Count),
        ];
        double[] start = [.. _kept.Select(number => joint.Point[number]), .. new double[_fishing.Count]];
        Fit = new TapedFit(bounds, start, Objective, tolerance: 1e-9);
    }

    public TapedFit Fit { get; }

    public Var[][] M(Var[] parameters) => _model.Mortality.At(InJointModel(parameters));

    public Var[] Fishing(Var[] parameters, ProgramPlan program, int year)
    {
        (Var[] f, int logFactor) = _fishing[(program, year)];
        Var factor = Var.Exp(parameters[logFactor]);
        return Array.ConvertAll(f, rate => rate * factor);
    }

    /// <summary>
    /// Tags count no fish. But the catch of a program's ages is known, so the stock is smaller in proportion as the
    /// tags say that a greater share of it was caught.
    /// </summary>
    public Var ImpliedSsb(Var[] parameters, ProgramPlan program, int year)
    {
        Var Exploitation(Var[] f, Var[] m) =>
            program.MeanOverAges(f) * Var.Exposure(program.MeanOverAges(f) + program.MeanOverAges(m));

        Var joint = Exploitation(_fishing[(program, year)].F, _joint.Population.M[year]);
        return _joint.Population.Ssb(year)
            * joint
            / Exploitation(Fishing(parameters, program, year), M(parameters)[year]);
    }

    private Var[] InJointModel(Var[] parameters)
    {
        Var[] all = Var.Constants(_joint.Point);
        for (int i = 0; i < _kept.Length; i++)
            all[_kept[i]] = parameters[i];
        return all;
    }

    private Var Objective(Var[] parameters)
    {
        IEnumerable<ObjectiveTerm> terms = _model.Tags.At(
            InJointModel(parameters),
            (program, year) => Fishing(parameters, program, year),
            M(parameters)
        );
        return Var.Sum(terms.Select(term => term.Value));
    }
}
