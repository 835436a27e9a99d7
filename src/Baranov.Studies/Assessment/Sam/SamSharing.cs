using Baranov.Numerics;
using Baranov.Studies.Assessment.StateSpace;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Sam;

/// <summary>
/// One of SAM's matrices of keys, with a row for each fleet or year, as groups of ages in a study's words.
/// </summary>
/// <param name="key">Its setting.</param>
/// <param name="rows">Its keys, by row and age.</param>
/// <param name="firstAge">The age of the first column.</param>
internal sealed class SamSharing(SamKey key, int[][] rows, int firstAge)
{
    /// <summary>For ages that must each have a key.</summary>
    public Setting Needed(string name, int row, WholeRange ages)
    {
        if (
            Wording.Runs(ages.Values.Where(age => rows[row][age - firstAge] == SamKey.NoKey)) is { Length: > 0 } lacking
        )
            throw key.Error(
                $"has no key in row {row + 1} at age {lacking}, which that row's data cover. "
                    + "Give each such age a key of 0 or more."
            );
        return Groups(name, row, ages)!;
    }

    /// <summary>
    /// Null if none of the ages has a key. Groups get names only where a list of first ages will not do.
    /// </summary>
    public Setting? Groups(string name, int row, WholeRange ages)
    {
        int KeyAt(int age) => rows[row][age - firstAge];
        int[] starts = [.. ages.Values.Where(age => KeyAt(age) != (age == ages.First ? SamKey.NoKey : KeyAt(age - 1)))];
        if (starts.Length == 0)
            return null;

        int[] keys = Array.ConvertAll(starts, KeyAt);
        bool isShared = rows.Where((_, other) => other != row).Any(other => other.Intersect(keys).Any());
        if (isShared || keys.Contains(SamKey.NoKey) || keys.Distinct().Count() < keys.Length)
        {
            Setting Named(int age) =>
                new($"{age}", key.Where, KeyAt(age) == SamKey.NoKey ? SharingReader.None : $"group {KeyAt(age) + 1}");
            return Setting.NewTable(name, key.Where, starts.Select(Named));
        }

        if (starts.Length == 1 && starts[0] == ages.First)
            return new Setting(name, key.Where, "constant");
        return new Setting(
            name,
            key.Where,
            starts.Length == ages.Count
                ? "age"
                : starts.Select(age => new Setting(name, key.Where, (double)age)).ToList()
        );
    }
}
