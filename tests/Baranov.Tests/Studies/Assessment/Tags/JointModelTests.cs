using Baranov.Assessment;
using Baranov.Coverage;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.Tags;

public class JointModelTests
{
    private const string Link = "tags.program.ages = [5, 10]";
    private const string ConstantM = "M = \"constant\"";

    /// <summary>
    /// One simulated study of bench/coverage, with other keys in place of its M and its link to the tags.
    /// </summary>
    private static Sandbox Simulated(string m = ConstantM, string link = Link, string scenario = "constant M")
    {
        var box = new Sandbox();
        foreach (
            (string name, string text) in JointScenarios
                .All.Single(one => one.Conditions == scenario)
                .Draw(new Dice(3))
                .Files
        )
            box.With(name, text);

        string stated = box.Text("study.toml")
            .Split('\n')
            .First(line => line.StartsWith("M = ", StringComparison.Ordinal));
        return box.Edit("study.toml", $"{stated}\n{Link}", $"{m}\n{link}");
    }

    private static Sandbox WithAges(Sandbox box)
    {
        foreach (string file in new[] { "h.csv", "r.csv" })
        {
            IEnumerable<string> lines = box.Text(file)
                .Split('\n')
                .Select((line, row) => $"{(row == 0 ? "age" : $"{3 + row % 3}")},{line}");
            box.With(file, string.Join('\n', lines));
        }
        return box;
    }

    private static AssessmentAnalysis Analysis(Sandbox box) =>
        (AssessmentAnalysis)Study.Load(box["study.toml"], new Problems())!["a"];

    private static Row Last(Sandbox box, string quantity) =>
        box.Rows("a/estimates", $"quantity={quantity};year=2024")[^1];

    [Theory]
    [InlineData("ages = [4, 7]", false)]
    [InlineData("ages = [3, 6], grow_older = true", false)]
    [InlineData("ages = [4, 7], multiplier = 1.2, hooking_in_catch = false", false)]
    [InlineData("multiplier = 0.9", true)]
    public void TheTagsTermAgreesWithASlowReference(string keys, bool isAged)
    {
        using Sandbox box = Simulated(
            "M = { estimate = [2015], shape = [3, 2, 1.5, 1.3, 1.2, 1.1, 1, 1, 0.9, 0.8] }\nagreement = false",
            $"tags.program = {{ {keys}, c_hat = 1.5 }}"
        );
        (isAged ? WithAges(box) : box).Run();
        Row[] estimates = box.Rows("a/estimates");
        double Of(string quantity, int year, int? age) =>
            estimates
                .First(row => row["quantity"] == quantity && row["year"] == $"{year}" && row["age"] == $"{age}")
                .Number();

        bool grows = isAged || keys.Contains("grow_older", StringComparison.Ordinal);
        double multiplier =
            isAged ? 0.9
            : keys.Contains("1.2", StringComparison.Ordinal) ? 1.2
            : 1;
        double hooking = keys.Contains("hooking", StringComparison.Ordinal) ? 0 : 0.1;
        double logLikelihood = 0;
        foreach (
            (string harvestedRow, string releasedRow) in box.Text("h.csv")
                .Split('\n')
                .Zip(box.Text("r.csv").Split('\n'))
                .Skip(1)
        )
        {
            int[] Numbers(string row) => [.. row.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];
            int[] harvested = Numbers(harvestedRow);
            int[] ages =
                isAged ? [harvested[0]]
                : grows ? [3, 4, 5, 6]
                : [4, 5, 6, 7];
            (harvested, int[] released) = (harvested[(isAged ? 1 : 0)..], Numbers(releasedRow)[(isAged ? 1 : 0)..]);

            (double atLarge, double everSeen) = (1, 0);
            for (int later = 0; later < harvested.Length - 2; later++)
            {
                int year = harvested[0] + later;
                double Mean(string quantity) =>
                    ages.Average(age => Of(quantity, year, Math.Min(10, age + (grows ? later : 0))));
                double fTag = Of("F_tag", year, null);
                double f = multiplier * Mean("F_at_age") - hooking * fTag;
                double z = f + fTag + Mean("M");
                double reported = atLarge * 0.5 * (1 - Math.Exp(-z)) / z;
                logLikelihood +=
                    harvested[2 + later] * Math.Log(reported * f) + released[2 + later] * Math.Log(reported * fTag);
                everSeen += reported * (f + fTag);
                atLarge *= Math.Exp(-z);
            }
            logLikelihood += (harvested[1] - harvested[2..].Sum() - released[2..].Sum()) * Math.Log(1 - everSeen);
        }

        Near.Digits(-logLikelihood / 1.5, box.One("a/components", "component=tags").Number("value"), 9);
    }

