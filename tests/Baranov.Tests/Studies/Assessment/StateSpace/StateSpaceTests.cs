using System.Globalization;
using Baranov.Assessment;
using Baranov.Assessment.StateSpace;
using Baranov.Coverage;
using Baranov.Inference.RandomEffects;
using Baranov.Numerics;
using Baranov.Studies;
using Baranov.Studies.Assessment.StateSpace;
using Baranov.Studies.Files;
using Baranov.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace Baranov.Tests.Studies.Assessment.StateSpace;

public class StateSpaceTests
{
    internal static Sandbox Simulated(string keys = "", int years = 35, int seed = 1)
    {
        var box = new Sandbox();
        foreach ((string name, string text) in StateSpaceScenarios.Draw(new Dice(seed), years).Files)
            box.With(name, text);
        return box.Append("study.toml", keys + "\n");
    }

    private static StateSpaceResult Fit(Sandbox box)
    {
        var problems = new Problems();
        Study? study = Study.Load(box["study.toml"], problems);
        Assert.True(study is not null, string.Join('\n', problems.Listed));
        return ((StateSpaceAnalysis)study["a"]).Run(Work.Serial);
    }

    private static double Normal(double[] errors, Func<int, int, double> covariance)
    {
        Matrix<double> matrix = Matrix<double>.Build.Dense(errors.Length, errors.Length, covariance);
        Vector<double> x = Vector<double>.Build.DenseOfArray(errors);
        return 0.5 * (Math.Log((2 * Math.PI * matrix).Determinant()) + x * matrix.Solve(x));
    }

    [Theory]
    [InlineData("by_age", "ricker")]
    [InlineData("equal", "beverton_holt")]
    [InlineData("none", "random_walk")]
    public void TheJointDensityAgreesWithDenseNormalDensities(string correlation, string recruitment)
    {
        using Sandbox box = Simulated(
            $"F_correlation = \"{correlation}\"\nrecruitment = \"{recruitment}\"\nF_sd = [1, "
                + $"3]\ncatch_multipliers.1993 = [3]\nbefore_spawning = {{ M = 0.2, F = 0.1 }}",
            years: 12
        );
        box.Edit(
                "study.toml",
                "timing = 0.75",
                "timing = 0.75, plus_group = true, power = \"constant\", catchability = \"constant\""
            )
            .Edit(
                "study.toml",
                "timing = 0.25",
                "timing = 0.25, correlation = \"constant\", catchability = \"constant\""
            );
        string[] row = box.Text("spring.csv").Split('\n')[3].Split(',');
        box.Edit("spring.csv", $",{row[3]},", ",,");

        StateSpaceStock stock = ((StateSpaceAnalysis)Study.Load(box["study.toml"], new Problems())!["a"]).Stock;
        var start = new StateSpaceStart(stock);
        var model = new StateSpaceModel(stock, start.Typical);
        var random = new RandomStream(2);
        double[] theta = [.. start.Parameters(model).Select(value => value + 0.2 * random.Normal())];
        double P(string name, string? group = null, int skip = 0) =>
            theta[
                model
                    .Parameters.Index()
                    .Where(one => one.Item.Key.Quantity.Name == name && one.Item.Key.Group == group)
                    .ElementAt(skip)
                    .Index
            ];

        int[] ages = [0, 1, 2, 3, 4, 5, 6];
        double LogN(int y, int a) => start.States[13 * y + a];
        double F(int y, int a) => Math.Exp(start.States[13 * y + 7 + Math.Min(a, 5)]);
        double Left(int y, int a, double share) => Math.Exp(LogN(y, a) - share * (F(y, a) + 0.2));
        double Ssb(int y) =>
            ages.Sum(a =>
                Math.Exp(LogN(y, a) - 0.1 * F(y, a) - 0.04) * stock.Biology[y].Weight[a] * stock.Biology[y].Mature[a]
            );
        double Independent(double error, double logSd) => Normal([error], (_, _) => Math.Exp(2 * logSd));
        double Rho(int i, int j) =>
            i == j ? 1
            : correlation == "none" ? 0
            : Math.Pow(Math.Tanh(P("F_correlation")), correlation == "equal" ? 1 : Math.Abs(i - j));
        double StepSd(int state) => Math.Exp(P("F_sd", skip: state < 2 ? 0 : 1));
        double LogRecruits(int y) =>
            recruitment switch
            {
                "ricker" => P("recruitment_a") + Math.Log(Ssb(y)) - Math.Exp(P("recruitment_b")) * Ssb(y),
                "beverton_holt" => P("recruitment_a") + Math.Log(Ssb(y) / (1 + Math.Exp(P("recruitment_b")) * Ssb(y))),
                _ => LogN(y, 0),
            };

        double expected = 0;
        for (int y = 1; y < 12; y++)
        {
            expected += Normal([.. ages[..6].Select(a => Math.Log(F(y, a) / F(y - 1, a)))], (i, j) =>
                StepSd(i) * StepSd(j) * Rho(i, j)
            );
            expected += Independent(LogN(y, 0) - LogRecruits(y - 1), P("recruitment_sd"));
            expected += ages[1..]
                .Sum(a =>
                    Independent(
                        LogN(y, a) - Math.Log(Left(y - 1, a - 1, 1) + (a == 6 ? Left(y - 1, 6, 1) : 0)),
                        P("survival_sd")
                    )
                );
        }
        for (int y = 0; y < 12; y++)
        {
            double Caught(int a) =>
                Math.Log(F(y, a) / (F(y, a) + 0.2) * (Left(y, a, 0) - Left(y, a, 1)))
                - (y == 3 && a >= 2 ? P("catch_multiplier") : 0);
            expected += ages.Sum(a => Independent(stock.Catch.Logs[y][a] - Caught(a), P("observation_sd", "catch")));

            int[] seen = Array.FindAll(ages, a => !double.IsNaN(stock.Series[1].Logs[y][a]));
            expected += Normal(
                Array.ConvertAll(seen, a =>
                    stock.Series[1].Logs[y][a] - P("catchability", "spring") - Math.Log(Left(y, a, 0.25))
                ),
                (i, j) =>
                    Math.Exp(2 * P("observation_sd", "spring"))
                    * Math.Pow(0.5, Math.Abs(seen[i] - seen[j]) * Math.Exp(P("age_distance", "spring")))
            );

            double Index(int a) =>
                P("catchability", "autumn")
                + Math.Exp(P("catchability_power", "autumn"))
                    * Math.Log(a < 3 ? Left(y, a, 0.75) : ages[3..].Sum(b => Left(y, b, 0.75)));
            expected += ages[..4]
                .Sum(a => Independent(stock.Series[2].Logs[y][a] - Index(a), P("observation_sd", "autumn")));
        }

        Near.Digits(expected, new JointDensity(model.Graph).Value(start.States, theta), 10);
    }

