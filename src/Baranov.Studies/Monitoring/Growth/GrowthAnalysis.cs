using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>Growth in length and weight, and the natural mortality that life history suggests.</summary>
internal sealed class GrowthAnalysis : IAnalysis<GrowthResult>
{
    private readonly GrowthData _data;
    private readonly string[] _groups;
    private readonly double _longest;
    private readonly Lazy<GroupCurve> _pooled;

    public GrowthAnalysis(GrowthData data)
    {
        _data = data;
        IEnumerable<string> groups = data.Fish.Select(one => one.Fish.Group).OfType<string>();
        _groups = [.. groups.Except([Grouping.Unknown]).Order(StringComparer.Ordinal)];

        IEnumerable<double> atRecapture = (data.Tagged ?? []).Select(one => one.Increment.After);
        _longest = data
            .Fish.Select(one => one.Fish.Length ?? 0)
            .Concat(atRecapture)
            .Concat(data.Releases.Select(one => one.Length))
            .DefaultIfEmpty(1)
            .Max();
        _pooled = new(() => CurveOf(group: null));
    }

    /// <summary>The curve of all aged fish together, or null if they give none.</summary>
    public GrowthFit? PooledFit => _pooled.Value.Curve.Fit is { Fit.Converged: true } fit ? fit : null;

    /// <summary>The line of all weighed fish together, or null if they give none.</summary>
    public Regression? WeightLength => WeightLineOf(group: null)?.Line;

    public GrowthResult Run(Work work)
    {
        GroupCurve[] curves = !_data.Fish.Exists(IsAged) ? [] : [_pooled.Value, .. _groups.Select(CurveOf)];
        TaggedGrowth? tagged = _data.Tagged is { } remeasured ? FromTags(remeasured) : null;
        WeightLine[] weights = [.. _groups.Prepend(null).Select(WeightLineOf).OfType<WeightLine>()];
        Estimate? pauly = Pauly([curves.FirstOrDefault()?.Curve, tagged?.Fabens, tagged?.AdvancedAges]);
        return new GrowthResult(_data, curves, tagged, weights, pauly, Hoenig(), Compare(curves));
    }

    private static bool IsAged(SampledFish one) =>
        one.Fish is { Age: not null, Length: not null, IsInPlusGroup: false };

    private IEnumerable<SampledFish> FishOf(string? group) =>
        _data.Fish.Where(one => group is null || one.Fish.Group == group);

    /// <summary>
    /// The curve of a group's aged fish, or of all. Each is weighted by the fish that it stands for, and the weights
    /// average 1. Fish of a plus group have no known age.
    /// </summary>
    private GroupCurve CurveOf(string? group)
    {
        SampledFish[] rows = [.. FishOf(group).Where(one => IsAged(one) && _data.IsInWindow(one.Fish.Age))];
        double count = rows.Sum(one => one.Fish.Count);

        // With one row for each age, a row's length is a mean. Its count weights it, but tells nothing of the scatter.
        bool areMeans =
            count > rows.Length && rows.DistinctBy(one => (one.Fish.Group, one.Fish.Age)).Count() == rows.Length;
        double meanWeight = rows.Sum(one => one.Fish.Count * one.StandsFor) / (areMeans ? rows.Length : count);
        AgedFish Aged(SampledFish row) =>
            new(
                row.Fish.Age!.Value,
                row.Fish.Length!.Value,
                Weight: row.Fish.Count * row.StandsFor / meanWeight,
                Count: areMeans ? 1 : row.Fish.Count
            )
            {
                Class = row.Class,
            };

        AgedFish[] fish = Array.ConvertAll(rows, Aged);
        return new GroupCurve(group, fish, FitAges(fish)) { Count = count, IsOfMeans = areMeans };
    }

    /// <summary>
    /// The errors of least squares take every fish as drawn alike and as equally scattered. Those from a key never are;
    /// for others, the sandwich is used where the scatter changes with length.
    /// </summary>
    private GrowthCurve FitAges(AgedFish[] fish)
    {
        GrowthCurve plain = Attempt(GrowthFit.AreEnough(fish), () => GrowthFit.OfAges(fish, _longest));
        if (plain.Fit is not { Fit: { Converged: true, Information.Rank: 3 } } fit)
            return plain;
        if (!_data.IsFromKey && !fit.ScatterChanges(fish))
            return plain;

        fit.UseSandwich(fish);
        Estimate[] parameters = fit.Parameters(_data.Level);

        // Without a key, se stays that of least squares, which other programs print.
        if (_data.IsFromKey)
            parameters = Array.ConvertAll(parameters, parameter => parameter with { UncorrectedError = null });
        return plain with { Parameters = parameters, HasSandwich = true };
    }

