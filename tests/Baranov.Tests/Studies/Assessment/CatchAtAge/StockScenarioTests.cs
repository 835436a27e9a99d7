using System.Globalization;
using Baranov.Tests.Studies.Monitoring.EffectiveSizes;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.CatchAtAge;

/// <summary>Groups of ages, scenarios and changes to the data, on a stock whose truth is known.</summary>
public sealed class StockScenarioTests : IDisposable
{
    private readonly SimulatedStock _stock = new(age => 1 / (1 + Math.Exp(-1.2 * (age - 3.5))), "\"logistic\"");

    private Sandbox Box => _stock.Box;

    public void Dispose() => _stock.Dispose();

    [Fact]
    public void AGroupIsTheSumOrMeanOfItsAgesAndIsPeeledAndProjected()
    {
        With(
                "age_groups = [\"5+\", \"2-3\"]\nretrospective = 2\nprojections.on = { years = 2, F = 0.2 "
                    + "}\nreplicates = 50"
            )
            .RunWithReport();

        double[] AtAge(string quantity) =>
            [.. Box.Rows("s/estimates", $"quantity={quantity};year=2020").Select(row => row.Number())];
        double OfGroup(string quantity, string group) =>
            Box.One("s/estimates", $"quantity={quantity};group={group};year=2020").Number();

        double[] n = AtAge("abundance_at_age");
        double[] f = AtAge("F_at_age");
        Near.Relative(n[4..].Sum(), OfGroup("group_abundance", "5+"), 1e-9);
        Near.Relative(AtAge("biomass_at_age")[4..].Sum(), OfGroup("group_biomass", "5+"), 1e-9);
        Near.Relative((f[1] + f[2]) / 2, OfGroup("group_F", "2-3"), 1e-9);
        Near.Relative((n[1] * f[1] + n[2] * f[2]) / (n[1] + n[2]), OfGroup("group_F_weighted", "2-3"), 1e-9);
        Near.Relative(AtAge("SSB").Single(), AtAge("SSB_at_age").Sum(), 1e-9);

        Row profiled = Box.One("s/profile", "quantity=group_abundance;group=5+");
        Assert.InRange(OfGroup("group_abundance", "5+"), profiled.Number("lower"), profiled.Number("upper"));
        Near.Absolute(0, Box.One("s/mohn_rho", "quantity=group_abundance;group=5+").Number("rho"), 0.02);
        Assert.Equal(2, Box.Rows("s/projections", "quantity=group_biomass;group=5+").Length);
    }

    [Fact]
    public void AScenarioIsTheFitThatItsKeysWouldGiveAlone()
    {
        With("scenarios.loose = { index_cv = 0.4, M = 0.3, fleets.nets.cv = 0.2 }").RunWithReport();
        Row asScenario = Box.One("s/scenarios", "scenario=loose;quantity=SSB;year=2020");
        Row change = Box.One("s/scenario_changes", "scenario=loose;quantity=SSB");
        double baseCase = Box.One("s/estimates", "quantity=SSB;year=2020").Number();

        Box.Edit("study.toml", "scenarios.loose", "# ")
            .Edit("study.toml", "index_cv = 0.1", "index_cv = 0.4")
            .Edit("study.toml", "\nM = [", "\nM = 0.3 # [")
            .Edit("study.toml", "\"nets.csv\", cv = 0.1", "\"nets.csv\", cv = 0.2")
            .Run();

        Row alone = Box.One("s/estimates", "quantity=SSB;year=2020");
        Near.Relative(alone.Number(), asScenario.Number(), 1e-5);
        Near.Relative(alone.Number("se"), asScenario.Number("se"), 1e-3);
        Near.Absolute(alone.Number() / baseCase - 1, change.Number("relative_change"), 1e-5);
    }

    [Fact]
    public void ScalingEveryCatchScalesTheStockAndLeavesFAlone()
    {
        With("scenarios.more = { catch_scale = 1.5 }").Run();

        Near.Absolute(0.5, Box.One("s/scenario_changes", "quantity=SSB").Number("relative_change"), 1e-3);
        Near.Absolute(0, Box.One("s/scenario_changes", "quantity=F").Number("relative_change"), 1e-3);
    }

