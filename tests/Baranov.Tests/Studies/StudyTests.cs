using Baranov.Studies;
using Baranov.Studies.Results;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies;

/// <summary>The public way to run a study from .NET.</summary>
public class StudyTests
{
    private const string Slow = "c_hat = \"bootstrap\"\nreplicates = 200\n";

    [Fact]
    public void AFileAndItsTextGiveTheCommandsNumbers()
    {
        using Sandbox box = Sandbox.WithTags();
        box.Run();
        double[] written = [.. box.Rows("a/estimates", "quantity=F").Select(row => row.Number())];

        foreach (Study study in new[] { Study.Load(box["study.toml"]), Study.Parse(Sandbox.TagStudy, box.Folder) })
        {
            AnalysisResult analysis = study.Run()["a"];
            IEnumerable<StudyRow> rows = analysis["estimates"].Rows.Where(row => row.Text("quantity") == "F");

            Assert.Equal(written, rows.Select(row => row.Number("estimate")!.Value));
            Assert.Equal("tag_returns", analysis.Kind);
            Assert.NotEmpty(analysis.Findings);
        }
    }

    [Fact]
    public void EveryErrorIsLocated()
    {
        using Sandbox box = Sandbox.WithTags().Edit("h.csv", "80", "eighty");
        string text = Sandbox.TagStudy + "[growth.g]\nfiel = \"f.csv\"\n";
        IReadOnlyList<StudyMessage> errors = Assert.Throws<StudyException>(() => Study.Parse(text, box.Folder)).Errors;

        Assert.Contains(errors, error => error is { File: "study.toml", Line: 6 } && error.Text.Contains("fiel"));
        Assert.Contains(errors, error => error.File.EndsWith("h.csv", StringComparison.Ordinal) && error.Line == 3);
    }

    [Fact]
    public void AWrongNameGetsAdvice()
    {
        using Sandbox box = Sandbox.WithTags();
        AnalysisResult analysis = Study.Load(box["study.toml"]).Run()["a"];

        Assert.Contains("estimates", Assert.Throws<KeyNotFoundException>(() => analysis["estimate"]).Message);
    }

    [Fact]
    public void ARunReportsProgressCanBeCancelledAndThenRunsAgain()
    {
        using Sandbox box = Sandbox.WithTags(Slow);
        using var stop = new CancellationTokenSource();
        Study study = Study.Load(box["study.toml"]);
        var listener = new Listener(progress =>
        {
            if (progress is { Total: 200, Done: > 0 } && progress.Step.StartsWith("a: ", StringComparison.Ordinal))
                stop.Cancel();
        });

        Assert.ThrowsAny<OperationCanceledException>(() =>
            study.Run(
                new RunOptions
                {
                    Threads = 1,
                    Progress = listener,
                    Cancellation = stop.Token,
                }
            )
        );
        Assert.Equal(Study.Load(box["study.toml"]).Run()["a"].Findings, study.Run()["a"].Findings);
    }

    [Fact]
    public void TheStudysUnitsYieldToAHeadingsOwn()
    {
        using Sandbox box = Sandbox.WithExample("neuse-river");
        StudyResult result = Study.Load(box["study.toml"]).Run();
        IEnumerable<Figure> figures = result.Sections[2].Exhibits.OfType<Figure>();

        Assert.EndsWith(" kg.", result["abundance"].Findings[0]);
        Assert.Contains(figures, figure => figure.Y.Label == "Yield per recruit (g)");
        Assert.Contains(figures, figure => figure.Y.Label == "Minimum length (mm)");
    }

    private sealed class Listener(Action<RunProgress> hear) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => hear(value);
    }
}
