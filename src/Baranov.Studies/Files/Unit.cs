using System.Text.RegularExpressions;

namespace Baranov.Studies.Files;

/// <summary>What a column measures.</summary>
internal enum Dimension
{
    Length,
    Weight,
    Time,
}

/// <summary>A unit that a heading, or a row of units, may name.</summary>
/// <param name="Name">How the results write it.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Size">In millimetres, grams or hours.</param>
/// <param name="Spellings">The ways in which tables write it.</param>
internal sealed partial record Unit(string Name, Dimension Dimension, double Size, string[] Spellings)
{
    public static Unit Hour { get; } = new("hour", Dimension.Time, 1, ["h", "hr", "hrs", "hour", "hours"]);
    public static Unit Day { get; } = new("day", Dimension.Time, 24, ["d", "day", "days"]);
    public static Unit Year { get; } =
        new("year", Dimension.Time, 24 * Units.DaysInYear, ["y", "yr", "yrs", "year", "years"]);
    public static Unit[] All { get; } =
    [
        new("mm", Dimension.Length, 1, ["mm", "millimetre", "millimetres", "millimeter", "millimeters"]),
        new("cm", Dimension.Length, 10, ["cm", "centimetre", "centimetres", "centimeter", "centimeters"]),
        new("in", Dimension.Length, 25.4, ["in", "inch", "inches"]),
        new("g", Dimension.Weight, 1, ["g", "gm", "gram", "grams"]),
        new("kg", Dimension.Weight, 1000, ["kg", "kgs", "kilogram", "kilograms"]),
        new("lb", Dimension.Weight, 453.59237, ["lb", "lbs", "pound", "pounds"]),
        new("oz", Dimension.Weight, 453.59237 / 16, ["oz", "ounce", "ounces"]),
        new("second", Dimension.Time, 1 / 3600.0, ["s", "sec", "secs", "second", "seconds"]),
        new("minute", Dimension.Time, 1 / 60.0, ["min", "mins", "minute", "minutes"]),
        Hour,
        Day,
        new("month", Dimension.Time, Year.Size / 12, ["mo", "mon", "month", "months"]),
        Year,
    ];

    /// <summary>"mm", "inches" or "hours".</summary>
    public string Plural =>
        this switch
        {
            { Name: "in" } => "inches",
            { Dimension: Dimension.Time } => $"{Name}s",
            _ => Name,
        };

    /// <summary>"Length (mm)", or "Length" if the unit is not known.</summary>
    public static string Label(string name, Unit? unit) => Wording.InUnits(name, unit?.Plural);

    /// <summary>The unit that a whole text spells, such as "(mm)" or "hours"; null if it spells none.</summary>
    public static Unit? Named(ReadOnlySpan<char> text)
    {
        string plain = Spelling.Plain(text);
        return Array.Find(All, unit => unit.Spellings.Contains(plain));
    }

    /// <summary>The unit within a heading such as "TL (mm)", "weight_kg", "Length in cm" or "years at large".</summary>
    public static Unit? InHeading(string heading, Dimension dimension)
    {
        string[] words = Words(heading);
        // "In" is a unit only at the end: "Length in catch" has none.
        bool IsPreposition(int position) => words[position] == "in" && position < words.Length - 1;
        return words
            .Where((_, position) => !IsPreposition(position))
            .Select(word => Named(word))
            .LastOrDefault(unit => unit?.Dimension == dimension);
    }

    /// <summary>A heading's words in lower case, split at marks and where a capital follows a small letter.</summary>
    public static string[] Words(string heading) =>
        [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>The factor that turns an amount in one unit into another. It is 1 unless both are known.</summary>
    public static double Factor(Unit? from, Unit? to) =>
        from is not null && from.Dimension == to?.Dimension ? from.Size / to.Size : 1;

    [GeneratedRegex(@"\p{Lu}+(?=\p{Lu}\p{Ll}{2})|\p{Lu}\p{Ll}+|\p{Lu}+|\p{Ll}+|[0-9]+")]
    private static partial Regex Word();
}
