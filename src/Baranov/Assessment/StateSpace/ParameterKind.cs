using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment.StateSpace;

/// <summary>
/// One kind of fixed parameter of the state-space model. All but the correlation are fitted as logarithms.
/// </summary>
/// <param name="Quantity">What is reported of it.</param>
/// <param name="Start">Where a search begins.</param>
/// <param name="Bounds">Its range.</param>
/// <param name="IsOfSpread">Whether it sets a variance or a correlation.</param>
internal sealed record ParameterKind(Quantity Quantity, double Start, Bounds Bounds, bool IsOfSpread)
{
    // A standard deviation of 0.0001 is none.
    private static readonly Bounds LogSd = Range(Math.Log(1e-4), 3);

    public static ParameterKind Catchability { get; } = new(StockQuantities.Catchability, 0, Bounds.None, false);

    public static ParameterKind Power { get; } =
        new(Of("catchability_power", "the power on abundance"), 0, Range(-4, 2, 0.4), false);

    public static ParameterKind CatchMultiplier { get; } =
        new(Of("catch_multiplier", "the catch multiplier"), 0, Range(-10, 10), false);

    public static ParameterKind FSd { get; } = new(Of("F_sd", "the SD of steps in F"), Math.Log(0.25), LogSd, true);

    public static ParameterKind RecruitmentSd { get; } =
        new(Of("recruitment_sd", "the SD of recruitment"), Math.Log(0.6), LogSd, true);

    public static ParameterKind SurvivalSd { get; } =
        RecruitmentSd with
        {
            Quantity = Of("survival_sd", "the SD of survival"),
            Start = Math.Log(0.2),
        };

    public static ParameterKind ObservationSd { get; } =
        new(Of("observation_sd", "the SD"), Math.Log(0.35), LogSd, true);

    /// <summary>Where the variance depends on the prediction μ, it is ln(1 + scale · exp(μ)^(power − 1)).</summary>
    public static ParameterKind VarianceScale { get; } =
        new(Of("variance_scale", "the scale of the variance"), -1.5, Range(-25, 25, 2), true);

    public static ParameterKind SdPower { get; } =
        new(Of("variance_power", "the power of the variance"), 0, Range(-6, 1.5, 0.4), true);

    /// <summary>The errors of two ages have the correlation 0.5 to the power of the distance between them.</summary>
    public static ParameterKind Distance { get; } =
        new(Of("age_distance", "the distance between ages"), 0.05, Range(-9, 4), true);

    public static ParameterKind Correlation { get; } =
        new(new Quantity("F_correlation", "the correlation of steps in F", Scale.Linear), 0.7, Range(-5, 7), true);

    public static ParameterKind Productivity { get; } =
        new(Of("recruitment_a", "recruits per SSB at low SSB"), 0, Bounds.None with { LongestStep = 2 }, false);

    public static ParameterKind Crowding { get; } =
        new(Of("recruitment_b", "the density dependence of recruitment"), 0, Bounds.None, false);

    public bool IsSd => Bounds == LogSd;

    /// <summary>What is reported, from what is fitted.</summary>
    public Var Reported(Var fitted) =>
        Quantity == Correlation.Quantity ? 1 - 2 / (1 + Var.Exp(2 * fitted)) : Var.Exp(fitted);

    private static Quantity Of(string name, string words) => new(name, words, Scale.Rate);

    private static Bounds Range(double least, double most, double longestStep = 1) =>
        new(least, most) { LongestStep = longestStep };
}
