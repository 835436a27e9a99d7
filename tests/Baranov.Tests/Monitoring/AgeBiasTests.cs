using Baranov.Monitoring;
using Baranov.Tests.Support;

namespace Baranov.Tests.Monitoring;

public class AgeBiasTests
{
    [Fact]
    public void AgreementFollowsTheWorkedArithmetic()
    {
        var bias = new AgeBias([new(0, 0), new(2, 2), new(2, 4), new(3, 4), new(4, 3), new(5, 6)], Level: 0.95);
        Near.Digits(100 / 3.0, bias.PercentAgreement.Value, 12);
        Near.Digits(100 * Math.Sqrt(2) * (1 / 3.0 + 2 / 7.0 + 1 / 11.0) / 6, bias.Acv.Value, 12);
        Assert.Equal(new SymmetryTest("evans_hoenig", 1 + 1 / 3.0, 2), bias.EvansHoenig);
        Assert.Equal(new SymmetryTest("bowker", 2, 3), bias.Bowker);
        Assert.Equal(new SymmetryTest("mcnemar", 1, 1), bias.McNemar);
    }

    [Fact]
    public void TheOtherReadingIsAveragedWithinEachReferenceAge()
    {
        var bias = new AgeBias([new(5, 4), new(2, 2), new(2, 5)], Level: 0.95);

        Assert.Equal(
            [(2, 2, 3.5), (5, 1, 4)],
            bias.ByAge.Select(age => (age.ReferenceAge, age.Readings.Count, age.Mean.Value))
        );
        Near.Digits(2 / 3.0, bias.MeanDifference, 12);
    }
}
