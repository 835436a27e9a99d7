using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Baranov.Studies.Settings;

/// <summary>A [heading], or a key with its value, and where it stands in the text.</summary>
/// <param name="Path">Its whole key, from the top of the study.</param>
/// <param name="Names">The place of each part of the key that is written here.</param>
/// <param name="Whole">The place of all of it, without any comment after it.</param>
/// <param name="Value">The place of its value. A heading has none.</param>
/// <param name="IsInline">Whether it stands within the braces of another.</param>
internal sealed record TomlPart(string[] Path, Range[] Names, Range Whole, Range? Value, bool IsInline = false)
{
    /// <summary>The path of the heading, or the braces, that it stands under.</summary>
    public string[] Under => Path[..^Names.Length];
}

/// <summary>Finds the parts of a study file's text, which must be valid TOML.</summary>
internal static class TomlLayout
{
    public static TomlPart[] Of(string text)
    {
        // Mending changes single characters, and moves none.
        DocumentSyntax document = SyntaxParser.Parse(
            StudyText.Mend(text, Study.NameOfText),
            Study.NameOfText,
            validate: false
        );
        List<TomlPart> parts = [.. document.KeyValues.SelectMany(pair => PartsOf(pair, [], isInline: false))];
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = TomlReader.Parts(table.Name!);
            parts.Add(
                new TomlPart(
                    path,
                    NamesOf(table.Name!),
                    PlaceOf(table.OpenBracket!).Start..PlaceOf(table.CloseBracket!).End,
                    Value: null
                )
            );
            parts.AddRange(table.Items.SelectMany(pair => PartsOf(pair, path, isInline: false)));
        }

        return [.. parts];
    }

    private static IEnumerable<TomlPart> PartsOf(KeyValueSyntax pair, string[] under, bool isInline)
    {
        string[] path = [.. under, .. TomlReader.Parts(pair.Key!)];
        Range[] names = NamesOf(pair.Key!);
        Range value = PlaceOf(pair.Value!);
        IEnumerable<InlineTableItemSyntax> items = pair.Value is InlineTableSyntax table ? table.Items : [];
        return items
            .SelectMany(item => PartsOf(item.KeyValue!, path, isInline: true))
            .Prepend(new TomlPart(path, names, names[0].Start..value.End, value, isInline));
    }

    private static Range[] NamesOf(KeySyntax key) =>
        [PlaceOf(key.Key!), .. key.DotKeys.Select(item => PlaceOf(item.Key!))];

    private static Range PlaceOf(SyntaxNode node)
    {
        SyntaxToken[] tokens = [.. TokensOf(node)];
        return tokens.Min(one => one.Span.Start.Offset)..(tokens.Max(one => one.Span.End.Offset) + 1);
    }

    private static IEnumerable<SyntaxToken> TokensOf(SyntaxNode? node) =>
        node is SyntaxToken token
            ? [token]
            : Enumerable.Range(0, node?.ChildrenCount ?? 0).SelectMany(child => TokensOf(node!.GetChild(child)));
}
