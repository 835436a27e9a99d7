using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Tagging.AreaMeans;

public class BothMethodsTests
{
    private const string Both = """
        [band_recovery.b]
        harvested = "h.csv"
        released = "r.csv"
        reporting_rate = 0.5
        S = "constant"
        [area_means.m]
        areas.coast = { bay = 1 }
        programs.bay = ["a", "b"]

        """;

    [Fact]
    public void TheMeanOfBothMethodsAllowsForTheirSharedTags()
    {
        using Sandbox box = Sandbox.WithTags(Both);

        box.RunWithReport();

        (Row rates, Row band, Row mean) = (F(box, "rates"), F(box, "band"), F(box, "combined"));
        double correlation = box.One("m/method_correlation", "year=2002").Number("correlation");
        double variance =
            Math.Pow(rates.Number("se"), 2)
            + Math.Pow(band.Number("se"), 2)
            + 2 * correlation * rates.Number("se") * band.Number("se");
        Assert.InRange(correlation, 0.5, 1);
        Near.Digits((rates.Number() + band.Number()) / 2, mean.Number(), 10);
        Near.Digits(Math.Sqrt(variance) / 2, mean.Number("se"), 10);
        Assert.Contains(
            "Catch equation",
            box.Text("results/m/figures/F_both_methods_coast.svg"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AnalysesOfDifferentReturnsAreTakenAsWhollyCorrelated()
    {
        using Sandbox box = Sandbox
            .WithTags(Both.Replace("h.csv", "other.csv", StringComparison.Ordinal))
            .With("other.csv", Sandbox.Harvested.Replace("80", "81", StringComparison.Ordinal));

        box.Run();

        Near.Digits(
            (F(box, "rates").Number("se") + F(box, "band").Number("se")) / 2,
            F(box, "combined").Number("se"),
            10
        );
    }

    [Fact]
    public void MethodsThatDisagreeAreWarnedOf()
    {
        using Sandbox box = Sandbox.WithTags(
            Both.Replace("reporting_rate = 0.5", "reporting_rate = 1", StringComparison.Ordinal)
        );

        box.AssertWarns("differ by far more than chance", "coast in 2001");

        Assert.Equal("the methods disagree", F(box, "combined")["note"]);
    }

    [Fact]
    public void ResultsAreTheSameOnAnyNumberOfThreads()
    {
        using Sandbox box = Sandbox.WithTags(Both);
        box.Run("--threads", "1");
        string serial = box.Text("results/m/estimates.csv");

        box.Run("--threads", "3");

        Assert.Equal(serial, box.Text("results/m/estimates.csv"));
    }

    [Fact]
    public void TheRetrospectiveOfOneProgramsMeanIsThatProgramsOwn()
    {
        using Sandbox box = Sandbox.WithTags(
            "retrospective = 1\n[area_means.m]\nareas.coast = { a = 1 }\nretrospective = 1\n"
        );

        box.RunWithReport();

        Near.Digits(
            box.One("a/mohn_rho", "quantity=F").Number("rho"),
            box.One("m/mohn_rho", "group=all: rates").Number("rho"),
            9
        );
    }

    private static Row F(Sandbox box, string model) =>
        box.One("m/estimates", $"model={model};quantity=F;group=all;year=2002");
}
