using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.AgeKeys;

/// <summary>The report of an [age_length_key] analysis.</summary>
internal sealed class AgeKeyReport(AgeKeyResult result, ReportSection section) : IReport
{
    private const int MostGroupsDrawn = 5;
    private readonly Axis _lengths = new(Unit.Label("Length", result.Data.Sample.LengthUnit));
    private readonly string? _weightUnit = result.Data.Sample.WeightUnit?.Plural;
    private readonly AgeKeyData _data = result.Data;

    private readonly ClassRow[] _classes =
    [
        .. from keyed in result.Keys
        from size in keyed.Key.Classes
        select new ClassRow(keyed.Group, size.Key, size.Value, keyed.Key.Ages),
    ];

    public void Write()
    {
        AddTables();
        AddFinding();
        AddWarnings();
        AddExhibits();
        if (_data.Ready is { } ready)
            AddMethodOf(ready);
        else
            AddMethod();
    }

    private void AddMethod()
    {
        string groups = _data.By is null
            ? ""
            : $", separately for each {_data.By}; the group called all has one key for them together";
        section.Method(
            $"Fish are sorted into length classes {Show.Exact(_data.ClassWidth)} wide{groups}. Each class's "
                + "aged fish give its ages, which are expanded to all of its fish. Mean lengths and weights "
                + "count each aged fish as often as the fish that it stands for, since the aged subsample "
                + "alone would be biased. "
                + $"{MethodOfErrors()}",
            References.BettoliMiranda2001
        );
    }

    private string MethodOfErrors()
    {
        if (_data.Fish[0].Sample is null)
            return "The errors take fish as sampled independently, so they are too small if "
                + "fish of a size are caught together. Add a sample column to allow for that.";
        return result.Clusters.Length > 0
            ? "Where samples differ by more than chance, the errors come from the differences between them."
            : "The samples differ by no more than chance, so the errors take fish as sampled independently.";
    }

    private void AddMethodOf(ReadyKeys ready)
    {
        string errors = ready.HaveCounts
            ? "The shares' errors include that of the key, from its numbers of aged fish."
            : "The key does not say how many fish were aged, so the errors leave out its own, and are too small.";
        section.Method(
            $"Each fish is shared among the ages of its length class, {Show.Exact(_data.ClassWidth)} wide, "
                + $"in a ready-made key. {errors} A key from another year or water gives "
                + "biased ages wherever year classes or growth differ from its own."
        );
    }

    private EstimateRow[] RowsOf(AgeClass age)
    {
        double sd = age.Length.StandardDeviation;
        string? plusGroup = age.Age == _data.PlusAge ? "plus group" : null;
        string? noSpread = double.IsNaN(sd) ? (_data.Ready is null ? "one aged fish" : "fewer than two fish") : null;
        string remark = Wording.Join("; ", plusGroup, noSpread);
        EstimateRow Row(string quantity, Estimate estimate) =>
            new("age_length_key", quantity, estimate, Age: age.Age, Group: age.Group)
            {
                Remark = remark == "" ? null : remark,
            };
        return
        [
            Row("proportion", age.Share),
            Row("count", age.Count),
            Row("mean_length", age.Length.Mean),
            Row("sd_length", new Estimate(sd)),
        ];
    }

    private EstimateRow[] WeightRowsOf(AgeClass age)
    {
        if (age.Weight is not { } weight)
            return [];

        string? plusGroup = age.Age == _data.PlusAge ? "plus group" : null;
        string? noSpread = double.IsNaN(weight.StandardDeviation) ? "fewer than two weighed fish" : null;
        string? partial = IsPartlyWeighed(age) ? "some length classes have no weights" : null;
        string remark = Wording.Join("; ", plusGroup, noSpread, partial);
        EstimateRow Row(string quantity, Estimate estimate) =>
            new("age_length_key", quantity, estimate, Age: age.Age, Group: age.Group)
            {
                Remark = remark == "" ? null : remark,
            };

        return [Row("mean_weight", weight.Mean), Row("sd_weight", new Estimate(weight.StandardDeviation))];
    }

    /// <summary>
    /// Whether a tenth or more of an age's fish are in length classes in which none of them was weighed.
    /// </summary>
    private static bool IsPartlyWeighed(AgeClass age) => age.Weight?.Fish < 0.9 * age.Length.Fish;

