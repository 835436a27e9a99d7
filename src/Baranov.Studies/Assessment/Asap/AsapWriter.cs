using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>
/// Gathers the tables, constants and notes that an ASAP file's settings need, and writes their values.
/// </summary>
/// <param name="file">The ASAP file.</param>
/// <param name="pathOf">The path by which a setting names one of the tables.</param>
internal sealed class AsapWriter(AsapFile file, Func<string, string> pathOf)
{
    private readonly List<string> _withoutCv = [];

    public List<ResultTable> Tables { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The parts of ASAP's objective that belong to nothing in the model, by ASAP's names for them.</summary>
    public OrderedDictionary<string, double> Constants { get; } = [];

    /// <summary>What was fitted with the CV of 100 that ASAP gives to one of 0 or less.</summary>
    public IEnumerable<string> WithoutCv => _withoutCv.Distinct();

    /// <summary>Years below 100 that do not count from 1 are given a century, as they would be in a table.</summary>
    public int FirstYear => file.Years.First == 1 ? 1 : Labels.WithCentury(file.Years.First);

    public int[] Years => [.. Enumerable.Range(FirstYear, file.Years.Count)];

    public Setting Key(string name, object value) => new(name, file.Where, value is int whole ? (double)whole : value);

    public Setting Table(string name, params IEnumerable<Setting?> entries) =>
        Setting.NewTable(name, file.Where, entries.OfType<Setting>());

    public Setting List(string name, IEnumerable<double> values) =>
        Key(name, values.Select(value => Key(name, value)).ToList());

    public Setting Span(string name, WholeRange range) => List(name, [range.First, range.Last]);

    /// <summary>The key emphasis, unless it is the default.</summary>
    public Setting? Emphasis(double lambda) => lambda == 1 ? null : Key("emphasis", lambda);

    public double Cv(double cv, double lambda, string of)
    {
        if (cv <= 0 && lambda > 0)
            _withoutCv.Add(of);
        return cv > 0 ? cv : 100;
    }

    /// <summary>A number if it is fixed, and otherwise a table with its start and any prior.</summary>
    public Setting Parameter(string name, AsapParameter parameter, Interval? range = null)
    {
        if (!parameter.IsFree)
            return Key(name, parameter.Guess);

        Setting?[] prior =
            parameter.Lambda > 0
                ?
                [
                    Key("prior", parameter.Guess),
                    Key("cv", Cv(parameter.Cv, parameter.Lambda, "a prior")),
                    Emphasis(parameter.Lambda),
                ]
                : [Key("start", parameter.Guess)];
        return Table(name, [.. prior, range is { } limits ? List("range", [limits.Lower, limits.Upper]) : null]);
    }

    public Setting Spread(string name, AsapParameter penalty, string of) =>
        Table(name, Key("cv", Cv(penalty.Cv, penalty.Lambda, of)), Emphasis(penalty.Lambda));

    /// <summary>The values at which a yearly series changes, each under its year.</summary>
    public Setting[] Changes<T>(T[] byYear)
        where T : notnull =>
        [
            .. byYear
                .Index()
                .Where(year => year.Index == 0 || !year.Item.Equals(byYear[year.Index - 1]))
                .Select(year => Key($"{FirstYear + year.Index}", year.Item)),
        ];

    /// <summary>One number or one list if that will do, and otherwise a table. Equal matrices share theirs.</summary>
    public Setting Schedule(string name, string table, double[][] matrix)
    {
        if (matrix.All(row => row.SequenceEqual(matrix[0])))
            return matrix[0].Distinct().Count() == 1 ? Key(name, matrix[0][0]) : List(name, matrix[0]);
        return Key(name, AgeTable(table, matrix, new WholeRange(1, file.Ages)));
    }

    public Setting Weights(string name, int matrix) => Schedule(name, $"weights-{matrix + 1}", file.Weights[matrix]);

    /// <summary>Adds a table by year and age, in which a null row is blank, and gives its path.</summary>
    public string AgeTable(string table, double[]?[] rows, WholeRange ages) =>
        Add(
            ResultTable
                .Of(table, rows.Index())
                .Column("year", row => FirstYear + row.Index)
                .Columns(ages.Values, age => $"{age}", (row, age) => row.Item?[age - 1])
        );

    public string Add(ResultTable table)
    {
        if (!Tables.Exists(known => known.Name == table.Name))
            Tables.Add(table);
        return pathOf(table.Name);
    }

    public void AddConstant(TermKind kind, double value)
    {
        string name = TermNames.InAsap(kind);
        if (value != 0)
            Constants[name] = Constants.GetValueOrDefault(name) + value;
    }

    /// <summary>A free parameter that touches nothing else ends at the centre of its prior.</summary>
    public void AddIdlePriors(TermKind kind, IEnumerable<AsapParameter> parameters)
    {
        foreach (
            AsapParameter idle in parameters.Where(parameter => parameter is { IsFree: true, Lambda: > 0, Guess: > 0 })
        )
        {
            var spread = new Spread(Cv(idle.Cv, lambda: 0, ""), idle.Lambda);
            AddConstant(kind, AsapConstants.OfNormal(spread, file.HasLikelihoodConstants, idle.Guess));
        }
    }

    /// <summary>
    /// A year's ages within a range, with zeros outside it; null if it has none. ASAP's files mark those with zeros or
    /// negative numbers. It still counts the constant of a sample that has a size but no fish.
    /// </summary>
    public double[]? Sample(double[] atAge, WholeRange ages, double size, TermKind kind, string of)
    {
        double[] within = [.. atAge.Select((value, position) => ages.Contains(position + 1) ? value : 0)];
        if (within.Sum() > 0 && within.Min() >= 0)
            return within;

        if (within.Sum() > 0 && size > 0)
            throw new InputException(
                file.Where,
                $"The ages of {of} have a sample size, and a negative number among them. Write 0 for no fish."
            );
        if (size > 0 && file.HasLikelihoodConstants)
            AddConstant(kind, AsapConstants.OfSample(size, []));
        return null;
    }
}