    [Fact]
    public void TheDefaultsRecoverTheVariancesOfALongSeries()
    {
        using Sandbox box = Simulated(years: 90);
        box.Run();

        foreach (
            (string where, double truth) in new[]
            {
                ("quantity=F_sd", StateSpaceScenarios.FStepSd),
                ("quantity=F_correlation", StateSpaceScenarios.FCorrelation),
                ("quantity=recruitment_sd", StateSpaceScenarios.RecruitmentSd),
                ("quantity=survival_sd", StateSpaceScenarios.SurvivalSd),
                ("quantity=observation_sd;group=catch", StateSpaceScenarios.CatchSd),
                ("quantity=observation_sd;group=autumn", StateSpaceScenarios.SurveySd),
            }
        )
        {
            Row row = box.One("a/estimates", where);
            Near.Absolute(truth, row.Number(), 3 * row.Number("se"), where);
            Assert.True(row.Number("se") < 0.2 * truth, where);
        }
    }

    [Fact]
    public void ResidualsOfATrueModelAreStandardNormalAndIndependent()
    {
        using Sandbox box = Simulated("residuals = true", years: 25);
        StateSpaceResult result = Fit(box);
        double[] ahead = [.. result.Residuals!.Skip(36)];
        double[] steps = [.. result.ProcessResiduals.Select(step => step.Residual)];

        foreach (double[] residuals in new[] { ahead, steps })
        {
            double error = 1 / Math.Sqrt(residuals.Length);
            Near.Absolute(0, residuals.Average(), 3 * error);
            Near.Absolute(1, Math.Sqrt(residuals.Average(z => z * z)), 3 * error);
            Near.Absolute(0, residuals.Zip(residuals.Skip(1), (a, b) => a * b).Average(), 3 * error);
        }
    }

    [Fact]
    public void APeelIsTheFitToShorterTables()
    {
        using Sandbox box = Simulated("retrospective = 2\nspr = 0.4\nbiology_years = 3");
        box.Run();
        Row[] peeled =
        [
            box.One("a/retrospective", "last_year=2022;quantity=SSB;year=2022"),
            box.One("a/retrospective", "last_year=2022;quantity=F_spr"),
        ];

        foreach (string file in new[] { "catch.csv", "spring.csv", "autumn.csv" })
            box.With(file, string.Join('\n', box.Text(file).Split('\n')[..^2]));
        box.Run();

        Near.Relative(peeled[0].Number(), box.One("a/estimates", "quantity=SSB;year=2022").Number(), 1e-3);
        Near.Relative(peeled[1].Number(), box.One("a/estimates", "quantity=F_spr").Number(), 1e-3);
    }

