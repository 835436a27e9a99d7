namespace Baranov.Reports.Output;

/// <summary>Moves of files that can all be taken back.</summary>
internal sealed class FileMoves
{
    private readonly Stack<Action> _undo = new();

    /// <summary>Moves a file from its place in one folder to the same place in another.</summary>
    public void Move(string relativePath, string from, string to) =>
        Rename(Path.Combine(from, relativePath), Path.Combine(to, relativePath));

    /// <summary>
    /// Renames a user's file, such as "report.html" to "report (yours).html", and returns its new path.
    /// </summary>
    public string SetAside(string path)
    {
        string stem = Path.ChangeExtension(path, null);
        string extension = Path.GetExtension(path);
        string kept = $"{stem} (yours){extension}";
        for (int copy = 2; Path.Exists(kept); copy++)
            kept = $"{stem} (yours {copy}){extension}";

        Rename(path, kept);
        return kept;
    }

    public void Undo()
    {
        while (_undo.TryPop(out Action? step))
            step();
    }

    private void Rename(string source, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        try
        {
            File.Move(source, target);
        }
        catch (IOException error) when (Disk.IsHeldOpen(source))
        {
            throw new IOException($"{Path.GetFileName(source)} is open in another program.", error);
        }
        _undo.Push(() => File.Move(target, source));
    }
}
