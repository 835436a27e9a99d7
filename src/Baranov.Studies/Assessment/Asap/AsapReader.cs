using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>Reads an ASAP3 input file, item by item. docs/coming-from.md lists the items.</summary>
internal sealed class AsapReader
{
    private const int EndMark = -23456;
    private const int MostSeries = 200;
    private const double Largest = 1e15;

    private readonly NumberStream _numbers;
    private readonly AsapFile _file;
    private readonly int _blocks;

    private AsapReader(InputFile file)
    {
        _numbers = new NumberStream(file, "ASAP");
        Item(1, "sizes");
        int years = _numbers.Whole(3, Limits.Years, "the number of years");
        int firstYear = _numbers.Whole(0, 9999 - Limits.Years, "the first year");
        int ages = _numbers.Whole(3, Limits.Ages, "the number of ages");
        int fleets = _numbers.Whole(1, MostSeries, "the number of fleets");
        _blocks = _numbers.Whole(1, Limits.Parameters, "the number of selectivity blocks");
        int indices = _numbers.Whole(1, MostSeries, "the number of indices");
        _file = new AsapFile
        {
            Where = _numbers.WholeFile,
            Years = new WholeRange(firstYear, firstYear + years - 1),
            Ages = ages,
            Fleets = [.. Enumerable.Range(0, fleets).Select(_ => new AsapFleet())],
            Indices = [.. Enumerable.Range(0, indices).Select(_ => new AsapIndex())],
        };
    }

    private AsapFleet[] Fleets => _file.Fleets;

    private AsapIndex[] Indices => _file.Indices;