    private void AddTables()
    {
        section.Tables.Add(
            EstimateRow.CorrectedTable([.. result.Ages.SelectMany(RowsOf), .. result.Ages.SelectMany(WeightRowsOf)])
        );
        section.Tables.Add(
            ResultTable
                .Of("ages", result.Ages)
                .Column("group", age => age.Group)
                .Column("age", age => age.Age)
                .Column("aged", age => _data.Ready is null ? age.Aged.Sum(one => one.Count) : 0)
                .Column("fish", age => age.Count.Value)
                .Column("min_length", age => age.Aged.Min(one => one.Length))
                .Column("max_length", age => age.Aged.Max(one => one.Length))
        );
        section.Tables.Add(
            ResultTable
                .Of("means", result.Means)
                .Column("group", means => means.Group)
                .Column("fish", means => means.Fish)
                .Column("mean_length", means => means.Length)
                .Column("mean_weight", means => means.Weight)
                .Column("mean_age", means => means.Age)
        );
        section.Tables.Add(
            ResultTable
                .Of("length_frequency", _classes)
                .Column("group", row => row.Group)
                .Column("length_from", row => row.Bin.From)
                .Column("length_to", row => row.Bin.To)
                .Column("measured", row => row.Fish.Measured)
                .Column("aged", row => _data.Ready is null ? row.Fish.NumberAged : row.Fish.AgedElsewhere)
        );

        var cells =
            from size in _classes
            where size.Fish.Aged.Length > 0
            from age in size.Ages
            select (Class: size, Age: age);
        section.Tables.Add(
            ResultTable
                .Of("key", cells)
                .Column("group", cell => cell.Class.Group)
                .Column("length_from", cell => cell.Class.Bin.From)
                .Column("age", cell => cell.Age)
                .Column("proportion", cell => cell.Class.Fish.Share(cell.Age))
        );
        section.Tables.Add(
            ResultTable
                .Of("unused", result.Unused)
                .Column("line", fish => fish.Line)
                .Column("reason", fish => fish.Length is null ? "no length" : "no aged fish in its length class")
        );
    }

    private void AddFinding()
    {
        List<Fish> withLength = _data.Fish.FindAll(one => one.Length is not null);
        string measured = Wording.Fish(withLength.Sum(one => one.Count), "measured fish");
        string aged = _data.Ready is null
            ? $"{Show.Whole(withLength.Where(one => one.Age is not null).Sum(one => one.Count))} were aged"
            : $"{Show.Whole(result.PooledKey.Total)} were given ages by the key";
        int[] ages = result.PooledKey.Ages;
        AgeClass commonest = result
            .Ages.Where(age => age.Group is null or AgeKeyAnalysis.AllGroups)
            .MaxBy(age => age.Share.Value)!;
        string together = _data.By is null ? "" : " of all groups together";
        section.Findings.Add(
            $"Of {measured}, {aged}. Ages run from {ages[0]} to {_data.AgeLabel(ages[^1])}; "
                + $"age {_data.AgeLabel(commonest.Age)} is commonest, "
                + $"at {Show.Percent(commonest.Share.Value)} of the fish{together}."
        );
        if (result.Clusters is [.., var clusters])
            section.Findings.Add(
                $"Fish of an age were caught together: among {Wording.Count(clusters.Samples, "sample")}, "
                    + $"the shares vary {Show.Fixed(clusters.DesignEffect, 1)} times as "
                    + "much as among fish caught one by one. The intervals allow for that."
            );
    }

    private void AddWarnings()
    {
        List<Fish> unmeasured = _data.Fish.FindAll(one => one is { Length: null, Count: > 0 });
        if (unmeasured.Count > 0)
        {
            string fishHave = Wording.Count(unmeasured.Sum(one => one.Count), "fish has", "fish have");
            section.Warnings.Add(
                $"{fishHave} no length, and so no part in the key: {Wording.Lines(unmeasured.Select(one => one.Line))}."
            );
        }

        ClassRow[] unaged = Array.FindAll(_classes, size => size.Fish.Aged.Length == 0);
        if (unaged.Length == 0)
            return;

        string classes =
            $"length {(unaged.Length == 1 ? "class" : "classes")} {Wording.Some(unaged.Select(size => size.Name))}";
        string fishAre = Wording.Count(unaged.Sum(size => size.Fish.Measured), "fish is", "fish are");
        section.Warnings.Add(
            _data.Ready is null
                ? $"No fish was aged in the {classes}, so {fishAre} left out. Age some of them, or use a wider bin."
                : $"The key has no ages for the {classes}, so {fishAre} left out. Add those rows to the key."
        );
    }

