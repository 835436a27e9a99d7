using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Monitoring.Growth;

/// <summary>
/// Growth within a window of ages. Fish under age 4 are a third too long, as if only the largest were caught.
/// </summary>
public class GrowthWindowTests
{
    [Fact]
    public void AWindowLeavesOutTheAgesThatTheGearBiases()
    {
        string fish = string.Concat(Enumerable.Range(2, 11).Select(age => $"|{age},{Measured(age)}"));
        using Sandbox box = Awkward.Study("growth", "age,length" + fish);
        box.Run();
        double biased = box.Estimate("quantity=K");

        box.Append("study.toml", "first_age = 4\n").Run();

        Near.Relative(0.2, box.Estimate("quantity=K"), 1e-5);
        Assert.True(biased < 0.18);
    }

    [Fact]
    public void TaggedFishAndTheirReleasesRecoverTheCurve()
    {
        int[] ages = [.. Enumerable.Range(0, 40).Select(tag => 2 + tag % 10)];
        static int Days(int tag) => 200 + 37 * tag;
        static DateOnly Caught(int tag) => new DateOnly(2001, 1, 1).AddDays(Days(tag));

        string releases = string.Concat(ages.Select((age, tag) => $"|t{tag},2001-01-01,{age},{Measured(age)}"));
        string recaptures = string.Concat(
            ages.Take(30).Select((age, tag) => $"|t{tag},{Caught(tag):O},sold,{Measured(age + Days(tag) / 365.25)}")
        );
        using Sandbox box = Awkward
            .Study(
                "growth",
                "",
                "records = \"t\"\nfirst_age = 4\nrelease_ages = [2, 9]\n[tag_records.t]\nreleases = "
                    + "\"a.csv\"\nrecaptures = \"b.csv\""
            )
            .WithRows("a.csv", "tag,date,age,length" + releases)
            .WithRows("b.csv", "tag,date,disposition,length" + recaptures);

        string output = box.RunWithReport().Output;

        Near.Relative(0.2, box.Estimate("model=fabens;quantity=K"), 1e-3);
        Near.Relative(1000, box.Estimate("model=advanced_ages;quantity=L_inf"), 1e-3);
        Near.Absolute(-0.5, box.Estimate("model=advanced_ages;quantity=t0"), 0.01);

        // Of the 30 recaptures, three were still under 4. There are 24 releases of ages 4 to 9.
        Assert.Contains("from 24 recaptured fish", output, StringComparison.Ordinal);
        Assert.Contains("from 51 lengths at known ages", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("first_age = 4", "has an age at release")]
    [InlineData("first_age = 4\nlast_age = 3", "above first_age")]
    [InlineData("release_ages = [4, 9]", "takes its fish from records")]
    public void AWindowThatCannotBeAppliedIsRefused(string keys, string words)
    {
        using Sandbox box = Awkward.Study(
            "growth",
            "release_length,recapture_length,days|500,550,300",
            $"increments = \"t.csv\"\n{keys}"
        );

        box.AssertRefused(words);
    }

    private static double Measured(double age) =>
        Math.Round((age < 4 ? 4 / 3.0 : 1) * 1000 * (1 - Math.Exp(-0.2 * (age + 0.5))), 4);
}
