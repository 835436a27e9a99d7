using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>What fleets and surveys are read onto.</summary>
/// <param name="Settings">The analysis.</param>
/// <param name="Years">The model's years, which end with the catches.</param>
/// <param name="Ages">The model's ages.</param>
/// <param name="Schedules">Reads weights over those.</param>
/// <param name="Selectivities">Reads curves, and knows those that are shared.</param>
/// <param name="Notes">Gathers what was left out, for the report.</param>
internal sealed record SeriesFrame(
    Setting Settings,
    int[] Years,
    int[] Ages,
    ScheduleReader Schedules,
    SelectivityReader Selectivities,
    List<string> Notes
)
{
    /// <summary>A year's amounts as shares of their sum; null if there are none.</summary>
    public static double[]? Normalised(double[]? row)
    {
        double sum = row?.Sum() ?? 0;
        return sum > 0 ? Array.ConvertAll(row!, value => value / sum) : null;
    }

    public Range PositionsOf(WholeRange ages) => (ages.First - Ages[0])..(ages.Last - Ages[0] + 1);

    public double[][]? Weights(Setting? setting) => setting is null ? null : Schedules.Read(setting);

    public AgeDistribution DistributionOf(Setting series) =>
        (series["age_likelihood"] ?? Settings["age_likelihood"])?.Text switch
        {
            "dirichlet_multinomial" => AgeDistribution.DirichletMultinomial,
            "logistic_normal" => AgeDistribution.LogisticNormal,
            _ => AgeDistribution.Multinomial,
        };
}
