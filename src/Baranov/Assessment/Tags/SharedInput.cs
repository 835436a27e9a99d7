using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment.Tags;

/// <summary>
/// A value that tag programs take from elsewhere, such as a reporting rate from a reward study. It is one parameter,
/// however many use it, and its source is a term of the objective.
/// </summary>
internal sealed class SharedInput
{
    private readonly int _rewardReturnRate;

    public SharedInput(UncertainInput input, bool isRate, AddDatedParameter add)
    {
        Input = input;
        IsRate = isRate;
        Number = add(
            input.Source,
            new Bounds(0, isRate ? Binding.HighestRate : 1, RepelsZero: true),
            input.Value,
            year: null
        );
        if (input.Counts is { } counts)
            _rewardReturnRate = add(
                $"the return rate of reward tags behind {input.Source}",
                new Bounds(0, 1, RepelsZero: true),
                counts.Reward / counts.RewardTagged,
                year: null
            );
    }

    public UncertainInput Input { get; }

    public bool IsRate { get; }

    public int Number { get; }

    /// <summary>Its own parameter, and any that only its source needs.</summary>
    public int[] Numbers => Input.Counts is null ? [Number] : [Number, _rewardReturnRate];

    /// <summary>
    /// A reward study is two binomials, and any other value is lognormal. Either is 0 at its own best.
    /// </summary>
    public Var Misfit(Var[] parameters)
    {
        if (Input.Counts is not { } counts)
            return StockPriors.Squared(
                Var.Log(parameters[Number]) - Math.Log(Input.Value),
                new Spread(Input.StandardError / Input.Value)
            );

        return Binomial(counts.Standard, counts.StandardTagged, StandardReturnRate(parameters))
            + Binomial(counts.Reward, counts.RewardTagged, parameters[_rewardReturnRate]);
    }

    /// <summary>The input as another study of the same size would have found it.</summary>
    public UncertainInput Drawn(Var[] truth, RandomStream random)
    {
        if (Input.Counts is not { } counts)
        {
            double factor = Math.Exp(Statistics.LogSpread(Input.StandardError / Input.Value) * random.Normal());
            double value = Math.Min(IsRate ? Binding.HighestRate : 1, truth[Number].Value * factor);
            return Input with { Value = value, StandardError = Input.StandardError * value / Input.Value };
        }

        RewardReturns drawn = counts with
        {
            Standard = Math.Max(1, random.Binomial((int)counts.StandardTagged, StandardReturnRate(truth).Value)),
            Reward = Math.Max(1, random.Binomial((int)counts.RewardTagged, truth[_rewardReturnRate].Value)),
        };
        return Input with { Counts = drawn, Value = Input.Value * drawn.Ratio / counts.Ratio };
    }

    private static Var Binomial(double returned, double tagged, Var chance)
    {
        static Var Part(double count, double share, Var chance) =>
            count > 0 ? count * (Math.Log(share) - Var.Log(chance)) : 0;
        return Part(returned, returned / tagged, chance) + Part(tagged - returned, 1 - returned / tagged, 1 - chance);
    }

    /// <summary>The input is a known multiple of the ratio of the two return rates.</summary>
    private Var StandardReturnRate(Var[] parameters) =>
        Input.Counts!.Ratio / Input.Value * parameters[Number] * parameters[_rewardReturnRate];
}