    [Fact]
    public void ScalingUndoesCatchThatWasUnderReportedInSomeYears()
    {
        Rewrite("nets", (year, byAge) => year >= 2011 ? Array.ConvertAll(byAge, number => number / 2) : byAge);

        With("scenarios.mended = { catch_scale = { factor = 2, years = [2011, 2020], fleets = \"nets\" } }").Run();

        AssertOnlyTheScenarioFindsTheTruth();
    }

    [Theory]
    [InlineData("{ matrix = \"errors.csv\" }")]
    [InlineData("\"readers\"")]
    public void AnAgeingErrorUndoesAgesThatWereReadYoung(string source)
    {
        // Three in ten fish over age 3 are read a year young.
        static double Misread(int age) => age is > 3 and <= 8 ? 0.3 : 0;

        foreach (string file in (string[])["nets", "kept", "freed", "trawl"])
            Rewrite(file, (_, byAge) =>
                [
                    .. byAge.Select(
                        (number, place) =>
                            number * (1 - Misread(place + 1)) + byAge.ElementAtOrDefault(place + 1) * Misread(place + 2)
                    ),
                ]
            );

        string pairs = string.Concat(
            Enumerable.Range(1, 8).Select(age => age > 3 ? $"|{age},{age},70|{age},{age - 1},30" : $"|{age},{age},100")
        );
        Box.WithRows("errors.csv", "true_age,read_age,count" + pairs)
            .WithRows("readers.csv", "otolith,scale,count" + pairs);
        With($"scenarios.mended = {{ ageing_error = {source} }}")
            .Append(
                "study.toml",
                "\n[age_agreement.readers]\nfile = \"readers.csv\"\nreadings = [\"otolith\", \"scale\"]\n"
            )
            .Run();

        AssertOnlyTheScenarioFindsTheTruth();
    }

    [Fact]
    public void ASampleSizeMayComeFromTheHaulsOfASurvey()
    {
        Box.WithRows("hauls.csv", EffectiveSizeTests.Hauls)
            .Edit("study.toml", "\"trawl.csv\", sample_size = 20000", "\"trawl.csv\", sample_size = \"hauls\"");

        Box.Append("study.toml", "\n[effective_sample_size.hauls]\nfile = \"hauls.csv\"\n").Run();

        double effective = Box.One("hauls/estimates", "model=pennington;quantity=effective_size").Number();
        Near.Relative(effective, Box.One("s/series", "series=trawl").Number("sample_size"), 1e-9);
    }

    [Theory]
    [InlineData("age_groups.old = [5, 9]", "within the ages 1 to 8")]
    [InlineData("age_groups = [\"old\"]", "not a range of ages")]
    [InlineData("scenarios.x = { catch_scale = { factor = 2, years = [1990, 2005] } }", "2001 to 2020")]
    [InlineData("scenarios.x = { catch_scale = { factor = 2, fleets = \"net\" } }", "nets")]
    [InlineData("scenarios.x = { ageing_error = \"nobody\" }", "no analysis called")]
    [InlineData("scenarios.x = { index_vc = 0.2 }", "index_cv")]
    public void AFaultIsRefusedWithItsRemedy(string keys, string words) =>
        With(keys).AssertRefused("study.toml, line", words);

    private Sandbox With(string keys) => Box.Edit("study.toml", "indices = ", $"{keys}\nindices = ");

    private void Rewrite(string file, Func<int, double[], double[]> change)
    {
        string[] lines = Box.Text($"{file}.csv").TrimEnd().Split('\n');
        IEnumerable<string> rows =
            from line in lines.Skip(1)
            let cells = Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
            select $"{cells[0]},{string.Join(',', change((int)cells[0], cells[1..]))}";
        Box.With($"{file}.csv", string.Join('\n', rows.Prepend(lines[0])));
    }

    private void AssertOnlyTheScenarioFindsTheTruth()
    {
        double WorstError(string scenario) =>
            Box.Rows("s/scenarios", $"scenario={scenario};quantity=F_fleet;group=nets")
                .Max(row => Math.Abs(row.Number() / SimulatedStock.Fishing(0, (int)row.Number("year")) - 1));

        Assert.InRange(WorstError("mended"), 0, 0.01);
        Assert.True(WorstError("base") > 0.05, $"The base case is out by only {WorstError("base")}.");
    }
}
