using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Results;
using Baranov.Tests.Assessment;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.CatchAtAge;

public class CatchAtAgeTests
{
    [Theory]
    [InlineData("logistic", "curve")]
    [InlineData("gompertz", "previous_age")]
    [InlineData("double_logistic", "curve")]
    [InlineData("exponential_logistic", "curve")]
    [InlineData("gamma", "own")]
    [InlineData("age", "curve")]
    public void TwoFleetsWithMByAgeReturnTheTruth(string form, string plusGroup)
    {
        using var stock = new SimulatedStock(
            age => TrueSelectivity(form, age),
            $"{{ form = \"{form}\", plus_group = \"{plusGroup}\" }}"
        );
        stock.Box.Run();
        Assert.Equal("true", stock.Box.One("s/models")["converged"]);
        Row[] rows = stock.Box.Rows("s/estimates");

        double Of(string quantity, string group, int year, string age = "") =>
            rows.Single(row =>
                    row["quantity"] == quantity
                    && row["group"] == group
                    && row["year"] == $"{year}"
                    && row["age"] == age
                )
                .Number();

        for (int year = 2001; year <= 2020; year++)
        {
            Near.Relative(SimulatedStock.Recruits(year), Of("recruitment", "", year), 0.01, $"recruits in {year}");
            Near.Relative(SimulatedStock.Fishing(0, year), Of("F_fleet", "nets", year), 0.01, $"nets in {year}");
            Near.Relative(SimulatedStock.Fishing(1, year), Of("F_fleet", "sport", year), 0.01, $"sport in {year}");
        }

        for (int age = 1; age <= 8; age++)
            Near.Absolute(stock.NetSelectivity[age - 1], Of("selectivity", "nets", 2001, $"{age}"), 0.005);
    }

    [Fact]
    public void TheAlternateStructureWithAFormForEachPeriodFitsBetter()
    {
        using Sandbox box = Plain()
            .Edit(
                "study.toml",
                "form = \"gompertz\", periods = [1985, 1990, 1996], plus_group = \"previous_age\"",
                "form = [\"exponential_logistic\", \"exponential_logistic\", \"gompertz\", \"gompertz\", "
                    + "\"gompertz\", \"gompertz\"], periods = [1985, 1987, 1991, 1995, 2003], plus_group = \"own\""
            );
        box.Run();
        Row fit = box.One("coast/models");
        Assert.Equal("true", fit["converged"]);
        Assert.True(fit.Number("objective") < BundledStock.Fit.Objective);
    }

