using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Workbench.Folder;
using Baranov.Workbench.Server;

namespace Baranov.Workbench.Running;

internal enum RunState
{
    None,
    Running,
    Finished,
    Cancelled,
    Failed,
}

/// <summary>How the latest run stands.</summary>
internal sealed record RunStatus(RunState State, RunProgress Progress = default, string? Failure = null)
{
    /// <summary>The results that can be shown, which may be those of an earlier run.</summary>
    public FinishedRun? Results { get; init; }
}

/// <summary>Runs the saved study apart from any request, so that closing the page does not stop it.</summary>
internal sealed class Runner(Workspace workspace) : IDisposable
{
    private readonly Lock _starting = new();
    private CancellationTokenSource _stop = new();
    private Task _running = Task.CompletedTask;
    private int _runs;

    public RunStatus Status { get; private set; } = new(RunState.None);

    public FinishedRun Finished =>
        Status.Results ?? throw Refusal.Missing("There are no results yet. Run the study first.");

    /// <summary>Starts a run, in place of any that is under way.</summary>
    public void Start()
    {
        lock (_starting)
        {
            Cancel();
            string stamp = workspace.Checked().Stamp;
            var options = new RunOptions { Progress = new Listener(this), Cancellation = (_stop = new()).Token };
            Status = new RunStatus(RunState.Running) { Results = Status.Results };
            _running = Task.Factory.StartNew(
                () => Status = Run(stamp, options),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    /// <summary>Returns once the run has stopped.</summary>
    public void Cancel()
    {
        lock (_starting)
        {
            _stop.Cancel();
            _running.Wait();
        }
    }

    public void Dispose()
    {
        Cancel();
        _stop.Dispose();
    }

    private RunStatus Run(string stamp, RunOptions options)
    {
        try
        {
            var problems = new Problems();
            Study study = Study.Load(workspace.File.Path, workspace.NewReader(), problems, only: null)
                ?? throw new StudyException(problems);
            StudyResult result = study.Run(options);
            return new RunStatus(RunState.Finished) { Results = new FinishedRun(++_runs, stamp, result) };
        }
        catch (OperationCanceledException)
        {
            return Status with { State = RunState.Cancelled };
        }
        catch (Exception error)
        {
            return Status with
            {
                State = RunState.Failed,
                Failure =
                    error is StudyException
                        ? "The study has errors. Mend them, and run it again."
                        : Study.OwnFault(error),
            };
        }
    }

    private sealed class Listener(Runner runner) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => runner.Status = runner.Status with { Progress = value };
    }
}