    [Fact]
    public void ModelsAreRankedByAicUnlessTheyFitOtherData()
    {
        using Sandbox box = Simulated(
            "F_correlation = \"none\"\nmodels.linked.F_correlation = "
                + "\"by_age\"\nmodels.older.F_states = [2, 3, 4, 5, 6]"
        );
        string output = box.Run().Output;
        Row linked = box.One("a/models", "model=linked");

        Assert.Equal(0, linked.Number("delta"));
        Near.Digits(2 * linked.Number("parameters") - 2 * linked.Number("loglik"), linked.Number("aic"), 12);
        Assert.Contains("other data", box.One("a/models", "model=older")["note"]);
        Assert.Contains("\"linked\" is better than the one reported", output);
    }

    /// <summary>Changes the cells of a table, given each one's year, age and value.</summary>
    private static void Change(Sandbox box, string file, Func<int, int, double, double> change)
    {
        string[] lines = box.Text(file).Split('\n');
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        string Changed(string[] cells) =>
            string.Join(
                ',',
                cells.Select((cell, age) => age == 0 ? cell : $"{change((int)Number(cells[0]), age, Number(cell))}")
            );
        box.With(file, string.Join('\n', [lines[0], .. lines[1..].Select(line => Changed(line.Split(',')))]));
    }

    [Fact]
    public void SoundDataGetNoWarning()
    {
        using Sandbox box = Simulated();
        Assert.DoesNotContain("Warning", box.Run().Output);
    }

    [Fact]
    public void AMistypedValueAndAYearWithoutCatchAreNamed()
    {
        using Sandbox box = Simulated();
        Change(box, "catch.csv", (year, age, value) => (year, age) switch
            {
                (2009, 3) => 1000 * value,
                (1999, _) => 0,
                _ => value,
            });
        string output = box.Run().Output;

        Assert.Contains("Over five SDs from the fit: catch in 2009 at age 3", output);
        Assert.Contains("There is no catch for 1999,", output);
    }

    [Fact]
    public void ASurveyThatChangesItsUnitsIsNotPassedInSilence()
    {
        using Sandbox box = Simulated();
        Change(box, "spring.csv", (year, _, value) => year > 2008 ? 1000 * value : value);

        Assert.Contains("The fit all but ignores", box.Run().Output);
    }

    [Fact]
    public void RecruitsThatAreNeverCaughtAreUnfishedUnlessTheStudySaysOtherwise()
    {
        using Sandbox box = Simulated();
        Change(box, "catch.csv", (_, age, value) => age == 1 ? 0 : value);
        box.Run();

        Assert.Equal("true", box.One("a/models")["converged"]);
        Assert.Equal(0, box.One("a/estimates", "quantity=F_at_age;year=2000;age=1").Number());

        box.Append("study.toml", "F_states = \"age\"\n");
        Assert.Contains("Age 1 has an F of its own, but no catch", box.Try("--no-report").Output);
    }

    [Fact]
    public void AVarianceThatHasGoneToZeroIsNamed()
    {
        using var box = new Sandbox();
        foreach ((string name, string text) in StateSpaceScenarios.Draw(new Dice(1), years: 25, survivalSd: 0).Files)
            box.With(name, text);
        string output = box.Run().Output;

        Assert.Contains("A variance has gone to zero: the SD of survival", output);
        Assert.True(box.One("a/estimates", "quantity=SSB;year=2014").Number("se") > 0);
    }

    [Theory]
    [InlineData("ricker")]
    [InlineData("beverton_holt")]
    public void ACurveThatTheDataDoNotSupportGivesNoMsy(string curve)
    {
        using Sandbox box = Simulated(
            $"recruitment = \"{curve}\"\nreference.F_threshold.msy = true\nprojections.on = {{ years = 2, F = 0.2 }}",
            seed: 2
        );
        string output = box.Run().Output;

        Assert.Contains("do not support the recruitment curve", output);
        Assert.Empty(box.Rows("a/estimates", "quantity=F_msy"));
        Assert.DoesNotContain("overfishing is", output);
    }

