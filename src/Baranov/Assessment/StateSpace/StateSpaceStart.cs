using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>The mean logs of recruitment and SSB, roughly.</summary>
internal sealed record TypicalStock(double LogRecruits, double LogSsb);

/// <summary>
/// Starting values from the data, in whatever units they come: the states of a rough cohort analysis.
/// </summary>
internal sealed class StateSpaceStart
{
    private const double UsualF = 0.3;
    private const double LeastF = 1e-4;

    private readonly StateSpaceStock _stock;
    private readonly double[][] _catches;
    private readonly double[][] _n;
    private readonly double[][] _f;

    public StateSpaceStart(StateSpaceStock stock)
    {
        _stock = stock;
        int[] years = [.. Enumerable.Range(0, stock.Years)];
        double[][] byAge = [.. Enumerable.Range(0, stock.Ages).Select(FilledCatches)];
        _catches = Array.ConvertAll(years, year => Array.ConvertAll(byAge, age => age[year]));
        _n = Array.ConvertAll(years, _ => new double[stock.Ages]);
        _f = Array.ConvertAll(years, _ => Enumerable.Repeat(UsualF, stock.Ages).ToArray());

        // Each pass takes the last year's F from a few years before, where the pass before has settled it.
        for (int pass = 0; pass < 3; pass++)
        {
            _f[^1] = [.. _f[Math.Max(0, years.Length - 4)]];
            for (int year = years.Length - 1; year >= 0; year--)
                CountBack(year);
        }

        var layout = new StateLayout(stock);
        double LogF(int year, int state) =>
            Math.Log(_f[year].Where((_, age) => layout.StateOfAge[age] == state).Average());
        States =
        [
            .. years.SelectMany(year =>
                _n[year]
                    .Select(number => Math.Log(number))
                    .Concat(Enumerable.Range(0, layout.FStates).Select(state => LogF(year, state)))
            ),
        ];
        Typical = new TypicalStock(
            years.Average(year => Math.Log(_n[year][0])),
            Math.Log(
                years.Average(year => stock.Biology[year].Ssb(Var.Constants(_n[year]), Var.Constants(_f[year])).Value)
            )
        );
    }

    public double[] States { get; }

    public TypicalStock Typical { get; }

    /// <summary>
    /// Each kind's usual start, and for a catchability, the mean log of its index over those numbers.
    /// </summary>
    public double[] Parameters(StateSpaceModel model)
    {
        double LogRatio(Observation value) =>
            value.Log - (value.Series.Measure == Measure.Ssb ? Typical.LogSsb : Math.Log(_n[value.Year][value.Age]));
        ILookup<string?, double> byLabel = model.Observations.ToLookup(
            value => value.Series.Catchability[value.Age],
            LogRatio
        );

        return Array.ConvertAll(model.Parameters, parameter =>
            parameter.Kind == ParameterKind.Catchability
                ? byLabel[parameter.Label].DefaultIfEmpty(0).Average()
                : parameter.Kind.Start
        );
    }

    /// <summary>An age's catches, with the year before in place of a gap, or else the first that there is.</summary>
    private double[] FilledCatches(int age)
    {
        ObservedSeries caught = _stock.Catch;
        bool IsKnown(int year) =>
            caught.Years.Contains(year) && _stock.FStates[age] is not null && !double.IsNaN(caught.Logs[year][age]);

        int[] years = [.. Enumerable.Range(0, _stock.Years)];
        double last = years.Where(IsKnown).Select(year => Math.Exp(caught.Logs[year][age])).FirstOrDefault();
        return Array.ConvertAll(years, year => last = IsKnown(year) ? Math.Exp(caught.Logs[year][age]) : last);
    }

    /// <summary>
    /// Pope's N = next N · eᴹ + catch · e^(M/2). The last year and the two oldest ages go by their F.
    /// </summary>
    private void CountBack(int year)
    {
        for (int age = _stock.Ages - 1; age >= 0; age--)
        {
            double m = _stock.Biology[year].M[age].Value;
            double caught = _catches[year][age];
            if (year < _n.Length - 1 && age < _stock.Ages - 2)
            {
                double survivors = _n[year + 1][age + 1];
                _n[year][age] = survivors * Math.Exp(m) + caught * Math.Exp(m / 2);
                _f[year][age] = Math.Clamp(Math.Log(_n[year][age] / survivors) - m, LeastF, 3);
            }
            else if (caught > 0)
            {
                _n[year][age] = caught / (_f[year][age] * Exposure.Of(_f[year][age] + m));
            }
            else
            {
                _n[year][age] =
                    age < _stock.Ages - 1
                        ? _n[year][age + 1] * Math.Exp(m)
                        : _catches[year].Where(fish => fish > 0).DefaultIfEmpty(1).Min();
            }
        }
    }
}
