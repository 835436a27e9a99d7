using Baranov.Inference.RandomEffects;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// The states of the first so many years as expressions, and what follows from them. Years and ages are positions.
/// </summary>
internal sealed class StockStates
{
    private readonly Graph _graph;
    private readonly Expr[][] _f;
    private readonly Expr?[] _logSsb;

    public StockStates(StateSpaceStock stock, StateLayout layout, int years, Graph graph)
    {
        Stock = stock;
        Layout = layout;

        _graph = graph;
        _logSsb = new Expr?[years];
        _f =
        [
            .. Enumerable
                .Range(0, years)
                .Select(year =>
                    Enumerable.Range(0, layout.FStates).Select(state => Expr.Exp(LogF(year, state))).ToArray()
                ),
        ];
    }

    public StateSpaceStock Stock { get; }

    public StateLayout Layout { get; }

    public Expr LogN(int year, int age) => _graph.Effect(year * Layout.PerYear + age);

    public Expr LogF(int year, int state) => LogN(year, Layout.Ages + state);

    public Expr F(int year, int age) =>
        Layout.StateOfAge[age] is var state and not StateLayout.Unfished ? _f[year][state] : 0;

    public Expr Z(int year, int age) => F(year, age) + M(year, age);

    /// <summary>ln Σ N · weight · mature share · exp(−the M and F before spawning).</summary>
    public Expr LogSsb(int year)
    {
        Biology biology = Stock.Biology[year];
        Expr Spawning(int age)
        {
            double output = biology.SpawningWeight[age] * biology.Mature[age];
            MortalityShares before = biology.BeforeSpawning[age];
            return output > 0
                ? output * Expr.Exp(LogN(year, age) - before.F * F(year, age) - before.M * M(year, age))
                : 0;
        }

        return _logSsb[year] ??= Expr.Log(Expr.Sum(Enumerable.Range(0, Layout.Ages).Select(Spawning)));
    }

    private double M(int year, int age) => Stock.Biology[year].M[age].Value;
}
