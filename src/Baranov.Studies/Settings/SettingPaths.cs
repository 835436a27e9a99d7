using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>
/// Finds and changes settings by their paths, such as ["tag_returns", "bay", "M"]. No setting is changed in place.
/// </summary>
internal static class SettingPaths
{
    /// <summary>The place of a setting that stands in no file yet.</summary>
    public static Location Nowhere { get; } = new(Study.NameOfText);

    /// <summary>The entries of a table, even of one that failed its checks. Anything else has none.</summary>
    public static IReadOnlyList<Setting> Children(this Setting? setting) =>
        setting?.Value is OrderedDictionary<string, Setting> table ? table.Values : Array.Empty<Setting>();

    public static Setting? At(this Setting? root, params IEnumerable<string> path) =>
        path.Aggregate(root, (setting, key) =>
            (setting?.Value as OrderedDictionary<string, Setting>)?.GetValueOrDefault(key)
        );

    /// <summary>A copy with this value at a path, and tables on the way to it. Null removes what is there.</summary>
    public static Setting WithAt(this Setting root, string[] path, object? value)
    {
        if (value is null && root.At(path) is null)
            return root;

        Setting table =
            root.Value is OrderedDictionary<string, Setting> ? root : Setting.NewTable(root.Name, root.Where);
        string key = path[0];
        if (path.Length > 1)
            return table.With([(table[key] ?? Setting.NewTable(key, Nowhere)).WithAt(path[1..], value)]);
        return value is null ? table.Without(key) : table.With([new Setting(key, Nowhere, value)]);
    }

    /// <summary>Every setting within a table, each before its own entries. Lists are not entered.</summary>
    public static IEnumerable<PlacedSetting> Descendants(this Setting? table) =>
        from child in table.Children()
        from inner in child.Descendants().Prepend(new PlacedSetting([], child))
        select inner with
        {
            Path = [child.Name, .. inner.Path],
        };

    public static bool StartsWith(this string[] path, string[] start) => path.AsSpan().StartsWith(start);

    /// <summary>Whether two settings hold the same, in whatever order their keys stand.</summary>
    public static bool SameAs(this Setting setting, Setting? other) =>
        (setting.Value, other?.Value) switch
        {
            (List<Setting> items, List<Setting> others) => items.Count == others.Count
                && items.Zip(others, SameAs).All(isSame => isSame),
            (OrderedDictionary<string, Setting> table, OrderedDictionary<string, Setting> others) => table.Count
                == others.Count
                && table.Values.All(entry => entry.SameAs(others.GetValueOrDefault(entry.Name))),
            var (value, otherValue) => value.Equals(otherValue),
        };
}

/// <summary>A setting, and the keys that lead to it.</summary>
internal sealed record PlacedSetting(string[] Path, Setting Setting);
