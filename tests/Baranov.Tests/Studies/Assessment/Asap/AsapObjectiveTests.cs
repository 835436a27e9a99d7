using Baranov.Cli;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.Asap;

public class AsapObjectiveTests
{
    private static readonly Dictionary<string, Action<Sandbox>> Variants = new()
    {
        ["as it is"] = _ => { },
        ["constants and every prior"] = box =>
            box.Set("Likelihood constants", "1")
                .Set("Lambdas and CVs of first F", "1 0.5")
                .Set("Lambdas and CVs of the steps in F", "1 2")
                .Set("Lambda and CV of first-year numbers", "0.7")
                .Set("Lambdas and CVs of first q", "1 0.4")
                .Set("Lambda and CV of the scale", "1")
                .Set("Lambdas of the discards", "1 0.5")
                .Set("Discard sample size", "30 12")
                .Set("Block 1", "0.3 2 1 0.4")
                .Set("Block 3", "3 2 1 0.5|0.6 2 2 0.3", from: 8)
                .Set("Selectivity of index 2", "3 2 1 0.5", from: 8),
        ["drift, a dome and ages in weight"] = box =>
            box.Set("Phases", "1 2 2 2 1 3 1 3")
                .Set("Forms of the blocks", "1 1 3")
                .Set("Units of their ages", "1 2")
                .Set("Reported ages", "3 7 3")
                .Set("Index 1", "2000 -999 0.2 0 0 0 0 0 0 0 0 100", from: 5),
        ["fixed first numbers, scale, first F and q"] = box =>
            box.Set("Phases", "-1 2 2 -1 -1 -1 -1 -1")
                .Set("Scale flag", "0 90000 0.7 3 0")
                .Set("Reported ages", "3 7 2"),
        ["no steps in F or recruitment"] = box => box.Set("Phases", "1 -1 -1 2 1 -1 1 -1"),
        ["a cap on F, fewer ages, eggs and a month of 0"] = box =>
            box.Set("Scale flag", "1 9000 0.75 0.4 0")
                .Set("First ages of the fleets", "1 2")
                .Set("Last ages of the fleets", "7 8")
                .Set("Fecundity option", "1 0.5")
                .Set("Their months", "0 6.5")
                .Set("First-year flag", "2")
                .Set("Lambda and CV of first-year numbers", "1"),
        ["a catch of 0, a CV of 0 and a row out of place"] = box =>
            box.Set("Lambdas and CVs of the steps in F", "0 0.1")
                .Set("Catch of the hooks", "0 0 0 0 0 0 0 0 0", from: 3)
                .Set("Catch CV", "0.05 0", from: 3)
                .Set("Index 2", "1996 30 0.2 0 0 0 0 0 0 0 0 0|1995 25 0.2 0 0 0 0 0 0 0 0 0"),
    };

    public static TheoryData<string> Names => [.. Variants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachTermAgreesWithASlowReference(string variant)
    {
        using Sandbox box = AsapExample.With();
        Variants[variant](box);
        box.Run();
        var reference = new AsapReference(box);

        Assert.Equal("true", box.One("s/models")["converged"]);
        foreach ((string term, double expected) in reference.Terms)
            Near.Absolute(
                expected,
                box.Rows("s/components", $"component={term}").Sum(row => row.Number("value")),
                1e-6,
                term
            );
        Near.Absolute(reference.Terms.Values.Sum(), box.Objective(), 1e-6, "the objective");
        Near.Relative(reference.Ssb(29), box.One("s/estimates", "quantity=SSB;year=2024").Number(), 1e-9);
        Near.Relative(reference.ReportedF(29), box.One("s/estimates", "quantity=F_report;year=2024").Number(), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AConvertedStudyGivesTheSameFitWithoutTheFile(string variant)
    {
        using Sandbox box = AsapExample.With();
        Variants[variant](box);
        box.Run();

        using Sandbox converted = new Sandbox().With("s.dat", box.Text(AsapExample.File));
        CommandResult init = Sandbox.Capture(terminal =>
            InitCommand.Execute(["s.dat"], converted.Folder, terminal, converts: true)
        );
        File.Delete(converted["s.dat"]);
        converted.Run();

        Assert.Equal(0, init.Status);
        Assert.Equal(box.Text("results/s/estimates.csv"), converted.Text("results/s/estimates.csv"));
        Assert.Equal(box.Objective(), converted.Objective());
    }

    [Theory]
    [InlineData(
        "constants and every prior",
        "is not constant",
        "log equilibrium values",
        "twice",
        "nothing is released"
    )]
    [InlineData("a cap on F, fewer ages, eggs and a month of 0", "spring (month 0) before the year begins")]
    [InlineData(
        "a catch of 0, a CV of 0 and a row out of place",
        "hooks is 0 in 1998",
        "taken as 100",
        "1995–1996 stand in"
    )]
    public void TheTrapsThatAFileReliesOnAreNamed(string variant, params string[] warnings)
    {
        using Sandbox box = AsapExample.With();
        Assert.DoesNotContain("ASAP", box.Run().Output);

        Variants[variant](box);
        string output = box.Run().Output;
        Assert.All(warnings, warning => Assert.Contains(warning, output));
    }

    [Fact]
    public void TheSimulatedTruthIsRecovered()
    {
        using Sandbox box = AsapExample.With();
        box.Run();
        static double TrueF(double year) => 0.144 + 0.5 * Math.Exp(-Math.Pow((year - 2008) / 7, 2));

        Near.Absolute(
            1,
            box.Rows("s/estimates", "quantity=F_report").Average(row => row.Number() / TrueF(row.Number("year"))),
            0.05
        );

        foreach (
            (string where, double truth) in new[]
            {
                ("quantity=steepness", 0.7),
                ("quantity=R0", 10_000),
                ("quantity=F_report;year=2024", TrueF(2024)),
                ("quantity=catchability;group=logbook", 0.0005),
            }
        )
        {
            Row row = box.One("s/estimates", where);
            Near.Absolute(truth, row.Number(), 2.5 * row.Number("se"), where);
        }
    }
}
