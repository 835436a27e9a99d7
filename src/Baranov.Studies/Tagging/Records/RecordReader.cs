using System.Globalization;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Tagging.Records;

namespace Baranov.Studies.Tagging.Records;

/// <summary>
/// A [tag_records] analysis as it was read. Its matrices are already built, so that the analyses that use them can be
/// checked.
/// </summary>
internal sealed record RecordData(Ledger Ledger, CoastalNetwork? Network, RegionData? Regions)
{
    public required string Name { get; init; }

    public required double Level { get; init; }

    /// <summary>The seed from which unaged fish were given ages.</summary>
    public required long Seed { get; init; }

    public required double? LengthBin { get; init; }

    /// <summary>The settings that left records out.</summary>
    public required Setting[] Filters { get; init; }

    public Axis LengthAxis(string name) => new(Unit.Label(name, Ledger.Releases.LengthUnit));
}

/// <summary>Reads a [tag_records] analysis.</summary>
internal static class RecordReader
{
    public static RecordData Read(Setting settings, StudyContext context)
    {
        TagYear calendar = ReadCalendar(settings);
        Problems problems = context.Problems;
        Setting? nodes = settings["network"];

        // Every file is checked even if another is at fault.
        int reports = problems.Reports;
        Releases? releases = problems.Attempt(() => new Releases(settings, calendar, context));
        Recaptures? recaptures = problems.Attempt(() => new Recaptures(settings, context));
        CoastalNetwork? network = nodes is null ? null : problems.Attempt(() => NetworkFile.Read(nodes, context));
        problems.StopIfAnySince(reports);
        if (nodes is not null && (releases!.Positions is null || recaptures!.Positions is null))
            throw nodes.Error(
                "A network needs the latitude and longitude of both releases and recaptures. "
                    + "Add those columns, or remove network."
            );

        // Lengths at recapture are compared with those at release, and so take their unit.
        double factor = Unit.Factor(recaptures!.File.UnitOf(recaptures.Length), releases!.LengthUnit);
        if (factor != 1)
            recaptures.Length!.Scale(factor);

        var ledger = new Ledger(releases, recaptures, calendar, settings);
        releases.File.Account();
        recaptures.File.Account();
        RegionData? regions = settings["region_model"] is { } model
            ? RegionModelReader.Read(model, ledger, context)
            : null;
        return new RecordData(ledger, network, regions)
        {
            Name = settings.Name,
            Level = CommonKeys.LevelOf(settings),
            Seed = CommonKeys.SeedOf(settings),
            LengthBin = settings["length_bin"]?.Number,
            Filters = [.. settings.Entries.Where(entry => RecordKeys.Filters.Contains(entry.Name))],
        };
    }

    private static TagYear ReadCalendar(Setting settings)
    {
        // The day is tried in 2001, which has no 29 February.
        string firstDay = $"2001-{settings["year_starts"]?.Text.Trim() ?? "01-01"}";
        if (
            !DateOnly.TryParseExact(
                firstDay,
                "yyyy-M-d",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateOnly start
            )
        )
            throw settings
                .Need("year_starts")
                .Error("year_starts must be a month and day that every year has, as in \"09-01\" for 1 September.");

        return new TagYear(start.Month, start.Day, NamedByEnd: settings["year_named_by"]?.Text == "end");
    }
}
