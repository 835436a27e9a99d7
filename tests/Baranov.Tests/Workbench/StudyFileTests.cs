using System.Net;
using System.Text;
using Baranov.Tests.Support;

namespace Baranov.Tests.Workbench;

/// <summary>study.toml is the only state, and nothing that is done to it elsewhere is lost.</summary>
public sealed class StudyFileTests
{
    [Fact]
    public void AChangeKeepsCommentsLineEndingsAndTheByteOrderMark()
    {
        static byte[] Bytes(string rate) =>
            Encoding.UTF8.GetBytes(
                $"\uFEFF# Écrit\r\n{Sandbox.TagStudy.Replace("0.5\n", $"{rate} # assumed\n").ReplaceLineEndings("\r\n")}"
            );
        using var bench = new OpenWorkbench(Sandbox.WithTags().With("study.toml", Bytes("0.5")));

        bench.Set("tag_returns/a/reporting_rate", 0.4);

        Assert.Equal(Bytes("0.4"), File.ReadAllBytes(bench.Box["study.toml"]));
        Assert.Equal(3, Directory.GetFileSystemEntries(bench.Box.Folder).Length);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("undo")]
    public void AChangeMadeInAnEditorIsNeverOverwritten(string route)
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        string seen = (string)bench.Set("title", "Mine")["version"]!;
        bench.Box.Append("study.toml", "# From an editor\n");

        Assert.Equal(HttpStatusCode.Conflict, bench.Try(route, new { version = seen, text = "" }).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, bench.Try("undo").StatusCode);
        Assert.EndsWith("# From an editor\n", bench.Box.Text("study.toml"));
    }

    [Fact]
    public void UndoAndRedoRetraceEachStep()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        string second = (string)bench.Set("tag_returns/a/M", 0.15)["text"]!;
        string third = (string)bench.Set("tag_returns/a", null)["text"]!;

        Assert.Equal(second, (string?)bench.Post("undo")["text"]);
        Assert.Equal(Sandbox.TagStudy, (string?)bench.Post("undo")["text"]);
        Assert.False((bool)bench.State["canUndo"]!);
        Assert.Equal(second, (string?)bench.Post("redo")["text"]);
        Assert.Equal(third, (string?)bench.Post("redo")["text"]);
    }

    [Fact]
    public void AChangeToADataFileIsNoticed()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        string? before = (string?)bench.State["stamp"];
        Assert.Equal(before, (string?)bench.Get("stamp")["stamp"]);

        bench.Box.Edit("h.csv", ",35,", ",lots,");

        Assert.NotEqual(before, (string?)bench.Get("stamp")["stamp"]);
        Assert.Contains("lots", Assert.Single(bench.Errors));
    }

    [Fact]
    public void TextThatIsNotTomlIsShownWithItsErrorAndCanBeMended()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags("M = = 1\n"));

        Assert.Null(bench.State["settings"]);
        Assert.Contains("line 5", (string?)bench.State["errors"]![0]!["where"]);
        bench.Post("text", new { text = Sandbox.TagStudy });
        Assert.Empty(bench.Errors);
    }

    [Fact]
    public void AnErrorNamesTheSettingThatItIsAbout()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags("models.one = { F = \"year\", season = 7 }\n"));

        Assert.Equal(
            """["tag_returns","a","models","one","season"]""",
            bench.State["errors"]![0]!["path"]!.ToJsonString()
        );
    }

    [Fact]
    public void AnExampleReplacesNoFile()
    {
        using var bench = new OpenWorkbench(new Sandbox().With("released.csv", "mine"));

        Assert.Equal(HttpStatusCode.BadRequest, bench.Try("example", new { name = "virginia-2023" }).StatusCode);
        Assert.Equal(["released.csv"], bench.Box.Snapshot("").Keys);
    }

    [Fact]
    public void DroppedFilesAddToAStudyUnderNamesOfTheirOwn()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());

        bench.Post("draft", new { files = new[] { "h.csv" } });
        bench.Post("draft", new { files = new[] { "h.csv" } });

        Assert.StartsWith(Sandbox.TagStudy, bench.Box.Text("study.toml"));
        Assert.True(bench.State["analyses"]!.AsArray().Count >= 3);
        Assert.Empty(bench.Errors);
    }
}
