namespace Baranov;

/// <summary>Conversions that several analyses share.</summary>
internal static class Units
{
    public const double DaysInYear = 365.25;

    /// <summary>The instantaneous rate that, acting alone, would take this share in a year: F = −ln(1 − cf).</summary>
    public static double Instantaneous(double conditional) => -Math.Log(1 - conditional);

    public static double Conditional(double instantaneous) => 1 - Math.Exp(-instantaneous);
}
