using System.Text.RegularExpressions;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>The key <c>age_groups</c>, which names ranges of ages.</summary>
internal static partial class AgeGroups
{
    private const int Most = 50;

    public static Shape Shape { get; } =
        Shape.Either(
            Shape.Named(Shape.Either(Shape.Age, Shape.ListOf(Shape.Age, 2, 2))),
            Shape.ListOf(Shape.Text, least: 0)
        ) with
        {
            Title = "an age, or a first and last age, for each name; or a list such as [\"3\", \"4-7\", \"8+\"]",
        };

    /// <summary>Reads the groups, which must lie within some ages. One such as "8+" runs to the last of them.</summary>
    public static AgeGroup[] Read(Setting? setting, WholeRange ages, List<string> warnings)
    {
        if (setting is null)
            return [];

        var groups = new List<AgeGroup>();
        foreach (Setting one in setting.IsList ? setting.Items : setting.Entries)
        {
            AgeGroup group = one.IsText ? FromName(one, ages.Last) : new AgeGroup(one.Name, CommonKeys.OneOrSpan(one));
            string name = Spelling.Quote(group.Name);
            if (!ages.Contains(group.Ages.First) || !ages.Contains(group.Ages.Last))
                throw one.Error(
                    $"The age group {name} must lie within the ages {ages.First} to {ages.Last}. Correct it."
                );
            if (group.Name.Trim() == "" || groups.Exists(other => other.Name == group.Name))
                throw one.Error($"The age group {name} has no name, or is listed twice. Give each its own.");
            if (groups.Count == Most)
                throw one.Error($"There are more than {Most} age groups. Remove some.");
            if (group.Name.EndsWith('+') && group.Ages.Last < ages.Last)
                warnings.Add(
                    $"The age group {name} stops at age {group.Ages.Last}, so it leaves out any older fish. "
                        + $"To count them, list it as age_groups = [\"{group.Ages.First}+\"]."
                );

            groups.Add(group);
        }

        return [.. groups];
    }

    /// <summary>"age 3", "ages 8+", or "adults".</summary>
    public static string InWords(string name)
    {
        if (!char.IsAsciiDigit(name[0]))
            return name;
        return name.All(char.IsAsciiDigit) ? $"age {name}" : $"ages {name}";
    }

    private static AgeGroup FromName(Setting name, int oldest)
    {
        Match written = Written().Match(name.Text);
        int? Age(string part) => Labels.Parse(written.Groups[part].Value);
        if (Age("first") is not int first || Age("last") < first)
            throw name.Error(
                $"{Spelling.Quote(name.Text)} is not a range of ages. Write it as \"3\", \"4-7\" or \"8+\"."
            );

        int last = written.Groups["plus"].Success ? Math.Max(first, oldest) : Age("last") ?? first;
        return new AgeGroup(name.Text.Trim(), new WholeRange(first, last));
    }

    [GeneratedRegex(@"^ *(?<first>[0-9]{1,3}) *((?<plus>\+)|(-|–|to) *(?<last>[0-9]{1,3}))? *$")]
    private static partial Regex Written();
}
