using System.Globalization;
using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tests.Support;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Tests.Assessment;

/// <summary>What the rounded parameters of ASMFC (2009) imply, against the tables that the report prints.</summary>
public class PublishedStockTests
{
    private const int FirstCatch = 12;

    private static readonly double[][] Published = Read("published-2009.csv");

    [Fact]
    public void ThePublishedParametersGiveThePublishedAbundance()
    {
        Population population = PublishedPopulation();

        foreach ((int index, double[] year) in Published.Index().Skip(FirstCatch))
        {
            foreach ((int age, Var number) in population.N[index].Index())
                Near.Relative(year[3 + age], number.Value, 0.05, $"{year[0]}, age {age + 1}");
            Near.Relative(year[^1], Var.Sum(population.N[index]).Value, 0.005, $"{year[0]}");
        }
    }

    [Fact]
    public void ThePublishedParametersGiveThePublishedGroupsOfAges()
    {
        Population population = PublishedPopulation();
        var values = new StockValues(population);

        foreach (double[] printed in Read("published-2009-groups.csv"))
        {
            int year = (int)printed[0];
            double Of(Quantity quantity, string? group) => values[new EstimateKey(quantity, year, Group: group)].Value;

            // Both the parameter and the printed mean are rounded to 0.01.
            Near.Absolute(printed[1], Of(Q.FReport, null), 0.01, $"F 8-11 in {year}");
            Near.Absolute(printed[2], Of(Q.GroupF, "3-8"), 0.01, $"F 3-8 in {year}");
            Near.Absolute(printed[3], Of(Q.GroupFWeighted, "7-11"), 0.01, $"weighted F 7-11 in {year}");
            Near.Absolute(printed[4], Of(Q.GroupFWeighted, "3-8"), 0.01, $"weighted F 3-8 in {year}");
            Near.Relative(printed[5], Of(Q.GroupAbundance, "8+"), 0.03, $"abundance in {year}");
            Near.Relative(printed[6], Of(Q.GroupBiomass, "8+"), 0.03, $"biomass in {year}");
            Near.Relative(printed[7], values.SsbByAge()[year - 1970][7].Value, 0.05, $"SSB at age 8 in {year}");
        }
    }

    private static double[][] Read(string name) =>
        [
            .. File.ReadLines(Sandbox.Fixture($"Assessment/{name}"))
                .Skip(2)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell =>
                        cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)
                    )
                ),
        ];

    private static Population PublishedPopulation()
    {
        double[] gompertzByPeriod = [1.81, 2.12, 4.04, 0.51, 2.91, 0.88, 3.43, 0.62];
        StockParameters model = BundledStock.Fit.Model;
        double[] point = model.Typical();
        gompertzByPeriod.CopyTo(point, 0);
        Population unscaled = StockStart.At(model, point);
        foreach ((int index, double[] year) in Published.Index())
        {
            (double f, double recruitment) = (year[1], year[2]);
            point[model.LogRecruitment[index]] = Math.Log(recruitment);
            if (index >= FirstCatch)
                point[model.LogF[0][index]] += Math.Log(f) - unscaled.LogF(0, index).Value;
        }

        return StockStart.At(model, point);
    }
}
