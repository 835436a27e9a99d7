using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>Writes ASAP's fleets and indices in a study's keys and tables.</summary>
internal sealed class AsapSeries(AsapFile file, AsapWriter write, AsapSelectivities selectivities)
{
    private const double OverYear = -1;

    private WholeRange AllAges => new(1, file.Ages);

    public Setting Fleet(AsapFleet fleet)
    {
        Setting? steps = fleet.Steps switch
        {
            { IsFree: false } => write.Key("F_steps", 0),
            { Lambda: > 0 } => write.Spread("F_steps", fleet.Steps, $"the steps in F of {fleet.Name}"),
            _ => null,
        };
        return write.Table(
            fleet.Name,
            [
                .. Removals(fleet, fleet.Kept, fleet.Name, TermKind.CatchAges),
                fleet.Ages == AllAges ? null : write.Span("ages", fleet.Ages),
                selectivities.OfFleet(fleet),
                IfHeld("first_F", fleet.FirstF),
                steps,
                Discards(fleet),
            ]
        );
    }

    /// <summary>The keys indices and surveys.</summary>
    public Setting[] Surveys()
    {
        AsapIndex[] used = Array.FindAll(file.Indices, index => index.IsUsed && index.Rows.Any(row => row.Value > 0));
        if (used.Length == 0)
            throw new InputException(
                file.Where,
                "No index is in use. Catches alone cannot give the size of a stock: switch one on."
            );
        if (file.Indices.Except(used).ToArray() is [_, ..] unused)
            write.Notes.Add($"The ASAP file does not use {Wording.Some(unused.Select(index => index.Name))}.");

        TableBuilder<int> table = ResultTable
            .Of("indices", Enumerable.Range(0, file.Years.Count))
            .Column("year", year => write.FirstYear + year);
        var surveys = new List<Setting>();
        foreach (AsapIndex index in used)
        {
            AsapIndexRow?[] rows = ByYear(index);
            table.Column(index.Name, year => rows[year]?.Value);
            table.Column($"{index.Name}_cv", year =>
                rows[year] is { } row ? write.Cv(row.Cv, index.Lambda, index.Name) : (double?)null
            );

            Setting[] ages = Composition(index, rows);
            if (ages.Length > 0)
                table.Column($"{index.Name}_sample_size", year =>
                    rows[year] is { } row ? Math.Max(0, row.SampleSize) : (double?)null
                );
            surveys.Add(Survey(index, ages));
        }
        return [write.Key("indices", write.Add(table)), write.Table("surveys", surveys)];
    }

    /// <summary>A guess is no use to the search, so a free parameter is written only for its prior.</summary>
    private Setting? IfHeld(string name, AsapParameter parameter) =>
        parameter is { IsFree: true, Lambda: 0 } ? null : write.Parameter(name, parameter);

    private Setting?[] Removals(AsapFleet fleet, AsapRemovals removals, string name, TermKind ofAges)
    {
        if (Array.FindIndex(removals.Totals, total => total < 0) is >= 0 and int negative)
            throw new InputException(
                file.Where,
                $"The total of {name} in {write.Years[negative]} is negative. ASAP has no code for a missing catch: "
                    + "give your best value, with a large CV."
            );

        ResultTable totals = ResultTable
            .Of($"{name}-total", removals.Totals.Index())
            .Column("year", year => write.FirstYear + year.Index)
            .Column("total", year => year.Item)
            .Column("cv", year => write.Cv(removals.Cv[year.Index], removals.Lambda, name))
            .Column("sample_size", year => Math.Max(0, removals.SampleSizes[year.Index]));
        return
        [
            write.Key("catch", write.AgeTable($"{name}-ages", Samples(fleet, removals, name, ofAges), AllAges)),
            write.Key("total", write.Add(totals)),
            write.Weights("weight", removals.Weights),
            write.Emphasis(removals.Lambda),
        ];
    }

    private double[]?[] Samples(AsapFleet fleet, AsapRemovals removals, string name, TermKind kind) =>
        [
            .. removals.AtAge.Select(
                (atAge, year) =>
                    write.Sample(
                        removals.Totals[year] > 0 ? atAge : new double[file.Ages],
                        fleet.Ages,
                        removals.SampleSizes[year],
                        kind,
                        $"{name} in {write.FirstYear + year}"
                    )
            ),
        ];

