using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Tests.Studies.Assessment.Asap;
using Baranov.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Baranov.Tests.Studies.Assessment.CatchAtAge;

public class ModelTermsTests
{
    private static Sandbox Plain(string keys) =>
        Sandbox.WithExample("simulated-assessment").Append("study.toml", keys + "\n");

    [Fact]
    public void TheDirichletMultinomialOfTwoAgesIsTheBetaBinomial()
    {
        static double Ours(double share, double theta) =>
            AgeLikelihood.DirichletMultinomial([0.3, 0.7], [share, 1 - share], 1, n: 20, Math.Log(theta)).Value;
        static double Known(double share, double theta) =>
            -BetaBinomial.PMFLn(20, 20 * theta * share, 20 * theta * (1 - share), 6);

        Near.Digits(Known(0.2, 0.5) - Known(0.6, 3), Ours(0.2, 0.5) - Ours(0.6, 3), 5);
    }

    [Fact]
    public void TrigammaHasItsKnownValues()
    {
        Near.Digits(Math.PI * Math.PI / 6, Statistics.Trigamma(1), 13);
        Near.Digits(Math.PI * Math.PI / 2, Statistics.Trigamma(0.5), 13);
    }

    [Theory]
    [InlineData("dirichlet_multinomial", 0.3)]
    [InlineData("logistic_normal", 4)]
    public void TheScatterOfAgesIsRecovered(string distribution, double dispersion)
    {
        using Sandbox box = AsapExample.With($"surveys.spring.age_likelihood = \"{distribution}\"");
        StockFit fit = box.Fit().Fit;
        int parameter = fit.Model.LogDispersion.Single(number => number != StockParameters.Absent);
        double[] truth = [.. fit.Point];
        truth[parameter] = Math.Log(dispersion);

        double Refitted(int seed) =>
            StockSearch
                .Near(fit, StockSimulator.Draw(StockStart.At(fit.Model, truth), 1, new RandomStream(seed)), Work.Serial)
                .Fit.Point[parameter];

        Near.Absolute(Math.Log(dispersion), Enumerable.Range(1, 8).Average(Refitted), 0.15);
    }

    [Fact]
    public void ASharedCurveIsEstimatedOnce()
    {
        using Sandbox box = Plain(
            "selectivities.gear = \"logistic\"\nsurveys.trips = { ages = [1, 8], selectivity.blocks = \"gear\" }"
        );
        box.Edit("study.toml", "sample_size = 100 }", "sample_size = 100, selectivity.blocks = \"gear\" }")
            .Edit("study.toml", "surveys.adult = { ages = [3, 8] }\n", "")
            .Edit("indices.csv", "adult", "trips")
            .Run();

        Row[] halfSelected = box.Rows("stock/estimates", "quantity=selectivity_alpha");
        Assert.Equal(["total", "trips"], halfSelected.Select(row => row["group"]));
        Assert.Equal(halfSelected[0]["estimate"], halfSelected[1]["estimate"]);
        Near.Absolute(3, halfSelected[0].Number(), 0.3);
    }

    [Fact]
    public void CatchesInWeightGiveNearlyTheSameStockAsInNumbers()
    {
        using Sandbox box = Plain(
            "first_numbers = \"free\"\nscenarios.weighed.fleets.total.weight = [0.2, 0.6, 1.2, 1.9, 2.6, 3.3, 3.9, 4.8]"
        );
        box.Run();

        Near.Absolute(
            0,
            box.One("stock/scenario_changes", "scenario=weighed;quantity=mean_SSB").Number("relative_change"),
            0.05
        );
    }

    [Fact]
    public void ATightPriorActsAsAKnownValue()
    {
        using Sandbox box = Plain(
            """
            scenarios.known.fleets.total.selectivity = { form = "logistic", alpha = 3.5 }
            scenarios.prior.fleets.total.selectivity = { form = "logistic", alpha = { prior = 3.5, cv = 1e-4 } }
            """
        );
        box.Run();
        double Change(string scenario) =>
            box.One("stock/scenario_changes", $"scenario={scenario};quantity=SSB").Number("relative_change");

        Assert.True(Math.Abs(Change("known")) > 0.01);
        Near.Relative(Change("known"), Change("prior"), 0.01);
    }

    [Theory]
    [InlineData("selectivity = { form = \"age\", full_age = 5, age.1 = 0 }", "where its selectivity is fixed at 0")]
    [InlineData("selectivity = { form = \"logistic\", periods = [2020] }", "has no aged catch in its years, 2020–2024")]
    public void AModelThatTheAgesCannotSupportIsWarnedOf(string selectivity, string warning)
    {
        using Sandbox box = Plain("");
        box.Edit(
            "study.toml",
            "sample_size = 100 }",
            $"sample_size.year = {{ 2000 = 100, 2020 = 0 }}, {selectivity} }}"
        );

        Assert.Contains(warning, box.Run().Output);
    }

    [Fact]
    public void ASaturatedCurveWithHugeErrorsIsWarnedOf()
    {
        // These ages are all but fully selected, so they hardly say where the curve rises.
        using Sandbox box = AsapExample.With().Set("Their first ages", "4 1");

        Assert.Matches("selectivity of spring.* saturated", box.Run().Output);
    }

    [Fact]
    public void TheHeadlineFOfABlankLastCatchSaysSo()
    {
        using Sandbox box = Plain("penalties.F = 0.1");
        string last = box.Text("catch.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1];
        string output = box.Edit("catch.csv", last, "2024,,,,,,,,").Run().Output;

        Assert.Matches("In 2024, fully selected F was .* The catch of total in 2024 is blank", output);
        Assert.Contains("Warning: The catch of total in 2024 is blank", output);
    }

    [Theory]
    [InlineData("recruitment = { curve = \"ricker\" }", "recruitment has no cv")]
    [InlineData("recruitment = { curve = \"beverton_holt\", cv = 0.5, steepness = 1.5 }", "at most 1")]
    [InlineData("recruitment = { cv = 0.5, R0 = { prior = 100 } }", "needs both prior and cv")]
    [InlineData("first_numbers = [1, 2, 3]", "there are 8 ages")]
    [InlineData("first_numbers = \"free\"\nfirst_recruitment_year = 1995", "Remove first_recruitment_year")]
    [InlineData("maturity = 1", "Set one of mature_female and maturity")]
    [InlineData("report_weighting = \"numbers\"", "Add report_ages")]
    [InlineData("scenarios.a.fleets.total.selectivity.blocks = \"gear\"", "selectivities have no \"gear\"")]
    [InlineData("scenarios.a.surveys.adult.timing = -0.1", "before the year begins")]
    public void AFaultyTermIsRefused(string keys, string message)
    {
        using Sandbox box = Plain(keys);
        box.AssertRefused("study.toml, line", message);
    }
}