    [Fact]
    public void AForecastWithoutNoiseSettlesAtTheSprEquilibrium()
    {
        using Sandbox box = Simulated("spr = 0.35\nbiology_years = 4");
        StateSpaceResult result = Fit(box);
        double f = result.Summary.Advice.Benchmarks[0].All[0].Estimate.Value;
        double Settled(double rate) =>
            new Forecast(300, new FixedF([rate]), new WholeRange(2000, 2000))
                .Future(result.Fit, Var.Constants(result.Fit.Point), new double[7], new RandomStream(1))[^1]
                .Ssb;

        Near.Digits(0.35, Settled(f) / Settled(0), 8);
    }

    [Fact]
    public void CatchOptionsStartFromASurveyThatFollowsTheCatch()
    {
        using Sandbox box = Simulated(
            """
            reference.SSB_threshold.year = 2020
            projections.closed = { years = 3, F = 0 }
            projections.quota = { years = 3, catch = 2000 }
            projections.heavy = { years = 3, F = 1.5 }
            """
        );
        box.With("catch.csv", string.Join('\n', box.Text("catch.csv").Split('\n')[..^1]));
        string output = box.Run().Output;
        Row estimated = box.One("a/estimates", "quantity=SSB;year=2024");
        Row drawn = box.One("a/projections", "projection=closed;quantity=SSB;year=2024");

        Assert.Contains("In 2023, F at ages 3–5", output);
        Assert.Contains("2024 has surveys but no catch", output);
        Near.Relative(estimated.Number(), drawn.Number("median"), 0.02);
        Near.Relative(
            estimated.Number("upper") / estimated.Number("lower"),
            drawn.Number("upper") / drawn.Number("lower"),
            0.04
        );
        Near.Relative(2000, box.One("a/catch_options", "option=quota").Number("catch"), 1e-6);
        Assert.True(box.One("a/catch_options", "option=heavy").Number("probability_below_limit") > 0.9);
        Assert.True(box.One("a/catch_options", "option=closed").Number("probability_below_limit") < 0.5);
    }

    [Fact]
    public void EveryCheckGivesTheSameTablesOnOneThreadAndOnSeveral()
    {
        using Sandbox box = Simulated(
            "retrospective = 2\nrestarts = 2\nleave_one_out = true\nself_test = 6\nresiduals "
                + "= true\nprojections.on = { years = 2, F = 0.2 }\nreplicates = 50",
            years: 15
        );
        Dictionary<string, string> Tables(string threads)
        {
            box.Run("--threads", threads);
            return box.Snapshot("results/a");
        }

        Assert.Equal(Tables("1"), Tables("3"));
        Assert.All(box.Rows("a/restarts"), row =>
            Near.Absolute(box.One("a/models").Number("loglik"), row.Number("loglik"), 1e-3)
        );
        Assert.Equal(2, box.Rows("a/leave_one_out", "quantity=SSB;year=2004").Length);
        Near.Absolute(0, box.One("a/self_test", "quantity=SSB;year=2000").Number("median_relative_error"), 0.1);
    }

    [Fact]
    public void ACatchAtAgeModelEstimatesItsRecruitmentVariance()
    {
        double[] estimates =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(seed =>
                {
                    using var box = new Sandbox();
                    foreach (
                        (string name, string text) in StockScenarios
                            .All.First(one => one.Name == "assessment, likelihood: steady F")
                            .Draw(new Dice(seed))
                            .Files
                    )
                        box.With(name, text);
                    box.Edit("study.toml", "replicates = 400", "replicates = 2\nrecruitment.cv = \"estimate\"").Run();
                    Row cv = box.One("a/estimates", "quantity=recruitment_cv");
                    Assert.InRange(cv.Number(), cv.Number("lower") * 1.1, cv.Number("upper") / 1.1);
                    return Statistics.LogSpread(cv.Number());
                }),
        ];

        // The true SD is 0.6. One estimate from 25 years has an error of about 0.1.
        Near.Absolute(0.6, estimates.Average(), 0.07);
    }

    [Theory]
    [InlineData("catch_sd = [3]", "has no group for age 1–2")]
    [InlineData("F_states = [1, 9]", "outside the model's, 1 to 7")]
    [InlineData("F_states = [6]", "some must be fished")]
    [InlineData("catch_multipliers.1900 = \"constant\"", "no catch in 1900")]
    [InlineData("catch_sd_power = [4]", "only some of them have an sd_power")]
    [InlineData("models.a.surveys.fall.sd = \"age\"", "no survey \"fall\"")]
    [InlineData("surveys.eggs = { index = \"spring.csv\", plus_group = false }", "must be a plus group")]
    [InlineData("retrospective = 33", "at most 30")]
    public void AFaultyKeyIsRefused(string keys, string message)
    {
        using Sandbox box = Simulated(keys);
        box.AssertRefused("study.toml, line", message);
    }
}
