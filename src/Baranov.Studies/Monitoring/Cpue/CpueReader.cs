using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>Reads the samples and fish of a [cpue] analysis.</summary>
internal static class CpueReader
{
    public static CpueData Read(Setting settings, StudyContext context)
    {
        string[][] groupings = ReadGroupings(settings);
        bool hasAgeGroups = settings.Has("age_groups");
        string[] wanted =
        [
            .. groupings
                .SelectMany(columns => columns)
                .Select(name => hasAgeGroups && name == CpueGroup.ByAgeGroup ? CatchRows.Age : name)
                .Distinct(),
        ];
        AgeKeyAnalysis? named = settings["age_length_key"] is { } keyName ? AgeKeyReader.Named(keyName, context) : null;
        AgeKeyAnalysis? keys = wanted.Contains(CatchRows.Age) ? named : null;
        if (settings.Has("fish") && settings["rows_are"] is { } rowsAre)
            throw rowsAre.Error("With a table of fish, each row of samples is a sample. Remove rows_are.");

        using TableReader table = context.OpenTable(
            settings.Need("samples"),
            settings["columns"],
            CpueKeys.Id,
            CpueKeys.Effort,
            CpueKeys.Date
        );
        var samples = new SampleTable(table, settings, wanted, keys);
        EffortUnit effortUnit = samples.Read(context.Problems);

        // A grouping column that the samples lack must belong to the fish.
        string[] ofFish = [.. wanted.Except(samples.Groupings)];
        Unit? weightUnit = samples.WeightUnit;
        if (settings["fish"] is { } file)
        {
            using TableReader fish = context.OpenTable(
                file,
                settings["columns"],
                CpueKeys.Id,
                FishTable.Length,
                FishTable.Weight,
                FishTable.Sex
            );
            weightUnit = ReadFish(fish, settings, samples.Names, ofFish, keys);
            CheckChoices(fish, table);
        }
        else if (ofFish.Length > 0)
        {
            string orDate = SampleTable.Calendar.Contains(ofFish[0]) ? " or date" : "";
            throw AskingForGroups(settings)
                .Error(
                    $"The samples have no column {Spelling.Quote(ofFish[0])}{orDate}, "
                        + "and there is no table of fish. Correct it, or add fish."
                );
        }

        return new CpueData(
            samples.Samples,
            groupings,
            weightUnit,
            effortUnit.Label,
            Resampling.Read(settings),
            CommonKeys.LevelOf(settings)
        )
        {
            AgeGroups = ReadAgeGroups(settings["age_groups"], samples.Samples, context),
            Conditions = settings["conditions"]?.Texts ?? [],
        };
    }

    /// <summary>The setting at which a missing grouping column is reported.</summary>
    public static Setting AskingForGroups(Setting settings) => settings.FirstOf("by", "age_groups")!;

    /// <summary>
    /// Groups of ages that <c>by</c> does not mention are given overall, and by year if other groups are.
    /// </summary>
    private static string[][] ReadGroupings(Setting settings)
    {
        List<string[]> groupings =
        [
            .. (settings["by"]?.Texts ?? []).Select(text => text.Split('*', StringSplitOptions.TrimEntries)),
        ];
        if (settings["age_groups"] is { IsList: true, Items: [] } or { IsTable: true, Entries: [] })
            throw settings
                .Need("age_groups")
                .Error("age_groups is empty. Add some, as in [\"3\", \"6+\"], or remove it.");
        if (!settings.Has("age_groups") || groupings.Exists(columns => columns.Contains(CpueGroup.ByAgeGroup)))
            return [.. groupings];

        groupings.Add([CpueGroup.ByAgeGroup]);
        if (groupings.Exists(columns => columns is ["year"]))
            groupings.Add(["year", CpueGroup.ByAgeGroup]);

        return [.. groupings];
    }

