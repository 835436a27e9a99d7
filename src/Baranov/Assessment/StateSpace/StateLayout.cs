using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>The states of one year: log N at each age, and then each state of log F. Years follow in order.</summary>
internal sealed class StateLayout
{
    public const int Unfished = -1;

    public StateLayout(StateSpaceStock stock)
    {
        string[] labels = [.. stock.FStates.Labels.OfType<string>().Distinct()];
        Ages = stock.Ages;
        StateOfAge = Array.ConvertAll(stock.FStates.Labels, label => Array.IndexOf(labels, label));
        FStates = labels.Length;
    }

    public int Ages { get; }

    public int FStates { get; }

    public int PerYear => Ages + FStates;

    /// <summary>The state of F that each age has.</summary>
    public int[] StateOfAge { get; }

    public int YoungestAgeOf(int state) => Array.IndexOf(StateOfAge, state);

    /// <summary>Numbers at age, from one year's states.</summary>
    public Var[] N(ReadOnlySpan<Var> year) => Array.ConvertAll(year[..Ages].ToArray(), Var.Exp);

    /// <summary>F at age, likewise.</summary>
    public Var[] F(ReadOnlySpan<Var> year)
    {
        Var[] rates = Array.ConvertAll(year[Ages..PerYear].ToArray(), Var.Exp);
        return Array.ConvertAll(StateOfAge, state => state == Unfished ? 0 : rates[state]);
    }
}
