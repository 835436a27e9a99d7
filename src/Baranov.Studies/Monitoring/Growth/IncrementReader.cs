using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Records;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>Tagged fish that were measured twice, and the unit of their lengths if it is known.</summary>
internal sealed record TaggedFish(List<Remeasured> Fish, Unit? LengthUnit)
{
    /// <summary>Aged fish as they were at release, whether or not they came back.</summary>
    public AgedFish[] Releases { get; init; } = [];
}

/// <summary>
/// Reads the tagged fish of a [growth] analysis. Lengths are converted to the analysis's unit, if it has one.
/// </summary>
internal static class IncrementReader
{
    // Fish that were all caught again within so few days show no growth, so the times must be in another unit.
    public const double TooFewDays = 30;

    /// <summary>Each fish's first recapture with both lengths, after a day or more at large.</summary>
    public static TaggedFish FromRecords(Setting name, Setting? releaseAges, Unit? unit, StudyContext context)
    {
        Ledger ledger = context.Find<RecordAnalysis>(name, "[tag_records]").Ledger;
        if (ledger.Releases.Length is not { } before || ledger.Recaptures.Length is not { } after)
            throw name.Error(
                "Growth from tags needs lengths at both release and recapture. Add those columns to the records."
            );

        IEnumerable<Sighting> measured = ledger
            .Sightings.Where(sighting => before[sighting.Release] > 0 && after[sighting.Row] > 0 && sighting.Days > 0)
            .DistinctBy(sighting => sighting.Release);
        double toUnit = Unit.Factor(ledger.Releases.LengthUnit, unit);
        var fish = new List<Remeasured>();
        foreach (Sighting sighting in measured)
        {
            var increment = new Increment(
                toUnit * before[sighting.Release],
                toUnit * after[sighting.Row],
                sighting.Days / Units.DaysInYear
            );
            int line = ledger.Recaptures.File.Line(sighting.Row);
            fish.Add(new Remeasured(line, increment, ledger.Releases.ReadAge(sighting.Release)));
        }

        return new TaggedFish(fish, unit ?? ledger.Releases.LengthUnit)
        {
            Releases = releaseAges is null ? [] : AtRelease(ledger.Releases, releaseAges, toUnit),
        };
    }

    public static TaggedFish FromFile(Setting settings, Unit? unit, StudyContext context)
    {
        const string Remedy = "give its heading under columns";
        Setting? names = settings["columns"];
        using TableReader table = context.OpenTable(
            settings.Need("increments"),
            names,
            GrowthKeys.Before,
            GrowthKeys.After,
            GrowthKeys.Days
        );
        int beforeColumn = table.Need(GrowthKeys.Before, names, Remedy);
        int afterColumn = table.Need(GrowthKeys.After, names, Remedy);
        int timeColumn = table.Need(GrowthKeys.Days, names, Remedy);
        int? ageColumn = table.Find(RecordKeys.Age);
        Unit? timeUnit = Unit.Named(settings["time_unit"]?.Text) ?? table.UnitOf(timeColumn);
        table.Use(timeColumn, "time at large", timeUnit ?? Unit.Day);
        unit ??= table.UnitOf(beforeColumn);

        double Length(int column) => Unit.Factor(table.UnitOf(column), unit) * (table.Amount(column) ?? 0);
        var fish = new List<Remeasured>();
        while (table.Next())
        {
            double days = Unit.Factor(timeUnit, Unit.Day) * (table.Amount(timeColumn) ?? 0);
            var increment = new Increment(Length(beforeColumn), Length(afterColumn), days / Units.DaysInYear);
            if (increment is { Before: > 0, After: > 0, Years: > 0 })
                fish.Add(new Remeasured(table.Line, increment, table.Amount(ageColumn)));
            else
                table.LeaveOut(days > 0 ? "no length" : "no time at large");
        }

        Measurements.Of(table, beforeColumn, fish, one => one.Increment.Before, one => one.Line).CheckLengths();
        Measurements.Of(table, afterColumn, fish, one => one.Increment.After, one => one.Line).CheckLengths();
        if (timeUnit is null && fish.Count > 0 && fish.Max(one => one.Increment.Years) * Units.DaysInYear < TooFewDays)
            table.Doubt(
                [],
                timeColumn,
                $"These times were read as days, but none reaches {TooFewDays}. "
                    + "Add time_unit = \"years\", \"months\" or \"days\"."
            );

        return new TaggedFish(fish, unit);
    }

    /// <summary>Fish of one age and length are taken together, since there may be very many.</summary>
    private static AgedFish[] AtRelease(Releases releases, Setting setting, double toUnit)
    {
        WholeRange ages = CommonKeys.Span(setting);
        AgedFish[] fish =
        [
            .. releases
                .File.UsedRows.Where(row =>
                    releases.ReadAge(row) is int age && ages.Contains(age) && releases.Length![row] > 0
                )
                .CountBy(row => (Age: releases.ReadAge(row)!.Value, Length: toUnit * releases.Length![row]))
                .Select(same => new AgedFish(same.Key.Age, same.Key.Length, Weight: same.Value, Count: same.Value)),
        ];
        if (fish.Length == 0)
            throw setting.Error(
                $"No fish was aged {ages.First} to {ages.Last} and measured at release. Correct release_ages, "
                    + "or remove it."
            );

        return fish;
    }
}
