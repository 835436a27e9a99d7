using System.IO.Hashing;

namespace Baranov.Reports.Output;

/// <summary>A new result file, whose fingerprint is taken as it is written.</summary>
internal sealed class ResultStream(string path) : Stream
{
    private readonly FileStream _file = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    private readonly XxHash3 _hash = new();

    public ulong Fingerprint => _hash.GetCurrentHashAsUInt64();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _hash.Append(buffer);
        try
        {
            _file.Write(buffer);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports a limit on the size of a file.
            throw new IOException(
                $"{Path.GetFileName(path)} is larger than this disk, or your quota on it, allows a file to be.",
                error
            );
        }
    }

    /// <summary>Nothing is held back, so there is nothing to flush.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _file.Dispose();

        base.Dispose(disposing);
    }
}
