using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Monitoring.Cpue;

public class CpueAgeGroupTests
{
    private const string Samples =
        "sample,date,hours,temperature|a,2013-04-01,1,10|b,2013-04-01,1,14|c,2013-04-08,2,|d,2014-04-01,1,18";

    // The 500 mm class is half of age 3 and half of age 6; the 700 mm class is of ages 6 and 8.
    private const string Fish =
        "sample,length,age,sex|a,510,3,M|a,520,6,F|b,530,,M|b,710,6,F|c,720,8,F|d,730,,F|d,540,,M";

    private const string Keyed = "age_length_key = \"k\"\n[age_length_key.k]\nfile = \"f.csv\"\nbin = 100";

    [Fact]
    public void TheNeuseRiversAgesGiveItsPublishedRates()
    {
        // Rachels and Ricks (2015): the catch of 2014 in Table A.1, against its Tables 2 and 9.
        using Sandbox box = Study("age_groups = [\"3\", \"4\", \"5\", \"6+\"]")
            .WithRows("t.csv", "sample,hours|all,26.9")
            .WithRows(
                "f.csv",
                "sample,age,count|all,3,76|all,4,106|all,5,74|all,6,27|all,7,22|all,8,3|all,9,2|all,10,1"
            );

        box.Run();

        double[] rates =
        [
            .. box.Rows("a/estimates", "model=pooled;quantity=cpue").Select(row => Math.Round(row.Number(), 1)),
        ];
        Assert.Equal([11.6, 2.8, 3.9, 2.8, 2.0], rates);
    }

    [Fact]
    public void ARangeSharesUnagedFishThroughTheKeyInEachYear()
    {
        using Sandbox box = Study($"by = \"year\"\nage_groups = {{ young = 3, \"6+\" = [6, 99] }}\n{Keyed}");

        box.RunWithReport();

        double Pooled(string group) => box.Estimate($"model=pooled;quantity=cpue;group={group}");
        Near.Digits(2 / 5.0, Pooled("age_group young"), 10);
        Near.Digits(5 / 5.0, Pooled("age_group 6+"), 10);
        Near.Digits(1.5, Pooled("year 2014, age_group 6+"), 10);
        Assert.Contains(
            "Ages 6+",
            box.Text("results/a/figures/cpue_by_year_and_age_group.svg"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void TheKeyAddsNoErrorToARangeThatHoldsEveryAge()
    {
        using Sandbox box = Study($"age_groups = [\"0+\"]\n{Keyed}");

        box.Run();

        double Error(string group) => box.One("a/estimates", $"model=mean;quantity=cpue;group={group}").Number("se");
        Near.Digits(Error("all"), Error("age_group 0+"), 10);
    }

    [Fact]
    public void FishThatCanBeGivenNoAgeAreWarnedOf()
    {
        using Sandbox box = Study("age_groups = [\"6+\"]");

        box.AssertWarns("3 fish have no age", "too low");
    }

    [Fact]
    public void AGroupWithinThePlusGroupIsRefused()
    {
        using Sandbox box = Study("age_groups = [\"9+\"]").Edit("f.csv", "720,8", "720,8+");

        box.AssertRefused("starts within the plus group, 8+");
    }

    [Fact]
    public void EachGroupHasItsDailyRatesFishAndConditions()
    {
        using Sandbox box = Study("by = \"year\"\nconditions = \"temperature\"");

        box.RunWithReport();

        Row daily = box.One("a/daily", "group=year 2013");
        Assert.Equal(
            ["2", "1.25", "2", "2013-04-01"],
            [daily["days"], daily["mean_daily_cpue"], daily["peak_daily_cpue"], daily["peak_date"]]
        );
        Row fish = box.One("a/groups", "group=year 2013");
        Assert.Equal(
            ["598", "720", "3", "2"],
            [fish["mean_length"], fish["max_length"], fish["females"], fish["males"]]
        );
        Assert.Equal(12, box.One("a/conditions", "group=year 2013").Number("mean"));
    }

    private static Sandbox Study(string keys) =>
        Awkward.Study("cpue", Samples, $"samples = \"t.csv\"\nfish = \"f.csv\"\n{keys}").WithRows("f.csv", Fish);
}
