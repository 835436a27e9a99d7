using System.IO.Hashing;
using System.Text;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench.Server;

namespace Baranov.Workbench.Folder;

/// <summary>
/// The folder that the workbench was opened on, and what its study looked like when it was last checked.
/// </summary>
internal sealed class Workspace
{
    private const int MostFilesListed = 500;

    private readonly Lock _checking = new();
    private CheckedStudy? _checked;

    public Workspace(string folder)
    {
        Bounds = new FolderBounds(folder);
        File = new StudyFile(Bounds);
        try
        {
            if (TomlEditor.RootOf(File.Read().Text) is { } root)
                Bounds.Allow(root);
        }
        catch (Exception error) when (error is Refusal or InputException)
        {
            // The page will show why the study cannot be read.
        }
    }

    public FolderBounds Bounds { get; }

    public StudyFile File { get; }

    public static bool IsDataFile(string name) =>
        Path.GetExtension(name).ToLowerInvariant()
            is ".csv"
                or ".tsv"
                or ".txt"
                or ".tab"
                or ".prn"
                or ".xls"
                or ".xlsx"
                or ".xlsm"
                or ".xlsb"
                or ".dat"
                or ".inp"
                or ".cfg"
        && name[0] is not ('.' or '~');

    /// <summary>The names of the folder's data files.</summary>
    public string[] DataFiles() =>
        [
            .. Directory
                .EnumerateFiles(Bounds.Folder)
                .Select(path => Path.GetFileName(path))
                .Where(IsDataFile)
                .Order(StringComparer.OrdinalIgnoreCase)
                .Take(MostFilesListed),
        ];

    /// <summary>Reads files within the bounds, and no others.</summary>
    public InputFiles NewReader() => new(Bounds.Folder) { Watcher = new Watcher(Bounds) };

    /// <summary>Changes whenever the study does, or any file that it tried to read.</summary>
    public string Stamp() => StampOf(File.Read(), _checked?.Marks.Keys.Select(Watcher.MarkOf) ?? []);

    public CheckedStudy Checked()
    {
        lock (_checking)
        {
            if (_checked?.Stamp == Stamp())
                return _checked;

            StudyVersion version = File.Read();
            var study = new CheckedStudy(version, Bounds);
            study.Stamp = StampOf(version, study.Marks.Values);
            return _checked = study;
        }
    }

    private static string StampOf(StudyVersion version, IEnumerable<string> marks)
    {
        string all = string.Join('\n', [version.Id, .. marks]);
        return Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(all)));
    }
}
