using System.Globalization;
using System.Text;

namespace Baranov.Reports;

/// <summary>
/// Builds HTML or XML. Interpolated values are always escaped, so a user's text cannot become markup.
/// </summary>
internal sealed class Markup
{
    private readonly StringBuilder _html = new();

    /// <summary>Safe in HTML and XML, as content or in a quoted attribute.</summary>
    public static string Escape(string text) => System.Net.WebUtility.HtmlEncode(Legal(text));

    /// <summary>The text without the control characters that XML forbids.</summary>
    public static string Legal(string text) =>
        text.Any(IsIllegal) ? string.Concat(text.Select(letter => IsIllegal(letter) ? ' ' : letter)) : text;

    /// <summary>Adds a line.</summary>
    public void Add(FormattableString html)
    {
        AddInline(html);
        _html.Append('\n');
    }

    /// <summary>Adds the start of a line.</summary>
    public void AddInline(FormattableString html)
    {
        object[] escaped = [.. html.GetArguments().Select(value => Escape(value?.ToString() ?? ""))];
        _html.AppendFormat(CultureInfo.InvariantCulture, html.Format, escaped);
    }

    /// <summary>Adds markup that this program wrote.</summary>
    public void AddTrusted(string html) => _html.Append(html);

    public override string ToString() => _html.ToString();

    private static bool IsIllegal(char letter) =>
        letter is (< ' ' and not ('\t' or '\n' or '\r')) or '\uFFFE' or '\uFFFF';
}
