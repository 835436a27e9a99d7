using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.Models;

/// <summary>How the report names each tag quantity.</summary>
internal static class Captions
{
    public static string Title(Quantity quantity) =>
        quantity.Name switch
        {
            "F" => "Fishing mortality F",
            "F_new" => "F of newly tagged fish",
            "F_tag" => "Tag removal",
            "F_tag_new" => "Tag removal from newly tagged fish",
            "M" => "Natural mortality M",
            "Z" => "Total mortality Z",
            "S" => "Survival S",
            "r" => "Reporting probability r",
            "f" => "Recovery rate f",
            _ => Wording.Capitalised(WithoutArticle(quantity.Words)),
        };

    /// <summary>The title as it stands within a sentence. One that starts with a symbol keeps its capital.</summary>
    public static string InSentence(Quantity quantity)
    {
        string title = Title(quantity);
        bool startsWithWord = title is [_, >= 'a' and <= 'z', ..];
        return startsWithWord ? char.ToLowerInvariant(title[0]) + title[1..] : title;
    }

    public static bool IsRate(Quantity quantity) => quantity.Name is ['F', ..] or "M" or "Z";

    public static string Unit(Quantity quantity) => IsRate(quantity) ? "per year" : "";

    public static Axis Axis(Quantity quantity) =>
        new(AxisLabel(quantity)) { Least = quantity.Scale is Scale.Linear ? null : 0 };

    /// <summary>F and f are different quantities, but the same file name on Windows.</summary>
    public static string FileName(Quantity quantity) =>
        quantity == Quantities.BrownieRecovery ? "recovery_rate" : quantity.Name;

    /// <summary>"7", or "8+" for the plus group.</summary>
    public static string Age(int? age, TagReturns returns) => age == returns.Extent.LastAge ? $"{age}+" : $"{age}";

    /// <summary>", age 8+", ", group male" or nothing.</summary>
    public static string Place(EstimateKey key, TagReturns returns)
    {
        string age = key.Age is null ? "" : $", age {Age(key.Age, returns)}";
        string group = key.Group is null ? "" : $", group {key.Group}";
        return age + group;
    }

    /// <summary>"Model average with 95% intervals".</summary>
    public static string Source(TagOutcome outcome)
    {
        string source = outcome.IsAverage ? "Model average" : "Estimates";
        return $"{source} with {Show.Level(outcome.Level)} intervals";
    }

    private static string WithoutArticle(string words) =>
        words.StartsWith("the ", StringComparison.Ordinal) ? words["the ".Length..] : words;

    private static string AxisLabel(Quantity quantity)
    {
        if (IsRate(quantity))
            return $"{Wording.Capitalised(quantity.Label)} (per year)";

        bool isProportion = quantity.Scale is Scale.Probability or Scale.Survival;
        return isProportion ? $"{Title(quantity)} (proportion)" : Title(quantity);
    }

    /// <summary>The label at the start of a title. A symbol keeps its case, since f is not F.</summary>
    public static string Heading(Quantity quantity) =>
        quantity.Label.Length == 1 ? quantity.Label : Wording.Capitalised(quantity.Label);
}
