using System.Globalization;
using System.Text.RegularExpressions;

namespace Baranov.Studies.Files;

/// <summary>Years and ages as people write them in headings and first columns.</summary>
internal static partial class Labels
{
    /// <summary>Reads 1992, X1992, '92, 1992.0, "Age 7", 13+ and R's X13.; null for anything else.</summary>
    public static int? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length <= 4 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int plain))
            return plain;
        if (text.Length > 30)
            return null;

        Match match = Label().Match(text.ToString());
        if (match.Success)
            return int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);

        // A spreadsheet's number format can write an age as 3E+00, or put a thousands separator into a year.
        double? byPoint = NumberStyle.Parse(text, '.');
        if (
            text.Contains("E+0", StringComparison.OrdinalIgnoreCase)
            && byPoint is >= 0 and < 1000
            && double.IsInteger(byPoint.Value)
        )
            return (int)byPoint;
        double? year = byPoint >= 1000 ? byPoint : NumberStyle.Parse(text, ',');
        return year is >= 1000 and <= 9999 && double.IsInteger(year.Value) ? (int)year : null;
    }

    /// <summary>Whether an age is written as 13+, ≥13, "13 plus", "13 and over" or R's X13.</summary>
    public static bool IsPlus(ReadOnlySpan<char> text) => Plus().IsMatch(text) && Parse(text) is not null;

    /// <summary>
    /// Gives two-digit years their century: 50 to 99 are 1950 to 1999, and 0 to 49 are 2000 to 2049. Years that count
    /// 1, 2, 3 from the start of a study stay as they are, unless they are written 01, 02, 03.
    /// </summary>
    public static Func<int, int> Calendar(IEnumerable<int> years, TableReader table)
    {
        int[] all = [.. years.Distinct()];
        if (all.Length == 0 || all.Min() >= 100)
            return year => year;

        bool countedFromOne = all.Min() == 1 && (all.Max() < 50 || all.Max() == all.Length) && !table.PadsYears;
        if (countedFromOne)
            return year => year;

        table.Notice("Two-digit years were read as 1950 to 2049.");
        return WithCentury;
    }

    public static bool IsPaddedOne(ReadOnlySpan<char> text) => text.EndsWith("01") && Parse(text) == 1;

    public static int WithCentury(int year) => year >= 100 ? year : year + (year >= 50 ? 1900 : 2000);

    /// <summary>Reads Y, yes, true, 1 and their opposites; null for anything else.</summary>
    public static bool? YesOrNo(string text) =>
        Spelling.Plain(text) switch
        {
            "y" or "yes" or "true" or "t" or "1" => true,
            "n" or "no" or "false" or "f" or "0" => false,
            _ => null,
        };

    [GeneratedRegex(
        @"^(?:=""|['’]|(?:≥|>=) ?|(?:x|y|yr|year|a|age)[ _.-]*)?([0-9]{1,4})(?:[.,]0{0,2}| ?\+| ?_?plus| (?:and|or|&) (?:over|older|up))?""?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"^(≥|>=)|(\+|plus|over|older|up|^x[0-9]+\.)""?$", RegexOptions.IgnoreCase)]
    private static partial Regex Plus();
}