    [Fact]
    public void TheHessianAgreesWithDifferencesOfTheGradient()
    {
        using Sandbox box = WithAges(
            Simulated("M = { estimate = [2015], ages = [4] }", "tags.program.multiplier = \"estimate\"")
        );
        box.Edit("study.toml", "reporting_rate = 0.5", "reporting_rate = \"rewards\"");
        var model = new StockParameters(Analysis(box).StockWithTags(Work.Serial));
        double[] point = StockStart.Of(model, 0.3);
        var function = new TapedFunction(model.Bounds, parameters => new StockLikelihood(model, parameters).Total);
        var hessian = new SquareMatrix(point.Length);
        function.Value(point);
        function.Differentiate(point, new double[hessian.Stride], hessian);

        double[] Gradient(int parameter, double step)
        {
            double[] moved = [.. point];
            moved[parameter] += step;
            var gradient = new double[hessian.Stride];
            function.Evaluate(moved, gradient);
            return gradient;
        }

        for (int i = 0; i < point.Length; i++)
        {
            (double[] up, double[] down) = (Gradient(i, 1e-6), Gradient(i, -1e-6));
            for (int j = 0; j < point.Length; j++)
                Near.Digits((up[j] - down[j]) / 2e-6, hessian[i, j], 4, $"{i}, {j}");
        }
    }

    [Theory]
    [InlineData("\"constant\"", 1)]
    [InlineData("[2013]", 2)]
    [InlineData("[-5]", 2)]
    [InlineData("{ ages = [3, 6], fixed.1 = 0.4 }", 3)]
    [InlineData("{ estimate = [2013], ages = [4], prior = 0.2, cv = 0.5 }", 4)]
    [InlineData("{ estimate = \"constant\", age = { 1 = 0.4, 3 = 0.2 } }", 1)]
    [InlineData("{ value = 0.2, se = 0.02 }", 1)]
    [InlineData("[0.4, 0.3, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2]", 0)]
    [InlineData("{ year = { 2000 = 0.2, 2010 = 0.25 } }", 0)]
    public void MTakesTheFormsOfATagModels(string form, int levels)
    {
        using Sandbox box = Simulated($"M = {form}\nagreement = false");
        AssessmentResult result = Analysis(box).Run(Work.Serial);

        Assert.True(result.Fit.Converged);
        Assert.Equal(levels, result.LevelsOfM.Length);
        Near.Absolute(0.22, result.Fit.Population.M[^1][^1].Value, 0.07);
    }

    [Fact]
    public void TheErrorOfMAndOfARewardStudyReachTheAdvice()
    {
        const string Advice = "spr = 0.4\nprojections.on = { years = 1, F = 0.2 }\nagreement = false";
        double[] Errors(string m, string reporting, string exact = "false")
        {
            using Sandbox box = Simulated($"{m}\n{Advice}", $"{Link}\ntags.program.exact_inputs = {exact}");
            box.Edit("study.toml", "reporting_rate = 0.5", $"reporting_rate = {reporting}").Run();
            Row future = box.One("a/projections", "quantity=SSB;year=2025");
            Row[] rows = [Last(box, "SSB"), box.One("a/estimates", "quantity=F_spr")];
            return
            [
                .. rows.Select(row => row.Number("se") / row.Number()),
                future.Number("upper") / future.Number("lower"),
            ];
        }

        double[] known = Errors("M = 0.2", "0.5");
        double[] estimated = Errors(ConstantM, "\"rewards\"", exact: "true");
        double[] withRewards = Errors(ConstantM, "\"rewards\"");

        Assert.All(Enumerable.Range(0, 2), i =>
            Assert.True(known[i] < estimated[i] && estimated[i] < withRewards[i], $"{i}")
        );
        Assert.True(known[2] < withRewards[2]);
    }

    [Fact]
    public void TheTagsAloneAreTheirOwnAnalysis()
    {
        using Sandbox box = Simulated("M = [2013]", $"{Link}\ntags.program.hooking_in_catch = false");
        box.Run();

        foreach (string where in new[] { "quantity=M;year=2010", "quantity=M;year=2024", "quantity=F;year=2016" })
        {
            Row own = box.Rows("program/estimates", where)[0];
            Row alone = box.One("a/sources", $"source=tags;{where}");
            Near.Relative(own.Number(), alone.Number(), 1e-4, where);
            Near.Relative(own.Number("se"), alone.Number("se"), 1e-3, where);
        }
    }

    [Fact]
    public void TheProfileOfMRisesAsItsErrorSays()
    {
        using Sandbox box = Simulated();
        string output = box.RunWithReport().Output;
        Row m = Last(box, "M");
        Row[] total = box.Rows("a/M_profile", "source=total");

        double step = Math.Log(total[5].Number("M") / m.Number());
        double rise = (total[3].Number("objective_above_least") + total[5].Number("objective_above_least")) / 2;
        Near.Relative(0.5 * Math.Pow(step * m.Number() / m.Number("se"), 2), rise, 0.05);
        Assert.Equal(
            ["total", "catches", "ages", "young", "adult", "tags: program", "penalties and priors"],
            box.Rows("a/M_profile").Select(row => row["source"]).Distinct()
        );
        Assert.DoesNotContain("conflict", output);
    }

