using Baranov.Numerics;

namespace Baranov.Studies;

/// <summary>How far one step of a run has come.</summary>
/// <param name="Step">What is being done, after the name of its analysis.</param>
/// <param name="Done">The parts that are finished, such as replicates.</param>
/// <param name="Total">All of the step's parts.</param>
public readonly record struct RunProgress(string Step, long Done, long Total);

/// <summary>How a study is run. None of this changes its results.</summary>
public sealed class RunOptions
{
    /// <summary>How many cores to use. The default is all of them.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(Threads));
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Hears of each part that is finished, from whichever thread finished it.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Stops the run at its next check, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal Work Work => field ??= new Work(Threads, Progress is null ? null : Report, Cancellation);

    private void Report(string step, long done, long total) => Progress!.Report(new RunProgress(step, done, total));
}
