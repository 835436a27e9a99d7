using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;

namespace Baranov.Studies.Monitoring.Agreement;

/// <summary>One reading set against the reference.</summary>
internal sealed record ComparedReading(string Name, AgeBias Bias);

/// <summary>
/// The precision of all readings together, over the fish that have two or more, and the bias of each.
/// </summary>
internal sealed record AgreementResult(
    AgreementData Data,
    int FishCompared,
    Estimate PercentAgreement,
    Estimate Acv,
    Estimate Ape,
    ComparedReading[] Comparisons
);

/// <summary>How well readers or structures agree on the ages of the same fish.</summary>
internal sealed class AgreementAnalysis(AgreementData data) : IAnalysis<AgreementResult>
{
    public AgreementData Data => data;

    public AgreementResult Run(Work work)
    {
        double[][] compared =
        [
            .. data.Fish.Select(ages => ages.OfType<double>().ToArray()).Where(ages => ages.Length > 1),
        ];

        var comparisons = new List<ComparedReading>();
        for (int reading = 1; reading < data.Readings.Length; reading++)
        {
            AgePair[] pairs = [.. data.Pairs(reference: 0, reading)];
            if (pairs.Length > 0)
                comparisons.Add(new ComparedReading(data.Readings[reading], new AgeBias(pairs, data.Level)));
        }

        return new AgreementResult(
            data,
            compared.Length,
            AgeAgreement.PercentAgreement(compared, data.Level),
            AgeAgreement.Acv(compared, data.Level),
            AgeAgreement.Ape(compared, data.Level),
            [.. comparisons]
        );
    }
}
