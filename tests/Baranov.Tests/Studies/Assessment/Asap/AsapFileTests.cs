using Baranov.Cli;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.Asap;

public class AsapFileTests
{
    [Theory]
    [InlineData("Maturity", 4, "0 0.1 0.4 0.8 1 1 1", "maturity (item 4)")]
    [InlineData("Catch of the hooks", 7, "1 2 3 4 5 6 7 8 9 10", "catch at age of fleet 2 (item 13)")]
    [InlineData("Index 1", 2, "1997 50 0.2 1 2 3", "values of index 1 (item 18)")]
    [InlineData("Phases", 0, "1 2 2 2 1 -1 1", "phases (item 19)")]
    [InlineData("M", 1, "0.2 0.2 0,2 0.2 0.2 0.2 0.2 0.2", "natural mortality (item 2)")]
    [InlineData("Blocks of the trawl", 3, "4", "blocks of fleet 1 (item 7)")]
    [InlineData("Index 2", 1, "1895 25 0.2 0 0 0 0 0 0 0 0 0", "values of index 2 (item 18)")]
    [InlineData("Scale flag", 0, "1 9000 0.75 3 1", "ignore guesses")]
    [InlineData("Test value", 0, "7", "test value (item 33)")]
    public void AFaultIsPlacedByItemAndLine(string heading, int row, string text, string item)
    {
        using Sandbox box = AsapExample.With().Set(heading, text, row);
        box.AssertRefused($"stock.dat, line {box.LineOf(heading) + row + 1}:", item);
    }

    [Fact]
    public void AMissingRowIsPlacedAtTheEndOfItsItem()
    {
        using Sandbox box = AsapExample.With().Set("Catch CV", "", from: 3);
        box.AssertRefused($"line {box.LineOf("Discard CV") - 1}:", "catch CV (item 22)", "30 rows", "after 29");
    }

    [Fact]
    public void AFileCutAnywhereIsRefusedAsCutShort()
    {
        using Sandbox box = AsapExample.With();
        string whole = box.Text(AsapExample.File);
        int end = whole.IndexOf("-23456", StringComparison.Ordinal);
        for (int length = end; length > 100; length -= 701)
            box.With(AsapExample.File, whole[..whole.LastIndexOf('\n', length)])
                .AssertRefused("The file ends in", "(item ", "line ");
    }

    [Fact]
    public void LineBreaksAndHeadingsMeanNothing()
    {
        using Sandbox box = AsapExample.With();
        box.Run();
        double objective = box.Objective();

        IEnumerable<string> numbers = box.Text(AsapExample.File).Split('\n').Where(line => !line.StartsWith('#'));
        box.With(AsapExample.File, $"{string.Join('\t', numbers)}\r\nFINIS\r\n").Run();

        Assert.Equal(objective, box.Objective());
        Assert.NotEmpty(box.Rows("s/series", "series=index_2"));
    }

    [Fact]
    public void NamesThatClashOrAreUnsafeAreMadeFit()
    {
        using Sandbox box = AsapExample.With();
        box.Edit(AsapExample.File, "#$hooks\n#$spring\n#$logbook", "#$../Trawl\n#$year\n#$=a,\"b\"").Run();

        Assert.Equal(
            ["trawl", "trawl_discards", "Trawl_2", "year_2", "a__b"],
            box.Rows("s/series").Select(row => row["series"])
        );
    }

    [Fact]
    public void InitAndRunRecogniseTheFile()
    {
        using Sandbox box = AsapExample.With();
        File.Delete(box["study.toml"]);
        CommandResult init = Sandbox.Capture(terminal => InitCommand.Execute([AsapExample.File], box.Folder, terminal));
        box.Run();
        CommandResult direct = Sandbox.Command("run", box[AsapExample.File], "--no-report", "--out", box["direct"]);

        Assert.Contains("an ASAP file", init.Output);
        Assert.Contains("asap = \"stock.dat\"", box.Text("study.toml"));
        Assert.Equal(0, direct.Status);
        Assert.Equal(box.Text("results/stock/estimates.csv"), box.Text("direct/stock/estimates.csv"));
    }

    [Fact]
    public void ItIsNotTakenForIrates()
    {
        using Sandbox box = AsapExample.With().With("study.toml", "[tag_returns.s]\nirate = \"stock.dat\"\n");
        box.AssertRefused("is an ASAP file", "catch_at_age");
    }

    [Fact]
    public void AKeyBesideTheFileChangesItAsAScenarioWould()
    {
        const string Change = "M = 0.3\nfleets.hooks.cv = 0.2\nselectivities.block_2.age.3 = 0.5\n";
        using Sandbox beside = AsapExample.With(Change);
        using Sandbox scenario = AsapExample.With($"[catch_at_age.s.scenarios.other]\n{Change}");

        AssessmentResult changed = beside.Fit();
        AssessmentResult plain = scenario.Fit();

        Assert.Equal(changed.Fit.Objective, plain.Scenarios[0].Refit.Fit.Objective);
        Assert.Equal(plain.Fit.Model.Estimated - 1, changed.Fit.Model.Estimated);
        Assert.Equal(0.3, changed.Stock.M[0][0]);
    }

    [Fact]
    public void EveryCheckWorksOnIt()
    {
        using Sandbox box = AsapExample.With(
            """
            retrospective = 2
            restarts = 2
            leave_one_out = true
            reweight = "francis"
            self_test = 12
            age_groups.old = [6, 8]
            projections.quota = { years = 3, catch = 4000 }
            scenarios.more.catch_scale = 1.5
            """
        );
        box.RunWithReport();

        Assert.Equal(2, box.One("s/mohn_rho", "quantity=group_biomass").Number("peels"));
        Assert.All(box.Rows("s/restarts"), row => Near.Absolute(box.Objective(), row.Number("objective"), 0.01));
        Assert.Equal(2, box.Rows("s/leave_one_out", "quantity=SSB;year=2024").Length);
        Near.Absolute(0, box.One("s/self_test", "quantity=SSB;year=2024").Number("median_relative_error"), 0.1);
        Near.Relative(4000, box.One("s/projections", "quantity=catch;year=2026").Number("median"), 1e-6);

        // Half as much again of every catch, with the same indices, is the same stock half as large again.
        Row ssb = box.Rows("s/scenario_changes", "scenario=more;quantity=SSB")[0];
        Near.Relative(0.5, ssb.Number("relative_change"), 1e-3);
    }
}