    private void AddExhibits()
    {
        string level = Show.Level(_data.Level);
        section.Exhibits.Add(LengthFrequency());
        if (result.Keys.Length is > 1 and <= MostGroupsDrawn)
            section.Exhibits.AddRange(result.Keys.Select(LengthFrequencyOf));
        section.Exhibits.Add(
            new Figure(
                "age_composition",
                "Age composition",
                $"The share of fish at each age, with {level} intervals.",
                Axis.Ages,
                Axis.FromZero("Share of fish (proportion)"),
                ByGroup(age => age.Share, asBars: _data.By is null)
            )
        );
        section.Exhibits.Add(
            new Figure(
                "length_at_age",
                "Mean length at age",
                $"Mean length at each age, with {level} intervals.",
                Axis.Ages,
                _lengths,
                ByGroup(age => age.Length.Mean, asBars: false)
            )
        );
        if (result.Ages.Any(age => age.Weight is not null))
            section.Exhibits.Add(
                new Figure(
                    "weight_at_age",
                    "Mean weight at age",
                    $"Mean weight at each age, with {level} intervals where three or more fish were aged.",
                    Axis.Ages,
                    Axis.FromZero(Wording.InUnits("Weight", _weightUnit)),
                    ByGroup(WeightDrawn, asBars: false)
                )
            );

        section.Exhibits.Add(
            Display
                .Of("Ages", result.Ages)
                .Column("Age", age => _data.AgeLabel(age.Age))
                .Column("Group", age => age.Group ?? "")
                .Column("Share", age => Show.WithError(age.Share))
                .Column("Fish", age => Show.Fixed(age.Count.Value, 1))
                .Column("Mean length", age => Show.WithError(age.Length.Mean))
                .Column("SD of length", age => Show.Number(age.Length.StandardDeviation))
                .Column("Mean weight", age =>
                    age.Weight is { } weight
                        ? Show.WithError(weight.Mean) + (IsPartlyWeighed(age) ? " [partly weighed]" : "")
                        : ""
                )
                .Note(Show.ErrorsInBrackets)
        );
        section.Exhibits.Add(
            Display
                .Of("Means over all ages", result.Means)
                .Column("Group", means => means.Group ?? "all")
                .Column("Fish", means => Show.Whole(means.Fish))
                .Column("Length", means => Show.Number(means.Length))
                .Column("Weight", means => means.Weight is null ? "" : Show.Number(means.Weight))
                .Column("Age", means => Show.Fixed(means.Age, 1))
                .AsDetail()
        );
    }

    private Figure LengthFrequency()
    {
        Mark[] measured = [.. result.PooledKey.Classes.Select(size => new Mark(size.Key.Middle, size.Value.Measured))];
        Mark[] aged = [.. result.PooledKey.Classes.Select(size => new Mark(size.Key.Middle, size.Value.NumberAged))];
        return new Figure(
            "length_frequency",
            "Length frequency",
            "All measured fish by length class, and the part that has ages.",
            _lengths,
            Axis.FromZero("Fish"),
            [
                new Bars("Measured", measured, _data.ClassWidth) { Colour = null },
                new Bars("Aged", aged, _data.ClassWidth),
            ]
        );
    }

    /// <summary>The interval from two fish is so wide that it would flatten the rest of the figure.</summary>
    private static Estimate? WeightDrawn(AgeClass age) =>
        age.Weight is { } weight && age.Aged.Sum(one => one.Count) < 3
            ? new Estimate(weight.Mean.Value)
            : age.Weight?.Mean;

    /// <summary>All groups share one axis of length, so that they can be compared.</summary>
    private Figure LengthFrequencyOf(GroupKey group)
    {
        Mark[] measured = [.. group.Key.Classes.Select(size => new Mark(size.Key.Middle, size.Value.Measured))];
        return new Figure(
            $"length_frequency_{group.Group}",
            $"Length frequency: {group.Group}",
            $"The measured fish of {Grouping.InWords(group.Group, _data.By)}, by length class.",
            _lengths with
            {
                Least = _classes.Min(size => size.Bin.From),
                Most = _classes.Max(size => size.Bin.To),
            },
            Axis.FromZero("Fish"),
            [new Bars(null, measured, _data.ClassWidth)]
        );
    }

    /// <summary>One layer for each group, set a little apart so that their intervals do not overlap.</summary>
    private List<Layer> ByGroup(Func<AgeClass, Estimate?> estimate, bool asBars)
    {
        IEnumerable<IGrouping<string?, AgeClass>> groups = result
            .Ages.Where(age => age.Group != AgeKeyAnalysis.AllGroups)
            .GroupBy(age => age.Group)
            .TakeLast(MostGroupsDrawn);
        var layers = new List<Layer>();
        foreach ((int index, IGrouping<string?, AgeClass> group) in groups.Index())
        {
            Mark[] marks = [.. group.Select(age => Show.At(age.Age + 0.12 * index, estimate(age)))];
            layers.Add(asBars ? new Bars(null, marks) : new Points(group.Key, marks) { Colour = index });
        }

        return layers;
    }

    /// <summary>One length class of one group's key, with all of that key's ages.</summary>
    private sealed record ClassRow(string? Group, Bin Bin, LengthClass Fish, int[] Ages)
    {
        public string Name => Group is null ? Show.Class(Bin) : $"{Show.Class(Bin)} ({Group})";
    }
}
