using Baranov.Assessment.Tags;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// The stock projected forward from its parameters (ASMFC 2009, catch-at-age equations 1 to 19). Arrays are by year,
/// then age. Not thread-safe.
/// </summary>
internal sealed partial class Population
{
    private readonly StockParameters _model;
    private readonly Var[] _parameters;
    private readonly double _rounding;
    private readonly double[]? _givenRecruits;

    /// <param name="model">The layout of the parameters.</param>
    /// <param name="parameters">Their values.</param>
    /// <param name="rounding">See <see cref="Peak"/>.</param>
    /// <param name="recruits">Each year's recruitment, in place of what the parameters give.</param>
    public Population(StockParameters model, Var[] parameters, double rounding = 0, double[]? recruits = null)
    {
        _givenRecruits = recruits;
        _model = model;
        _rounding = rounding;
        _parameters = model.WithKnownValues(parameters);
        Stock = model.Stock;
        M = model.Mortality.At(_parameters);
        _encounters = new Var[Stock.Series.Length][][];
        _catchabilities = new Var?[Stock.Series.Length];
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

    /// <summary>The fishing mortality of all fleets together, with the discards that die.</summary>
    public Var[][] F { get; }

    public Var[][] M { get; }

    public Biology BiologyIn(int year) =>
        new(
            M[year],
            Stock.Weight[year],
            (Stock.SpawningWeight ?? Stock.Weight)[year],
            Stock.MatureFemale[year],
            [.. Enumerable.Repeat(Stock.BeforeSpawning, Stock.Ages)]
        );

    /// <summary>The tagging programs with new returns, drawn from this population.</summary>
    public TagProgram[] DrawnPrograms(RandomStream random) => _model.Tags.Drawn(this, _parameters, random);

    public bool HasMByAge => _model.Mortality.VariesByAge;

    public Var Ssb(int year) => BiologyIn(year).Ssb(N[year], F[year]);

    /// <summary>
    /// N(y, a) = N(y − 1, a − 1) · exp(−F − M), and the plus group keeps its own survivors. Unless the first year has
    /// numbers of its own, it descends from its own recruits.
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
                    previous > 0 && (previous > Stock.Lead || !M[previous][age].IsSameAs(M[previous - 1][age]));
                if (year == 0 || changed)
                    surviving[age] = Var.Exp(-Z(previous, age));
            }

            Var[] n = N[year] = new Var[ages];
            if (year > 0)
            {
                for (int age = 1; age < ages; age++)
                    n[age] = N[previous][age - 1] * surviving[age - 1];
                n[^1] += N[previous][^1] * surviving[^1];
            }
            else if (Stock.FirstNumbers is not null)
            {
                for (int age = 1; age < ages; age++)
                    n[age] = Var.Exp(_parameters[_model.LogFirstNumbers[age]]);
            }

            n[0] = _givenRecruits?[year] ?? Recruits(year);
            for (int age = 1; year == 0 && Stock.FirstNumbers is null && age < ages; age++)
                n[age] = n[age - 1] * surviving[age - 1];
        }
    }

    private Var Z(int year, int age) => F[year][age] + M[year][age];
}
