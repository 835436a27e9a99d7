using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Monitoring.Creel;

public class CreelGroupTests
{
    private const string Interviews =
        "zone,date,days,probability,anglers,angler hours,harvest,harvest (kg),discards"
        + "|lower,2014-03-03,31,0.5,2,6,1,2,4|lower,2014-03-03,31,0.5,1,2,0,,0|lower,2014-03-20,31,0.5,3,9,2,3,1"
        + "|lower,2014-04-03,30,0.5,1,4,1,1.5,0|lower,2014-04-20,30,0.5,0,0,0,,0"
        + "|upper,2014-04-04,30,0.25,2,5,0,,2|upper,2014-04-21,30,0.25,2,7,1,2.5,0";

    private const string Strata = "file = \"t.csv\"\nstrata = [\"zone\", \"month\"]\n";

    [Fact]
    public void TripsAndWeightsAreTotalledByZoneAndMonth()
    {
        using Sandbox box = Awkward.Study(
            "creel",
            Interviews,
            Strata
                + "by = [\"zone * month\", \"zone\", \"month\"]\ntrips = \"anglers\"\nmean_weight.discards = "
                + "0.7\nrelease_mortality = 0.1"
        );

        string output = box.RunWithoutDoubt().RunWithReport().Output;

        Near.Digits(31 * (3 + 3) / 0.5 / 2, box.Estimate("quantity=trips;group=zone lower, month 2014-03"), 10);
        Near.Digits(31 * 5 + 30 * 1.5, box.Estimate("quantity=harvest_weight;group=zone lower"), 10);
        Near.Digits(30 * 1.5 + 30 * 5, box.Estimate("quantity=harvest_weight;group=month 2014-04"), 10);
        Near.Digits(0.1 * 0.7 * (31 * 5 + 30 * 4), box.Estimate("quantity=dead_discard_weight;group=all"), 10);
        Assert.Contains("harvest weight 350 kg", output, StringComparison.Ordinal);
    }

    [Fact]
    public void AMeanWeightGivesTheNeuseRiversDiscardsInWeight()
    {
        // Rachels and Ricks (2015), Table 8: the lower zone's monthly numbers, as a census. They imply 0.72 kg a fish.
        int[] discards = [712, 614, 501, 109, 230, 3157, 583];
        string rows = string.Concat(discards.Select((number, month) => $"|m{month},1,1,1,{number}"));
        using Sandbox box = Awkward.Study(
            "creel",
            "stratum,date,days,probability,discards" + rows,
            "file = \"t.csv\"\nmean_weight.discards = 0.72"
        );

        box.Run();

        int[] printed = [513, 442, 361, 78, 165, 2273, 420, 4252];
        Assert.All(printed.Zip(box.Rows("a/estimates", "quantity=discard_weight")), pair =>
            Near.Absolute(pair.First, pair.Second.Number(), 1)
        );
    }

    [Fact]
    public void GroupsThatCutAcrossStrataAddUpToTheSameWholeAndAreWarnedOf()
    {
        using Sandbox box = Awkward.Study(
            "creel",
            Interviews.Replace(",31,", ",30,", StringComparison.Ordinal),
            "file = \"t.csv\"\nstrata = \"zone\"\ntrips = \"parties\""
        );
        box.Run();
        Row whole = box.One("a/estimates", "quantity=trips;group=all");

        box.Append("study.toml", "by = \"month\"\n").AssertWarns("more than one month", "Add month to strata");

        Near.Digits(
            whole.Number(),
            box.Estimate("quantity=trips;group=month 2014-03") + box.Estimate("quantity=trips;group=month 2014-04"),
            10
        );
        Assert.Equal(whole["se"], box.One("a/estimates", "quantity=trips;group=all")["se"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("not weighed")]
    public void FishThatWereNotWeighedGetTheMeanOfTheOthers(string cell)
    {
        using Sandbox box = Awkward.Study(
            "creel",
            Interviews.Replace("9,2,3,1", $"9,2,{cell},1", StringComparison.Ordinal),
            Strata
        );

        box.AssertWarns("line 4", "no harvest weight", "2.000");

        Near.Digits(31 * (2 + 4), box.Estimate("quantity=harvest_weight;group=lower, 2014-03"), 10);
    }

    [Fact]
    public void AColumnOfTripsThatHoldsNoNumbersIsLeftOut()
    {
        using Sandbox box = Awkward.Study(
            "creel",
            "stratum,date,days,probability,effort,trips|a,1,9,1,5,x|a,2,9,1,7,y"
        );

        box.AssertWarns("no total of trips");

        Assert.Empty(box.Rows("a/estimates", "quantity=trips"));
    }
}