    private GrowthCurve Attempt(bool hasEnoughFish, Func<GrowthFit?> fitCurve)
    {
        GrowthFit? fit = hasEnoughFish ? fitCurve() : null;
        return new GrowthCurve(hasEnoughFish, fit, fit?.Parameters(_data.Level) ?? []);
    }

    private TaggedGrowth FromTags(List<Remeasured> all)
    {
        // Small negative growth is measurement error, and leaving it out would bias growth upwards. Halving is a wrong
        // unit or tag.
        List<Remeasured> kept = all.FindAll(one => one.Increment.After >= one.Increment.Before / 2);
        bool GrewInWindow(Remeasured one) =>
            _data.IsInWindow(one.Age) && _data.IsInWindow(one.Age + one.Increment.Years);

        Increment[] increments = [.. kept.Where(GrewInWindow).Select(one => one.Increment)];
        GrowthCurve fabens = Attempt(GrowthFit.AreEnough(increments), () =>
            GrowthFit.OfIncrements(increments, _longest)
        );

        // A fish of known age at release is, at recapture, older by its time at large.
        AgedFish[] advanced =
        [
            .. kept.Where(one => one.Age is not null)
                .Select(one => new AgedFish(one.Age!.Value + one.Increment.Years, one.Increment.After)),
        ];
        AgedFish[] ofTags = [.. advanced.Concat(_data.Releases).Where(one => _data.IsInWindow(one.Age))];
        AgedFish[] atAge = [.. ofTags, .. _pooled.Value.Fish];
        GrowthCurve? advancedAges = advanced.Length + _data.Releases.Length == 0 ? null : FitAges(atAge);
        return new TaggedGrowth(increments, all.Count - kept.Count, fabens, advancedAges)
        {
            AtAge = atAge,
            OutsideWindow = kept.Count - increments.Length,
            James = fabens.Fit is null ? null : new JamesGrowth(increments).Parameters(fabens.K.Value, _data.Level),
        };
    }

    private WeightLine? WeightLineOf(string? group)
    {
        WeighedFish[] fish =
        [
            .. FishOf(group)
                .Select(one => one.Fish)
                .Where(one => one is { Length: not null, Weight: not null })
                .Select(one => new WeighedFish(one.Length!.Value, one.Weight!.Value, one.Count)),
        ];
        return LengthRelation.FitLogs(fish, _data.Level) is { } line ? new WeightLine(group, fish, line) : null;
    }

    /// <summary>From the first of these curves that has a usable L∞.</summary>
    private Estimate? Pauly(GrowthCurve?[] curves)
    {
        GrowthCurve? curve = Array.Find(curves, curve => curve?.Parameters is [{ Value: > 0, IsUsable: true }, ..]);
        if (_data.Temperature is not double temperature || curve is null)
            return null;

        double lInfCm = curve.LInf.Value * Unit.Factor(_data.LengthUnit, Unit.Named("cm"));
        Estimate m = NaturalMortality.Pauly(lInfCm, curve.K.Value, temperature, _data.Level);
        return m with { Caveats = curve.Flagged(curve.LInf).Caveats };
    }

    private HoenigMortality? Hoenig()
    {
        // A plus group hides the oldest age.
        double? oldestSeen = _data.Sample?.PlusAge is null ? _data.Fish.Max(one => one.Fish.Age) : null;
        double oldest = _data.OldestAge ?? oldestSeen ?? 0;
        return oldest > 0 ? new HoenigMortality(oldest, NaturalMortality.Hoenig(oldest)) : null;
    }

    private GrowthComparison? Compare(GroupCurve[] curves)
    {
        AgedFish[][] groups = [.. curves.Skip(1).Where(group => group.Curve.HasEnoughFish).Select(group => group.Fish)];
        return groups.Length >= 2 && PooledFit is { } pooled ? GrowthComparison.Of(groups, pooled) : null;
    }

    public StudyUnits Units => new(_data.LengthUnit, _data.Sample?.WeightUnit);
}