    [Fact]
    public void ReweightingSettlesAndTagFIsDrawnBeside()
    {
        using Sandbox box = Plain()
            .Edit("study.toml", "index_cv", "reweight = \"francis\"\nindex_cv")
            .With("h.csv", Sandbox.Harvested)
            .With("r.csv", Sandbox.Released);
        box.Append("study.toml", Sandbox.TagStudy).RunWithReport();
        Row fleet = box.One("coast/series", "series=total");
        Near.Relative(fleet.Number("francis"), fleet.Number("sample_size"), 0.011);
        Assert.Contains("Tags: a", box.Text("results/coast/figures/F_against_tagging.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void FlatParametersAreNamed()
    {
        // The last year has a selectivity of its own, but neither a catch nor an index to inform it.
        using Sandbox box = Plain()
            .Edit("study.toml", "F = 1 }", "F = 0 }")
            .Edit("study.toml", "[1985, 1990, 1996]", "[1985, 1990, 1996, 2008]");
        string WithoutLastYear(string file) => string.Join('\n', box.Text(file).TrimEnd().Split('\n').SkipLast(1));

        box.With("catch.csv", WithoutLastYear("catch.csv") + "\n2008\n");
        box.With("indices.csv", WithoutLastYear("indices.csv"));

        string output = box.Run().Output;

        Row ssb = box.One("coast/estimates", "quantity=SSB;year=2008");
        Assert.Contains("flat in the selectivity of total from 2008 (alpha)", output, StringComparison.Ordinal);
        Assert.Equal(("", "confounded"), (ssb["se"], ssb["note"]));
        Assert.False(File.Exists(box["results/coast/status.csv"]));
    }

    [Fact]
    public void AFitThatDidNotConvergeYieldsNoStatus()
    {
        using Sandbox box = Plain();
        var context = Sandbox.Context(box["study.toml"]);
        AssessmentData data = AssessmentReader.Read(context.Root["catch_at_age"]!["coast"]!, context);

        // A catch with no error at all cannot be fitted.
        Stock stock = data.Stock;
        Series exactCatch = stock.Series[0] with { Cv = new double[stock.Years] };
        AssessmentData impossible = data with { Stock = stock with { Series = [exactCatch, .. stock.Series[1..]] } };

        AssessmentResult result = new AssessmentAnalysis(impossible).Run(Work.Serial);
        var section = new ReportSection("s", "");
        new AssessmentReport(result, section).Write();

        Assert.False(result.Fit.Converged);
        Assert.NotEmpty(data.Advice.References);
        Assert.Equal((0, 0), (result.Advice.Status.Length, result.Advice.Benchmarks.Length));
        Assert.Empty(section.Findings);
        Assert.DoesNotContain(section.Tables, table => table.Name == "status");
        Assert.All(result.Fit.Estimates(0.95), entry => Assert.Equal(Caveats.NotConverged, entry.Estimate.Caveats));
    }

    [Theory]
    [InlineData("catch.csv", "1983,3.6", "1983,-3.6", "catch.csv, line 3, column 2", "negative")]
    [InlineData("catch.csv", "1983,3.6", "1983,", "catch.csv, line 3, column 2", "blank")]
    [InlineData("catch.csv", "1983,3.6", "1981,3.6", "catch.csv, line 1", "skip 1983")]
    [InlineData("weight.csv", "2008,", "2009,", "weight.csv, line 1", "line up")]
    [InlineData("indices.csv", "2008,", "2009,", "indices.csv, line 41", "outside the model's years")]
    [InlineData("study.toml", "ages = [3, 13]", "ages = [3, 14]", "study.toml, line", "the model's ages are 1 to 13")]
    [InlineData("study.toml", "index_cv = 0.3", "index_cv = 0", "study.toml, line", "above 0")]
    [InlineData("study.toml", "0.97, 1.0]", "0.97]", "study.toml, line", "13 ages")]
    [InlineData("study.toml", "nefsc =", "nefcs =", "study.toml, line", "Did you mean \"nefsc\"?")]
    public void DataThatDoNotLineUpAreRefused(string file, string old, string replacement, string place, string cause)
    {
        using Sandbox box = Plain().Edit(file, old, replacement);
        box.AssertRefused(place, cause);
    }

    private static Sandbox Plain()
    {
        Sandbox box = Sandbox
            .WithExample("assessment-2009")
            .Edit("study.toml", "retrospective = 5\nleave_one_out = true\nrestarts = 5\nself_test = 40\n", "")
            .Edit("study.toml", "age_groups", "# age_groups");
        return box.With("study.toml", box.Text("study.toml").Split("[catch_at_age.coast.scenarios]")[0]);
    }

    private static double TrueSelectivity(string form, int age) =>
        form switch
        {
            "logistic" => 1 / (1 + Math.Exp(-1.2 * (age - 3.5))),
            "gompertz" => Math.Exp(-Math.Exp(-0.7 * (Math.Min(age, 7) - 3))),
            "double_logistic" => 1 / (1 + Math.Exp(-2 * (age - 2.5))) / (1 + Math.Exp(0.9 * (age - 6))),
            "exponential_logistic" => Math.Exp(-2 * 0.85 * (3 - age)) / (1 + Math.Exp(-2 * (3 - age))),
            "gamma" => age < 8 ? Math.Pow(age, 3) * Math.Exp(-0.8 * age) : 1.2,
            _ => new[] { 0.1, 0.5, 0.7, 1, 0.8, 0.85, 0.4, 0.3 }[age - 1],
        };
}
