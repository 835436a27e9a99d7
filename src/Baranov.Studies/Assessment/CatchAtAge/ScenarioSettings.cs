using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Puts a scenario's changes into an assessment's settings.</summary>
internal static class ScenarioSettings
{
    /// <summary>The keys whose tables are changed entry by entry. Any other value is replaced whole.</summary>
    private static readonly string[] Merged = ["penalties", "reference", "before_spawning", "recruitment", "discards"];

    /// <summary>Setting a key on one side of a pair drops those on the other.</summary>
    private static readonly (string[] One, string[] Other)[] Alternatives =
    [
        (["weight"], ["catch_weight"]),
        (["mature_female"], ["maturity"]),
        (["R0"], ["SSB0"]),
        (["catch"], ["landings", "releases", "release_mortality"]),
    ];

    public static Setting Of(Setting analysis, Setting scenario)
    {
        Setting settings = Merge(analysis.Without("scenarios"), scenario.Without("without"));
        foreach (Setting name in scenario["without"]?.Items ?? [])
        {
            Setting[] lists = [.. settings.Entries.Where(entry => entry.Name is "fleets" or "surveys" or "tags")];
            string[] known = [.. lists.SelectMany(list => list.Entries).Select(series => series.Name)];
            if (!known.Contains(name.Text))
                throw name.Error(
                    $"{Spelling.Quote(name.Text)} is no fleet or survey. {Spelling.Advice(name.Text, known)}"
                );

            settings = settings.With(lists.Select(list => list.Without(name.Text)));
        }

        return Setting.NewTable(scenario.Name, scenario.Where, settings.Entries);
    }

    /// <summary>A table with some changes made to it.</summary>
    public static Setting Merge(Setting table, Setting changes)
    {
        foreach ((string[] one, string[] other) in Alternatives)
        {
            if (changes.Has(one[0]))
                table = table.Without(other);
            else if (changes.Has(other[0]))
                table = table.Without(one);
        }

        return table.With(changes.Entries.Select(change => Changed(table[change.Name], change)));
    }

    private static Setting Changed(Setting? old, Setting change)
    {
        Setting ChangedSeries(Setting series) => old[series.Name] is { } same ? Merge(same, series) : series;

        return change.Name switch
        {
            _ when old is null => change,
            "tags" when change.Entries.Count == 0 => change,
            "fleets" or "surveys" or "tags" => old.With(change.Entries.Select(ChangedSeries)),
            "selectivities" => old.With(change.Entries.Select(curve => ChangedCurve(old[curve.Name], curve))),
            "selectivity" => ChangedSelectivity(InFull(old), InFull(change)),
            _ when Merged.Contains(change.Name) => Merge(old, change),
            _ => change,
        };
    }

    /// <summary>
    /// Another form keeps the periods and the rule for the plus group, but not the old form's known values.
    /// </summary>
    private static Setting ChangedSelectivity(Setting old, Setting change)
    {
        bool IsKept(Setting entry) => !change.Has("form") || entry.Name is "periods" or "plus_group";
        IEnumerable<Setting> kept = change.Has("blocks") ? [] : old.Entries.Where(IsKept);
        return Setting.NewTable(change.Name, change.Where, kept).With(change.Entries);
    }

    /// <summary>A named curve keeps the ages that the change does not mention.</summary>
    private static Setting ChangedCurve(Setting? old, Setting change)
    {
        if (old is null)
            return change;

        Setting changed = ChangedSelectivity(InFull(old), InFull(change));
        return
            InFull(old)["age"] is { } ages
            && InFull(change) is var full
            && !full.Has("form")
            && full["age"] is { } others
            ? changed.With([ages.With(others.Entries)])
            : changed;
    }

    private static Setting InFull(Setting selectivity) =>
        selectivity.IsTable
            ? selectivity
            : Setting.NewTable(
                selectivity.Name,
                selectivity.Where,
                new Setting("form", selectivity.Where, selectivity.Text)
            );
}
