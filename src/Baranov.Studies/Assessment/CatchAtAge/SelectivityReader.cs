using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads the selectivities of fleets and surveys, and those that they may share.</summary>
internal sealed class SelectivityReader(Setting? named, int[] ages, StudyContext context)
{
    private readonly Dictionary<string, SelectivityModel> _shared = [];

    /// <summary>The names of the shared curves that nothing has asked for.</summary>
    public string[] Unused => [.. (named?.Entries ?? []).Select(curve => curve.Name).Except(_shared.Keys)];

    /// <summary>
    /// Whether a survey without ages has nothing left to estimate over the ages that it counts, but for shared curves
    /// and parameters that the study asks for by name.
    /// </summary>
    public static bool IsKnown(SelectivityModel model, WholeRange ages)
    {
        IEnumerable<string> Needed(SelectivityForm form) =>
            form == SelectivityForm.Age
                ? ages.Values.Where(age => !(age >= model.FullAge)).Select(age => $"{age}")
                : SelectivityModel.ParametersOf(form);

        bool IsGiven(string name) => model.Known.ContainsKey(name) || model.Beliefs.ContainsKey(name);
        return model.PlusGroup != PlusGroup.Own && model.Forms.SelectMany(Needed).All(IsGiven);
    }

    public SelectivityModel Read(Setting? setting, SelectivityForm otherwise)
    {
        if (setting is null)
            return otherwise == SelectivityForm.Flat ? SelectivityModel.Flat : new SelectivityModel([otherwise], []);
        return setting.IsTable && setting["blocks"] is { } blocks ? Blocks(setting, blocks) : Curve(setting);
    }

    private static string[] KeysOf(SelectivityForm form) =>
        form == SelectivityForm.Age ? ["age", "full_age", "scaled"] : SelectivityModel.ParametersOf(form);

    /// <summary>The first block also holds for any years before its own.</summary>
    private SelectivityModel Blocks(Setting setting, Setting blocks)
    {
        if (setting.Entries.FirstOrDefault(entry => entry != blocks) is { } stray)
            throw stray.Error(
                $"{stray.Name} has no meaning beside blocks. Set it on the curve itself, under selectivities."
            );
        if (blocks.IsText)
            return new SelectivityModel([], []) { Shared = [Shared(blocks)] };

        Setting[] inOrder = [.. blocks.Entries.OrderBy(entry => entry.WholeName)];
        return new SelectivityModel([], [.. inOrder.Skip(1).Select(entry => entry.WholeName)])
        {
            Shared = Array.ConvertAll(inOrder, Shared),
        };
    }

    private SelectivityModel Shared(Setting name)
    {
        if (_shared.TryGetValue(name.Text, out SelectivityModel? known))
            return known;
        if (named?[name.Text] is { } curve)
            return _shared[name.Text] = Curve(curve) with { Name = name.Text };

        string advice = Spelling.Advice(name.Text, (named?.Entries ?? []).Select(entry => entry.Name));
        throw name.Error($"The analysis's selectivities have no {Spelling.Quote(name.Text)}. {advice}");
    }

    private SelectivityModel Curve(Setting setting)
    {
        if (setting.IsText)
            return new SelectivityModel([SelectivityKeys.Forms[setting.Text]], []);

        SelectivityForm[] forms =
        [
            .. setting.Need("form", "Add it, or blocks.").Texts.Select(form => SelectivityKeys.Forms[form]),
        ];
        int[] periods = ReadPeriods(setting["periods"]);
        if (periods.Any(start => start < 0) || (forms.Length > 1 && forms.Length != periods.Length + 1))
            throw setting.Error(
                $"There are {forms.Length} forms for {periods.Length + 1} periods, "
                    + "or a period is counted from the end. "
                    + "Give one form, or one for each period, and list each period's first year after the first."
            );

        string[] meaningful = ["form", "periods", "plus_group", .. forms.SelectMany(KeysOf)];
        if (setting.Entries.FirstOrDefault(entry => !meaningful.Contains(entry.Name)) is { } stray)
            throw stray.Error(
                $"{stray.Name} has no meaning for this form of selectivity. Remove it, or change the form."
            );

        IReadOnlyList<Setting> byAge = setting["age"]?.Entries ?? [];
        int? fullAge = setting["full_age"]?.Whole;
        if (!byAge.Select(entry => entry.WholeName).Append(fullAge ?? ages[0]).All(ages.Contains))
            throw setting.Error(
                $"This selectivity names an age outside the model's, {ages[0]} to {ages[^1]}. Correct it."
            );

        var beliefs = new Dictionary<string, Belief>();
        foreach (Setting entry in setting.Entries.Where(entry => entry.Name is "alpha" or "beta" or "gamma" or "delta"))
            beliefs[entry.Name] = BeliefReader.Read(entry);
        foreach (Setting entry in byAge)
            beliefs[$"{entry.WholeName}"] = BeliefReader.Read(entry);

        return new SelectivityModel(forms, periods)
        {
            Known = beliefs
                .Where(entry => entry.Value.Known is not null)
                .ToDictionary(entry => entry.Key, entry => entry.Value.Known!.Value),
            Beliefs = beliefs.Where(entry => entry.Value.Known is null).ToDictionary(),
            FullAge = fullAge,
            IsScaled = setting["scaled"]?.Flag ?? true,
            PlusGroup = setting["plus_group"]?.Text switch
            {
                "previous_age" => PlusGroup.PreviousAge,
                "own" => PlusGroup.Own,
                _ => PlusGroup.Curve,
            },
        };
    }

    private int[] ReadPeriods(Setting? periods)
    {
        if (periods is not { IsText: true })
            return periods?.Wholes ?? [];

        Setting listed = context.Root["periods"]?[periods.Text]
            ?? throw periods.Error(
                $"[periods] has no {Spelling.Quote(periods.Text)}. Add it there, or list the years here."
            );
        return listed.Wholes;
    }
}
