using Baranov.Numerics;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Monitoring.EffectiveSizes;

public class EffectiveSizeTests
{
    internal const string Hauls = "haul,length|a,10|a,12|b,20|b,22|b,24|b,26|c,15|c,17";

    [Fact]
    public void PenningtonsSizeFollowsTheWorkedArithmetic()
    {
        using Sandbox box = Awkward.Study("effective_sample_size", Hauls);

        box.RunWithReport();

        // The mean is 18.25, and the hauls of 2, 4 and 2 fish have means of 11, 23 and 16.
        double[] lengths = [10, 12, 20, 22, 24, 26, 15, 17];
        double ofLength = lengths.Sum(length => Math.Pow(length - 18.25, 2)) / 7;
        double ofMean = (Math.Pow(0.75 * 7.25, 2) + Math.Pow(1.5 * 4.75, 2) + Math.Pow(0.75 * 2.25, 2)) / (3 * 2);
        Near.Digits(ofLength / ofMean, box.Estimate("model=pennington;quantity=effective_size"), 10);
    }

    [Fact]
    public void AHaulThatWasSubsampledCountsForAllThatItCaught()
    {
        using Sandbox whole = Awkward.Study(
            "effective_sample_size",
            "haul,length,count|a,10,1|a,12,1|b,20,5|b,26,5|c,15,1|c,17,1"
        );
        using Sandbox part = Awkward.Study(
            "effective_sample_size",
            "haul,length,haul_catch|a,10,2|a,12,2|b,20,10|b,26,10|c,15,2|c,17,2"
        );

        whole.Run();
        part.Run();

        const string Size = "model=pennington;quantity=effective_size";
        Near.Digits(whole.Estimate(Size), part.Estimate(Size), 10);
    }

    [Fact]
    public void BothMethodsRecoverTheDesignEffectOfSimulatedSchools()
    {
        // With 20 fish to a haul and a fifth of the variance between hauls, 8,000 fish are worth 8,000 / (1 + 19 ·
        // 0.2).
        var random = new RandomStream(3);
        IEnumerable<string> fish =
            from haul in Enumerable.Range(0, 400)
            let mean = 500 + 20 * random.Normal()
            from _ in Enumerable.Range(0, 20)
            select $"|{haul},{Math.Round(mean + 40 * random.Normal())}";
        using Sandbox box = Awkward.Study("effective_sample_size", "haul,length" + string.Concat(fish));

        box.Run();

        Row formula = box.One("a/estimates", "model=pennington;quantity=effective_size");
        Near.Absolute(8000 / 4.8, formula.Number(), 3 * formula.Number("se"));
        Assert.InRange(formula.Number("se"), 50, 120);
        Near.Relative(formula.Number(), box.Estimate("model=bootstrap;quantity=effective_size"), 0.15);
    }

    [Fact]
    public void EachYearHasItsOwnSizeAndTheirMeanIsGiven()
    {
        string years =
            "year,haul,length|2001,a,10|2001,a,12|2001,b,20|2001,b,22|2001,c,15"
            + "|2002,a,10|2002,a,19|2002,b,20|2002,b,32|2002,c,25|2003,a,10";
        using Sandbox box = Awkward.Study("effective_sample_size", years);

        box.AssertWarns("2003");

        double In(int year) => box.Estimate($"model=pennington;quantity=effective_size;year={year}");
        Near.Digits((In(2001) + In(2002)) / 2, box.Estimate("model=pennington;quantity=mean_effective_size"), 10);
    }
}
