using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Files;
using Baranov.Tests.Support;
using MathNet.Numerics;

namespace Baranov.Tests.Studies.Assessment.Asap;

/// <summary>
/// ASAP's objective by plain loops, in ASAP's own parameters, which it reads from the estimates that a run reported.
/// It shares only the reading of the file with the model.
/// </summary>
internal sealed class AsapReference
{
    private static readonly double C = 0.5 * Math.Log(2 * Math.PI);

    private readonly AsapFile _file;
    private readonly Row[] _estimates;
    private readonly int[] _years;
    private readonly int[] _ages;
    private readonly double[][] _n;
    private readonly double[][] _z;
    private readonly double[] _expected;
    private readonly Dictionary<(AsapFleet, int), double[]> _met = [];

    public AsapReference(Sandbox box)
    {
        _file = AsapReader.Read(new InputFile("", File.ReadAllBytes(box[AsapExample.File])));
        _estimates = box.Rows("s/estimates");
        _years = [.. Enumerable.Range(0, _file.Years.Count)];
        _ages = [.. Enumerable.Range(0, _file.Ages)];
        _z = Array.ConvertAll(_years, y => _ages.Select(a => TotalMortality(y, a)).ToArray());
        _n = Array.ConvertAll(_years, _ => new double[_file.Ages]);
        _expected = new double[_years.Length];

        Project();
        Array.ForEach(_file.Fleets, AddFleet);
        Array.ForEach(_file.Indices, AddIndex);
        AddRecruitment();
        AddFirstNumbers();
        foreach ((int number, AsapSelectivity block) in _file.Blocks.Index())
        {
            AsapFleet? user = Array.Find(_file.Fleets, fleet => fleet.Blocks.Contains(number));
            AddPriors(
                "sel.param.total",
                block,
                user is null ? null : Parameters(block, user.Name, Array.IndexOf(user.Blocks, number))
            );
        }
    }

    public Dictionary<string, double> Terms { get; } = [];

    private double K => _file.HasLikelihoodConstants ? 1 : 0;

    private double Steepness => _file.Steepness is { IsFree: false } known ? known.Guess : Estimate("steepness");

    public double Ssb(int y) =>
        _ages.Sum(a => _n[y][a] * Fecundity(y, a) * Math.Exp(-_file.ShareBeforeSpawning * _z[y][a]));

    public double ReportedF(int y)
    {
        double Weight(int a) =>
            _file.ReportWeighting switch
            {
                ReportWeighting.Numbers => _n[y][a],
                ReportWeighting.Biomass => _n[y][a] * _file.Weights[_file.JanuaryWeights][y][a],
                _ => 1,
            };
        return In(_file.ReportAges).Sum(a => Weight(a) * (_z[y][a] - _file.M[y][a])) / In(_file.ReportAges).Sum(Weight);
    }

    private static double Normal(double x, double cv)
    {
        double variance = Math.Log(1 + Math.Pow(cv > 0 ? cv : 100, 2));
        return 0.5 * Math.Log(variance) + x * x / (2 * variance);
    }

    private static int[] In(WholeRange ages) => [.. ages.Values.Select(age => age - 1)];

    private double Estimate(string quantity, string group = "", int? y = null, int? a = null) =>
        _estimates
            .First(row =>
                row["quantity"] == quantity
                && row["group"] == group
                && row["age"] == $"{a + 1}"
                && row["year"] == $"{_file.Years.First + y}"
            )
            .Number();

    private void Add(string term, double value) => Terms[term] = Terms.GetValueOrDefault(term) + value;

    private double Fecundity(int y, int a) =>
        _file.Maturity[y][a] * (_file.IsMaturityFecundity ? 1 : _file.Weights[_file.SpawningWeights][y][a]);

    private double[] Parameters(AsapSelectivity curve, string series, int firstYear)
    {
        double Value(AsapParameter parameter, int i)
        {
            if (!parameter.IsFree)
                return parameter.Guess;
            if (curve.Form == SelectivityForm.Age)
                return Estimate("selectivity", series, firstYear, i);

            double ours = Estimate($"selectivity_{new[] { "alpha", "beta", "gamma", "delta" }[i]}", series, firstYear);
            return i % 2 == 0 ? ours : 1 / ours;
        }
        return [.. curve.Parameters.Select(Value)];
    }

    private double[] Selectivity(AsapSelectivity curve, string series, int firstYear)
    {
        double[] p = Parameters(curve, series, firstYear);
        if (curve.Form == SelectivityForm.Age)
            return p;

        double Logistic(int a, int limb) => 1 / (1 + Math.Exp(-(a + 1 - p[limb]) / p[limb + 1]));
        double[] s = [.. _ages.Select(a => Logistic(a, 0) * (p.Length == 4 ? 1 - Logistic(a, 2) : 1))];
        return Array.ConvertAll(s, value => value / s.Max());
    }

