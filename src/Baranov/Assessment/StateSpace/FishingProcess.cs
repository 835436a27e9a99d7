using Baranov.Inference.RandomEffects;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// Log F is a random walk, whose steps may be correlated among its states. Each step is taken given those of the
/// younger
/// states, which makes the residuals independent.
/// </summary>
internal sealed class FishingProcess
{
    private readonly StockStates _states;

    // By state: z = own · step − Σ earlier[j] · step j, and the log of the step's SD given the earlier ones.
    private readonly Expr[] _own;
    private readonly (int State, Expr Weight)[][] _earlier;
    private readonly Expr[] _logSds;

    public FishingProcess(StockStates states, ParameterTable parameters)
    {
        _states = states;
        StateSpaceStock stock = states.Stock;
        int count = states.Layout.FStates;
        Expr LogSd(int state)
        {
            int age = states.Layout.YoungestAgeOf(state);
            return parameters.Get(ParameterKind.FSd, stock.FSd[age]!, age: stock.FirstAge + age);
        }

        Expr[] logSds = [.. Enumerable.Range(0, count).Select(LogSd)];
        FCorrelation form = count == 1 ? FCorrelation.None : stock.FCorrelation;
        Expr rho = form == FCorrelation.None ? 0 : Expr.Tanh(parameters.Get(ParameterKind.Correlation, "")).Kept();

        (_own, _earlier, _logSds) = (new Expr[count], new (int, Expr)[count][], new Expr[count]);
        for (int state = 0; state < count; state++)
        {
            // A standardised step is expected to be slope × the sum of some earlier ones.
            int predictors = form switch
            {
                FCorrelation.Equal => state,
                FCorrelation.ByAge => Math.Min(state, 1),
                _ => 0,
            };
            Expr slope = predictors == 0 ? 0 : rho * Expr.Exp(-Expr.Log(1 + (predictors - 1) * rho));
            Expr logShrinkage = 0.5 * Expr.Log(1 - predictors * slope * rho);

            _logSds[state] = logSds[state] + logShrinkage;
            _own[state] = Expr.Exp(-_logSds[state]);
            _earlier[state] =
            [
                .. Enumerable
                    .Range(state - predictors, predictors)
                    .Select(other => (other, slope * Expr.Exp(-logSds[other] - logShrinkage))),
            ];
        }
    }

    /// <summary>Adds the steps into a year, and gives their residuals by state.</summary>
    public Expr[] AddYear(Graph graph, int year)
    {
        var steps = new Expr[_own.Length];
        var residuals = new Expr[_own.Length];
        for (int state = 0; state < steps.Length; state++)
        {
            steps[state] = (_states.LogF(year, state) - _states.LogF(year - 1, state)).Kept();
            Expr z = _own[state] * steps[state];
            foreach ((int other, Expr weight) in _earlier[state])
                z -= weight * steps[other];
            residuals[state] = graph.AddNormal(z, _logSds[state]);
        }
        return residuals;
    }
}
