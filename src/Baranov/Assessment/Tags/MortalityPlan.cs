using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;

namespace Baranov.Assessment.Tags;

/// <summary>Lays natural mortality over a stock's years and ages, whether it is known or estimated.</summary>
internal sealed class MortalityPlan
{
    // A level may be this many times smaller or larger than its start.
    private const double Reach = 40;

    private readonly Term[][] _terms;
    private readonly Var[][]? _known;

    /// <param name="stock">The stock.</param>
    /// <param name="add">Creates a parameter.</param>
    public MortalityPlan(Stock stock, AddDatedParameter add)
    {
        if (stock.Mortality is not { } model)
        {
            _terms = Array.ConvertAll(stock.M, year => Array.ConvertAll(year, m => new Term(m)));
            _known = Array.ConvertAll(stock.M, Var.Constants);
            return;
        }

        var places = new List<Parameter>();
        var extent = new Extent(stock.FirstCatchYear, stock.LastYear, stock.FirstAge, stock.AgeRange.Last);
        var binding = new Binding(Quantities.M, model.Levels, extent, places);

        // Years before the first catch take its levels. An age that is fixed is not shaped.
        Term TermAt(int year, int age)
        {
            Term level = binding.Use(stock.FirstYear + Math.Max(year, stock.Lead), stock.FirstAge + age, group: null);
            return level.Count == 0 ? level : level.Times(new Term(model.Shape[year][age]));
        }
        _terms =
        [
            .. Enumerable
                .Range(0, stock.Years)
                .Select(year => Enumerable.Range(0, stock.Ages).Select(age => TermAt(year, age)).ToArray()),
        ];

        MortalityLevel AddLevel(Parameter place, int position)
        {
            var level = new MortalityLevel(Number: 0, place);
            double start = Math.Log(level.IsMultiplier ? 1 : model.Start);
            var bounds = new Bounds(start - Math.Log(Reach), start + Math.Log(Reach)) { LongestStep = 0.5 };
            if (model.Held is { } held && held.Position == position)
                bounds = new Bounds(start = Math.Log(held.Value), start);

            // The name leaves out the last year, so that a peel can start from it.
            string name = (
                level with
                {
                    Place = new Parameter(Quantities.M, place.Bounds, 0, null) { Ages = place.Ages },
                }
            ).Name;
            string from = place.Years is { } years ? $" from {years.First}" : "";
            return level with { Number = add(name + from, bounds, start, year: null) };
        }
        Levels = [.. places.Select(AddLevel)];
    }

    /// <summary>None if M is known.</summary>
    public MortalityLevel[] Levels { get; } = [];

    public bool VariesByAge => _terms.Any(year => year.Distinct().Count() > 1);

    /// <summary>The positions of the years in which M is not that of the year before.</summary>
    public IEnumerable<int> Changes =>
        Enumerable.Range(1, _terms.Length - 1).Where(year => !_terms[year].SequenceEqual(_terms[year - 1]));

    /// <summary>M by year and age.</summary>
    public Var[][] At(Var[] parameters)
    {
        if (_known is not null)
            return _known;

        Var[] levels = Array.ConvertAll(Levels, level => Var.Exp(parameters[level.Number]));
        var m = new Var[_terms.Length][];
        for (int year = 0; year < m.Length; year++)
        {
            bool isSame = year > 0 && _terms[year].AsSpan().SequenceEqual(_terms[year - 1]);
            m[year] = isSame ? m[year - 1] : Array.ConvertAll(_terms[year], term => term.At(levels));
        }
        return m;
    }
}
