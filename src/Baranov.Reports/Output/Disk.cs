namespace Baranov.Reports.Output;

/// <summary>What replacing results must know of files on Windows, OneDrive and shared drives.</summary>
internal static class Disk
{
    public static EnumerationOptions Everything =>
        new()
        {
            RecurseSubdirectories = true,
            AttributesToSkip = 0,
            IgnoreInaccessible = false,
        };

    public static bool IsFault(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>A full path with every link on the way followed. Compare two of them without regard to case.</summary>
    public static string RealPath(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null
            ? entry.FullName
            : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>
    /// Whether another program holds a file so that it cannot be moved, as Excel and Word do on Windows.
    /// </summary>
    public static bool IsHeldOpen(string path)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        if (!OperatingSystem.IsWindows())
            return false;

        try
        {
            // A move to its own name changes nothing, but needs the same rights as any other.
            File.Move(path, path);
            return false;
        }
        catch (Exception error) when (IsFault(error))
        {
            return error.HResult == SharingViolation;
        }
    }

    /// <summary>
    /// Removes one of Baranov's own hidden folders, even if it holds read-only files. What will not go is set aside for
    /// <see cref="EmptyBins"/>, since it must never stop a run.
    /// </summary>
    public static void Discard(string folder)
    {
        if (
            !Directory.Exists(folder)
            || Tried(() => Directory.Delete(folder, recursive: true))
            || Tried(() => ForceDelete(folder))
        )
            return;

        Tried(() => Directory.Move(folder, $"{folder}-bin-{Path.GetRandomFileName()}"));
    }

    /// <summary>Tries again to remove whatever was set aside from this folder.</summary>
    public static void EmptyBins(string folder)
    {
        string[] bins = [];
        Tried(() =>
            bins = Directory.GetDirectories(Path.GetDirectoryName(folder)!, $"{Path.GetFileName(folder)}-bin-*")
        );
        foreach (string bin in bins)
            Tried(() => ForceDelete(bin));
    }

    /// <summary>Does something whose failure does no harm, and says whether it worked.</summary>
    public static bool Tried(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (IsFault(error))
        {
            return false;
        }
    }

    private static void ForceDelete(string folder)
    {
        var top = new DirectoryInfo(folder);
        foreach (FileSystemInfo entry in top.EnumerateFileSystemInfos("*", Everything).Prepend(top))
        {
            if (entry.LinkTarget is null)
                entry.Attributes &= ~FileAttributes.ReadOnly;
        }

        top.Delete(recursive: true);
    }
}
