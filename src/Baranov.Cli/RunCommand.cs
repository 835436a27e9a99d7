using Baranov.Reports;
using Baranov.Studies;

namespace Baranov.Cli;

internal sealed record RunRequest(string Study, string? Folder, string[]? Only, int Threads, ResultFormats Formats)
{
    public bool Open { get; init; }

    /// <summary>Whether the account of the run is for a program, and not for a person.</summary>
    public bool AsJson { get; init; }

    /// <summary>The folder given, or else one beside the study.</summary>
    public string ResultsFolder
    {
        get
        {
            string stem = Path.GetFileNameWithoutExtension(Study);
            string name = stem.Equals("study", StringComparison.OrdinalIgnoreCase) ? "results" : $"{stem}-results";
            return Folder ?? Path.Combine(Path.GetDirectoryName(Study) ?? "", name);
        }
    }
}

/// <summary><c>baranov run</c>.</summary>
internal sealed class RunCommand(RunRequest request, Terminal terminal)
{
    private const string Remedy =
        "Close any result that is open, check the free space and that no other run is using the folder, "
        + "or choose another with --out.";

    public int Execute()
    {
        if (request.ResultsFolder.Trim() == "")
            return terminal.Refuse("--out names no folder. Give one, or leave it out.");

        StudyResult? result = null;
        WrittenResults written;
        try
        {
            Study study = Study.Load(request.Study, request.Only);
            using var progress = new ProgressLine(terminal.Error);
            var options = new RunOptions
            {
                Threads = request.Threads,
                Progress = terminal.ShowsProgress ? progress : null,
                Cancellation = terminal.Cancellation,
            };
            using var writer = new ResultWriter(request.ResultsFolder, request.Formats, options);
            result = study.Run(options);
            written = writer.Write(result);
        }
        catch (StudyException error)
        {
            if (request.AsJson)
                JsonSummary.Print(error.Errors, terminal);
            return terminal.Refuse(error.Errors);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With nowhere to write them, the findings can at least be read.
            if (result is not null && !request.AsJson)
                Summary.Print(result, terminal);
            return terminal.Refuse(
                $"{request.ResultsFolder}: The results cannot be written. "
                    + $"{error.Message} Any earlier results are unchanged. {Remedy}"
            );
        }

        Announce(result, written);
        if (written.Obstacle is not null)
            terminal.Refuse(
                $"{request.ResultsFolder} still holds the earlier results. "
                    + $"{written.Obstacle} The new ones are in {written.Folder}"
            );
        if (request.Open)
            Opener.Open(MainResult(written), terminal);

        return written.Obstacle is not null || result.Analyses.Any(analysis => analysis.Failure is not null)
            ? Exit.Failed
            : Exit.Done;
    }

    private string MainResult(WrittenResults written)
    {
        if (request.Formats.HasFlag(ResultFormats.Word))
            return Path.Combine(written.Folder, ResultFiles.Document);

        return request.Formats.HasFlag(ResultFormats.Report)
            ? Path.Combine(written.Folder, ResultFiles.Report)
            : written.Folder;
    }

    private void Announce(StudyResult result, WrittenResults written)
    {
        if (request.AsJson)
        {
            JsonSummary.Print(result, written, terminal);
            return;
        }

        Summary.Print(result, terminal);
        foreach (string kept in written.Kept)
            terminal.Say($"A file that you edited or added had the name of a result. It is kept as {kept}");
        if (request.Formats.HasFlag(ResultFormats.Word))
            terminal.Say($"For Word: {MainResult(written)}");

        terminal.Say(
            request.Formats.HasFlag(ResultFormats.Report)
                ? $"Report: {Path.Combine(written.Folder, ResultFiles.Report)}"
                : $"Tables: {written.Folder}"
        );
    }
}
