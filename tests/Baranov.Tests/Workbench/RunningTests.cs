using System.Text.Json.Nodes;
using Baranov.Studies.Results;
using Baranov.Tests.Support;
using Baranov.Workbench;

namespace Baranov.Tests.Workbench;

public sealed class RunningTests
{
    public static TheoryData<string> Examples => [.. Example.All.Select(example => example.Name)];

    [Fact]
    public void DownloadsAreTheFilesThatTheCommandLineWrites()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        bench.Box.RunWithReport("--word");

        Assert.Equal("Finished", bench.Run());
        Assert.All(["a/estimates.csv", "report.html", "report.docx", "results.xlsx"], name =>
            Assert.Equal(File.ReadAllBytes(bench.Box[$"results/{name}"]), bench.Download(name))
        );
    }

    [Fact]
    public void ACancelledOrFailedRunKeepsTheServerAndTheLastResults()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        bench.Run();
        bench.Set(
            "tag_design/long",
            new
            {
                from = "a",
                tagged = new[] { 500, 1000, 2000 },
                replicates = 1_000_000,
            }
        );

        Assert.Equal("Running", (string?)bench.Post("run")["state"]);
        Assert.Equal("Cancelled", (string?)bench.Post("cancel")["state"]);
        bench.Set("tag_design/long/from", "nothing");
        Assert.Equal("Failed", bench.Run());
        Assert.Equal(1, (int)bench.Get("results")["run"]!);
    }

    [Theory]
    [InlineData("virginia-2023", "virginia", "reporting_rate", 0.6)]
    [InlineData("virginia-2023", "virginia", "M", 0.3)]
    [InlineData("simulated-assessment", "", "M", 0.3)]
    [InlineData("neuse-river", "limits", "cm", 0.25)]
    public void AKeptSettingGivesTheNumbersThatWereExplored(string example, string analysis, string key, double value)
    {
        using var bench = new OpenWorkbench(Sandbox.WithExample(example));
        analysis = analysis == "" ? (string)bench.State["analyses"]![0]!["name"]! : analysis;
        var request = new { analysis, moves = new[] { new { path = new[] { key }, value } } };
        string before = bench.Box.Text("study.toml");

        JsonNode explored = bench.Post("explore", request)["table"]!["rows"]![0]!;
        Assert.Equal(before, bench.Box.Text("study.toml"));
        bench.Post("keep", request);
        bench.Box.Run();

        bool isCopy = Directory.Exists(bench.Box[$"results/{analysis}_2"]);
        Row[] kept = bench.Box.Rows(isCopy ? $"{analysis}_2/estimates" : $"{analysis}/scenarios");
        Assert.NotEqual((string?)explored[2], (string?)explored[3]);
        Assert.Contains(kept, row =>
            row["estimate"] != ""
            && ((string)explored[3]!).StartsWith(Show.Number(row.Number()), StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void EveryExampleOpensWithItsTablesAndEachUsualSliderRefits(string example)
    {
        using var bench = new OpenWorkbench(new Sandbox());
        JsonNode state = bench.Post("example", new { name = example });

        Assert.Empty(bench.Errors);
        for (int table = 0; table < state["tables"]!.AsArray().Count; table++)
            Assert.NotEmpty(bench.Rows(table)["rows"]!.AsArray());

        // Its bootstraps would take most of a minute, and its kinds are met in other examples.
        if (example == "tagging-2009")
            return;

        foreach (JsonNode? one in state["analyses"]!.AsArray().DistinctBy(one => (string?)one!["kind"]))
        {
            string analysis = (string)one!["name"]!;
            foreach (
                JsonNode? slider in bench
                    .Get($"sliders?analysis={analysis}")
                    .AsArray()
                    .Where(slider => (bool)slider!["isUsual"]!)
            )
            {
                var move = new { path = slider!["path"], value = (double)slider["start"]! + (double)slider["step"]! };
                Assert.NotNull(bench.Post("explore", new { analysis, moves = new[] { move } })["finding"]);
            }
        }
    }
}
