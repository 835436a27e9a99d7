using Baranov.Inference;
using Baranov.Numerics;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Assessment;

/// <summary>One reported value, as a function of the parameters.</summary>
internal readonly record struct KeyedValue(EstimateKey Key, Var Value);

/// <summary>What is reported of a population: by year, by group of ages, by fleet or survey, and by age.</summary>
internal sealed class StockValues(Population population)
{
    private static readonly Quantity[] OfWholeStock =
    [
        Q.F,
        Q.FReport,
        Q.FWeighted,
        Q.Ssb,
        Q.Recruitment,
        Q.Abundance,
        Q.Biomass,
    ];

    private readonly Stock _stock = population.Stock;

    private WholeRange CatchYears => new(_stock.FirstCatchYear, _stock.LastYear);

    /// <summary>A yearly value of the whole stock or, if the key has a group, of those ages.</summary>
    public Var this[EstimateKey key]
    {
        get
        {
            int year = key.Year!.Value - _stock.FirstYear;
            return key.Group is null
                ? OfStock(key.Quantity, year)
                : OfAges(
                    key.Quantity,
                    year,
                    _stock.PositionsOf(_stock.AgeGroups.First(group => group.Name == key.Group).Ages)
                );
        }
    }

    public Var Last(Quantity quantity) => OfStock(quantity, _stock.Years - 1);

    public IEnumerable<KeyedValue> Yearly()
    {
        // Before the first catch, only recruitment is estimated.
        WholeRange YearsOf(Quantity quantity) =>
            quantity == Q.Recruitment ? CatchYears.Including(_stock.FirstYear) : CatchYears;

        IEnumerable<EstimateKey> ofStock =
            from quantity in OfWholeStock
            from year in YearsOf(quantity).Values
            select new EstimateKey(quantity, year);
        IEnumerable<EstimateKey> ofGroups =
            from quantity in Q.OfGroups
            from ages in _stock.AgeGroups
            from year in CatchYears.Values
            select new EstimateKey(quantity, year, Group: ages.Name);
        return ofStock.Concat(ofGroups).Select(key => new KeyedValue(key, this[key]));
    }

    /// <summary>Each fleet's F, each survey's catchability, and their selectivities.</summary>
    public IEnumerable<KeyedValue> BySeries(StockParameters model, Var[] parameters)
    {
        foreach ((int index, Series series) in _stock.Series.Index())
        {
            foreach (int year in model.YearsFished(index))
                yield return new(
                    new EstimateKey(Q.FFleet, _stock.FirstYear + year, Group: series.Name),
                    Var.Exp(population.LogF(index, year))
                );

            if (!series.IsFleet)
                yield return new(new EstimateKey(Q.Catchability, Group: series.Name), population.Catchability(index));
            if (series.Selectivity == SelectivityModel.Flat)
                continue;

            foreach (SelectivityBlock block in model.Blocks[index])
            {
                Var[] byAge = population.Selectivity(index, block.FirstYear - _stock.FirstYear);
                foreach ((int age, Var share) in byAge.Index().Take(series.Ages))
                    yield return new(
                        new EstimateKey(Q.Selectivity, block.FirstYear, _stock.FirstAge + age, series.Name),
                        share
                    );
                foreach ((string name, Var value) in block.ParameterNames.Zip(block.Values(parameters)))
                {
                    var quantity = new Quantity($"selectivity_{name}", name, Scale.Linear);
                    yield return new(new EstimateKey(quantity, block.FirstYear, Group: series.Name), value);
                }
            }
        }
    }

    public IEnumerable<KeyedValue> ByAge(Quantity quantity, Var[][] values)
    {
        for (int year = _stock.Lead; year < _stock.Years; year++)
        {
            for (int age = 0; age < _stock.Ages; age++)
                yield return new(
                    new EstimateKey(quantity, _stock.FirstYear + year, _stock.FirstAge + age),
                    values[year][age]
                );
        }
    }

    public Var[][] SsbByAge() =>
        [
            .. Enumerable
                .Range(0, _stock.Years)
                .Select(year => Population.SsbByAge(_stock, year, population.N[year], population.F[year])),
        ];

    private Var OfStock(Quantity quantity, int year) =>
        quantity.Name switch
        {
            "F" => population.FullF(year),
            "F_report" when _stock.ReportAges is null => population.FullF(year),
            "F_report" => OfAges(Q.GroupF, year, _stock.ReportedPositions),
            "F_weighted" => OfAges(Q.GroupFWeighted, year, _stock.ReportedPositions),
            "recruitment" => population.N[year][0],
            "abundance" => OfAges(Q.GroupAbundance, year, Range.All),
            "biomass" => OfAges(Q.GroupBiomass, year, Range.All),
            _ => Population.Ssb(_stock, year, population.N[year], population.F[year]),
        };

    private Var OfAges(Quantity quantity, int year, Range ages) =>
        OfAges(quantity, population.N[year][ages], population.F[year][ages], _stock.Weight[year][ages]);

    /// <summary>A group's quantity, from the numbers, F and weights of its ages.</summary>
    public static Var OfAges(Quantity quantity, Var[] n, Var[] f, double[] weights) =>
        quantity.Name switch
        {
            "group_abundance" => Var.Sum(n),
            "group_biomass" => Var.Sum(n.Zip(weights, (number, weight) => weight * number)),
            "group_F" => Var.Sum(f) / f.Length,
            _ => Var.Sum(n.Zip(f, (number, rate) => number * rate)) / Var.Sum(n),
        };
}
