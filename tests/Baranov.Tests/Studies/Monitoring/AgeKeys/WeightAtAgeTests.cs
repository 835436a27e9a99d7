using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Monitoring.AgeKeys;

public class WeightAtAgeTests
{
    // Each aged fish of the short class stands for two, and each of the long class for one.
    private const string Fish = "length,age,weight|410,3,700|420,3,800|430,,850|440,,900|510,3,1400|520,4,1500";

    [Fact]
    public void MeanWeightCountsEachAgedFishAsOftenAsItStandsForOthers()
    {
        using Sandbox box = Key(Fish);

        box.RunWithReport();

        Near.Digits((2 * 700 + 2 * 800 + 1400) / 5.0, box.Estimate("quantity=mean_weight;age=3"), 10);
        Assert.Equal("group,age,aged,fish,min_length,max_length", box.Text("results/a/ages.csv").Split('\n')[0]);
        Assert.Equal("510", box.One("a/ages", "age=3")["max_length"]);
        Near.Digits(19 / 6.0, box.One("a/means").Number("mean_age"), 10);
        Near.Digits(1025, box.One("a/means").Number("mean_weight"), 10);
    }

    [Fact]
    public void AnUnweighedFishIsStoodInForByItsLikeInTheSameClass()
    {
        using Sandbox box = Key(Fish.Replace("420,3,800", "420,3,", StringComparison.Ordinal));

        box.Run();

        Near.Digits((4 * 700 + 1400) / 5.0, box.Estimate("quantity=mean_weight;age=3"), 10);
    }

    [Fact]
    public void AMeanThatLacksAWholeClassSaysSo()
    {
        using Sandbox box = Key(Fish.Replace("510,3,1400", "510,3,", StringComparison.Ordinal));

        box.Run();

        Assert.Contains(
            "some length classes have no weights",
            box.One("a/estimates", "quantity=mean_weight;age=3")["note"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AReadyKeySharesWeightsAsItSharesLengths()
    {
        using Sandbox box = Awkward
            .Study("age_length_key", "length,weight|410,700|510,1400", "file = \"t.csv\"\nkey = \"k.csv\"")
            .WithRows("k.csv", "length,3,4|400,1,0|500,0.5,0.5");

        box.Run();

        Near.Digits((700 + 0.5 * 1400) / 1.5, box.Estimate("quantity=mean_weight;age=3"), 10);
    }

    private static Sandbox Key(string fish) => Awkward.Study("age_length_key", fish, "file = \"t.csv\"\nbin = 100");
}
