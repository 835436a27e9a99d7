using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>Reads a [growth] analysis.</summary>
internal static class GrowthReader
{
    public static GrowthData Read(Setting settings, StudyContext context)
    {
        CheckSources(settings);
        AgeKeyAnalysis? key = settings["from"] is { } name ? ReadKey(name, context) : null;
        FishSample? sample = key?.Data.Sample ?? (settings.Has("file") ? ReadFish(settings, context) : null);
        Unit? unit = Unit.Named(settings["length_unit"]?.Text) ?? sample?.LengthUnit;
        if (sample?.LengthUnit is { } headed && headed != unit)
            context.InputsNow.Doubt(
                $"{sample.Reading.File}: The column {Spelling.Quote(sample.LengthHeading)} is "
                    + $"in {headed.Plural}, so its lengths were converted to the length_unit, {unit!.Plural}. "
                    + "If the table is wrong, correct its unit; if not, remove length_unit."
            );

        double toUnit = Unit.Factor(sample?.LengthUnit, unit);
        SampledFish Sampled(Fish one) =>
            new(toUnit == 1 ? one : one with { Length = one.Length * toUnit }, key?.ClassOf(one));

        WholeRange? window = ReadWindow(settings);
        TaggedFish? tagged = null;
        if (settings["records"] is { } records)
            tagged = IncrementReader.FromRecords(records, settings["release_ages"], unit, context);
        else if (settings.Has("increments"))
            tagged = IncrementReader.FromFile(settings, unit, context);

        if (window is not null && tagged is { Fish: [_, ..] } && tagged.Fish.TrueForAll(one => one.Age is null))
            throw settings
                .FirstOf("first_age", "last_age")!
                .Error(
                    "No recaptured fish has an age at release, so none can be placed in a window of ages. Add "
                        + "an age column, or remove first_age and last_age."
                );

        unit ??= tagged?.LengthUnit;
        if (settings["temperature"] is { } temperature && unit is null)
            throw temperature.Error(
                "Pauly's M needs to know the unit of length. Add length_unit = \"mm\", \"cm\" or \"in\"."
            );

        List<SampledFish> fish = [.. (sample?.Fish ?? []).Where(one => one.Count > 0).Select(Sampled)];
        return new GrowthData(fish, sample, tagged?.Fish, CommonKeys.LevelOf(settings))
        {
            IsFromKey = key is not null,
            Window = window,
            Releases = tagged?.Releases ?? [],
            By = key?.Data.By ?? settings["by"]?.Text,
            LengthUnit = unit,
            Temperature = settings["temperature"]?.Number,
            OldestAge = settings["max_age"]?.Number,
        };
    }

    private static void CheckSources(Setting settings)
    {
        int ofAges = new[] { "file", "from" }.Count(settings.Has);
        int ofTags = new[] { "increments", "records" }.Count(settings.Has);
        if (ofAges + ofTags == 0 || ofAges > 1 || ofTags > 1)
            throw settings.Error(
                $"{settings.Name} needs fish: one of file and from for lengths at age, "
                    + "or one of increments and records for tagged fish, or one of each."
            );
        if (settings["release_ages"] is { } releaseAges && !settings.Has("records"))
            throw releaseAges.Error(
                "release_ages takes its fish from records. Name a [tag_records] analysis there, or give the "
                    + "released fish under file."
            );
        if (settings["by"] is { } by && !settings.Has("file"))
            throw by.Error(
                "by names a column of file. With from, the groups are those of the age-length key; remove by."
            );
    }

    private static WholeRange? ReadWindow(Setting settings)
    {
        if (settings.FirstOf("last_age", "first_age") is not { } limit)
            return null;

        var ages = new WholeRange(settings["first_age"]?.Whole ?? 0, settings["last_age"]?.Whole ?? Limits.Ages);
        if (ages.Last <= ages.First)
            throw limit.Error("last_age must be above first_age. Correct one of them.");

        return ages;
    }

    private static AgeKeyAnalysis ReadKey(Setting name, StudyContext context)
    {
        AgeKeyAnalysis key = AgeKeyReader.Named(name, context);
        if (key.Data.Ready is not null)
            throw name.Error(
                "That analysis applies a ready-made key, so none of its fish has a known age. "
                    + "Give aged fish under file."
            );
        return key;
    }

    private static FishSample ReadFish(Setting settings, StudyContext context)
    {
        FishSample sample = FishTable.Read(settings, context, AgesWanted.OrWeights);
        foreach (Fish fish in sample.Fish)
        {
            string? reason = fish switch
            {
                { Length: null } => "no length",
                { Weight: null, Age: null } => sample.WeightHeading is null ? "no age" : "no age or weight",
                { Weight: null, IsInPlusGroup: true } => "in the plus group",
                _ => null,
            };
            if (reason is not null)
                sample.Reading.LeaveOut(fish.Line, reason);
        }

        return sample;
    }
}
