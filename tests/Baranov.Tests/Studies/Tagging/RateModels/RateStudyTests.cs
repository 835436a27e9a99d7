using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Tagging.RateModels;

public class RateStudyTests
{
    [Fact]
    public void TheBundled2009AnalysisGivesThePublishedWeightsAndRates()
    {
        // ASMFC (2009), tagging Tables 11, 17 and 25, to their printed digits.
        using Sandbox box = Sandbox.WithExample("coastwide-2009");
        box.Run();
        Near.Absolute(0.455, box.One("new_jersey/models", "model=F(t) F'(t)").Number("weight"), 0.001);
        Near.Absolute(0.08, box.One("massachusetts/estimates", "model=average;quantity=F;year=1992").Number(), 0.005);
        Near.Absolute(0.82, box.One("massachusetts/estimates", "model=average;quantity=S;year=1992").Number(), 0.005);
        Near.Absolute(0.14, box.One("virginia/estimates", "model=average;quantity=F;year=1990").Number(), 0.005);
        Row onBound = box.One("new_jersey/estimates", "model=F(t) F'(t);quantity=F;year=1989");
        Assert.Equal(("0", "", "at bound"), (onBound["estimate"], onBound["se"], onBound["note"]));
        Assert.True(onBound.Number("upper") > 0.01);
    }

    [Fact]
    public void EffortRewardTagsAndPlantedTagsAreReadFromTheirFiles()
    {
        using Sandbox box = Sandbox
            .WithTags(
                """
                effort = "e.csv"
                planted = "p.csv"
                high_reward = { harvested = "hh.csv", released = "hr.csv" }
                models.m = { F = "effort", reporting_rate = "constant" }
                """
            )
            .With("e.csv", "year,effort\n2001,100\n2002,150\n2003,120\n")
            .With("p.csv", "year,tags,reported\n2001,50,24\n2002,40,21\n")
            .With("hh.csv", "year,tagged,2001,2002,2003\n2001,100,12,7,4\n")
            .With("hr.csv", "year,tagged,2001,2002,2003\n2001,100,6,4,2\n");
        box.Run();
        Near.Digits(
            150 * box.One("a/estimates", "model=m;quantity=catchability;year=2002").Number(),
            box.One("a/estimates", "model=m;quantity=F;year=2002").Number(),
            12
        );
        Near.Absolute(0.5, box.One("a/estimates", "model=m;quantity=reporting_rate;year=2001").Number(), 0.05);
        Assert.Equal(2, box.Rows("a/fitted", "kind=planted").Length);
        Assert.Equal(7, box.Rows("a/fitted", "tags=high_reward").Length);
    }

    [Fact]
    public void EveryRandomResultIsTheSameAtAnyThreadCountAndChangesWithTheSeed()
    {
        using Sandbox box = Sandbox.WithTags(
            """
            seed = 7
            replicates = 120
            c_hat = "bootstrap"
            intervals = "bootstrap"
            restarts = 6
            retrospective = 1
            change_point = "reporting_rate"
            models.one = { F = "constant" }
            models.two = { F = "year" }
            [tag_design.next]
            from = "a"
            tagged = [300, 600]
            replicates = 330
            target = { quantity = "F", error = 0.05 }
            """
        );
        box.RunWithReport("--threads", "1", "--word");
        Dictionary<string, string> one = box.Snapshot();
        box.RunWithReport("--threads", "5", "--word");

        Dictionary<string, string> five = box.Snapshot();
        Assert.Equal(one.OrderBy(file => file.Key), five.OrderBy(file => file.Key));
        Assert.Equal("6", box.One("a/restarts", "model=two")["at_best"]);
        Near.Digits(
            box.One("a/estimates", "model=average;quantity=F;year=2002").Number(),
            box.One("next/simulation", "model=two;tagged=300;quantity=F;year=2002").Number("truth"),
            12
        );
        box.Edit("study.toml", "seed = 7", "seed = 8").Run();
        Assert.NotEqual(one["a/goodness_of_fit.csv"], box.Snapshot()["a/goodness_of_fit.csv"]);
    }

    [Theory]
    [InlineData("h.csv", "60,35", "-60,35", "h.csv, line 2, column 3 (2001)", "negative")]
    [InlineData("h.csv", "80,41", "80.5,41", "h.csv, line 3, column 4 (2002)", "not a whole number")]
    [InlineData("h.csv", "80,41", "8O,41", "line 3, column 4", "not a number")]
    [InlineData("h.csv", ",,,50", ",,,890", "h.csv, line 4", "more returns")]
    [InlineData("h.csv", "1200,,80", "1200,3,80", "line 3, column 3", "before release")]
    [InlineData("h.csv", "60,35,22", "60,,22", "line 2, column 4", "ambiguous")]
    [InlineData("h.csv", "60,35,22", "60,35,22,7", "line 2, column 6", "beyond the last heading")]
    [InlineData("h.csv", "2002,2003\n", "2002,2004\n", "line 1, column 5", "one column for each year")]
    [InlineData("h.csv", "2003,900,,,50", "2002,1200,,1,50", "line 4", "repeats the 2002 cohort")]
    [InlineData("r.csv", "2002,1200", "2002,1100", "r.csv, line 3", "h.csv, line 3")]
    [InlineData("r.csv", "2003,900,,,28\n", "", "h.csv, line 4", "no row for the 2003 cohort")]
    [InlineData("study.toml", "0.5", "43", "study.toml, line 4", "write 0.43")]
    [InlineData("study.toml", "reporting_rate", "reportng_rate", "line 4", "Did you mean \"reporting_rate\"?")]
    [InlineData("study.toml", "reporting_rate = 0.5", "", "line 1", "has no reporting_rate")]
    [InlineData("study.toml", "\"h.csv\"", "\"hh.csv\"", "line 2", "Did you mean \"h.csv\"?")]
    [InlineData("study.toml", "0.5", "0.5\nF = \"yearly\"", "line 5", "Did you mean \"year\"?")]
    [InlineData("study.toml", "0.5", "0.5\nM = \"age\"", "line 5", "not aged")]
    [InlineData("study.toml", "0.5", "0.5\nM.year = { 2002 = 0.1 }", "line 5", "no value for 2001")]
    [InlineData("study.toml", "0.5", "0.5\nlast_year = 2010", "line 5", "returns end in 2003")]
    [InlineData("study.toml", "0.5", "0.5\nmodels.average = {}", "line 5", "cannot be called")]
    [InlineData("study.toml", "0.5", "0.5\nchange_point = \"F\"", "line 5", "already has its own value")]
    [InlineData("study.toml", "0.5", "0.5\nreplicates = 900000000", "line 5", "100,000")]
    [InlineData("study.toml", "0.5", "0,5", "line 4", "not valid TOML")]
    [InlineData("study.toml", ".a]", ".\"../a\"]", "line 1", "cannot name an analysis")]
    public void BadInputIsRefusedWithItsPlaceAndCause(
        string file,
        string old,
        string replacement,
        string place,
        string cause
    )
    {
        using Sandbox box = Sandbox.WithTags().Edit(file, old, replacement);
        box.AssertRefused(place, cause);
    }
}
