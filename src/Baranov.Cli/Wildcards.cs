namespace Baranov.Cli;

/// <summary>Expands * and ? in the names of files, which Windows leaves to each program.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions AsOnWindows = new() { MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>The files that a name stands for, in order. A name with no wildcard stands for itself.</summary>
    public static string[] Expand(string name, string folder)
    {
        if (!IsPattern(name) || File.Exists(Path.Combine(folder, name)))
            return [name];

        // While a workbook is open, Excel keeps a small file beside it whose name starts with ~$.
        IEnumerable<string> files = Matches(name.Replace('\\', '/'), folder, Directory.EnumerateFiles);
        return
        [
            .. files
                .Where(path => !Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal))
                .Order(StringComparer.OrdinalIgnoreCase),
        ];
    }

    private static bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Matches(
        string pattern,
        string folder,
        Func<string, string, EnumerationOptions, IEnumerable<string>> list
    )
    {
        string parent = Path.GetDirectoryName(pattern) ?? "";
        IEnumerable<string> parents = IsPattern(parent)
            ? Matches(parent, folder, Directory.EnumerateDirectories)
            : [parent];
        return from one in parents
            let place = Path.Combine(folder, one, ".")
            where Directory.Exists(place)
            from found in list(place, Path.GetFileName(pattern), AsOnWindows)
            select Path.Combine(one, Path.GetFileName(found));
    }
}
