using MathNet.Numerics.RootFinding;

namespace Baranov.Assessment;

/// <summary>The reported F of one projected year. It is short if the catch asked for could not be taken.</summary>
internal readonly record struct ChosenF(double F, bool IsShort = false);

/// <summary>How the F of each projected year is chosen.</summary>
internal abstract record HarvestPlan
{
    /// <param name="ahead">The year's place in the projection, from 0.</param>
    /// <param name="lastSsb">The SSB of the year before.</param>
    /// <param name="catchAt">The year's removals at a reported F.</param>
    public abstract ChosenF Choose(int ahead, double lastSsb, Func<double, double> catchAt);

    /// <summary>The last of some yearly values holds from there on.</summary>
    protected static double InYear(double[] values, int ahead) => values[Math.Min(ahead, values.Length - 1)];
}

internal sealed record FixedF(double[] Rates) : HarvestPlan
{
    public override ChosenF Choose(int ahead, double lastSsb, Func<double, double> catchAt) =>
        new(InYear(Rates, ahead));
}

internal sealed record FixedCatch(double[] Catches) : HarvestPlan
{
    private const double HighestF = 5;

    public override ChosenF Choose(int ahead, double lastSsb, Func<double, double> catchAt)
    {
        double target = InYear(Catches, ahead);
        if (target == 0)
            return new ChosenF(0);
        if (catchAt(HighestF) < target)
            return new ChosenF(HighestF, IsShort: true);
        return new ChosenF(Brent.FindRoot(f => catchAt(f) / target - 1, 0, HighestF, 1e-10, 200));
    }
}

/// <summary>The full F while SSB is above a trigger. Below it, F falls in a straight line, to 0 at a cut-off.</summary>
internal sealed record ControlRule(double F, double Trigger, double Cutoff) : HarvestPlan
{
    public override ChosenF Choose(int ahead, double lastSsb, Func<double, double> catchAt)
    {
        if (lastSsb >= Trigger)
            return new ChosenF(F);
        return new ChosenF(lastSsb <= Cutoff ? 0 : F * (lastSsb - Cutoff) / (Trigger - Cutoff));
    }
}
