using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Baranov.Reports.Figures;

/// <summary>
/// Draws all text in the bundled Liberation Sans, so that figures are the same everywhere and keep their text on a
/// machine with no fonts. Its letters are as wide as Arial's, which a browser can therefore use in its place.
/// </summary>
internal sealed class BundledFont : IFontResolver
{
    public const string Name = "Liberation Sans";

    private static readonly Lazy<SKTypeface> Typeface = new(LoadAndRegister);

    public static void Install() => _ = Typeface.Value;

    /// <summary>
    /// A label as words, cut to length, with a question mark for each letter that the font lacks. The caption keeps the
    /// full text.
    /// </summary>
    public static string Drawable(string text, int most = 70)
    {
        using var font = new SKFont(Typeface.Value);

        string Drawn(Rune letter) =>
            !Rune.IsControl(letter) && font.ContainsGlyph(letter.Value) ? letter.ToString() : "?";

        string drawable = string.Concat(Wording.Spaced(text).EnumerateRunes().Select(Drawn));
        return drawable.Length > most ? $"{drawable[..(most - 1)]}…" : drawable;
    }

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        Typeface.Value;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Typeface.Value;

    private static SKTypeface LoadAndRegister()
    {
        using Stream stream = typeof(BundledFont).Assembly.GetManifestResourceStream("LiberationSans-Regular.ttf")!;
        using var data = SKData.Create(stream.Length);
        stream.ReadExactly(data.Span);
        SKTypeface typeface = SKTypeface.FromData(data);

        Fonts.FontResolvers.Clear();
        Fonts.FontResolvers.Add(new BundledFont());
        Fonts.Default = Name;
        return typeface;
    }
}