    private static AgeGroup[] ReadAgeGroups(Setting? setting, List<Sample> samples, StudyContext context)
    {
        if (setting is null)
            return [];

        Caught[] aged = [.. samples.SelectMany(sample => sample.Catch).Where(fish => fish.Age is not null)];
        if (aged.Length == 0)
            throw setting.Error(
                "No fish has an age, so none belongs to a group of ages. Add an age column, or lengths and an "
                    + "age_length_key."
            );

        int? plusAge = aged.Where(fish => Labels.IsPlus(fish.Labels[CatchRows.Age])).Min(fish => fish.Age);
        var warnings = new List<string>();
        AgeGroup[] groups = AgeGroups.Read(setting, new WholeRange(0, Limits.Ages), warnings);
        if (Array.Find(groups, group => group.Ages.First > plusAge) is { } hidden)
            throw setting.Error(
                $"The age group {Spelling.Quote(hidden.Name)} starts within the plus group, {plusAge}+. Start "
                    + $"it at {plusAge} or below."
            );

        // A group that stops short of the greatest possible age matters only if some fish are older.
        int oldest = aged.Max(fish => fish.Age!.Value);
        if (groups.Any(group => group.Name.EndsWith('+') && group.Ages.Last < oldest))
            warnings.ForEach(context.InputsNow.Doubt);

        return groups;
    }

    /// <summary>Adds each fish to its sample's catch, and returns the unit of their weights.</summary>
    private static Unit? ReadFish(
        TableReader table,
        Setting settings,
        SampleNames samples,
        string[] wanted,
        AgeKeyAnalysis? keys
    )
    {
        table.MayBeEmpty = true;
        table.CanBeDivided = true;
        table.WatchesWaters = false;
        int nameColumn = table.Need(CpueKeys.Id, settings["columns"]);
        var catches = new CatchRows(table, settings, keys, readsFish: true);

        // With a key, the fish need no ages of their own.
        int? ColumnOf(string name) =>
            name == CatchRows.Age && keys is not null
                ? table.Find(Column.Age)
                : table.Named(name, AskingForGroups(settings), role: "by");
        GroupingColumn[] groupingColumns = [.. wanted.Select(name => new GroupingColumn(name, ColumnOf(name)))];

        var rows = new List<FishRow>();
        while (table.Next())
        {
            if (table.RequiredText(nameColumn) is not { } name)
                continue;

            if (!samples.TryFind(name, out Sample? sample))
                table.Report(
                    nameColumn,
                    $"There is no sample {Spelling.Quote(name)} in the table of samples. "
                        + $"Correct it, or add that sample with its effort.{samples.Advice(name)}"
                );
            else if (sample is null)
                table.LeaveOut("its sample is not chosen");
            else if (catches.SaysNoCatch())
                table.LeaveOut("marks a sample with no fish");
            else
                rows.Add(
                    new FishRow(
                        table.Line,
                        sample,
                        catches.IsBlank(),
                        catches.Add(GroupingColumn.Read(table, groupingColumns))
                    )
                );
        }

        Caught[][] caught = catches.Finish();
        foreach (FishRow row in rows)
            row.Sample.Catch.AddRange(caught[row.Place]);

        int[] lonely = [.. rows.Where(row => row.IsBlank && row.Sample.Catch.Count == 1).Select(row => row.Line)];
        if (lonely.Length > 0)
            table.Doubt(
                lonely,
                nameColumn,
                "Each of these is its sample's only row, and describes no fish, but was counted as one. "
                    + "If the sample caught nothing, remove the row: the table of samples already gives it a zero."
            );
        return catches.WeightUnit;
    }

    /// <summary>
    /// Choosing fish by something that belongs to the samples would leave the other samples in, as zeros.
    /// </summary>
    private static void CheckChoices(TableReader fish, TableReader samples)
    {
        foreach (Setting choice in fish.Options["where"]?.Entries ?? [])
        {
            var column = new Column(choice.Name);
            bool isOfSamples =
                samples.Headings.Any(heading => column.Rank(heading) is not null)
                || Column.Year.Rank(choice.Name) is not null
                || DividingColumns.IsWater(choice.Name);
            if (isOfSamples && !HaulKeys.IsOfFish(choice.Name) && samples.Options["where"] is null)
                fish.Reading.Doubts.Add(
                    $"{fish.Reading.File}: The fish are chosen by {choice.Name}, but the samples are not, "
                        + "so every other sample counts as a zero. "
                        + "Choose the samples, "
                        + $"as in {samples.Options.With($"where = {{ {TomlWriter.Line(choice)} }}")}; "
                        + "their fish then follow."
                );
        }
    }

    private readonly record struct FishRow(int Line, Sample Sample, bool IsBlank, int Place);
}
