using Baranov.Assessment.StateSpace;
using Baranov.Numerics;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>Reads which of some ages share a parameter.</summary>
/// <param name="all">The model's ages.</param>
/// <param name="counted">Those that the parameters are for.</param>
/// <param name="owner">Keeps groups that have no name of their own apart from those of other series.</param>
internal sealed class SharingReader(WholeRange all, WholeRange counted, string owner)
{
    public const string None = "none";

    public int[] Constant => [counted.First];

    /// <summary>The first ages of groups in which only the oldest two share.</summary>
    public int[] AllButLast => [.. counted.Values.Take(Math.Max(1, counted.Count - 1))];

    /// <summary>Where every age needs a parameter.</summary>
    public Sharing Needed(Setting? setting, int[] otherwise)
    {
        Sharing sharing = Read(setting, otherwise);
        if (Wording.Runs(counted.Values.Where(age => sharing[age - all.First] is null)) is { Length: > 0 } lacking)
            throw setting!.Error(
                $"{setting.Name} has no group for age {lacking}. "
                    + $"Start its groups at age {counted.First}, and leave none out."
            );
        return sharing;
    }

    public Sharing Read(Setting? setting, params int[] otherwise)
    {
        SortedDictionary<int, string?> starts = setting is { IsTable: true }
            ? new(
                setting.Entries.ToDictionary(
                    entry => entry.WholeName,
                    entry => entry.Text == None ? null : $"\"{entry.Text}\""
                )
            )
            : new(FirstAges(setting, otherwise).Distinct().ToDictionary(age => age, string? (age) => $"{owner} {age}"));

        if (starts.Keys.Any(age => !all.Contains(age)))
            throw setting!.Error(
                $"{setting.Name} names an age outside the model's, {all.First} to {all.Last}. Correct it."
            );
        return new Sharing([
            .. all.Values.Select(age =>
                counted.Contains(age) ? starts.LastOrDefault(start => start.Key <= age).Value : null
            ),
        ]);
    }

    private IEnumerable<int> FirstAges(Setting? setting, int[] otherwise) =>
        setting switch
        {
            null => otherwise,
            { IsList: true } => setting.Wholes,
            { Text: "constant" } => Constant,
            { Text: "age" } => counted.Values,
            _ => [],
        };
}
