using Baranov.Reports.Output;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Workbench.Folder;

/// <summary>What may be read: the folder, and the files elsewhere that the study named when it was opened.</summary>
internal sealed class FolderBounds(string folder)
{
    private static readonly StringComparison Case = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    /// <summary>Where each of those files was, and where its links then led.</summary>
    private readonly Dictionary<string, string> _named = new(StringComparer.FromComparison(Case));

    /// <summary>The folder's full path, with its links followed.</summary>
    public string Folder { get; } = Disk.RealPath(folder);

    /// <summary>Allows each file that these settings name.</summary>
    public void Allow(Setting setting)
    {
        foreach (Setting part in setting.Value as List<Setting> ?? setting.Children())
            Allow(part);

        if (
            setting.Value is string name
            && !name.Contains('\0')
            && InputFiles.PathOf(Folder, name) is var path
            && File.Exists(path)
        )
            _named[Path.GetFullPath(path)] = Disk.RealPath(path);
    }

    public bool Permits(string path)
    {
        if (path.Contains('\0'))
            return false;

        // The written path is judged first, since even to look for a link on a network share would send it a password.
        string written = Path.GetFullPath(path);
        string? named = _named.GetValueOrDefault(written);
        if (named is null && !IsInside(written))
            return false;

        string real = "";
        return Disk.Tried(() => real = Disk.RealPath(written)) && (IsInside(real) || real.Equals(named, Case));
    }

    private bool IsInside(string path) =>
        Path.GetDirectoryName(path) is { } parent && (parent.Equals(Folder, Case) || IsInside(parent));
}
