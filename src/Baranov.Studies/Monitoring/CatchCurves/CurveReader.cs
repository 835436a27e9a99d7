using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.CatchCurves;

/// <summary>Reads a [catch_curve] analysis.</summary>
internal static class CurveReader
{
    public static CurveData Read(Setting settings, StudyContext context)
    {
        double level = CommonKeys.LevelOf(settings);
        Setting? keyName = settings["from"];
        if (settings.Has("file") == settings.Has("from"))
            throw settings.Error(
                $"{settings.Name} needs one source of ages: file, or from to name an [age_length_key] analysis."
            );
        if (keyName is not null && settings.FirstOf("by", "columns") is { } ofFile)
            throw ofFile.Error(
                $"{ofFile.Name} applies to file. "
                    + $"With from, the groups are those of the age-length key; remove {ofFile.Name}."
            );

        CatchesAtAge catches = keyName is null
            ? CatchTable.Read(settings, context)
            : FromKey(AgeKeyReader.Named(keyName, context), settings["year"]?.Whole);
        if (settings["plus_age"] is { } plusAge)
        {
            int oldest = catches.YoungestAge + catches.Samples[0].ByAge.Length - 1;
            if (plusAge.Whole <= catches.YoungestAge || plusAge.Whole > oldest)
                throw plusAge.Error(
                    $"plus_age must be from {catches.YoungestAge + 1} to "
                        + $"the oldest age in the data, {oldest}. Correct it."
                );
            catches = catches.PooledFrom(plusAge.Whole);
        }

        int? firstAge = settings["first_age"]?.Whole;
        if (firstAge < catches.YoungestAge)
            throw settings
                .Need("first_age")
                .Error($"first_age is below the youngest age in the data, {catches.YoungestAge}. Correct it.");

        int? lastAge = settings["last_age"]?.Whole;
        if (lastAge <= (firstAge ?? catches.YoungestAge))
            throw settings
                .Need("last_age")
                .Error($"last_age must be above the first age, {firstAge ?? catches.YoungestAge}. Correct it.");

        bool lookCounted = !catches.AreRates && catches.Samples.All(sample => sample.ByAge.All(double.IsInteger));
        IReadOnlyList<Setting> targets = settings["target"]?.Entries ?? [];
        return new CurveData(catches, level)
        {
            AreCounts = settings["counts"]?.Flag ?? (keyName is not null || lookCounted),
            AreFromKey = keyName is not null,
            FirstAge = firstAge,
            LastAge = lastAge,
            FewestFish = settings["min_fish"]?.Number ?? 5,
            EachM = [.. (settings["M"]?.Numbers ?? []).Distinct()],
            Targets = new(targets.Select(target => KeyValuePair.Create(target.Name, target.Number))),
        };
    }

    /// <summary>The last year's estimate of a quantity, from the catch curve that another analysis names.</summary>
    public static Estimate Latest(string quantity, Setting name, StudyContext context)
    {
        CurveResult curve = context.Find<CurveAnalysis>(name, "[catch_curve]").Result;
        SampleCurve last = curve.Curves.Last(year => year.Group == curve.Curves[0].Group);
        if (last.Group is not null && curve.Curves[^1].Group != last.Group)
            throw name.Error(
                $"That catch curve has a {quantity} for each of several groups. "
                    + "Choose one group there with where, or give a number here."
            );
        if (last.Preferred?.GetValueOrDefault(quantity) is { Value: > 0, Caveats: Caveats.None } estimate)
            return estimate;

        string cause = quantity == "F" && curve.Data.M is null ? ", because it has no M" : "";
        throw name.Error(
            $"That catch curve has no usable {quantity} for its last year{cause}. Give a number here instead."
        );
    }

    /// <summary>
    /// A key that is by year gives a curve for each year. One by other groups gives a curve for them all together, and
    /// then one for each.
    /// </summary>
    private static CatchesAtAge FromKey(AgeKeyAnalysis source, int? year)
    {
        var ages = WholeRange.Around(source.PooledKey.Ages);
        SampleCatch Expanded(string? group, int? year, params GroupKey[] keys)
        {
            double CountAt(int age) => keys.Sum(keyed => keyed.Key.CountAt(age));
            KeyPart PartOf(LengthClass size) => new([.. ages.Values.Select(size.Share)], size.ExtraVariance);

            IEnumerable<LengthClass> classes = keys.SelectMany(keyed => keyed.Key.Classes.Values)
                .Where(size => size.Aged.Length > 0);
            return new SampleCatch(group, year, [.. ages.Values.Select(CountAt)])
            {
                Key = new KeyError([.. classes.Select(PartOf)]),
            };
        }

        bool isByYear = source.Data.By is { } by && Column.Year.Rank(by) is not null;
        GroupKey[] yearly = isByYear ? Array.FindAll(source.Keys, key => Labels.Parse(key.Group) is not null) : [];
        List<SampleCatch> samples = [.. yearly.Select(key => Expanded(null, Labels.Parse(key.Group), key))];
        if (yearly.Length == 0)
        {
            GroupKey[] groups = source.Keys.Length > 1 ? Array.FindAll(source.Keys, key => key.Key.Total > 0) : [];
            samples.Add(Expanded(null, year, source.Keys));
            samples.AddRange(groups.Select(key => Expanded(key.Group, year, key)));
        }

        return new CatchesAtAge(ages.First, [.. samples]) { PlusAge = source.Data.PlusAge, By = source.Data.By };
    }
}
