using System.Text.RegularExpressions;

namespace Baranov.Reports.Figures;

/// <summary>
/// Makes Skia's SVG scale, describe itself, share a page with others, and come out the same on every run.
/// </summary>
internal static partial class SvgText
{
    public static string Finish(string svg, string id, string title, string description)
    {
        // Skia numbers its clip paths from a counter that all threads share.
        var clipNumbers = new Dictionary<string, int>();

        string RenameClip(Match clip)
        {
            clipNumbers.TryAdd(clip.Value, clipNumbers.Count);
            return $"{id}-clip{clipNumbers[clip.Value]}";
        }

        // Text holds no "<", so only markup is mended.
        Match root = Root().Match(svg);
        string body = svg[(root.Index + root.Length)..];
        body = Tag().Replace(body, tag => Mended(ClipName().Replace(tag.Value, RenameClip)));
        body = Indentation().Replace(body, "");

        string width = root.Groups[1].Value;
        string height = root.Groups[2].Value;
        string size = $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"";
        string role = $"role=\"img\" aria-labelledby=\"{id}-title {id}-desc\"";
        string opening = $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {role} xml:space=\"preserve\">";
        string named = $"<title id=\"{id}-title\">{Markup.Escape(title)}</title>";
        string described = $"<desc id=\"{id}-desc\">{Markup.Escape(description)}</desc>";
        return $"{opening}{named}{described}{body}\n";
    }

    /// <summary>
    /// A tag with fonts to fall back on, and without digits, commas and defaults that change nothing.
    /// </summary>
    private static string Mended(string tag)
    {
        const string Font = $"font-family=\"{BundledFont.Name}";
        return LongDecimal()
            .Replace(tag, "$1")
            .Replace($"{Font}\"", $"{Font}, Arial, Helvetica, sans-serif\"", StringComparison.Ordinal)
            .Replace(", \"", "\"", StringComparison.Ordinal)
            .Replace(" stroke-miterlimit=\"4\"", "", StringComparison.Ordinal);
    }

    [GeneratedRegex("<svg [^>]*width=\"([0-9]+)\" height=\"([0-9]+)\"[^>]*>")]
    private static partial Regex Root();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("cl_[0-9a-f]+")]
    private static partial Regex ClipName();

    [GeneratedRegex(@"(\.[0-9]{2})[0-9]+(?![0-9e])")]
    private static partial Regex LongDecimal();

    [GeneratedRegex("\n\t*")]
    private static partial Regex Indentation();
}
