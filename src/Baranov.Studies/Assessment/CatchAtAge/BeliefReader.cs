using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads what a study says of a parameter, and of the steps in a rate.</summary>
internal static class BeliefReader
{
    public static Belief Read(Setting? setting)
    {
        if (setting is null)
            return Belief.Free;
        if (setting.IsNumber)
            return new Belief { Known = setting.Number };

        if (setting.Has("prior") != setting.Has("cv") || (setting.Has("emphasis") && !setting.Has("prior")))
            throw setting.Error($"A prior on {setting.Name} needs both prior and cv. Add the one that is missing.");

        Interval? range = null;
        if (setting["range"] is { Numbers: [var least, var most] } limits)
            range =
                least < most ? new Interval(least, most) : throw limits.Error("range must give the least value first.");

        return new Belief
        {
            Start = setting.FirstOf("start", "prior")?.Number,
            Prior = setting["prior"] is { } median ? new Prior(median.Number, Spread(setting)!) : null,
            Range = range,
        };
    }

    /// <summary>The same, for a rate or scale whose start and range are found from the data.</summary>
    public static Belief OfScale(Setting? setting)
    {
        if (setting is { IsTable: true } && setting.FirstOf("start", "range") is { } idle)
            throw idle.Error($"The {idle.Name} of {setting.Name} is found from the data. Remove it.");
        return Read(setting);
    }

    /// <summary>A CV, or a table with cv and emphasis.</summary>
    public static Spread? Spread(Setting? setting) =>
        setting switch
        {
            null => null,
            { IsNumber: true } => new Spread(setting.Number),
            _ => new Spread(setting.Need("cv", "Add it.").Number, setting["emphasis"]?.Number ?? 1),
        };
}
