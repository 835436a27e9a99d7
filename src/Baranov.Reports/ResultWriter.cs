using Baranov.Numerics;
using Baranov.Reports.Output;
using Baranov.Studies;

namespace Baranov.Reports;

/// <summary>What is written beside the CSV tables.</summary>
[Flags]
public enum ResultFormats
{
    /// <summary>The tables alone.</summary>
    None = 0,

    /// <summary>report.html, results.xlsx, run.json and each figure.</summary>
    Report = 1,

    /// <summary>report.docx.</summary>
    Word = 2,
}

/// <summary>Where a run's results went.</summary>
public sealed class WrittenResults
{
    internal WrittenResults(string folder, IReadOnlyList<string> kept, string? obstacle)
    {
        Folder = folder;
        Kept = kept;
        Obstacle = obstacle;
    }

    /// <summary>The full path of the folder that holds them.</summary>
    public string Folder { get; }

    /// <summary>
    /// The new paths of files that had the name of a result, but that the user had edited or put there.
    /// </summary>
    public IReadOnlyList<string> Kept { get; }

    /// <summary>Why they are not in the folder that was asked for, which is then unchanged. Null if they are.</summary>
    public string? Obstacle { get; }
}

/// <summary>
/// Writes results to a folder, as the command line does. Make one before the run, so that trouble is found first.
/// </summary>
public sealed class ResultWriter : IDisposable
{
    private readonly string _path;
    private readonly ResultFormats _formats;
    private readonly Work _work;
    private readonly ResultFolder _folder;
    private readonly Task _prepared;

    /// <summary>Takes a folder for this run, so that no other can write there.</summary>
    /// <param name="folder">The folder, which need not exist.</param>
    /// <param name="formats">What to write beside the tables.</param>
    /// <param name="options">The threads, progress and cancellation of the writing.</param>
    /// <exception cref="IOException">
    /// The folder cannot be written, another run is using it, or a result in it is open.
    /// </exception>
    /// <exception cref="UnauthorizedAccessException">You may not write there.</exception>
    public ResultWriter(string folder, ResultFormats formats = ResultFormats.Report, RunOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        _path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        _formats = formats;
        _work = (options ?? new RunOptions()).Work;
        _folder = new ResultFolder(_path);
        if (_folder.HeldOpen() is [_, ..] open)
        {
            _folder.Dispose();
            throw new IOException(
                $"{Wording.Some(open)} {(open.Length == 1 ? "is" : "are")} open in another program, "
                    + "such as Excel or Word."
            );
        }

        _prepared = formats == ResultFormats.None ? Task.CompletedTask : _work.Meanwhile(ResultFiles.Prepare);
    }

    /// <summary>
    /// Replaces the earlier results, and keeps every file of the user's. If that cannot be done, the new results go to
    /// a folder beside that one, or else to the temporary folder.
    /// </summary>
    /// <exception cref="IOException">They could be written nowhere.</exception>
    public WrittenResults Write(StudyResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        try
        {
            return new WrittenResults(_path, WriteTo(_folder, result), obstacle: null);
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            string name = Path.GetFileName(_path);
            string[] parents = [Path.GetDirectoryName(_path) ?? _path, Path.GetTempPath()];
            if (
                parents.Select(parent => Unused(parent, name)).FirstOrDefault(other => Rescued(result, other))
                is not { } elsewhere
            )
                throw new IOException(error.Message, error);

            return new WrittenResults(elsewhere, [], error.Message);
        }
    }

    /// <summary>Lets go of the folder.</summary>
    public void Dispose()
    {
        _folder.Dispose();

        // Native code must not be running when the process ends. A failure here shows again when a figure is drawn.
        Task.WaitAny(_prepared);
    }

    /// <summary>"results (new)", or "results (new 2)" if that is taken.</summary>
    private static string Unused(string parent, string name)
    {
        string path = Path.Combine(parent, $"{name} (new)");
        for (int copy = 2; Path.Exists(path); copy++)
            path = Path.Combine(parent, $"{name} (new {copy})");

        return path;
    }

    private bool Rescued(StudyResult result, string path) =>
        Disk.Tried(() =>
        {
            using var other = new ResultFolder(path);
            WriteTo(other, result);
        });

    private IReadOnlyList<string> WriteTo(ResultFolder folder, StudyResult result)
    {
        bool IsOfAnotherAnalysis(string file) =>
            result.IsPartial
            && file.Split('/') is [var analysis, _, ..]
            && !result.Analyses.Any(one => one.Name == analysis);

        return folder.Replace(
            write: staging => ResultFiles.Write(result, staging, _formats, _work),
            keep: IsOfAnotherAnalysis,
            inputs: result.Inputs.Select(input => input.FullPath)
        );
    }
}
