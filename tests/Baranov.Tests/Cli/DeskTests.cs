using System.Text.Json;
using Baranov.Cli;
using Baranov.Tests.Support;

namespace Baranov.Tests.Cli;

/// <summary>The habits of Windows, and the account that other programs read.</summary>
public class DeskTests
{
    [Theory]
    [InlineData("*.csv", "a.csv|B.CSV")]
    [InlineData("?.xlsx", "c.xlsx")]
    [InlineData("*.xlsx", "c.xlsx")]
    [InlineData("20*\\*.csv", "2023/d.csv|2024/e.csv")]
    [InlineData("*.dat", "")]
    [InlineData("absent.csv", "absent.csv")]
    public void WildcardsExpandAsOnWindows(string pattern, string expected)
    {
        using var box = new Sandbox();
        foreach (string name in new[] { "B.CSV", "a.csv", "c.xlsx", "~$c.xlsx", "2023/d.csv", "2024/e.csv" })
            box.With(name, "");

        Assert.Equal(expected, string.Join('|', Wildcards.Expand(pattern, box.Folder)).Replace('\\', '/'));
    }

    [Fact]
    public void InitTakesAWildcardAndSaysWhenItMatchesNothing()
    {
        using Sandbox box = new Sandbox()
            .With("harvested.csv", Sandbox.Harvested)
            .With("released.csv", Sandbox.Released);
        CommandResult none = Sandbox.Capture(terminal => InitCommand.Execute(["*.dat"], box.Folder, terminal));
        Sandbox.Capture(terminal => InitCommand.Execute(["*.csv"], box.Folder, terminal));

        Assert.Equal(2, none.Status);
        Assert.Contains("*.dat", none.Error);
        Assert.Contains("released = \"released.csv\"", box.Text("study.toml"));
    }

    [Fact]
    public void StudyWithACapitalWritesToResults()
    {
        using Sandbox box = Sandbox.WithTags();
        File.Move(box["study.toml"], box["Study.TOML"]);
        Sandbox.Command("run", box["Study.TOML"], "--no-report");

        Assert.NotEmpty(box.Rows("a/estimates"));
    }

    [Fact]
    public void JsonGivesTheFindingsAndTheTypeOfEachColumn()
    {
        using Sandbox box = Sandbox.WithTags("title = \"Rivière\"\n");
        string output = box.Run("--json").Output;
        using var json = JsonDocument.Parse(output);
        JsonElement analysis = json.RootElement.GetProperty("analyses")[0];
        JsonElement columns = analysis.GetProperty("tables").GetProperty("estimates");

        Assert.True(System.Text.Ascii.IsValid(output));
        Assert.Equal(box["results"], json.RootElement.GetProperty("folder").GetString());
        Assert.Equal("Rivière", analysis.GetProperty("title").GetString());
        Assert.StartsWith("In 2003", analysis.GetProperty("findings")[0].GetString());
        Assert.Equal("number", columns.GetProperty("estimate").GetString());
        Assert.Equal("text", columns.GetProperty("quantity").GetString());
    }

    [Fact]
    public void JsonLocatesErrors()
    {
        using Sandbox box = Sandbox.WithTags().Edit("h.csv", "80", "eighty");
        CommandResult result = box.Try("--json");
        using var json = JsonDocument.Parse(result.Output);
        JsonElement error = json.RootElement.GetProperty("errors")[0];

        Assert.Equal(2, result.Status);
        Assert.EndsWith("h.csv", error.GetProperty("file").GetString());
        Assert.Equal(3, error.GetProperty("line").GetInt32());
    }
}
