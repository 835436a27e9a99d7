using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads a fleet, and its discards, onto the model's years and ages.</summary>
internal sealed class FleetReader(SeriesFrame frame, StudyContext context)
{
    private readonly int[] _years = frame.Years;

    /// <summary>The fleet, and then its discards if they are fitted.</summary>
    public Series[] Read(Setting fleet, FleetRemovals removals)
    {
        Setting? discards = fleet["discards"];
        if (discards is not null && fleet.Has("releases"))
            throw discards.Error(
                "releases already adds the dead discards to this fleet's catch. Remove either it or discards."
            );

        Series kept = Removals(fleet, fleet.Name, removals, AgesCounted(fleet)) with
        {
            Selectivity = frame.Selectivities.Read(fleet["selectivity"], SelectivityForm.Logistic),
            FirstRate = BeliefReader.OfScale(fleet["first_F"]),
            Steps = BeliefReader.Spread(fleet["F_steps"]),
            Discarding = discards is null ? null : Discarding(discards, removals.Layout.Years[0]),
        };

        int[] unknown = [.. removals.Layout.Years.Where(year => double.IsNaN(kept.Totals[year - _years[0]]))];
        if (unknown.Length > 0)
            frame.Notes.Add(
                $"The catch of {fleet.Name} is unknown in {Wording.Runs(unknown)}; "
                    + "its F there rests on the surveys and the penalty."
            );

        if (discards?.Has("catch") != true)
            return discards?["total"] is { } total
                ? throw total.Error(
                    "total needs catch beside it. Add that table, and leave the years without ages blank."
                )
                : [kept];

        var dead = FleetRemovals.Read(discards, context, areDiscards: true);
        FleetRemovals.RequireSameLayout(dead.Layout, removals.Layout);
        Series discarded = Removals(discards, $"{fleet.Name}_discards", dead, AgesCounted(fleet));
        return [kept, discarded with { DiscardsOf = fleet.Name, Discarding = kept.Discarding }];
    }

    private Discarding Discarding(Setting discards, int firstCatch) =>
        new(
            frame.Schedules.Read(discards.Need("share"), most: 1),
            Array.ConvertAll(_years, year =>
                SeriesReader.InYear(discards.Need("mortality"), Math.Max(year, firstCatch))
            )
        );

    private WholeRange AgesCounted(Setting fleet)
    {
        var all = WholeRange.Around(frame.Ages);
        WholeRange counted = fleet["ages"] is { } span ? CommonKeys.Span(span) : all;
        if (!all.Contains(counted.First) || !all.Contains(counted.Last))
            throw fleet
                .Need("ages")
                .Error($"A fleet's ages must lie within those of its catch, {all.First} to {all.Last}. Correct them.");
        return counted;
    }

    private Series Removals(Setting settings, string name, FleetRemovals removals, WholeRange counted)
    {
        double[][]? weights = frame.Weights(settings["weight"]);
        double[]? Counted(int year) =>
            removals
                .Rows.GetValueOrDefault(year)
                ?.Select((fish, age) => counted.Contains(frame.Ages[age]) ? fish : 0)
                .ToArray();
        double[]?[] atAge = Array.ConvertAll(_years, Counted);

        YearlyTotal? Stated(int year) => removals.Totals?.GetValueOrDefault(year);
        double? Summed(int position) =>
            atAge[position]?.Select((fish, age) => fish * (weights?[position][age] ?? 1)).Sum();
        double[] totals =
        [
            .. _years.Select(
                (year, position) => (removals.Totals is null ? Summed(position) : Stated(year)?.Total) ?? double.NaN
            ),
        ];

        // A key in the study comes before the table's own column, so that a scenario can change it.
        double CvIn(int year, double total)
        {
            if (total > 0 && settings["cv"] is { } stated)
                return SeriesReader.InYear(stated, year);
            if (Stated(year)?.Cv is > 0 and double own)
                return own;
            return total > 0
                ? throw settings.Error($"{name} has no cv for {year}. Add it: the CV of the total catch.")
                : 1;
        }

        Func<int, double>? sizeIn = settings["sample_size"] is { } size ? SampleSizeReader.Read(size, context) : null;
        double SizeIn(int year, int position)
        {
            if (!(totals[position] > 0 && atAge[position]?.Sum() > 0))
                return 0;
            return sizeIn?.Invoke(year)
                ?? Stated(year)?.SampleSize
                ?? throw settings.Error(
                    $"{name} has no sample_size for {year}. Add it: the effective number of fish aged."
                );
        }

        return new Series(
            name,
            totals,
            Cv: [.. _years.Zip(totals, CvIn)],
            Shares: Array.ConvertAll(atAge, SeriesFrame.Normalised),
            SampleSizes: [.. _years.Select(SizeIn)],
            SelectivityModel.Flat
        )
        {
            Ages = frame.PositionsOf(counted),
            Emphasis = settings["emphasis"]?.Number ?? 1,
            TotalWeights = weights,
            AgeDistribution = frame.DistributionOf(settings),
        };
    }
}
