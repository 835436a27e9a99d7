using System.Security.Cryptography;
using System.Text;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Files;

/// <summary>A file that a study read.</summary>
/// <param name="Name">Its path as the study gives it.</param>
/// <param name="FullPath">Where it is.</param>
/// <param name="Sha256">The hash of the bytes that were read, worked out only if a report needs it.</param>
internal sealed record InputRecord(string Name, string FullPath, Lazy<string> Sha256);

/// <summary>A file's content, and its path for messages.</summary>
internal sealed record InputFile(string Path, byte[] Bytes);

/// <summary>
/// The one place where a study's files are opened. It remembers each, and what was passed over in it.
/// </summary>
internal sealed class InputFiles(string folder)
{
    private readonly OrderedDictionary<string, InputRecord> _read = [];
    private readonly Dictionary<string, byte[]> _provided = [];
    private readonly Dictionary<string, AgeTable> _providedByAge = [];
    private readonly List<Problem> _notices = [];

    private readonly HashSet<Problem> _noticed = [];

    // The readers of text and of workbooks both look code pages up by number.
    static InputFiles() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public IEnumerable<InputRecord> Records => _read.Values;

    public IFileWatcher? Watcher { get; init; }

    public StudyUnits Units { get; set; } = StudyUnits.None;

    /// <summary>How files were read where that was not obvious: lines passed over, two-digit years.</summary>
    public IReadOnlyList<Problem> Notices => _notices;

    public static string PathOf(string folder, string name) => Path.Combine(folder, name.Trim().Replace('\\', '/'));

    /// <summary>Lets a table that was made from another file be read by a name, though it is on no disk.</summary>
    public void Provide(string name, byte[] bytes) => _provided[name] = bytes;

    /// <summary>The same, for a table by year and age whose cells keep their places in that file.</summary>
    public void Provide(string name, AgeTable table) => _providedByAge[name] = table;

    public AgeTable? ProvidedByAge(Setting file) => file.IsText ? _providedByAge.GetValueOrDefault(file.Text) : null;

    public bool IsFolder(string name) => Directory.Exists(PathOf(folder, name));

    public bool Exists(string name) => IsProvided(name) || File.Exists(PathOf(folder, name));

    public bool IsProvided(string name) => _provided.ContainsKey(name);

    public void Notice(Location where, string message)
    {
        var notice = new Problem(where, message);
        if (_noticed.Add(notice))
            _notices.Add(notice);
    }

    /// <summary>
    /// Reads a path that is relative to the study file. A failure is reported at the setting that named it.
    /// </summary>
    public InputFile Read(string name, Location namedAt, long mostBytes = InputLimits.DataFileBytes)
    {
        string path = PathOf(folder, name);
        if (_provided.TryGetValue(name, out byte[]? provided))
            return new InputFile(path, provided);
        try
        {
            if (Watcher?.Refusal(path) is { } refusal)
                throw new InputException(namedAt, $"{Spelling.Quote(name)} {refusal}");
            if (!File.Exists(path))
                throw new InputException(namedAt, Missing(name, path));

            // Sharing everything lets a file be read while Excel has it open.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            if (stream.Length > mostBytes)
                throw new InputException(
                    new Location(path),
                    $"The file has {stream.Length / InputLimits.Megabyte} MB, and the limit is "
                        + $"{mostBytes / InputLimits.Megabyte} MB. Check that it is the right file, or split it."
                );

            RefuseTooManyLines(stream, path);
            byte[] bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(bytes);
            string fullPath = Path.GetFullPath(path);
            var hash = new Lazy<string>(() => Convert.ToHexStringLower(SHA256.HashData(bytes)));
            _read[fullPath] = new InputRecord(name, fullPath, hash);
            return new InputFile(path, bytes);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException)
        {
            throw new InputException(
                namedAt,
                $"{Spelling.Quote(name)} cannot be read: "
                    + $"{error.Message} Check that it is an ordinary file and that you may read it."
            );
        }
    }

    /// <summary>
    /// Counts the lines of a large file before it is loaded, so that refusing one takes little time or memory.
    /// </summary>
    private static void RefuseTooManyLines(FileStream stream, string path)
    {
        if (stream.Length < 2L * InputLimits.Rows)
            return;
        byte[] block = new byte[InputLimits.Megabyte];
        long lineFeeds = 0;
        long carriageReturns = 0;
        bool endsInBreak = false;
        for (int read = stream.Read(block); read > 0; read = stream.Read(block))
        {
            lineFeeds += block.AsSpan(0, read).Count((byte)'\n');
            carriageReturns += block.AsSpan(0, read).Count((byte)'\r');
            endsInBreak = block.AsSpan(0, read).TrimEnd((byte)0) is [.., (byte)'\n' or (byte)'\r'];
        }
        stream.Position = 0;

        long rowsBelowHeadings = Math.Max(lineFeeds, carriageReturns) - (endsInBreak ? 1 : 0);
        if (rowsBelowHeadings > InputLimits.Rows)
            throw new InputException(
                new Location(path),
                $"The table has more than {InputLimits.Rows:N0} rows. Split it by years or programs."
            );
    }

    private static string Missing(string name, string path)
    {
        if (Directory.Exists(path))
            return $"{Spelling.Quote(name)} is a folder. Name a file in it.";

        string parent = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        IEnumerable<string> neighbours = Directory.Exists(parent) ? Directory.EnumerateFiles(parent).Take(2000) : [];
        string? nearest = Spelling.Nearest(
            Path.GetFileName(path),
            neighbours.Select(file => Path.GetFileName(file)).Order()
        );
        string remedy = nearest is null
            ? "Check its name; paths in a study are relative to the study file."
            : $"Did you mean {Spelling.Quote(nearest)}?";
        return $"The file \"{Spelling.Printable(name)}\" was not found in {parent}. {remedy}";
    }
}
