using System.Text;
using System.Text.RegularExpressions;
using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>
/// Mends what Notepad and Word do to TOML, keeping every line where it was: curly quotes, non-breaking spaces, and
/// Windows paths, whose backslashes TOML would read as escapes ("data\new.csv" holds a line break).
/// </summary>
internal static partial class StudyText
{
    private const string CurlyDouble = "“”„";
    private const string CurlySingle = "‘’";

    public static string Mend(string text, string file)
    {
        var mended = new StringBuilder(text.Length);
        int openBrackets = 0;
        int dotsInKey = 0;
        int at = 0;
        while (at < text.Length)
        {
            char letter = text[at];
            if (letter is '[' or '{')
                openBrackets++;
            else if (letter is ']' or '}')
                openBrackets = Math.Max(0, openBrackets - 1);
            else if (letter == '.')
                dotsInKey++;
            else if (letter is '\n' or ',' or '=')
                dotsInKey = 0;

            if (Math.Max(openBrackets, dotsInKey) > InputLimits.Nesting)
                throw new InputException(
                    Location.InText(file, text, at),
                    $"Tables and lists are nested more than {InputLimits.Nesting} deep. "
                        + "Look for brackets that are never closed."
                );

            at = AppendNext(mended, text, at);
        }

        return mended.ToString();
    }

    /// <summary>The comments in some text, each from its # to the end of its line.</summary>
    public static IEnumerable<string> Comments(string text)
    {
        var passed = new StringBuilder();
        for (int at = 0, next; at < text.Length; at = next)
        {
            next = AppendNext(passed, text, at);
            if (text[at] == '#')
                yield return text[at..next];
        }
    }

    /// <summary>Copies one comment, string or character, and gives the position after it.</summary>
    private static int AppendNext(StringBuilder mended, string text, int at)
    {
        char letter = text[at];
        if (letter == '#')
            return AppendAsItIs(mended, text, at, EndOf(text, "\n", at));
        if (text.AsSpan(at).StartsWith("\"\"\"") || text.AsSpan(at).StartsWith("'''"))
            return AppendAsItIs(
                mended,
                text,
                at,
                Math.Min(text.Length, EndOf(text, text.Substring(at, 3), at + 3) + 3)
            );
        if (letter == '"' || CurlyDouble.Contains(letter))
            return AppendString(mended, text, at, '"', closers: letter == '"' ? "\"" : "\"" + CurlyDouble);
        if (letter == '\'' || CurlySingle.Contains(letter))
            return AppendString(mended, text, at, '\'', closers: letter == '\'' ? "'" : "'" + CurlySingle);

        mended.Append(
            letter switch
            {
                '\u00A0' or '\u202F' or '\u200B' or '\uFEFF' => ' ',
                '\u2212' or '\u2013' => '-',
                _ => letter,
            }
        );
        return at + 1;
    }

    private static int AppendAsItIs(StringBuilder mended, string text, int from, int end)
    {
        mended.Append(text, from, end - from);
        return end;
    }

    /// <summary>Where the closer next stands, or the end of the text if it never does.</summary>
    private static int EndOf(string text, string closer, int from)
    {
        int found = text.IndexOf(closer, from, StringComparison.Ordinal);
        return found >= 0 ? found : text.Length;
    }

    private static int AppendString(StringBuilder mended, string text, int open, char quote, string closers)
    {
        int close = open + 1;
        while (close < text.Length && text[close] != '\n' && !closers.Contains(text[close]))
        {
            bool isEscape = quote == '"' && text.AsSpan(close) is ['\\', '"' or '\\', ..];
            close += isEscape ? 2 : 1;
        }

        if (close >= text.Length || text[close] == '\n')
        {
            // Never closed: the parser reports it.
            mended.Append(quote).Append(text, open + 1, close - open - 1);
            return close;
        }

        string content = text[(open + 1)..close];
        if (quote == '"' && FileName().IsMatch(content) && HasLoneBackslash(content))
            content = content.Replace('\\', '/');
        mended.Append(quote).Append(content).Append(quote);
        return close + 1;
    }

    // A path whose only backslashes are doubled, or spell accented letters, was written as proper TOML.
    private static bool HasLoneBackslash(string content) => ProperEscape().Replace(content, "").Contains('\\');

    [GeneratedRegex(@"\.(csv|tsv|txt|tab|prn|dat|inp|xls[xmb]?)$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    [GeneratedRegex(@"\\\\|\\u0[0-9a-fA-F]{3}")]
    private static partial Regex ProperEscape();
}