    private double[] Selectivity(AsapFleet fleet, int y) =>
        Selectivity(_file.Blocks[fleet.Blocks[y]], fleet.Name, Array.IndexOf(fleet.Blocks, fleet.Blocks[y]));

    private double[] Met(AsapFleet fleet, int y)
    {
        if (!_met.ContainsKey((fleet, y)))
            _met[(fleet, y)] = Array.ConvertAll(Selectivity(fleet, y), s => s * Estimate("F_fleet", fleet.Name, y));
        return _met[(fleet, y)];
    }

    private double Kept(AsapFleet fleet, int y, int a) => Met(fleet, y)[a] * (1 - fleet.Released[y][a]);

    private double Discarded(AsapFleet fleet, int y, int a) =>
        Met(fleet, y)[a] * fleet.Released[y][a] * fleet.ReleaseMortality;

    private double TotalMortality(int y, int a) =>
        _file.M[y][a] + _file.Fleets.Sum(fleet => Kept(fleet, y, a) + Discarded(fleet, y, a));

    private double Deviation(int y) => _file.HasRecruitmentDeviations ? Estimate("recruitment_deviation", y: y) : 0;

    private double UnfishedSsb()
    {
        double[] m = _file.M[^1];
        double Alive(int a) => Math.Exp(-m[..a].Sum()) / (a == _ages[^1] ? 1 - Math.Exp(-m[a]) : 1);
        return Estimate("R0")
            * _ages.Sum(a => Alive(a) * Fecundity(_years[^1], a) * Math.Exp(-_file.ShareBeforeSpawning * m[a]));
    }

    private void Project()
    {
        double h = Steepness;
        double alpha = 4 * h * Estimate("R0") / (5 * h - 1);
        double beta = UnfishedSsb() * (1 - h) / (5 * h - 1);
        foreach (int y in _years)
        {
            foreach (int a in _ages[1..])
                _n[y][a] =
                    y == 0 ? Estimate("abundance_at_age", y: 0, a: a) : _n[y - 1][a - 1] * Math.Exp(-_z[y - 1][a - 1]);
            if (y > 0)
                _n[y][^1] += _n[y - 1][^1] * Math.Exp(-_z[y - 1][^1]);

            double parents = Ssb(Math.Max(0, y - 1));
            _expected[y] = alpha * parents / (beta + parents);
            _n[y][0] = _expected[y] * Math.Exp(Deviation(y));
        }
    }

    private void AddPrior(string term, AsapParameter parameter, double value)
    {
        if (parameter is { IsFree: true, Lambda: > 0 })
            Add(
                term,
                parameter.Lambda
                    * (Normal(Math.Log(value / parameter.Guess), parameter.Cv) + K * (C + Math.Log(parameter.Guess)))
            );
    }

    /// <summary>With no values, nothing else bears on them, and they rest at their guesses.</summary>
    private void AddPriors(string term, AsapSelectivity curve, double[]? values)
    {
        foreach ((int i, AsapParameter parameter) in curve.Parameters.Index())
            AddPrior(term, parameter, values?[i] ?? parameter.Guess);
    }

    private void AddSteps(string term, AsapParameter penalty, double[] rates)
    {
        double once = Normal(0, penalty.Cv);
        double squares = rates
            .Skip(1)
            .Zip(rates, (next, last) => Normal(Math.Log(next / last), penalty.Cv) - once)
            .Sum();
        if (penalty.IsFree)
            Add(term, penalty.Lambda * (once + squares + K * C));
    }

    private void AddAges(string term, double[] observed, double[] predicted, double size, Func<int, bool> counts)
    {
        double[] p = Array.ConvertAll(observed, fish => observed.Sum() > 0 ? fish / observed.Sum() : 0);
        for (int i = 0; i < p.Length; i++)
            Add(
                term,
                counts(i) && p[i] > 0 ? -size * p[i] * Math.Log(Math.Max(1e-15, predicted[i] / predicted.Sum())) : 0
            );
        if (size > 0)
            Add(
                term,
                K
                    * (
                        p.Sum(share => SpecialFunctions.FactorialLn((int)(size * share + 0.5)))
                        - SpecialFunctions.FactorialLn((int)size)
                    )
            );
    }

