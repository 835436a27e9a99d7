using System.Diagnostics;
using Baranov.Studies;
using Baranov.Studies.Files;

namespace Baranov.Cli;

/// <summary>One line on a terminal that shows how far long work has come. Quick work shows nothing.</summary>
internal sealed class ProgressLine(TextWriter error) : IProgress<RunProgress>, IDisposable
{
    private const int Width = 72;
    private const int BarWidth = 20;
    private const int QuietMilliseconds = 300;
    private const int MillisecondsBetween = 100;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _due = QuietMilliseconds;
    private bool _shown;

    public void Report(RunProgress value)
    {
        (string task, long done, long total) = value;
        if (_clock.ElapsedMilliseconds < Volatile.Read(ref _due))
            return;

        lock (_clock)
        {
            _due = _clock.ElapsedMilliseconds + MillisecondsBetween;
            _shown = true;
            string bar = new string('#', (int)(BarWidth * done / total)).PadRight(BarWidth, '.');
            string line = $"[{bar}] {done:N0}/{total:N0} {Spelling.Printable(task)}";
            error.Write($"\r{line.PadRight(Width)[..Width]}");
        }
    }

    public void Dispose()
    {
        if (_shown)
            error.Write($"\r{new string(' ', Width)}\r");
    }
}
