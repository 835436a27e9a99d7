using System.Text.RegularExpressions;

namespace Baranov.Studies.Settings;

/// <summary>What the study file says about one setting, on its line or just above it.</summary>
internal sealed record TomlComment(string[] Path, string Text);

/// <summary>
/// Finds the comments that belong to settings, such as the guesses of a draft. The text must be valid TOML.
/// </summary>
internal static partial class TomlComments
{
    public static IEnumerable<TomlComment> In(string text)
    {
        TomlPart[] parts = Array.FindAll(TomlLayout.Of(text), part => !part.IsInline);
        string[] LinesBefore(int index)
        {
            Index start = index > 0 ? parts[index - 1].Whole.End : 0;
            Index end = index < parts.Length ? parts[index].Whole.Start : ^0;
            return text[start..end].Split('\n', StringSplitOptions.TrimEntries);
        }

        foreach ((int index, TomlPart part) in parts.Index())
        {
            // The first of these lines ends the part before, and the last starts this one.
            IEnumerable<string> between = LinesBefore(index).SkipLast(1).Skip(index > 0 ? 1 : 0);
            IEnumerable<string> above = between
                .Reverse()
                .TakeWhile(line => line != "" && !SettingTurnedOff().IsMatch(line))
                .Reverse();
            string comment = Wording.Join(
                " ",
                above.Append(LinesBefore(index + 1)[0]).Select(line => line.TrimStart('#', ' '))
            );
            if (comment != "")
                yield return new TomlComment(part.Path, comment);
        }
    }

    /// <summary>Such a line, and those above it, are about a setting that is not there.</summary>
    [GeneratedRegex(@"^#\s*(\[|[\w.]+ =)")]
    private static partial Regex SettingTurnedOff();
}
