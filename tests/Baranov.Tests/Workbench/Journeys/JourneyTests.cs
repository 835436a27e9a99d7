using System.Text;
using Baranov.Studies.Results;
using Baranov.Tests.Studies.Assessment.Sam;
using Baranov.Tests.Support;
using OpenQA.Selenium;

namespace Baranov.Tests.Workbench.Journeys;

/// <summary>Whole pieces of work, done in the page as a biologist would do them.</summary>
public sealed class JourneyTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public void FromTheFilesOfASamFolderToAFit()
    {
        using Sandbox elsewhere = SamFolderTests.Folder();
        using var bench = new OpenWorkbench(new Sandbox());
        var page = new Page(browser, bench.Address);

        page.Drop(Directory.GetFiles(elsewhere["sam"]));
        page.Sees("SAM assessment");
        page.AssertSound();

        page.Press("Run");
        page.Sees("In 2004, F at ages 3–5 was");
        page.AssertSound();
    }

    [Fact]
    public void FromAMessyWorkbookToNumbersThatTheCommandLineRepeats()
    {
        using Sandbox elsewhere = new Sandbox().With("survey.xlsx", MessySurvey());
        using var bench = new OpenWorkbench(new Sandbox());
        var page = new Page(browser, bench.Address);
        page.AssertSound();

        page.Drop(elsewhere["survey.xlsx"]);
        page.Sees("lost", within: "td.bad");
        page.AssertSound();
        page.Press("set missing: lost");

        page.Choose("Role of Remeasured", "length");
        page.Choose("Unit of Remeasured", "mm");
        page.Choose("Rows to show", "Rows left out");
        page.Sees("a total", within: ".grid");

        page.Press("Run");
        page.Press("Survey Mortality");
        page.Sees("Z was", within: ".findings");
        page.AssertSound();

        page.Press("Explore");
        page.Sees("Total mortality", within: ".pictures");
        page.Drag("M", 40);
        string moved = page.Labelled("M, exactly").GetDomProperty("value")!;
        page.Find(".pictures:not(.behind)");
        string explored = page.Find(".pictures tbody td:last-child").Text;
        page.AssertSound();
        page.Press("Keep as a scenario");

        bench.Box.Run();
        Assert.Contains($"M = {moved}", bench.Box.Text("study.toml"));
        Assert.Contains(bench.Box.Rows("survey_mortality_2/estimates", "quantity=F"), row =>
            explored.StartsWith(Show.Number(row.Number()), StringComparison.Ordinal)
        );
        Assert.Equal(
            bench.Box.Text("results/survey_growth/estimates.csv"),
            Encoding.UTF8.GetString(bench.Download("survey_growth/estimates.csv")),
            ignoreLineEndingDifferences: true
        );
    }

    [Fact]
    public void ASetOfTagModelsIsBuiltInTheFormsAlone()
    {
        using var bench = new OpenWorkbench(new Sandbox().With("h.csv", Sandbox.Harvested));
        var page = new Page(browser, bench.Address);

        page.Press("choose an analysis");
        page.AssertSound();
        page.Press("Instantaneous-rates");
        page.Type("Name of the analysis", "bay");
        page.Sees("Bay", within: "h1");
        page.Type("Harvested", "h.csv");
        page.Choose("Form of Reporting rate", "Known");
        page.Type("Reporting rate", "0,5");
        page.Sees("is not a number");
        page.Type("Reporting rate", "0.5");

        page.Find(".more button").Click();
        page.Type("Find a setting", "models to fit");
        page.Choose("Form of Models", "By name");
        page.Press("Add a model");
        page.Choose("Form of F", "Estimated by period");
        page.Press("A period starts in 2002");
        page.Key(Keys.ArrowRight + Keys.Space);
        page.Sees("3 periods");
        page.AssertSound();
        page.Press("Copy m1");
        page.Choose("Form of F", "Estimated once");
        page.Type("Name of m1_2", "steady");

        Assert.Equal(
            """
            [tag_returns.bay]
            harvested = "h.csv"
            reporting_rate = 0.5
            models.m1 = { F = [2002, 2003] }
            models.steady = { F = "constant" }

            """,
            bench.Box.Text("study.toml"),
            ignoreLineEndingDifferences: true
        );
        page.Shortcut(Keys.Enter);
        page.Sees("averages over 2 models", within: ".findings");
    }

    [Fact]
    public void ResultsSortShowTheirFiguresAndSayWhenTheyAreOutOfDate()
    {
        using var bench = new OpenWorkbench(new Sandbox());
        var page = new Page(browser, bench.Address);
        page.Press("Virginia striped bass");
        page.Press("Run");

        const string Table = "table[aria-label='Latest estimates']";
        page.Find($"{Table} [aria-label=Estimate]").Click();
        page.Sees("Tag removal", within: $"{Table} tbody tr");
        page.Find($"{Table} [aria-label=Estimate]").Click();
        page.Sees("Total mortality", within: $"{Table} tbody tr");
        Page.Eventually(() => Assert.NotEqual("0", page.Find("figure img").GetDomProperty("naturalWidth")));
        page.AssertSound();

        bench.Box.Edit("harvested.csv", "1990,1466", "1990,1467");
        page.Sees("Out of date");
        page.Driver.Navigate().Refresh();
        page.Sees("Out of date");
    }

    [Fact]
    public void ALongRunShowsProgressAndCanBeCancelled()
    {
        using var bench = new OpenWorkbench(
            Sandbox.WithTags("[tag_design.long]\nfrom = \"a\"\ntagged = [500, 900]\nreplicates = 1000000\n")
        );
        var page = new Page(browser, bench.Address);

        page.Press("Run");
        page.Sees("long", within: ".progress");
        page.Press("Cancel");

        page.Sees("The run was cancelled.");
    }

    [Fact]
    public void HalfAMillionRowsAreDrawnAScreenfulAtATime()
    {
        IEnumerable<string> fish = Enumerable
            .Range(0, 500_000)
            .Select(row => $"{1 + row % 9},{200 + 50 * (row % 9) + row % 13}");
        using var bench = new OpenWorkbench(
            Sandbox
                .WithStudy("[growth.a]\nfile = \"f.csv\"\n")
                .With("f.csv", string.Join('\n', ["age,length", .. fish]))
        );
        var page = new Page(browser, bench.Address);

        page.Press("Data");
        page.Sees("500,000 rows");
        page.Find(".grid").SendKeys(Keys.End);

        page.Sees("500001", within: ".grid tbody");
        Assert.InRange(page.Count(".grid tr"), 10, 50);
    }

    /// <summary>Simulated fish, with a title, a word among the numbers, a total, and a column that misleads.</summary>
    private static byte[] MessySurvey()
    {
        List<string> rows = ["Spring survey (simulated)", "", "Age,Length,Remeasured"];
        for (int age = 1; age <= 8; age++)
        {
            for (int fish = 0; fish < 150 * Math.Exp(-0.5 * age); fish++)
            {
                int length = (int)(900 * (1 - Math.Exp(-0.25 * age))) + 7 * (fish % 9);
                rows.Add($"{(age < 4 && fish % 3 == 2 ? "" : age)},{length / 2},{length}");
            }
        }

        rows.Insert(6, "lost,100,200");
        rows.Add("Total,,9999");
        return Xlsx.Of(string.Join('|', rows));
    }
}
