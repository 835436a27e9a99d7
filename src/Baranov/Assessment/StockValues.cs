using Baranov.Inference;
using Baranov.Numerics;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Assessment;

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
            if (key.Quantity == Q.M)
                return population.M[year][(key.Age ?? _stock.FirstAge) - _stock.FirstAge];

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
        int?[] agesOfM =
            _stock.Mortality is null ? []
            : population.HasMByAge ? [.. _stock.AgeRange.Values]
            : [null];
        IEnumerable<EstimateKey> ofM =
            from year in CatchYears.Values
            from age in agesOfM
            select new EstimateKey(Q.M, year, age);
        return ofStock.Concat(ofGroups).Concat(ofM).Select(key => new KeyedValue(key, this[key]));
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

            foreach (KeyedValue value in Catchabilities(index).Concat(Dispersion(model, index)))
                yield return value;
            if (series.Selectivity == SelectivityModel.Flat)
                continue;

            foreach (SelectivityBlock block in model.Blocks[index])
            {
                int firstYear = _stock.FirstYear + model.YearsOf(index, block)[0];
                Var[] byAge = population.Selectivity(index, firstYear - _stock.FirstYear);
                foreach ((int age, Var share) in byAge.Index().Take(series.IsFleet ? Range.All : series.Ages))
                    yield return new(
                        new EstimateKey(Q.Selectivity, firstYear, _stock.FirstAge + age, series.Name),
                        share
                    );
                foreach ((string name, Var value) in block.ParameterNames.Zip(block.Values(parameters)))
                {
                    var quantity = new Quantity($"selectivity_{name}", name, Scale.Linear);
                    yield return new(new EstimateKey(quantity, firstYear, Group: series.Name), value);
                }
            }
        }
    }

    /// <summary>The parameters of a recruitment curve, and each year's deviation from it.</summary>
    public IEnumerable<KeyedValue> OfRecruitment()
    {
        if (_stock.Recruitment is not { } model)
            yield break;

        if (model.Form != RecruitmentForm.Mean)
            yield return new(new EstimateKey(Q.Steepness), population.Steepness);
        yield return new(new EstimateKey(Q.R0), Var.Exp(population.LogR0));
        yield return new(new EstimateKey(Q.Ssb0), Var.Exp(population.LogSsb0));
        for (int year = 0; model.HasDeviations && year < _stock.Years; year++)
            yield return new(
                new EstimateKey(Q.RecruitmentDeviation, _stock.FirstYear + year),
                population.RecruitmentDeviation(year)
            );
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
                .Select(year => population.BiologyIn(year).SsbByAge(population.N[year], population.F[year])),
        ];

    /// <summary>A survey's one catchability, or that of each year if it drifts.</summary>
    private IEnumerable<KeyedValue> Catchabilities(int index)
    {
        Series series = _stock.Series[index];
        if (!series.IsSurvey)
            return [];

        var key = new EstimateKey(Q.Catchability, Group: series.Name);
        if (!series.HasYearlyRate)
            return [new KeyedValue(key, population.Catchability(index, 0))];
        return _stock
            .YearsObserved(series)
            .Select(year => new KeyedValue(
                key with
                {
                    Year = _stock.FirstYear + year,
                },
                population.Catchability(index, year)
            ));
    }

    private IEnumerable<KeyedValue> Dispersion(StockParameters model, int index)
    {
        if (model.LogDispersion[index] == StockParameters.Absent)
            yield break;

        Series series = _stock.Series[index];
        Var dispersion = Var.Exp(population.LogDispersion(index));
        yield return new(new EstimateKey(Q.AgeDispersion, Group: series.Name), dispersion);

        double meanSize = Enumerable
            .Range(0, _stock.Years)
            .Where(series.HasShares)
            .Average(year => series.SampleSizes[year]);
        if (series.AgeDistribution == AgeDistribution.DirichletMultinomial)
            yield return new(
                new EstimateKey(Q.EffectiveSize, Group: series.Name),
                AgeLikelihood.EffectiveSize(meanSize, dispersion)
            );
    }

    private Var OfStock(Quantity quantity, int year) =>
        quantity.Name switch
        {
            "F" => population.FullF(year),
            "F_report" when _stock.ReportAges is null => population.FullF(year),
            "F_report" => population.ReportedF(population.F[year], year),
            "F_weighted" => OfAges(Q.GroupFWeighted, year, _stock.ReportedPositions),
            "recruitment" => population.N[year][0],
            "abundance" => OfAges(Q.GroupAbundance, year, Range.All),
            "biomass" => OfAges(Q.GroupBiomass, year, Range.All),
            _ => population.Ssb(year),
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
