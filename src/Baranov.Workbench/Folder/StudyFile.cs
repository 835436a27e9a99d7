using System.IO.Hashing;
using System.Text;
using Baranov.Reports.Output;
using Baranov.Studies;
using Baranov.Studies.Exploring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench.Server;

namespace Baranov.Workbench.Folder;

/// <summary>The bytes of the study file at one time. They are null if there was no file.</summary>
internal sealed record StudyVersion(byte[]? Bytes)
{
    public string Id { get; } = Bytes is null ? "" : Convert.ToHexStringLower(XxHash128.Hash(Bytes));

    /// <summary>Its text, with lines that end in \n.</summary>
    public string Text => Bytes is null ? "" : TextDecoder.Text(new InputFile(Study.NameOfText, Bytes));

    /// <summary>Other text, with this version's line endings and any byte-order mark.</summary>
    public StudyVersion With(string text)
    {
        bool isWindows = Bytes is null ? OperatingSystem.IsWindows() : Bytes.AsSpan().Contains((byte)'\r');
        ReadOnlySpan<byte> mark = Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble : [];
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal);
        return new StudyVersion([
            .. mark,
            .. Encoding.UTF8.GetBytes(isWindows ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text),
        ]);
    }
}

/// <summary>
/// study.toml, which is the workbench's only state. Each change names the version that it was made to, and is refused
/// if the file is no longer that one, so that nothing done in an editor is overwritten.
/// </summary>
internal sealed class StudyFile(FolderBounds bounds)
{
    private const int MostUndone = 200;

    private readonly Lock _writing = new();
    private readonly List<StudyVersion> _earlier = [];
    private readonly List<StudyVersion> _later = [];

    /// <summary>The version last written here. The history leads only from it.</summary>
    private string? _written;

    public string Path =>
        Directory
            .EnumerateFiles(
                bounds.Folder,
                Study.NameOfText,
                new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 }
            )
            .Max(StringComparer.Ordinal)
        ?? System.IO.Path.Combine(bounds.Folder, Study.NameOfText);

    public bool CanUndo(StudyVersion from) => from.Id == _written && _earlier.Count > 0;

    public bool CanRedo(StudyVersion from) => from.Id == _written && _later.Count > 0;

    public StudyVersion Read()
    {
        string path = Path;
        if (!bounds.Permits(path))
            throw Refusal.Bad("study.toml is a link to a file outside this folder. Open that file's own folder.");
        if (!File.Exists(path))
            return new StudyVersion(null);
        return new StudyVersion(new InputFiles("").Read(path, SettingPaths.Nowhere, InputLimits.StudyFileBytes).Bytes);
    }

    public void Apply(string version, IEnumerable<Change> changes) =>
        Edit(version, before =>
            changes.Aggregate(before, (text, change) => TomlEditor.Set(text, change.Path, change.Value))
        );

    public void Edit(string version, Func<string, string> change)
    {
        lock (_writing)
        {
            StudyVersion before = Current(version);
            StudyVersion after = before.With(change(before.Text));
            if (after.Bytes!.Length > InputLimits.StudyFileBytes)
                throw Refusal.TooLarge(InputLimits.StudyFileBytes);
            if (after.Bytes.Contains((byte)0))
                throw Refusal.Bad("The text holds a character that no text file can. Remove it.");
            if (after.Id == before.Id)
                return;

            bool followsHistory = before.Id == _written;
            Write(before, after);
            _earlier.RemoveRange(0, followsHistory ? Math.Max(0, _earlier.Count - MostUndone) : _earlier.Count);
            _earlier.Add(before);
            _later.Clear();
        }
    }

    public void Undo(string version) => Step(version, from: _earlier, to: _later);

    public void Redo(string version) => Step(version, from: _later, to: _earlier);

    private void Step(string version, List<StudyVersion> from, List<StudyVersion> to)
    {
        lock (_writing)
        {
            StudyVersion current = Current(version);
            if (current.Id != _written || from.Count == 0)
                throw Refusal.Bad(
                    "There is no step to take back. A change that was made in another program must be undone there."
                );

            Write(current, from[^1]);
            from.RemoveAt(from.Count - 1);
            to.Add(current);
        }
    }

    private StudyVersion Current(string expected) =>
        Read() is var current && current.Id == expected
            ? current
            : throw Refusal.Stale("study.toml has just been changed elsewhere, so this change was not saved.");

    /// <summary>The new file is whole on the disk before it takes the old one's name.</summary>
    private void Write(StudyVersion before, StudyVersion after)
    {
        string path = Disk.RealPath(Path);
        if (before.Bytes is not null && File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly))
            throw Refusal.Bad(
                "study.toml is read-only, so this change was not saved. Allow changes to it, and try again."
            );

        using var draft = new DraftFile(bounds.Folder);
        draft.Stream.Write(after.Bytes);
        if (before.Bytes is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(draft.Stream.SafeFileHandle, File.GetUnixFileMode(path));
        draft.Finish();

        Current(before.Id);
        if (after.Bytes is null)
            File.Delete(path);
        else
            draft.MoveTo(path, overwrite: before.Bytes is not null);
        _written = after.Id;
    }
}
