using System.Globalization;
using Baranov.Numerics;

namespace Baranov;

/// <summary>Pieces of plain English for messages.</summary>
internal static class Wording
{
    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>The same, cut short after a number of items.</summary>
    public static string Some(IEnumerable<string> items, int most = 6)
    {
        string[] all = [.. items];
        return all.Length <= most + 1 ? List(all) : $"{string.Join(", ", all[..most])} and {all.Length - most} more";
    }

    /// <summary>"1990–1993, 1996 and 1998–1999".</summary>
    public static string Runs(IEnumerable<int> values)
    {
        var runs = new List<WholeRange>();
        foreach (int value in values.Distinct().Order())
        {
            if (runs.Count > 0 && runs[^1].Last == value - 1)
                runs[^1] = runs[^1].Including(value);
            else
                runs.Add(new WholeRange(value, value));
        }

        return List(runs.Select(run => run.Count == 1 ? $"{run.First}" : $"{run.First}–{run.Last}"));
    }

    /// <summary>"line 7", or "lines 7, 9 and 12", cut short if there are many.</summary>
    public static string Lines(IEnumerable<int> lines)
    {
        string[] numbers = [.. lines.Select(line => $"{line}")];
        return $"{(numbers.Length == 1 ? "line" : "lines")} {Some(numbers)}";
    }

    /// <summary>"1 model", "1,200 models".</summary>
    public static string Count(double count, string one, string? many = null)
    {
        string noun = count == 1 ? one : many ?? one + "s";
        return string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}");
    }

    /// <summary>"1 fish", "1,200 tagged fish".</summary>
    public static string Fish(double count, string noun = "fish") => Count(count, noun, noun);

    /// <summary>The parts that there are, with a separator between them.</summary>
    public static string Join(string separator, params IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>A lead-in and its text, or nothing if there is no text.</summary>
    public static string After(string lead, string? text) => string.IsNullOrEmpty(text) ? "" : lead + text;

    /// <summary>A key or column's name as words: "year_class" becomes "year class".</summary>
    public static string Spaced(string name) => name.Replace('_', ' ');

    /// <summary>A name as a title: "new_jersey" becomes "New Jersey". One that has any capital keeps its own.</summary>
    public static string Titled(string name)
    {
        static string Word(string word, int place) =>
            place > 0 && (word is "a" or "and" or "at" or "by" or "for" or "in" or "of" or "the" or "to")
                ? word
                : Capitalised(word);

        return name.Any(char.IsUpper) ? Spaced(name) : string.Join(' ', Spaced(name).Split(' ').Select(Word));
    }

    public static string Capitalised(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"Biomass (t)", or "Biomass" if the unit is not known.</summary>
    public static string InUnits(string name, string? unit) => unit is null ? name : $"{name} ({unit})";
}
