using Baranov.Reports.Output;

namespace Baranov.Workbench.Folder;

/// <summary>A hidden file that gets its real name only once it is whole, and is otherwise removed.</summary>
internal sealed class DraftFile : IDisposable
{
    private readonly string _path;

    public DraftFile(string folder)
    {
        _path = Path.Combine(folder, $".baranov-draft-{Path.GetRandomFileName()}");
        Stream = new FileStream(_path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
    }

    public FileStream Stream { get; }

    public void Finish()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
    }

    public void MoveTo(string path, bool overwrite) => File.Move(_path, path, overwrite);

    public void Dispose()
    {
        Stream.Dispose();
        Disk.Tried(() => File.Delete(_path));
    }
}
