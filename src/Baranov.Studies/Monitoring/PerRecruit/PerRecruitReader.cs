using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.CatchCurves;
using Baranov.Studies.Monitoring.Growth;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.PerRecruit;

/// <summary>Reads a [per_recruit] analysis.</summary>
internal static class PerRecruitReader
{
    private const int LargestGrid = 200_000;

    public static PerRecruitData Read(Setting settings, StudyContext context)
    {
        GrowthSource? growthSource = SourceOf(settings.Need("growth"), context);
        GrowthSource? weightSource = SourceOf(settings.Need("log10_weight"), context);
        if (settings.Has("fecundity") && settings["log10_fecundity"] is { } both)
            throw both.Error("Set one of fecundity and log10_fecundity, not both.");

        if (
            !settings.Has("mature_female")
            && settings.FirstOf("target_spr", "fecundity", "log10_fecundity") is { } ofEggs
        )
            throw ofEggs.Error(
                $"{ofEggs.Name} needs maturity. Add it, as in mature_female.age = {{ 3 = 0.25, "
                    + $"4 = 0.5 }}; or remove {ofEggs.Name}, for yield alone."
            );

        Setting cf = settings.Need("cf");
        Estimate? fittedF = cf.IsText ? CurveReader.Latest("F", cf, context) : null;
        double f = fittedF?.Value ?? Units.Instantaneous(cf.Number);
        double m = Units.Instantaneous(settings.Need("cm").Number);
        double fishingCv = settings["cv"]?["F"]?.Number ?? fittedF?.StandardError / fittedF?.Value ?? 0;

        IReadOnlyList<Setting> listed = settings["regulations"]?.Entries ?? [];
        NamedRegulation[] regulations = [.. listed.Select(rule => ReadRegulation(rule, settings, f, m))];
        if (regulations.Length == 0 && !settings.Has("grid"))
            throw settings.Error(
                $"{settings.Name} has nothing to compare. "
                    + "Add regulations, as in regulations.current = { minimum = 457 }, or a grid."
            );

        int baseline = settings["baseline"] is { } name ? PositionOf(name, regulations) : 0;
        RegulationGrid? grid = settings["grid"] is { } ranges
            ? ReadGrid(ranges, Units.Conditional(f), settings.Need("cm").Number)
            : null;

        return new PerRecruitData(ReadLife(settings, growthSource, weightSource), f, m, regulations)
        {
            Baseline = baseline,
            Grid = grid,
            Recruits = settings["recruits"]?.Number ?? 1000,
            TrophyLength = settings["trophy_length"]?.Number ?? double.NaN,
            TargetSpr = settings["target_spr"]?.Number,
            FishingCv = fishingCv,
            NaturalCv = settings["cv"]?["M"]?.Number ?? 0,
            Draws = Resampling.Read(settings),
            Level = CommonKeys.LevelOf(settings),
            Units = new StudyUnits(
                growthSource?.Analysis.Units.Length ?? context.Files.Units.Length,
                weightSource?.Analysis.Units.Weight ?? context.Files.Units.Weight
            ),
        };
    }

    private static GrowthSource? SourceOf(Setting setting, StudyContext context) =>
        setting.IsText ? new GrowthSource(setting.Text, context.Find<GrowthAnalysis>(setting, "[growth]")) : null;

    private static LifeHistory ReadLife(Setting settings, GrowthSource? growthSource, GrowthSource? weightSource) =>
        new()
        {
            Growth = growthSource is null ? ReadCurve(settings.Need("growth")) : null,
            GrowthSource = growthSource,
            Weight = weightSource is null ? ReadLine(settings["log10_weight"]) : null,
            WeightSource = weightSource,
            Fecundity = ReadLine(settings["fecundity"]),
            LogFecundity = ReadLine(settings["log10_fecundity"]),
            MatureFemale = settings["mature_female"] is { } mature ? new Steps(mature.Need("age").ByWholeKey) : null,
            MaxAge = settings.Need("max_age").Whole,
        };

    private static VonBertalanffy ReadCurve(Setting curve) =>
        new(curve.Need("L_inf").Number, curve.Need("K").Number, curve["t0"]?.Number ?? 0);

    private static LengthRelation? ReadLine(Setting? line) =>
        line is null ? null : new LengthRelation(line.Need("intercept").Number, line.Need("slope").Number);

    /// <summary>A regulation has the analysis's rates, unless it gives its own.</summary>
    private static NamedRegulation ReadRegulation(Setting rule, Setting settings, double f, double m)
    {
        static double? Rate(Setting? conditional) =>
            conditional is null ? null : Units.Instantaneous(conditional.Number);

        var read = new Regulation(rule["minimum"]?.Number ?? 0, Rate(rule["cf"]) ?? f, Rate(rule["cm"]) ?? m)
        {
            Maximum = rule["maximum"]?.Number ?? double.PositiveInfinity,
            Slot = rule["protected"]?.Numbers is [var from, var to] ? new Interval(from, to) : null,
            ProtectedF = Rate(rule["protected_cf"] ?? settings["protected_cf"]) ?? 0,
        };
        if (read.Minimum >= read.Maximum || read.Slot?.Lower >= read.Slot?.Upper)
            throw rule.Error(
                $"In {Spelling.Quote(rule.Name)}, a lower length is not below the upper one. Correct the limits."
            );

        return new NamedRegulation(rule.Name, read);
    }

    private static int PositionOf(Setting name, NamedRegulation[] regulations)
    {
        string[] names = Array.ConvertAll(regulations, regulation => regulation.Name);
        int position = Array.IndexOf(names, name.Text);
        if (position < 0)
            throw name.Error(
                $"There is no regulation called {Spelling.Quote(name.Text)}. {Spelling.Advice(name.Text, names)}"
            );

        return position;
    }

    private static RegulationGrid ReadGrid(Setting ranges, double cf, double cm)
    {
        var grid = new RegulationGrid(
            Minimum: ReadRange(ranges.Need("minimum")),
            Cf: ranges["cf"] is { } fishing ? ReadRange(fishing) : [cf],
            Cm: ranges["cm"] is { } natural ? ReadRange(natural) : [cm]
        );
        if ((double)grid.Minimum.Length * grid.Cf.Length * grid.Cm.Length > LargestGrid)
            throw ranges.Error($"The grid has more than {LargestGrid:N0} models. Use wider steps.");
        return grid;
    }

    private static double[] ReadRange(Setting range)
    {
        if (!range.IsTable)
            return [.. range.Numbers.Distinct().Order()];

        double from = range.Need("from").Number;
        double by = range.Need("by").Number;
        double steps = Math.Floor((range.Need("to").Number - from) / by + 1e-9);
        if (steps is < 0 or >= LargestGrid)
            throw range.Error(
                $"{range.Name} must run upwards, in fewer than {LargestGrid:N0} steps. Correct from, to or by."
            );

        return [.. Enumerable.Range(0, (int)steps + 1).Select(step => Math.Round(from + step * by, 10))];
    }
}
