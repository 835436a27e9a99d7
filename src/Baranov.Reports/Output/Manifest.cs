using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Baranov.Reports.Output;

/// <summary>
/// The list of files that Baranov wrote in a results folder, with a fingerprint of each. Nothing else there is ever
/// replaced or removed.
/// </summary>
internal static class Manifest
{
    public const string Name = ".baranov-files";

    /// <summary>Starts a line that gives a fingerprint and then a path. No path starts with a dot.</summary>
    private const string FingerprintMark = ".xxh3 ";

    /// <summary>How much later than its manifest a file's time may be, as some disks round it.</summary>
    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(2);

    /// <summary>The listed paths. One that could lead outside the folder is ignored, whoever put it there.</summary>
    public static string[] Read(string folder) => [.. Lines(folder).Where(StaysInside)];

    public static void Write(string folder, IReadOnlyDictionary<string, ulong> fingerprints)
    {
        string[] paths = [.. fingerprints.Keys.Order(StringComparer.Ordinal)];
        IEnumerable<string> lines = paths.Concat(paths.Select(path => LineOf(path, fingerprints[path])));

        // Written under another name first: a staged folder counts as complete once its manifest exists.
        string draft = Path.Combine(folder, $"{Name}.draft");
        using (var stream = new ResultStream(draft))
            stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{line}\n"))));
        File.Move(draft, Path.Combine(folder, Name), overwrite: true);
    }

    /// <summary>
    /// Which of some listed files have been changed since they were written. In a folder of format 1, which has no
    /// fingerprints, those are the ones that are newer than the list.
    /// </summary>
    public static string[] Edited(string folder, IEnumerable<string> paths)
    {
        HashSet<string> fingerprints =
        [
            .. Lines(folder).Where(line => line.StartsWith(FingerprintMark, StringComparison.Ordinal)),
        ];
        DateTime written = File.GetLastWriteTimeUtc(Path.Combine(folder, Name));

        bool IsEdited(string path)
        {
            string file = Path.Combine(folder, path);
            return fingerprints.Count == 0
                ? File.GetLastWriteTimeUtc(file) > written + Slack
                : !fingerprints.Contains(LineOf(path, FingerprintOf(file)));
        }

        return [.. paths.Where(IsEdited)];
    }

    /// <summary>Whether the way to a listed file passes through a link, and so may leave the folder.</summary>
    public static bool CrossesLink(string folder, string path)
    {
        if (Path.GetDirectoryName(path) is not { Length: > 0 } parent)
            return false;

        bool isLink = new DirectoryInfo(Path.Combine(folder, parent)).LinkTarget is not null;
        return isLink || CrossesLink(folder, parent);
    }

    private static string[] Lines(string folder)
    {
        string manifest = Path.Combine(folder, Name);
        return File.Exists(manifest) ? File.ReadAllLines(manifest) : [];
    }

    private static string LineOf(string path, ulong fingerprint) =>
        $"{FingerprintMark}{fingerprint.ToString("x16", CultureInfo.InvariantCulture)} {path}";

    private static ulong FingerprintOf(string file)
    {
        using var stream = new FileStream(
            file,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        var hash = new XxHash3();
        hash.Append(stream);
        return hash.GetCurrentHashAsUInt64();
    }

    private static bool StaysInside(string path)
    {
        bool hasPlainParts = path.Split('/').All(part => part != "" && part[0] != '.');
        return hasPlainParts && !Path.IsPathRooted(path) && !path.AsSpan().ContainsAny("\\:\0");
    }
}
