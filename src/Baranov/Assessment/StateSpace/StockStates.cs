using Baranov.Inference.RandomEffects;
using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>The states of some years as expressions, and what follows from them. Years and ages are positions.</summary>
internal sealed class StockStates
{
    private readonly Graph _graph;
    private readonly Expr[][] _f;
    private readonly Expr?[] _logSsb;

    public StockStates(StateSpaceStock stock, StateLayout layout, WholeRange years, Graph graph)
    {
        Stock = stock;
        Layout = layout;
        Years = years;
        _graph = graph;
        _logSsb = new Expr?[years.Count];
        _f = [.. years.Values.Select(year => Enumerable.Range(0, layout.FStates).Select(state => Expr.Exp(LogF(year, state))).ToArray())];
    }

    public StateSpaceStock Stock { get; }

    public StateLayout Layout { get; }

    public WholeRange Years { get; }

    public Expr LogN(int year, int age) => _graph.Effect((year - Years.First) * Layout.PerYear + age);

    public Expr LogF(int year, int state) => LogN(year, Layout.Ages + state);

    public Expr F(int year, int age) => Layout.StateOfAge[age] is var state and not StateLayout.Unfished ? _f[year - Years.First][state] : 0;

    public Expr Z(int year, int age) => F(year, age) + M(year, age);

    /// <summary>ln Σ N · weight · mature share · exp(−the M and F before spawning).</summary>
    public Expr LogSsb(int year)
    {
        Biology biology = Stock.Biology[year];
        Expr Spawning(int age)
        {
            double output = biology.SpawningWeight[age] * biology.Mature[age];
            MortalityShares before = biology.BeforeSpawning[age];
            return output > 0 ? output * Expr.Exp(LogN(year, age) - before.F * F(year, age) - before.M * M(year, age)) : 0;
        }

        return _logSsb[year - Years.First] ??= Expr.Log(Expr.Sum(Enumerable.Range(0, Layout.Ages).Select(Spawning)));
    }

    private double M(int year, int age) => Stock.Biology[year].M[age].Value;
}
