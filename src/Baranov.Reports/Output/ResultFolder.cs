namespace Baranov.Reports.Output;

/// <summary>
/// Replaces the results in a folder so that the old set or the new one is always whole. The new set is first written in
/// full to a hidden folder. If the results folder holds only Baranov's files, the two folders then change places. If it
/// holds others too, it stays put: the old files move out and the new ones in, and the next run finishes a move that a
/// kill cut short.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private readonly string _folder;
    private readonly string _new;
    private readonly string _old;
    private readonly FileStream _lock;

    private readonly bool _worksBeside;

    /// <summary>Takes the folder for this run, and mends what an interrupted run left.</summary>
    /// <exception cref="IOException">The folder cannot be written, or another run is using it.</exception>
    public ResultFolder(string folder)
    {
        _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (File.Exists(_folder))
            throw new IOException("It is a file, not a folder.");

        // Work beside the folder where that is possible, so that whole folders can be swapped; else inside it.
        _worksBeside = CanWorkBeside(_folder);
        string stem = _worksBeside
            ? Path.Combine(Path.GetDirectoryName(_folder)!, $".{Path.GetFileName(_folder)}.baranov")
            : Path.Combine(_folder, ".baranov");
        _new = $"{stem}-new";
        _old = $"{stem}-old";

        Directory.CreateDirectory(Path.GetDirectoryName(stem)!);
        _lock = Lock($"{stem}-lock");
        Recover();
    }

    /// <summary>The earlier results that another program has open, and that would be in the way.</summary>
    public string[] HeldOpen()
    {
        static bool IsDocument(string path) => Path.GetExtension(path) is ".xlsx" or ".docx" or ".csv";

        return OperatingSystem.IsWindows()
            ? [.. Listed().Where(path => IsDocument(path) && Disk.IsHeldOpen(Path.Combine(_folder, path)))]
            : [];
    }

    /// <summary>
    /// Writes a new set of results and puts it in place. Earlier files that <paramref name="keep"/> accepts stay.
    /// Returns the new paths of the user's files that were in the way, and of results that the user had edited.
    /// </summary>
    public IReadOnlyList<string> Replace(Action<Staging> write, Func<string, bool> keep, IEnumerable<string> inputs)
    {
        string real = Disk.RealPath(_folder);
        var inputPaths = new HashSet<string>(inputs.Select(Disk.RealPath), StringComparer.OrdinalIgnoreCase);
        bool IsInput(string path) => inputPaths.Contains(Path.GetFullPath(path, real));
        bool Stays(string path) => keep(path) || IsInput(path);

        try
        {
            Directory.CreateDirectory(_new);
            var staging = new Staging(_new);
            write(staging);
            RefuseClashes(staging.Written.Keys, IsInput);

            // A result that was edited is the user's from then on.
            string[] listed = Listed();
            string[] edited = Manifest.Edited(_folder, listed);
            string[] earlier = [.. listed.Except(edited)];
            foreach (string path in earlier.Where(Stays).Except([.. staging.Written.Keys]))
            {
                using var source = new FileStream(
                    Path.Combine(_folder, path),
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite
                );
                staging.Write(path, source.CopyTo);
            }

            Manifest.Write(_new, staging.Written);
            return TrySwap(earlier) ? [] : MoveFiles(earlier, [.. edited.Where(path => !Stays(path))]);
        }
        finally
        {
            // With old files still out, the staged set is what the next run needs in order to finish.
            if (!Directory.Exists(_old))
                Disk.Discard(_new);
        }
    }

    public void Dispose() => _lock.Dispose();

    private static bool CanWorkBeside(string folder)
    {
        if (Path.GetDirectoryName(folder) is not { } parent || new DirectoryInfo(folder).LinkTarget is not null)
            return false;
        if (!Directory.Exists(folder))
            return true;

        // A folder can be renamed into this one only if both are writable and on the same disk.
        string name = $".baranov-probe-{Environment.ProcessId}";
        string outside = Path.Combine(parent, name);
        string inside = Path.Combine(folder, name);
        try
        {
            Directory.CreateDirectory(outside);
            Directory.Move(outside, inside);
            return true;
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            return false;
        }
        finally
        {
            Disk.Discard(outside);
            Disk.Discard(inside);
        }
    }

    private static FileStream Lock(string path)
    {
        var stream = new FileStream(
            path,
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete,
            0,
            FileOptions.DeleteOnClose
        );
        if (!OperatingSystem.IsMacOS())
            stream.Lock(0, 1);
        return stream;
    }

    private static bool HasManifest(string folder) => File.Exists(Path.Combine(folder, Manifest.Name));

    /// <summary>A path as a manifest lists it.</summary>
    private static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    /// <summary>The folders on the way to a listed file, the innermost first.</summary>
    private static IEnumerable<string> Parents(string path)
    {
        for (int end = path.LastIndexOf('/'); end > 0; end = path.LastIndexOf('/', end - 1))
            yield return path[..end];
    }

    private void RefuseClashes(IEnumerable<string> written, Func<string, bool> isInput)
    {
        foreach (string path in written.Order(StringComparer.Ordinal))
        {
            if (isInput(path))
                throw new IOException($"{path} there is one of the study's own inputs, and would be replaced.");
            if (Manifest.CrossesLink(_folder, path))
                throw new IOException($"{path} there lies behind a link.");
        }
    }

    /// <summary>The files of the last run that are still here.</summary>
    private string[] Listed()
    {
        bool IsHere(string path) => File.Exists(Path.Combine(_folder, path)) && !Manifest.CrossesLink(_folder, path);

        return [.. Manifest.Read(_folder).Distinct().Where(IsHere)];
    }

    /// <summary>Finishes a replacement that had begun with a whole new set, and clears away any other.</summary>
    private void Recover()
    {
        if (Directory.Exists(_old) && HasManifest(_new))
        {
            // The old manifest is the last of the old files to leave.
            if (Directory.Exists(_folder))
                MoveFiles(
                    HasManifest(_old) ? [] : [.. Listed().Except(Manifest.Edited(_folder, Listed()))],
                    edited: []
                );
            else
                Directory.Move(_new, _folder);
        }

        Disk.Discard(_new);
        Disk.Discard(_old);
        Disk.EmptyBins(_new);
        Disk.EmptyBins(_old);
    }

    private bool TrySwap(string[] earlier)
    {
        char separator = Path.DirectorySeparatorChar;
        bool isRunFromInside = (Environment.CurrentDirectory + separator).StartsWith(
            _folder + separator,
            StringComparison.OrdinalIgnoreCase
        );
        if (!_worksBeside || isRunFromInside)
            return false;
        if (Directory.Exists(_folder))
        {
            try
            {
                // An empty folder that the user made keeps its own permissions.
                if (earlier.Length == 0 || !HoldsOnly(earlier))
                    return false;

                Directory.Move(_folder, _old);
            }
            catch (Exception error) when (Disk.IsFault(error))
            {
                return false;
            }
        }

        // A virus scanner that is still reading a new file keeps its folder from being renamed.
        if (!Disk.Tried(() => Directory.Move(_new, _folder)))
        {
            if (Directory.Exists(_old))
                Directory.Move(_old, _folder);
            return false;
        }

        Disk.Discard(_old);
        return true;
    }

    private bool HoldsOnly(string[] earlier)
    {
        HashSet<string> own = [Manifest.Name, .. earlier, .. earlier.SelectMany(Parents)];

        return Directory
            .EnumerateFileSystemEntries(_folder, "*", Disk.Everything)
            .All(path => own.Contains(Relative(_folder, path)));
    }

    /// <summary>
    /// Old files all leave before new ones arrive, so the two are never mixed. A failure, such as a workbook open in
    /// Excel, undoes it all.
    /// </summary>
    private List<string> MoveFiles(string[] earlier, string[] edited)
    {
        var moves = new FileMoves();
        List<string> setAside;
        try
        {
            setAside = [.. edited.Select(path => moves.SetAside(Path.Combine(_folder, path)))];
            MoveOut(earlier, moves);
            setAside.AddRange(MoveIn(moves));
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            moves.Undo();
            Disk.Discard(_old);
            throw;
        }

        foreach (string parent in earlier.SelectMany(Parents))
        {
            string folder = Path.Combine(_folder, parent);
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Disk.Tried(() => Directory.Delete(folder));
        }

        Disk.Discard(_old);
        return setAside;
    }

    private void MoveOut(string[] earlier, FileMoves moves)
    {
        Directory.CreateDirectory(_old);
        foreach (string path in earlier)
            moves.Move(path, _folder, _old);

        if (HasManifest(_folder))
            moves.Move(Manifest.Name, _folder, _old);
        else
            Manifest.Write(_old, new Dictionary<string, ulong>());
    }

    /// <summary>
    /// Moves the new files in, the manifest last, and returns the new paths of any that were in their way.
    /// </summary>
    private List<string> MoveIn(FileMoves moves)
    {
        IEnumerable<string> staged = Directory
            .GetFiles(_new, "*", Disk.Everything)
            .Select(path => Relative(_new, path));
        var setAside = new List<string>();
        foreach (string path in staged.OrderBy(path => path == Manifest.Name))
        {
            string target = Path.Combine(_folder, path);
            if (File.Exists(target))
                setAside.Add(moves.SetAside(target));
            moves.Move(path, _new, _folder);
        }

        return setAside;
    }
}
