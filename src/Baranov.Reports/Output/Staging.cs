namespace Baranov.Reports.Output;

/// <summary>
/// A folder in which new results are written whole before they replace the old. Threads may write to it at once.
/// </summary>
internal sealed class Staging(string folder)
{
    private readonly Dictionary<string, ulong> _fingerprints = [];

    /// <summary>The files written, by their paths in the folder with forward slashes, and their fingerprints.</summary>
    public IReadOnlyDictionary<string, ulong> Written => _fingerprints;

    public void Write(string relativePath, Action<Stream> write)
    {
        string path = Path.Combine(folder, relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var stream = new ResultStream(path);
        write(stream);
        lock (_fingerprints)
            _fingerprints[relativePath] = stream.Fingerprint;
    }
}