    private void AddFleet(AsapFleet fleet)
    {
        int[] ages = In(fleet.Ages);
        foreach (AsapRemovals part in new[] { fleet.Kept, fleet.Discarded })
        {
            bool isKept = part == fleet.Kept;
            int last = Array.FindLastIndex(part.Totals, total => total > 0);
            foreach (int y in _years)
            {
                double Rate(int a) => isKept ? Kept(fleet, y, a) : Discarded(fleet, y, a);
                double[] caught = Array.ConvertAll(ages, a =>
                    Rate(a) / _z[y][a] * (1 - Math.Exp(-_z[y][a])) * _n[y][a]
                );
                double weight = ages.Zip(caught, (a, fish) => fish * _file.Weights[part.Weights][y][a]).Sum();
                double total = part.Totals[y];
                double bracket = total > 0 && (isKept || y == last) ? K * (C + Math.Log(total)) : 0;
                Add(
                    isKept ? "catch.total" : "discard.total",
                    part.Lambda * (Normal(Math.Log((total + 1e-5) / (weight + 1e-5)), part.Cv[y]) + bracket)
                );

                double[] observed = Array.ConvertAll(ages, a => total > 0 ? part.AtAge[y][a] : 0);
                AddAges(isKept ? "catch.age.comp" : "discards.age.comp", observed, caught, part.SampleSizes[y], i =>
                    isKept || fleet.Released[y][ages[i]] > 0
                );
            }
        }

        double[] f = Array.ConvertAll(_years, y => Estimate("F_fleet", fleet.Name, y));
        AddPrior("Fmult.year1.total", fleet.FirstF, f[0]);
        AddSteps("Fmult.devs.total", fleet.Steps, f);
        Add(
            "Fmult.Max.penalty",
            _years.Sum(y => 1000 * Math.Pow(Math.Max(0, Met(fleet, y).Max() - _file.HighestF), 2))
        );
    }

    private void AddIndex(AsapIndex index)
    {
        int[] ages = In(index.Ages);
        AsapIndexRow[] rows = [.. index.Rows.Where(row => row.Value > 0).OrderBy(row => row.Year)];
        int firstYear = rows[0].Year - _file.Years.First;
        var catchabilities = new List<double>();
        foreach (AsapIndexRow row in rows)
        {
            int y = row.Year - _file.Years.First;
            double[] s = index.LinkedFleet is int fleet
                ? Selectivity(_file.Fleets[fleet], y)
                : Selectivity(index.Selectivity, index.Name, firstYear);
            double Present(double z) =>
                index.Month == -1 ? (1 - Math.Exp(-z)) / z : Math.Exp(-z * (index.Month - 1) / 12);
            double[] Seen(bool inWeight) =>
                Array.ConvertAll(ages, a =>
                    s[a] * _n[y][a] * Present(_z[y][a]) * (inWeight ? _file.Weights[index.Weights][y][a] : 1)
                );

            catchabilities.Add(Estimate("catchability", index.Name, index.Steps.IsFree ? y : null));
            double residual = Math.Log(row.Value / (catchabilities[^1] * Seen(index.IsInWeight).Sum()));
            Add("index.fit.total", index.Lambda * (Normal(residual, row.Cv) + K * (C + Math.Log(row.Value))));
            if (index.FitsAges)
                AddAges(
                    "index.age.comp",
                    Array.ConvertAll(ages, a => row.AtAge[a]),
                    Seen(index.AreAgesInWeight),
                    row.SampleSize,
                    _ => true
                );
        }

        AddPrior("q.year1", index.FirstQ, catchabilities[0]);
        AddSteps("q.devs", index.Steps, [.. catchabilities]);
        AddPriors(
            "index.sel.param.total",
            index.Selectivity,
            index.LinkedFleet is null ? Parameters(index.Selectivity, index.Name, firstYear) : null
        );
    }

    private void AddRecruitment()
    {
        Near.Absolute(0, _years.Sum(Deviation), 1e-9, "the sum of the deviations");
        foreach (int y in _file.HasRecruitmentDeviations ? _years : [])
            Add(
                "Recruit.devs",
                _file.RecruitmentLambda
                    * (Normal(Deviation(y), _file.RecruitmentCv[y]) + K * (C + Math.Log(_expected[y])))
            );
        AddPrior("SR.steepness", _file.Steepness, Steepness);
        AddPrior("SR.scaler", _file.Scale, _file.IsScaleR0 ? Estimate("R0") : UnfishedSsb());
    }

    private void AddFirstNumbers()
    {
        double Equilibrium(int a) =>
            _expected[0] * Math.Exp(-_z[0][..a].Sum()) / (a == _ages[^1] ? 1 - Math.Exp(-_z[0][a]) : 1);
        double[] centres = _file.AreFirstNumbersAboutEquilibrium
            ? Array.ConvertAll(_ages, Equilibrium)
            : _file.FirstNumbers;

        AsapParameter penalty = _file.FirstNumbersPenalty;
        double once = Normal(0, penalty.Cv);
        double sum = _ages.Sum(a => Math.Log(centres[a]) + Normal(Math.Log(_n[0][a] / centres[a]), penalty.Cv) - once);
        if (penalty.IsFree)
            Add("N.year1", penalty.Lambda * (once + sum + K * C));
    }
}
