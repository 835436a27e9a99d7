using System.Globalization;

namespace Baranov.Studies.Settings;

/// <summary>Writes settings as TOML.</summary>
internal static class TomlWriter
{
    /// <summary>"key = value", on one line.</summary>
    public static string Line(Setting setting) => $"{Name(setting.Name)} = {Value(setting)}";

    public static string Name(string name)
    {
        bool isBare = name != "" && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-');
        return isBare ? name : Text(name);
    }

    /// <summary>The parts of a key, joined by dots.</summary>
    public static string Name(IEnumerable<string> path) => string.Join('.', path.Select(Name));

    public static string Text(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    public static string Value(Setting setting) =>
        setting.Value switch
        {
            string text => Text(text),
            double.NaN => "nan",
            double number when double.IsInfinity(number) => number > 0 ? "inf" : "-inf",
            double number => number.ToString(CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            List<Setting> items => $"[{string.Join(", ", items.Select(Value))}]",
            OrderedDictionary<string, Setting> { Count: 0 } => "{}",
            _ => $"{{ {string.Join(", ", setting.Entries.Select(Line))} }}",
        };

    private static string Escaped(char letter)
    {
        if (letter is '"' or '\\')
            return $"\\{letter}";
        return char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}";
    }
}
