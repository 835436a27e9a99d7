using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.BandModels;
using Baranov.Studies.Tagging.Models;
using Baranov.Studies.Tagging.StressTests;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>An [area_means] analysis as it was read.</summary>
/// <param name="Areas">The areas as they are listed, and then the overall mean.</param>
/// <param name="Programs">Each program's analyses: one of rates, one of bands, or one of each.</param>
/// <param name="Excluded">For some programs, the years to leave out.</param>
/// <param name="Removals">The fish killed in each year, where that is given.</param>
/// <param name="Level">The confidence level.</param>
internal sealed record AreaData(
    Area[] Areas,
    IReadOnlyDictionary<string, TagAnalysis[]> Programs,
    Dictionary<string, int[]> Excluded,
    Dictionary<int, double> Removals,
    double Level
)
{
    /// <summary>What the results call the mean of the outermost areas.</summary>
    public const string Overall = "all";

    public required Resampling Resampling { get; init; }

    /// <summary>The same, with one more year of data removed in each.</summary>
    public AreaData[] Peels { get; init; } = [];

    public int LastYear =>
        Programs.Values.SelectMany(analyses => analyses).Max(analysis => analysis.Setup.Returns.LastYear);

    public bool Excludes(string program, int year) =>
        Excluded.TryGetValue(program, out int[]? years) && years.Contains(year);
}

/// <summary>Reads an [area_means] analysis.</summary>
internal sealed class AreaReader(Setting settings, StudyContext context)
{
    private const string TagKinds = "[tag_returns] or [band_recovery]";
    private readonly Setting _areas = settings.Need("areas");
    private readonly OrderedDictionary<string, TagAnalysis[]> _programs = [];

    public static AreaData Read(Setting settings, StudyContext context) => new AreaReader(settings, context).Read();

    private static void RequireKnown(Setting? table, IReadOnlyCollection<string> names, string what)
    {
        if (table?.Entries.FirstOrDefault(entry => !names.Contains(entry.Name)) is { } unknown)
            throw unknown.Error($"{Spelling.Quote(unknown.Name)} is no {what}. {Spelling.Advice(unknown.Name, names)}");
    }

    private static Area[] Outermost(Area[] areas)
    {
        HashSet<string> inner =
        [
            .. areas
                .SelectMany(area => area.Members)
                .Where(member => !member.Area.IsProgram)
                .Select(member => member.Area.Name),
        ];
        return Array.FindAll(areas, area => !inner.Contains(area.Name));
    }

    private static AreaData CutAt(int lastYear, AreaData data, Setting peels)
    {
        TagAnalysis Cut(TagAnalysis analysis)
        {
            if (analysis.Setup.Returns.FirstYear > lastYear)
                throw peels.Error(
                    $"{peels.Whole} peels would leave no data for a program that starts in "
                        + $"{analysis.Setup.Returns.FirstYear}. Ask for fewer."
                );

            return new TagAnalysis(
                new TagData(StressReader.CutAt(lastYear, analysis.Setup, peels), new StressPlan(null, null, null))
            );
        }

        return data with
        {
            Programs = data.Programs.ToDictionary(
                program => program.Key,
                program => Array.ConvertAll(program.Value, Cut)
            ),
        };
    }

    private AreaData Read()
    {
        Area[] areas = [.. _areas.Entries.Select(area => ReadArea(area, within: []))];
        if (areas.Length == 0)
            throw _areas.Error("areas is empty. Add one, as in areas.coast = { massachusetts = 1, new_jersey = 1 }.");

        Area[] outermost = Outermost(areas);
        RequireKnown(settings["weights"], [.. outermost.Select(area => area.Name)], "outermost area");
        RequireKnown(settings["exclude"], _programs.Keys, "program in any area");
        RequireKnown(settings["programs"], _programs.Keys, "program in any area");

        var overall = new Area(AreaData.Overall, [.. outermost.Select(area => new AreaMember(area, WeightOf(area)))]);
        var data = new AreaData(
            [.. areas, overall],
            _programs,
            settings["exclude"]?.Entries.ToDictionary(entry => entry.Name, entry => entry.Wholes) ?? [],
            settings["removals"] is { } file ? YearlyValues.Read(file, AreaKeys.Removals, context) : [],
            CommonKeys.LevelOf(settings)
        )
        {
            Resampling = new Resampling(settings["replicates"]?.Whole ?? 100, CommonKeys.SeedOf(settings)),
        };
        if (settings["retrospective"] is not { } peels)
            return data;

        return data with
        {
            Peels =
            [
                .. Enumerable.Range(1, peels.Whole).Select(removed => CutAt(data.LastYear - removed, data, peels)),
            ],
        };
    }

    private double WeightOf(Area outermost) =>
        settings["weights"]?.Need(outermost.Name, "Give every outermost area a weight.").Number ?? 1;

    private Area ReadArea(Setting area, string[] within)
    {
        if (area.Name == AreaData.Overall)
            throw area.Error(
                $"An area cannot be called \"{AreaData.Overall}\": "
                    + "the results use that for the overall mean. Rename it."
            );
        if (within.Contains(area.Name) || within.Length > InputLimits.Nesting)
            throw area.Error(
                $"The area {Spelling.Quote(area.Name)} lies within itself, or too deep. Break the circle."
            );
        if (!area.Entries.Any(member => member.Number > 0))
            throw area.Error($"The area {Spelling.Quote(area.Name)} has no member with a weight above 0. Add one.");

        var members = new List<AreaMember>();
        foreach (Setting member in area.Entries)
        {
            // An area may share its name with its one program.
            Setting? inner = member.Name == area.Name ? null : _areas[member.Name];
            Area read = inner is null ? ReadProgram(member) : ReadArea(inner, [.. within, area.Name]);
            members.Add(new AreaMember(read, member.Number));
        }

        return new Area(area.Name, members);
    }

    private Area ReadProgram(Setting member)
    {
        TagAnalysis[] analyses = settings["programs"]?[member.Name] is { } listed
            ? [.. listed.Items.Select(name => context.Find<TagAnalysis>(name, TagKinds))]
            : [context.Find<TagAnalysis>(member.Name, member, TagKinds)];
        int kinds = analyses.DistinctBy(analysis => analysis.Setup is BandSetup).Count();
        if (kinds < analyses.Length)
            throw member.Error(
                $"The program {Spelling.Quote(member.Name)} has two analyses of the same kind. "
                    + "Keep one [tag_returns] and one [band_recovery] at most."
            );

        _programs[member.Name] = analyses;
        return new Area(member.Name, []);
    }
}