    /// <summary>
    /// By ASAP's name or end mark; or, if both are lost, by starting with a number of years and, third, one of ages.
    /// IRATE's files start with a switch, and have a year third.
    /// </summary>
    public static bool Recognises(InputFile file)
    {
        string text = TextDecoder.Text(file);
        if (
            text.Contains($"{EndMark}", StringComparison.Ordinal)
            || text.Split('\n')[0].Contains("ASAP", StringComparison.Ordinal)
        )
            return true;

        IEnumerable<string> words = text.Split('\n')
            .SelectMany(line => line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return words.Take(3).Select(word => Labels.Parse(word)).ToArray() is [> 2, not null, > 2 and < 100];
    }

    public static AsapFile Read(InputFile file)
    {
        if (!Recognises(file))
            throw new InputException(
                new Location(file.Path),
                "This is not an ASAP3 input file, which starts with the number of years, the first year and the "
                    + "number of ages. Name the .dat file that ASAP saved; an IRATE file goes under [tag_returns]."
            );

        var reader = new AsapReader(file);
        reader.ReadBiology();
        reader.ReadFleets();
        reader.ReadCatches();
        reader.ReadIndices();
        reader.ReadParameters();
        reader.ReadEnd();
        AsapNames.Give(reader._file, TextDecoder.Text(file));
        return reader._file;
    }

    private void ReadBiology()
    {
        Item(2, "natural mortality");
        _file.M = Matrix(() => _numbers.Number(0, 10, "M"));

        Item(3, "spawning");
        _file.IsMaturityFecundity = _numbers.Whole(0, 1, "the fecundity option") == 1;
        _file.ShareBeforeSpawning = _numbers.Number(0, 1, "the share of the year before spawning");

        Item(4, "maturity");
        _file.Maturity = Matrix(() => Amount("a maturity"));

        Item(5, "weights at age");
        _file.Weights = new double[_numbers.Whole(1, 3 * MostSeries, "the number of matrices")][][];
        for (int matrix = 0; matrix < _file.Weights.Length; matrix++)
        {
            Item(5, $"weights at age, matrix {matrix + 1}");
            _file.Weights[matrix] = Matrix(() => Amount("a weight"));
        }

        Item(6, "which weights each quantity uses");
        foreach (AsapFleet fleet in Fleets)
        {
            fleet.Kept.Weights = WeightMatrix();
            fleet.Discarded.Weights = WeightMatrix();
        }

        // ASAP's own projections use these two, for all catch and all discards.
        _numbers.Skip(2);
        _file.SpawningWeights = WeightMatrix();
        _file.JanuaryWeights = WeightMatrix();
    }

    private void ReadFleets()
    {
        EachFleet(7, "selectivity blocks", fleet =>
            fleet.Blocks = ByYear(() => _numbers.Whole(1, _blocks, "a block's number") - 1)
        );

        Item(8, "forms of selectivity");
        SelectivityForm[] forms = _numbers.Row(_blocks, Form);
        _file.Blocks = new AsapSelectivity[_blocks];
        for (int block = 0; block < _blocks; block++)
        {
            Item(9, $"selectivity of block {block + 1}");
            _file.Blocks[block] = Selectivity(forms[block], isUsed: Fleets.Any(fleet => fleet.Blocks.Contains(block)));
        }

        Item(10, "ages of the fleets");
        int[] firstAges = _numbers.Row(Fleets.Length, () => Age(1));
        foreach ((AsapFleet fleet, int first) in Fleets.Zip(firstAges))
            fleet.Ages = new WholeRange(first, Age(first));

        Item(11, "reported F");
        int firstReported = Age(1);
        _file.ReportAges = new WholeRange(firstReported, Age(firstReported));
        _file.ReportWeighting = (ReportWeighting)(_numbers.Whole(1, 3, "the weighting") - 1);

        Item(12, "likelihood constants and release mortality");
        _file.HasLikelihoodConstants = _numbers.Number() == 1;
        foreach (AsapFleet fleet in Fleets)
            fleet.ReleaseMortality = _numbers.Number(0, 1, "a release mortality");
    }

    private void ReadCatches()
    {
        void Read(AsapRemovals removals)
        {
            double[][] rows = Matrix(_numbers.Number, _file.Ages + 1);
            removals.AtAge = Array.ConvertAll(rows, row => row[..^1]);
            removals.Totals = Array.ConvertAll(rows, row => row[^1]);
        }

        EachFleet(13, "catch at age", fleet => Read(fleet.Kept));
        EachFleet(14, "discards at age", fleet => Read(fleet.Discarded));
        EachFleet(15, "share released", fleet => fleet.Released = Matrix(() => _numbers.Number(0, 1, "a share")));
    }

    private void ReadIndices()
    {
        Item(16, "settings of the indices");
        double[][] settings = [.. Enumerable.Range(0, 10).Select(_ => _numbers.Row(Indices.Length, _numbers.Number))];
        Location where = _numbers.Where;

        for (int number = 0; number < Indices.Length; number++)
        {
            AsapIndex index = Indices[number];
            SelectivityForm form = Configure(index, Array.ConvertAll(settings, row => row[number]), number, where);
            Item(17, $"selectivity of index {number + 1}");
            index.Selectivity = Selectivity(form, index.IsUsed);
        }

        foreach ((int number, AsapIndex index) in Indices.Index())
        {
            Item(18, $"values of index {number + 1}");
            var seen = new HashSet<int>();
            index.Rows = _numbers.Rows(_file.Years.Count, () => IndexRow(index, seen));
        }
    }

    /// <summary>An index that is not used may hold anything.</summary>
    private SelectivityForm Configure(AsapIndex index, double[] settings, int number, Location where)
    {
        index.IsUsed = settings[9] == 1;
        if (!index.IsUsed)
            return SelectivityForm.Age;

        int Whole(int row, int least, int most, string what) =>
            double.IsInteger(settings[row]) && settings[row] >= least && settings[row] <= most
                ? (int)settings[row]
                : throw _numbers.Error(
                    $"the {what} of index {number + 1} is {settings[row]}, "
                        + $"but it must be a whole number from {least} to {most}"
                );

        index.IsInWeight = Whole(0, 1, 2, "unit") == 1;
        index.FitsAges = settings[8] == 1;
        index.AreAgesInWeight = index.FitsAges && Whole(1, 1, 2, "unit of the ages") == 1;
        if (index.IsInWeight || index.AreAgesInWeight)
            index.Weights = Whole(2, 1, _file.Weights.Length, "matrix of weights") - 1;

        index.Month = settings[3];
        if (index.Month is < -11 or > 13)
            throw new InputException(
                where,
                $"The month of index {number + 1} is {index.Month}. Give one from 1 to 13, or −1."
            );

        index.LinkedFleet = settings[4] > 0 ? Whole(4, 1, Fleets.Length, "linked fleet") - 1 : null;
        int firstAge = Whole(6, 1, _file.Ages, "first age");
        index.Ages = new WholeRange(firstAge, Whole(7, firstAge, _file.Ages, "last age"));
        return FormOf(Whole(5, 1, 3, "form of selectivity"));
    }

    private AsapIndexRow IndexRow(AsapIndex index, HashSet<int> yearsSeen)
    {
        double[] row = _numbers.Row(_file.Ages + 4, _numbers.Number);
        (double year, double value) = (row[0], row[1]);
        bool isInModel = double.IsInteger(year) && year >= _file.Years.First && year <= _file.Years.Last;
        if (index.IsUsed && value > 0 && !(isInModel && yearsSeen.Add((int)year)))
            throw _numbers.Error(
                $"the year {year} is repeated, or is not one of {_file.Years.First} to {_file.Years.Last}"
            );

        return new AsapIndexRow(isInModel ? (int)year : 0, value, row[2], row[3..^1], row[^1]);
    }

    private void ReadParameters()
    {
        Item(19, "phases");
        bool[] isFree = _numbers.Row(8, () => _numbers.Flag("a phase"));
        _file.HasRecruitmentDeviations = isFree[2];

        Item(20, "recruitment CV");
        _file.RecruitmentCv = ByYear(_numbers.Number);

        Item(21, "lambdas of the indices, catches and discards");
        Array.ForEach(Indices, index => index.Lambda = Lambda());
        Array.ForEach(Fleets, fleet => fleet.Kept.Lambda = Lambda());
        Array.ForEach(Fleets, fleet => fleet.Discarded.Lambda = Lambda());

        ByYearAndFleet("catch CV", (fleet, values) => fleet.Kept.Cv = values);
        ByYearAndFleet("discard CV", (fleet, values) => fleet.Discarded.Cv = values);
        ByYearAndFleet("catch sample size", (fleet, values) => fleet.Kept.SampleSizes = values);
        ByYearAndFleet("discard sample size", (fleet, values) => fleet.Discarded.SampleSizes = values);

        Item(23, "lambdas and CVs of F");
        AsapParameter[] firstF = Penalties(Fleets.Length, isFree[0]);
        AsapParameter[] stepsOfF = Penalties(Fleets.Length, isFree[1]);

        Item(24, "lambdas of first-year numbers and recruitment");
        _file.FirstNumbersPenalty = Penalties(1, isFree[3])[0];
        _file.RecruitmentLambda = Lambda();

        Item(25, "lambdas and CVs of catchability");
        AsapParameter[] firstQ = Penalties(Indices.Length, isFree[4]);
        AsapParameter[] stepsOfQ = Penalties(Indices.Length, isFree[5]);

        Item(26, "lambdas and CVs of the recruitment curve");
        AsapParameter steepness = Penalties(1, isFree[7])[0];
        AsapParameter scale = Penalties(1, isFree[6])[0];

        Item(27, "first-year numbers");
        _file.AreFirstNumbersAboutEquilibrium = _numbers.Whole(1, 2, "the flag") == 1;
        bool usesRecruits = !_file.AreFirstNumbersAboutEquilibrium && _file.FirstNumbersPenalty.Lambda > 0;
        double recruits = Guess(usesRecruits);
        _file.FirstNumbers = [recruits > 0 ? recruits : 1, .. _numbers.Row(_file.Ages - 1, () => Guess())];

        Item(28, "guesses of F and catchability");
        for (int fleet = 0; fleet < Fleets.Length; fleet++)
        {
            Fleets[fleet].FirstF = firstF[fleet] with { Guess = Guess() };
            Fleets[fleet].Steps = stepsOfF[fleet];
        }
        for (int index = 0; index < Indices.Length; index++)
        {
            Indices[index].FirstQ = firstQ[index] with { Guess = Guess(Indices[index].IsUsed) };
            Indices[index].Steps = stepsOfQ[index];
        }

        Item(29, "guesses of the recruitment curve");
        _file.IsScaleR0 = _numbers.Number() == 1;
        _file.Scale = scale with { Guess = Guess() };
        _file.Steepness = steepness with { Guess = _numbers.Number(0.20001, 1, "the steepness") };
        _file.HighestF = Guess();
        if (_numbers.Number() != 0)
            throw _numbers.Error(
                "the switch to ignore guesses is on, which leaves fixed parameters "
                    + "and priors with no stated value; it must be 0"
            );
    }

    private void ReadEnd()
    {
        Item(30, "projection");
        _file.AsksForProjection = _numbers.Number() == 1;
        _numbers.Row(Fleets.Length, _numbers.Number);
        int lastProjected = _numbers.Whole(0, 9999, "the last year of the projection");

        Item(31, "projection years");
        _numbers.Rows(Math.Max(0, lastProjected - _file.Years.Last), () => _numbers.Row(5, _numbers.Number));

        Item(32, "MCMC and output");
        _file.AsksForMcmc = _numbers.Number() == 1;
        _numbers.Skip(8);

        Item(33, "test value");
        double last = _numbers.Number();
        if (last != EndMark)
            throw _numbers.Error($"the number is {last} and not {EndMark}, so the count has gone wrong");
    }

    /// <summary>A table has a row for each age, then two for the logistic curve and four for the double one.</summary>
    private AsapSelectivity Selectivity(SelectivityForm form, bool isUsed)
    {
        int ages = _file.Ages;
        WholeRange own = form switch
        {
            SelectivityForm.Age => new(0, ages - 1),
            SelectivityForm.Logistic => new(ages, ages + 1),
            _ => new(ages + 2, ages + 5),
        };

        int row = 0;
        AsapParameter ReadRow()
        {
            double[] cells = _numbers.Row(4, _numbers.Number);
            var parameter = new AsapParameter(cells[0], IsFree: cells[1] > 0, cells[2], cells[3]);
            if (!own.Contains(row++) || !isUsed)
                return parameter;

            if (parameter is { IsFree: true, Lambda: > 0, Guess: <= 0 })
                throw _numbers.Error(
                    "a guess of 0 or less has a lambda, but cannot be the centre of a lognormal prior"
                );
            if (form == SelectivityForm.Age && parameter is { IsFree: false, Guess: < 0 or > 1 })
                throw _numbers.Error($"a selectivity is fixed at {parameter.Guess}, but it must lie from 0 to 1");
            return parameter;
        }

        return new AsapSelectivity(form, _numbers.Rows(ages + 6, ReadRow)[own.First..(own.Last + 1)]);
    }

    private static SelectivityForm FormOf(int number) =>
        number switch
        {
            1 => SelectivityForm.Age,
            2 => SelectivityForm.Logistic,
            _ => SelectivityForm.DoubleLogistic,
        };

    private SelectivityForm Form() => FormOf(_numbers.Whole(1, 3, "a form"));

    /// <summary>Some lambdas, and then as many CVs. The guesses come later.</summary>
    private AsapParameter[] Penalties(int count, bool isFree)
    {
        double[] lambdas = _numbers.Row(count, Lambda);
        double[] cvs = _numbers.Row(count, _numbers.Number);
        return [.. lambdas.Zip(cvs, (lambda, cv) => new AsapParameter(Guess: 1, isFree, lambda, cv))];
    }

    private void ByYearAndFleet(string name, Action<AsapFleet, double[]> keep)
    {
        Item(22, name);
        double[][] rows = Matrix(_numbers.Number, Fleets.Length);
        foreach ((int number, AsapFleet fleet) in Fleets.Index())
            keep(fleet, Array.ConvertAll(rows, row => row[number]));
    }

    private void EachFleet(int item, string name, Action<AsapFleet> read)
    {
        foreach ((int number, AsapFleet fleet) in Fleets.Index())
        {
            Item(item, $"{name} of fleet {number + 1}");
            read(fleet);
        }
    }

    private void Item(int number, string name) => _numbers.Section = $"{name} (item {number})";

    private double[][] Matrix(Func<double> read, int? columns = null) =>
        _numbers.Rows(_file.Years.Count, () => _numbers.Row(columns ?? _file.Ages, read));

    private T[] ByYear<T>(Func<T> read) => _numbers.Rows(_file.Years.Count, read);

    private double Amount(string what) => _numbers.Number(0, Largest, what);

    private double Lambda() => Amount("a lambda");

    private int Age(int least) => _numbers.Whole(least, _file.Ages, "an age");

    private int WeightMatrix() => _numbers.Whole(1, _file.Weights.Length, "the number of a matrix") - 1;

    private double Guess(bool isUsed = true)
    {
        double guess = _numbers.Number();
        if (isUsed && guess <= 0)
            throw _numbers.Error($"a guess is {guess}, but it must be above 0");
        return guess;
    }
}