    private Setting? Discards(AsapFleet fleet)
    {
        string name = $"{fleet.Name}-discards";
        if (!fleet.Released.Any(year => year.Any(share => share > 0)))
        {
            AddIdleDiscards(fleet, name);
            return null;
        }

        return write.Table(
            "discards",
            [
                write.Schedule("share", $"{fleet.Name}-released", fleet.Released),
                write.Key("mortality", fleet.ReleaseMortality),
                .. Removals(fleet, fleet.Discarded, name, TermKind.DiscardAges),
            ]
        );
    }

    /// <summary>A fleet that releases nothing predicts discards of 0, whatever its parameters.</summary>
    private void AddIdleDiscards(AsapFleet fleet, string name)
    {
        AsapRemovals discards = fleet.Discarded;
        int lastObserved = Array.FindLastIndex(discards.Totals, total => total > 0);
        foreach ((int year, double total) in discards.Totals.Index())
        {
            var spread = new Spread(write.Cv(discards.Cv[year], lambda: 0, name), discards.Lambda);
            double logRatio = Math.Log(1 + Math.Max(0, total) / StockLikelihood.TotalOffset);
            bool isWhole = file.HasLikelihoodConstants && year == lastObserved;
            write.AddConstant(
                TermKind.Discards,
                StockPriors.Squared(logRatio, spread).Value + AsapConstants.OfNormal(spread, isWhole, total)
            );
        }

        foreach (
            (double[]? sample, double size) in Samples(fleet, discards, name, TermKind.DiscardAges)
                .Zip(discards.SampleSizes)
        )
        {
            if (sample is not null && size > 0 && file.HasLikelihoodConstants)
                write.AddConstant(
                    TermKind.DiscardAges,
                    AsapConstants.OfSample(size, [.. sample.Select(fish => fish / sample.Sum())])
                );
        }

        if (lastObserved >= 0)
            write.Notes.Add(
                $"The ASAP file has discards for {fleet.Name}, but its share released is 0 throughout. "
                    + "As in ASAP, those discards kill no fish in the model."
            );
    }

    /// <summary>The rows that have a value, each under the year that it names.</summary>
    private AsapIndexRow?[] ByYear(AsapIndex index)
    {
        var rows = new AsapIndexRow?[file.Years.Count];
        var moved = new List<int>();
        foreach ((int position, AsapIndexRow row) in index.Rows.Index().Where(row => row.Item.Value > 0))
        {
            int year = row.Year - file.Years.First;
            rows[year] = row;
            if (year != position)
                moved.Add(write.FirstYear + year);
        }

        if (moved.Count > 0)
            write.Notes.Add(
                $"The rows of {index.Name} for {Wording.Runs(moved)} stand in the places of other years. "
                    + "As in ASAP, each is compared with the year that it names. Check that this is meant."
            );
        return rows;
    }

    private Setting[] Composition(AsapIndex index, AsapIndexRow?[] rows)
    {
        double[]? Sample(AsapIndexRow? row) =>
            row is null
                ? null
                : write.Sample(
                    row.AtAge,
                    index.Ages,
                    row.SampleSize,
                    TermKind.IndexAges,
                    $"{index.Name} in {row.Year}"
                );

        double[]?[] samples = index.FitsAges ? Array.ConvertAll(rows, Sample) : [];
        if (samples.All(sample => sample is null))
            return [];

        Setting table = write.Key("composition", write.AgeTable($"{index.Name}-ages", samples, index.Ages));
        return index.AreAgesInWeight ? [table, write.Weights("composition_weight", index.Weights)] : [table];
    }

    private Setting Survey(AsapIndex index, Setting[] composition)
    {
        // With no lambda, nothing would move an index's catchability.
        bool isIdle = index is { Lambda: 0, FirstQ.Lambda: 0 };
        return write.Table(
            index.Name,
            [
                write.Span("ages", index.Ages),
                write.Key("timing", index.Month == OverYear ? "year" : (index.Month - 1) / 12),
                index.IsInWeight ? write.Weights("weight", index.Weights) : null,
                .. composition,
                write.Emphasis(index.Lambda),
                IfHeld("catchability", isIdle ? index.FirstQ with { IsFree = false } : index.FirstQ),
                index.Steps.IsFree ? write.Spread("drift", index.Steps, $"the drift of {index.Name}") : null,
                selectivities.OfIndex(index),
            ]
        );
    }
}
