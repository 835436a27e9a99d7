using System.Text.Json.Nodes;
using Baranov.Tests.Support;

namespace Baranov.Tests.Workbench;

public sealed class GridTests
{
    private const string Growth = "[growth.a]\nfile = \"fish.csv\"\n";

    [Fact]
    public void BadCellsAndRowsLeftOutAreMarkedWhereTheyAre()
    {
        using var bench = new OpenWorkbench(
            Sandbox.WithStudy(Growth).With("fish.csv", "age,length\n1,200\n2,\n3,long\n4,500\n")
        );

        JsonNode bad = Assert.Single(bench.Rows(show: "errors")["rows"]!.AsArray())!;
        bench.Box.Edit("fish.csv", "long", "400");
        JsonNode leftOut = bench.Rows(show: "left-out")["rows"]![0]!;

        Assert.Equal((4, 1), ((int)bad["line"]!, (int)bad["errors"]![0]!["column"]!));
        Assert.Contains("long", (string?)bad["errors"]![0]!["text"]);
        Assert.Equal(3, (int)leftOut["line"]!);
        Assert.Contains("length", (string?)leftOut["leftOut"]);
    }

    [Fact]
    public void RowsComeAPageAtATime()
    {
        using var bench = new OpenWorkbench(Sandbox.WithStudy(Growth).With("fish.csv", Fish("age,length,other", 1000)));

        JsonNode page = bench.Rows(from: 900);

        Assert.Equal(1000, (int)page["total"]!);
        Assert.Equal(Enumerable.Range(902, 100), page["rows"]!.AsArray().Select(row => (int)row!["line"]!));
    }

    [Theory]
    [InlineData("age,size of it,other")]
    [InlineData("age,other,length")]
    [InlineData("age,other,TL")]
    public void AColumnTakesTheRoleChosenForItAndGivesTheSameNumbersAsThatHeading(string headings)
    {
        using Sandbox plain = Sandbox.WithStudy(Growth).With("fish.csv", Fish("age,length,other", 60));
        using var bench = new OpenWorkbench(Sandbox.WithStudy(Growth).With("fish.csv", Fish(headings, 60)));

        JsonNode state = bench.Post(
            "column",
            new
            {
                table = 0,
                column = 1,
                role = "length",
            }
        );

        Assert.Equal(
            ["age", "length", ""],
            state["tables"]![0]!["columns"]!.AsArray().Select(column => (string?)column!["role"])
        );
        plain.Run();
        bench.Box.Run();
        Assert.Equal(plain.Text("results/a/estimates.csv"), bench.Box.Text("results/a/estimates.csv"));
    }

    [Fact]
    public void AUnitOverrulesTheHeadingAndCanBeTakenBack()
    {
        using var bench = new OpenWorkbench(
            Sandbox.WithStudy(Growth).With("fish.csv", Fish("age,length (mm),other", 60))
        );
        static string? UnitIn(JsonNode state) => (string?)state["tables"]![0]!["columns"]![1]!["unit"];

        Assert.Equal(
            "cm",
            UnitIn(
                bench.Post(
                    "column",
                    new
                    {
                        table = 0,
                        column = 1,
                        unit = "cm",
                    }
                )
            )
        );
        Assert.Equal(
            "mm",
            UnitIn(
                bench.Post(
                    "column",
                    new
                    {
                        table = 0,
                        column = 1,
                        unit = "",
                    }
                )
            )
        );
        Assert.Equal(Growth, bench.Box.Text("study.toml"));
    }

    [Fact]
    public void AColumnThatIsNoLongerUsedNoLongerDividesTheFish()
    {
        using var bench = new OpenWorkbench(
            Sandbox.WithStudy($"{Growth}by = \"lake\"\n").With("fish.csv", Fish("age,length,lake", 60))
        );

        JsonNode state = bench.Post(
            "column",
            new
            {
                table = 0,
                column = 2,
                role = "",
            }
        );

        Assert.Null(state["settings"]!["growth"]!["a"]!["by"]);
        Assert.Empty(bench.Errors);
    }

    [Theory]
    [InlineData("units = { length = \"kg\" }", "cannot be in")]
    [InlineData("units = { lenght = \"cm\" }", "no column \"lenght\"")]
    [InlineData("read_as = { absent = \"length\" }", "no column \"absent\"")]
    public void AWrongRoleOrUnitIsAnError(string details, string words)
    {
        using Sandbox box = Sandbox.WithStudy($"[growth.a]\nfile = {{ file = \"fish.csv\", {details} }}\n");

        box.With("fish.csv", Fish("age,length,other", 60)).AssertRefused(words);
    }

    /// <summary>Simulated ages and lengths, and a third column of other numbers.</summary>
    private static string Fish(string headings, int count)
    {
        static string Row(int fish)
        {
            int age = 1 + fish % 10;
            return $"{age},{(int)(900 * (1 - Math.Exp(-0.2 * age))) + fish % 7},{100 + 30 * age + fish % 3}";
        }

        return string.Join('\n', [headings, .. Enumerable.Range(0, count).Select(Row)]);
    }
}