    [Fact]
    public void AConflictLeadsTheWarnings()
    {
        using Sandbox box = Simulated("M = 0.5");
        string output = box.Run().Output;

        Assert.StartsWith(
            "Warning: The tags conflict",
            output.Split('\n').First(line => line.StartsWith("Warning", StringComparison.Ordinal))
        );
        Assert.True(box.One("a/conflict", "test=all_rates").Number("p") < 0.01);
    }

    [Theory]
    [InlineData("M = \"constant\"", "", "No tags inform M")]
    [InlineData("M = { ages = [2] }", Link, "Nothing in these data informs M at age 1")]
    [InlineData("M = { prior = 0.2, cv = 0.01 }", "", "next to nothing to the prior on M")]
    public void AnMThatLittleInformsSaysSo(string m, string link, string warning)
    {
        using Sandbox box = Simulated($"{m}\nagreement = false", link);
        Assert.Contains(warning, box.Run().Output);
    }

    [Fact]
    public void APeelIsTheFitToCatchesAndTagsThatEndEarlier()
    {
        using Sandbox box = Simulated(
            $"{ConstantM}\nretrospective = 2\nagreement = false",
            $"{Link}\ntags.program.c_hat = 1"
        );
        box.Run();
        double peeled = box.One("a/retrospective", "last_year=2022;quantity=M;year=2022").Number();

        foreach (string file in new[] { "c.csv", "i.csv" })
            box.With(file, string.Join('\n', box.Text(file).Split('\n')[..^2]));

        Assert.Contains("after the last catch, in 2022, are left out", box.Run().Output);
        Near.Relative(peeled, box.One("a/estimates", "quantity=M;year=2022").Number(), 1e-5);
    }

    [Fact]
    public void ASelfTestDrawsTheTagsAsWidelyAsTheirCHatSays()
    {
        using Sandbox box = Simulated(
            $"{ConstantM}\nself_test = 60\nagreement = false",
            $"{Link}\ntags.program.c_hat = 3"
        );
        box.Run();
        Row test = box.One("a/self_test", "quantity=M;year=2024");
        Row m = Last(box, "M");

        Near.Absolute(0, test.Number("median_relative_error"), 0.03);
        Near.Relative(2 * 1.96 * m.Number("se") / m.Number(), test.Number("upper") - test.Number("lower"), 0.3);
    }

    [Fact]
    public void TagsRemoveThePatternThatAFixedMLeaves()
    {
        double[] sizes = Array.ConvertAll(JointScenarios.Retrospectives, scenario =>
            Runner.MedianRho(scenario, replicates: 7).Size
        );
        Assert.True(sizes[1] < sizes[0] / 2, string.Join(' ', sizes));
    }

    [Fact]
    public void AProgramThatSeesOneFleetMeetsOnlyItsF()
    {
        const string Second = "fleets.other = { catch = \"c.csv\", cv = 0.1, sample_size = 100 }";
        using Sandbox box = Simulated($"{ConstantM}\n{Second}", $"{Link}\ntags.program.fleets = \"all\"");
        box.Run();

        Near.Relative(
            box.One("a/estimates", "quantity=F_fleet;group=all;year=2020").Number(),
            box.One("a/sources", "source=both;quantity=F;year=2020").Number(),
            1e-9
        );
    }

    [Theory]
    [InlineData(ConstantM, "tags.program = {}", "say which ages they stand for")]
    [InlineData(ConstantM, "tags.program.ages = [5, 12]", "within the model's, 1 to 10")]
    [InlineData(ConstantM, "tags.programme.ages = 5", "Did you mean \"program\"")]
    [InlineData(ConstantM, "tags.rewards.ages = 5", "Name a [tag_returns] analysis")]
    [InlineData(ConstantM, "tags.program = { ages = 5, model = \"best\" }", "has no model \"best\"")]
    [InlineData(ConstantM, "tags.program = { ages = 5, fleets = \"adult\" }", "is no fleet")]
    [InlineData("M = \"constnat\"", Link, "Did you mean \"constant\"")]
    [InlineData("M = \"group\"", Link, "may vary by year, period, age")]
    [InlineData("M = { prior = 0.2 }", Link, "needs prior and cv")]
    [InlineData("M = [0.2, 20, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2]", Link, "from 0 to 10")]
    public void AFaultyLinkIsRefused(string m, string link, string message)
    {
        using Sandbox box = Simulated(m, link);
        box.AssertRefused("study.toml, line", message);
    }
}
