using Baranov.Inference.RandomEffects;
using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// Log numbers are normal about those that survive, and log recruitment about the last year's or a curve's.
/// </summary>
/// <param name="states">The states.</param>
/// <param name="parameters">The parameters.</param>
/// <param name="typical">Sets the start and range of a curve's.</param>
internal sealed class NumbersProcess(StockStates states, ParameterTable parameters, TypicalStock typical)
{
    private readonly StateSpaceStock _stock = states.Stock;

    /// <summary>Adds the arrivals at each age in a year, and gives their residuals.</summary>
    public Expr[] AddYear(Graph graph, int year)
    {
        var residuals = new Expr[_stock.Ages];
        for (int age = 0; age < residuals.Length; age++)
        {
            Expr logSd =
                age == 0
                    ? parameters.Get(ParameterKind.RecruitmentSd, _stock.NSd[0]!)
                    : parameters.Get(ParameterKind.SurvivalSd, _stock.NSd[age]!, age: _stock.FirstAge + age);
            Expr expected = age == 0 ? LogRecruits(year) : LogSurvivors(year - 1, age);
            residuals[age] = graph.AddNormal((states.LogN(year, age) - expected) * parameters.Inverse(logSd), logSd);
        }
        return residuals;
    }

    /// <summary>
    /// Those that reach an age from a year. The plus group keeps its own: ln(eᵃ + eᵇ) = a + softplus(b − a).
    /// </summary>
    private Expr LogSurvivors(int year, int age)
    {
        Expr younger = states.LogN(year, age - 1) - states.Z(year, age - 1);
        bool isPlusGroup = _stock.HasPlusGroup && age == _stock.Ages - 1;
        return isPlusGroup ? younger + Expr.Softplus(states.LogN(year, age) - states.Z(year, age) - younger) : younger;
    }

    /// <summary>Ricker's curve is a · S · exp(−bS), and Beverton and Holt's a · S / (1 + bS).</summary>
    private Expr LogRecruits(int year)
    {
        if (_stock.Recruitment is not { } form)
            return states.LogN(year - 1, 0);

        // The search starts with bS = 1 at the typical SSB. Far either way, the curve is a line.
        var range = new Bounds(-typical.LogSsb - 14, -typical.LogSsb + 10) { LongestStep = 1.5 };
        double lost = form == RecruitmentForm.Ricker ? 1 : Math.Log(2);
        Expr logA = parameters.Get(
            ParameterKind.Productivity with
            {
                Start = typical.LogRecruits - typical.LogSsb + lost,
            },
            ""
        );
        Expr logB = parameters.Get(ParameterKind.Crowding with { Start = -typical.LogSsb, Bounds = range }, "");

        Expr logSsb = states.LogSsb(Math.Max(year - _stock.FirstAge, 0));
        return logA
            + logSsb
            - (form == RecruitmentForm.Ricker ? Expr.Exp(logB + logSsb) : Expr.Softplus(logB + logSsb));
    }
}
