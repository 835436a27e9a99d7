using Baranov.Studies.Files;

namespace Baranov.Workbench.Folder;

/// <summary>Keeps one reading of a study within bounds, and notes its files and tables.</summary>
internal sealed class Watcher(FolderBounds bounds) : IFileWatcher
{
    /// <summary>The size and time of each file, from just before it was read.</summary>
    public OrderedDictionary<string, string> Marks { get; } = [];

    public List<(TableReader Reader, IReadOnlyList<Column> Wanted)> Tables { get; } = [];

    public static string MarkOf(string path) =>
        new FileInfo(path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";

    public string? Refusal(string path)
    {
        if (!bounds.Permits(path))
            return "is outside this folder, so the workbench will not read it. Drop a copy of it on the page.";

        Marks.TryAdd(path, MarkOf(path));
        return null;
    }

    public void Opened(TableReader table, IReadOnlyList<Column> wanted) => Tables.Add((table, wanted));
}
