using Baranov.Reports;
using Baranov.Studies;
using Baranov.Tests.Support;

namespace Baranov.Tests.Reports.Output;

public class KeptResultsTests
{
    [Theory]
    [InlineData("results.xlsx", "results (yours).xlsx")]
    [InlineData("a/estimates.csv", "a/estimates (yours).csv")]
    public void AnEditedResultIsKeptAndNamed(string result, string kept)
    {
        using Sandbox box = Sandbox.WithTags();
        box.RunWithReport();
        Dictionary<string, string> fresh = box.Snapshot();
        box.With($"results/{result}", "my notes");

        Assert.Contains(Path.GetFileName(kept), box.RunWithReport().Output);
        Assert.DoesNotContain("yours", box.RunWithReport().Output);
        Assert.Equal("my notes", box.Text($"results/{kept}"));
        Assert.Equal(fresh[result], box.Snapshot()[result]);
    }

    [Fact]
    public void EachEditIsKeptEvenIfTheNextRunHasNoSuchResult()
    {
        using Sandbox box = Sandbox.WithTags();
        box.RunWithReport();
        box.With("results/results.xlsx", "first").RunWithReport();
        box.With("results/results.xlsx", "second").Run();

        Assert.Equal("first", box.Text("results/results (yours).xlsx"));
        Assert.Equal("second", box.Text("results/results (yours 2).xlsx"));
    }

    [Fact]
    public void AResultThatWasOnlyCopiedOrSynchronisedIsNotEdited()
    {
        using Sandbox box = Sandbox.WithTags();
        box.Run();
        File.SetLastWriteTimeUtc(box["results/a/models.csv"], DateTime.UtcNow.AddDays(1));

        Assert.DoesNotContain("yours", box.Run().Output);
    }

    [Fact]
    public void InAFolderOfTheFirstFormatAnEditIsKnownByItsTime()
    {
        using Sandbox box = Sandbox
            .WithTags()
            .With("results/a/models.csv", "as written")
            .With("results/a/estimates.csv", "my notes")
            .With("results/.baranov-files", "a/estimates.csv\na/models.csv\n");
        File.SetLastWriteTimeUtc(box["results/a/estimates.csv"], DateTime.UtcNow.AddMinutes(5));
        box.Run();

        Assert.Equal(["a/estimates (yours).csv"], box.Snapshot().Keys.Where(path => path.Contains("yours")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AReadOnlyResultBlocksNoRun(bool withOwnFile)
    {
        using Sandbox box = Sandbox.WithTags();
        box.Run();
        if (withOwnFile)
            box.With("results/notes.txt", "mine");
        File.SetAttributes(box["results/a/estimates.csv"], FileAttributes.ReadOnly);
        box.Edit("study.toml", "0.5", "0.4").Run();
        box.Run();

        Assert.False(File.GetAttributes(box["results/a/estimates.csv"]).HasFlag(FileAttributes.ReadOnly));
        Assert.Equal(4, Directory.GetFileSystemEntries(box.Folder).Length);
    }

    [Fact]
    public void AnInputIsGuardedHoweverItsNameIsCapitalised()
    {
        using Sandbox box = new Sandbox()
            .With("results/A/Estimates.csv", Sandbox.Harvested)
            .With("study.toml", "[tag_returns.a]\nharvested = \"results/A/Estimates.csv\"\nreporting_rate = 0.5\n");
        CommandResult result = box.Try("--no-report");

        Assert.Equal(1, result.Status);
        Assert.Contains("one of the study's own inputs", result.Error);
        Assert.Equal(Sandbox.Harvested, box.Text("results/A/Estimates.csv"));
        Assert.True(File.Exists(box["results (new)/a/estimates.csv"]));
    }

    [Fact]
    public void FinishedWorkGoesBesideAFolderThatCannotTakeIt()
    {
        using Sandbox box = Sandbox.WithTags();
        StudyResult result = Study.Load(box["study.toml"]).Run();
        using var writer = new ResultWriter(box["results"], ResultFormats.None);

        // After the checks, a file takes the name of the analysis's folder.
        box.With("results/a", "mine");
        WrittenResults written = writer.Write(result);

        Assert.NotNull(written.Obstacle);
        Assert.Equal(box["results (new)"], written.Folder);
        Assert.Contains("a/estimates.csv", box.Snapshot("results (new)").Keys);
        Assert.Equal(["a"], box.Snapshot().Keys);
    }
}
