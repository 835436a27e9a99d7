using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Monitoring;

/// <summary>The example that chains a catch curve, stocked cohorts and a per-recruit model.</summary>
public class NeuseRiverTests
{
    [Fact]
    public void TheNeuseRiverAnalysisGivesThePublishedTables()
    {
        // Rachels and Ricks (2015), Tables A.1, B.2, B.3 and C.2.
        using Sandbox box = Sandbox.WithExample("neuse-river");
        box.Run();

        Row z = box.One("mortality/estimates", "model=chapman_robson;quantity=Z;year=1994");
        Assert.Equal([1.08, 0.77, 1.39], Rounded(z, decimals: 2, "estimate", "lower", "upper"));

        // Weights are worked back from rounded biomasses, hence the 3 kg.
        Near.Absolute(17655, box.One("abundance/estimates", "quantity=abundance_total").Number(), 1);
        Near.Absolute(10585, box.One("abundance/estimates", "quantity=biomass_female_total").Number(), 3);

        Row[] scenarios = [.. box.Rows("abundance/cryptic_mortality").Where(row => row["S"] != "0.496")];
        int[] published = [8917, 9477, 4797, 5727];
        Assert.Equal(published.Length, scenarios.Length);
        foreach ((int cryptic, Row scenario) in published.Zip(scenarios))
            Near.Absolute(cryptic, scenario.Number("cryptic"), 3);

        Row limit = box.One("limits/regulations", "regulation=26 in");
        Assert.Equal([-62, 9, 1234], Rounded(limit, decimals: 0, "harvest_change", "yield_change", "eggs_change"));
        Near.Absolute(0.45, limit.Number("SPR"), 0.005);
        Assert.InRange(box.One("limits/estimates", "quantity=least_minimum_length").Number(), 647, 657);
    }

    [Fact]
    public void EachMIsJudgedAgainstTheTarget()
    {
        using Sandbox box = Sandbox.WithExample("neuse-river");

        box.RunWithReport("--only", "mortality");

        // The report has 20 and 15 of 21 years. Its Z in 2000 and 2001, which cannot be reproduced, is below 0.55.
        Row[] Above(string m) => box.Rows("mortality/by_M", $"M={m};quantity=F;above=true");
        Assert.Equal(20, Above("0.15").Length);
        Assert.Equal(15, Above("0.3").Count(row => row["year"] is not ("2000" or "2001")));
        Near.Absolute(
            0.71,
            box.One("mortality/estimates", "model=chapman_robson;quantity=F;year=2014").Number(),
            0.005
        );
        Near.Absolute(0.56, box.One("mortality/by_M", "M=0.3;quantity=F;year=2014").Number(), 0.005);
    }

    [Fact]
    public void ALimitBeyondLInfIsFlagged()
    {
        using Sandbox box = Sandbox.WithExample("neuse-river").Edit("study.toml", "minimum = 707", "minimum = 1000");

        Assert.Contains("A length in 28 in lies beyond L∞", box.Run().Output, StringComparison.Ordinal);
    }

    private static IEnumerable<double> Rounded(Row row, int decimals, params string[] columns) =>
        columns.Select(column => Math.Round(row.Number(column), decimals));
}
