using Baranov.Numerics;
using Baranov.Tagging.Checks;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Tagging.ReportingRates;

public class RewardPoolingTests
{
    private const string Headings = "year,standard_tagged,reward_tagged,standard_returned,reward_returned";

    [Fact]
    public void TheYearsOfThe2009StudyPoolToItsPublishedRates()
    {
        using Sandbox box = Sandbox
            .WithExample("tagging-2009")
            .With("study.toml", "[reporting_rate.a]\nfile = \"reward-years.csv\"");

        string output = box.RunWithReport().Output;

        // ASMFC (2009), Appendix D, Table 7.
        Assert.Equal(
            [1.02, 0.85, 1.12, 0.56, 0.82],
            box.Rows("a/estimates").Select(row => Math.Round(row.Number(), 2))
        );
        Assert.Contains("no sign that the reporting rate differs", output, StringComparison.Ordinal);

        // Delaware's standard tags in their first year: 24 of 313 and 34 of 421. χ² = n (ad − bc)² / the four margins.
        double expected = 734 * Math.Pow(24 * 387 - 289 * 34, 2) / (313.0 * 421 * 58 * 676);
        Near.Digits(expected, box.One("a/pooling", "test=standard_by_year;group=DE").Number("chi_square"), 10);
        Assert.Equal("4", box.One("a/pooling", "test=reward_by_year;group=all")["df"]);
    }

    [Fact]
    public void MoreFishingInOneYearIsNoReasonNotToPool()
    {
        using Sandbox box = Awkward
            .Study("reporting_rate", $"{Headings}|2001,1000,200,50,20|2002,1000,200,150,60")
            .RunWithoutDoubt();

        Assert.True(box.One("a/pooling", "test=standard_by_year").Number("p_value") < 0.001);
        Near.Absolute(0, box.One("a/pooling", "test=reporting_rate_by_year").Number("chi_square"), 1e-9);
    }

    [Fact]
    public void AChangeInReportingIsWarnedOf()
    {
        using Sandbox box = Awkward.Study("reporting_rate", $"{Headings}|2001,1000,300,60,60|2002,1000,300,160,60");

        box.AssertWarns("reporting rate differs between years");
    }

    [Fact]
    public void TheTestOfTheReportingRateRejectsATrueModelOneTimeInTwenty()
    {
        var random = new RandomStream(1);
        RewardYear Year(double caught) =>
            new(
                new ReturnRate(random.Binomial(800, 0.5 * caught), 800),
                new ReturnRate(random.Binomial(150, caught), 150)
            );

        int rejected = Enumerable
            .Range(0, 2000)
            .Count(_ => PoolingTest.OfRatios([Year(0.1), Year(0.2), Year(0.3)])!.Probability < 0.05);

        Assert.InRange(rejected, 70, 130);
    }

    [Fact]
    public void AYearColumnThatDividesNothingMayHoldAnything()
    {
        using Sandbox box = Awkward.Study(
            "reporting_rate",
            $"region,{Headings}|bay,2007-08,1000,200,50,20|sea,,1000,200,100,20"
        );

        box.Run();

        Near.Digits(0.75, box.Estimate("group=all"), 10);
    }

    [Fact]
    public void LandingsCountOnceForEachYearOfFishing()
    {
        const string Rows =
            $"sector,recapture_year,landings,{Headings}"
            + "|sport,2001,300,2001,1000,200,40,16|nets,2001,100,2001,1000,200,5,1"
            + "|sport,2002,300,2001,1000,200,20,8|nets,2002,300,2001,1000,200,5,1"
            + "|sport,2002,300,2002,1000,200,40,16|nets,2002,300,2002,1000,200,10,1";
        using Sandbox box = Awkward.Study("reporting_rate", Rows, "file = \"t.csv\"\ntrusted_sector = \"sport\"");

        box.Run();

        Near.Digits(
            120.0 / 2000 / (40.0 / 400) * 600 / 1000,
            box.Estimate("model=landings;quantity=reporting_rate"),
            10
        );
    }

    [Theory]
    [InlineData("2001,2001,100,50,5,5|2001,2000,100,50,5,5", "line 3", "before they are released")]
    [InlineData("2001,2001,100,50,5,5|2001,2002,120,50,5,5", "line 3", "releases differ")]
    [InlineData("2001,2001,100,50,5,5|soon,2002,100,50,5,5", "line 3", "not a year")]
    [InlineData("2001,2001,100,50,5,30|2001,2002,100,50,5,30", "line 3", "More tags came back")]
    public void RowsAtOddsAreRefused(string rows, params string[] words)
    {
        using Sandbox box = Awkward.Study(
            "reporting_rate",
            Headings.Replace("year,", "year,recapture_year,", StringComparison.Ordinal) + "|" + rows
        );

        box.AssertRefused(words);
    }
}
