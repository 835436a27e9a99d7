using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Tests.Studies.Assessment.Asap;
using Baranov.Tests.Support;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Tests.Studies.Assessment.Advice;

public class AdviceTests
{
    private static Estimate Of(AssessmentResult result, EstimateKey key) =>
        result.Advice.Benchmarks.SelectMany(benchmark => benchmark.All).Single(entry => entry.Key == key).Estimate;

    [Theory]
    [InlineData("beverton_holt")]
    [InlineData("ricker")]
    public void ACurveGivesItsSteepnessAndRenewsItself(string name)
    {
        RecruitmentForm form = name == "ricker" ? RecruitmentForm.Ricker : RecruitmentForm.BevertonHolt;
        var curve = RecruitmentCurve.Of(form, h: 0.6, r0: 1000, phi: 8);
        double fished = curve.AtEquilibrium(4).Value;

        Near.Digits(1000, curve.Recruits(8000).Value, 10);
        Near.Digits(600, curve.Recruits(1600).Value, 10);
        Near.Digits(fished, curve.Recruits(4 * fished).Value, 10);
        Assert.Equal(0, curve.AtEquilibrium(0.5).Value);
    }

    [Theory]
    [InlineData("beverton_holt")]
    [InlineData("ricker")]
    public void ALongProjectionAtFMsyLandsMsyAndNoOtherFLandsMore(string curve)
    {
        // With no deviations and no discards, a projection is the equilibrium itself, and its catch is all landed.
        using Sandbox box = AsapExample.With(
            $"recruitment = {{ curve = \"{curve}\", deviations = false, steepness = 0.7 }}\nbiology_years = 20\n"
                + "fleets.trawl.discards = { mortality = 0, emphasis = 0 }"
        );
        AssessmentResult result = box.Fit();
        ProjectedYear Settled(double f) =>
            new Projection(400, new FixedF([f]), new WholeRange(2010, 2010)) { FollowsCurve = true }.Future(
                result.Fit.Population,
                new RandomStream(1)
            )[^1];

        double fMsy = Of(result, Benchmark.Msy.F).Value;
        Near.Relative(Of(result, Benchmark.Msy.Yield).Value, Settled(fMsy).Catch, 1e-8);
        Near.Relative(Of(result, Benchmark.Msy.Ssb).Value, Settled(fMsy).Ssb, 1e-8);
        Assert.All([0.995, 1.005], times => Assert.True(Settled(times * fMsy).Catch < Settled(fMsy).Catch));
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(null)]
    public void TheErrorsOfABenchmarkAgreeWithFiniteDifferences(double? spr)
    {
        using Sandbox box = AsapExample.With("biology_years = [2008, 2012]");
        AssessmentResult result = box.Fit();
        StockFit fit = result.Fit;
        var benchmark = new Benchmark(spr);
        double[] At(int parameter, double step)
        {
            double[] moved = [.. fit.Point];
            moved[parameter] += step;
            return [.. benchmark.Solve(fit.OutlookAt, moved)!(Var.Constants(moved)).Select(value => value.Value.Value)];
        }

        double[][] slopes =
        [
            .. Enumerable
                .Range(0, fit.Point.Length)
                .Select(i => At(i, 1e-4).Zip(At(i, -1e-4), (up, down) => (up - down) / 2e-4).ToArray()),
        ];
        foreach ((int position, EstimateKey key) in new[] { benchmark.F, benchmark.Ssb, benchmark.Yield }.Index())
        {
            var padded = new double[fit.Fit.Covariance.Stride];
            slopes.Select(row => row[position]).ToArray().CopyTo(padded, 0);
            Near.Relative(
                Math.Sqrt(fit.Fit.Covariance.Quadratic(padded)),
                Of(result, key).StandardError,
                1e-3,
                key.Quantity.Name
            );
        }
    }

    [Fact]
    public void EachPeelHasReferencePointsOfItsOwnYears()
    {
        // M doubles in the last two years, which a peel of two years never sees.
        using Sandbox box = AsapExample.With(
            "M.year = { 1995 = 0.2, 2023 = 0.4 }\nbiology_years = [2023, "
                + "2024]\nretrospective = 2\nreference.F_threshold = { spr = 0.4 }"
        );
        box.Run();
        double FIn(int year) => box.One("s/retrospective", $"last_year={year};quantity=F_spr;group=0.4").Number();

        Assert.True(FIn(2024) > 1.3 * FIn(2023) && FIn(2023) > 1.3 * FIn(2022));
        Near.Relative(
            box.One("s/retrospective", "last_year=2022;quantity=F_report;year=2022").Number() / FIn(2022),
            box.One("s/retrospective", "last_year=2022;quantity=F_report_ratio").Number(),
            1e-9
        );

        Row status = box.One("s/status");
        double rho = box.One("s/mohn_rho", "quantity=F_report").Number("rho");
        Near.Relative(status.Number("ratio") / (1 + rho), status.Number("rho_adjusted_ratio"), 1e-9);
    }

    [Fact]
    public void TheChanceOfOverfishingAllowsForErrorInTheReferencePoint()
    {
        using Sandbox box = AsapExample.With(
            "reference = { F_target = 0.2, F_threshold = { value = 0.2, se = 0.06 } }"
        );
        AssessmentResult result = box.Fit();
        Estimate f = result.Estimates.Last(Q.FReport);

        double cv = double.Hypot(f.StandardError!.Value / f.Value, 0.3);
        double expected = Statistics.NormalBelow(Math.Log(f.Value / 0.2) / Math.Sqrt(Math.Log(1 + cv * cv)));
        Near.Digits(expected, result.Advice.Status[1].ChanceAbove, 9);
        Assert.True(result.Advice.Status[0].ChanceAbove < expected / 2);
    }

    [Fact]
    public void AProjectionFromACurveStartsFromTheStockAsEstimated()
    {
        using Sandbox box = AsapExample.With(
            "recruitment.steepness = { start = 0.7 }\nprojections.rest = { years = 1, F = 0 }"
        );
        AssessmentResult result = box.Fit();
        Estimate now = result.Estimates.Last(Q.Ssb);
        Estimate next = result.Projections[0].Years[0].Ssb;

        Near.Relative(
            Math.Log(now.Upper!.Value / now.Lower!.Value),
            Math.Log(next.Upper!.Value / next.Lower!.Value),
            0.2
        );
    }

    [Fact]
    public void TheSummaryGivesFAtAnSprAndTheKobePlotItsAdjustedPoint()
    {
        using Sandbox box = Sandbox.WithExample("simulated-asap");

        Assert.Matches(@"F at ages 4–6 is 0\.\d+ \(95% interval .* at 40% SPR", box.RunWithReport().Output);
        Assert.Contains("adjusted by ρ", box.Text("results/stock/figures/kobe.svg"));
    }

    [Theory]
    [InlineData("reference.F_target = { spr = 0.4, year = 2000 }", "needs one of year, spr, msy and value")]
    [InlineData("biology_years = [2020, 2030]", "within the years of catch")]
    [InlineData("projections.a = { years = 2, rule.F = \"F_target\" }", "is no reference point")]
    [InlineData("projections.a = { years = 2, F = 0.1, rule.F = 0.2 }", "needs one of F, catch and rule")]
    [InlineData(
        "recruitment.curve = \"mean\"\nprojections.a = { years = 2, F = 0.1, recruitment = \"curve\" }",
        "no recruitment curve"
    )]
    public void AFaultyRequestIsRefused(string keys, string message)
    {
        using Sandbox box = AsapExample.With(keys);
        box.AssertRefused("study.toml, line", message);
    }
}
