using Baranov.Studies.Files;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Baranov.Studies.Settings;

/// <summary>Reads TOML into settings that remember their lines.</summary>
internal sealed class TomlReader(string file)
{
    public static Setting Read(string text, string file, Problems problems)
    {
        text = StudyText.Mend(text, file);
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, file, validate: true);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException(
                new Location(file),
                $"This is not valid TOML: {error.Message} Compare it with a bundled example."
            );
        }

        // After a syntax error the parser loses its place, so only the first is reliable.
        DiagnosticMessage? fault = document
            .Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
            .MinBy(message => message.Span.Start.Line);
        if (fault is not null)
        {
            problems.Add(
                Location.Line(file, fault.Span.Start.Line + 1),
                $"This is not valid TOML: {Spelling.Printable(fault.Message).TrimEnd('.')}. "
                    + "Text needs quotes, numbers use a decimal point, "
                    + "brackets must close, and no key may appear twice."
            );
            throw new InputException();
        }

        return new TomlReader(file).Convert(document);
    }

    public static string[] Parts(KeySyntax key) => [Part(key.Key), .. key.DotKeys.Select(item => Part(item.Key))];

    private static string Part(BareKeyOrStringValueSyntax? part) =>
        (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "";

    private static void Put(Setting table, Setting entry)
    {
        if (!((OrderedDictionary<string, Setting>)table.Value).TryAdd(entry.Name, entry))
            throw entry.Error($"{Spelling.Quote(entry.Name)} is set twice. Keep one.");
    }

    /// <summary>Starts another [[name]] table.</summary>
    private static void AddListItem(Setting parent, string name, Location where)
    {
        if (parent[name] is not { IsList: true })
            Put(parent, new Setting(name, where, new List<Setting>()));
        var items = (List<Setting>)parent[name]!.Value;
        items.Add(Setting.NewTable(name, where));
    }

    private static Setting Descend(Setting table, IEnumerable<string> parts, Location where)
    {
        foreach (string part in parts)
        {
            if (table[part] is null)
                Put(table, Setting.NewTable(part, where));
            table = table[part] is { IsList: true, Items: [.., var last] } ? last : table[part]!;
            if (!table.IsTable)
                throw new InputException(
                    where,
                    $"{Spelling.Quote(part)} already has a value, so it cannot also hold keys. Keep one or the other."
                );
        }

        return table;
    }

    private Location Where(SyntaxNode node) => Location.Line(file, node.Span.Start.Line + 1);

    private Setting Convert(DocumentSyntax document)
    {
        var root = Setting.NewTable("The study", Location.Line(file, 1));
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] parts = Parts(table.Name!);
            Location where = Where(table.Name!);
            if (table is TableArraySyntax)
                AddListItem(Descend(root, parts[..^1], where), parts[^1], where);
            Fill(Descend(root, parts, where), table.Items);
        }

        return root;
    }

    private Setting Fill(Setting table, IEnumerable<KeyValueSyntax?> pairs)
    {
        foreach (KeyValueSyntax pair in pairs.OfType<KeyValueSyntax>())
        {
            string[] parts = Parts(pair.Key!);
            Location where = Where(pair.Key!);
            Setting parent = Descend(table, parts[..^1], where);
            Put(parent, Convert(parts[^1], pair.Value, where));
        }

        return table;
    }

    private Setting Convert(string name, ValueSyntax? value, Location where) =>
        value switch
        {
            StringValueSyntax text => new Setting(name, where, text.Value ?? ""),
            IntegerValueSyntax whole => new Setting(name, where, (double)whole.Value),
            FloatValueSyntax number => new Setting(name, where, number.Value),
            BooleanValueSyntax flag => new Setting(name, where, flag.Value),
            DateTimeValueSyntax date => new Setting(name, where, date.Token?.Text ?? ""),
            ArraySyntax list => new Setting(
                name,
                where,
                list.Items.Select(item => Convert(name, item.Value, Where(item))).ToList()
            ),
            InlineTableSyntax table => Fill(Setting.NewTable(name, where), table.Items.Select(item => item.KeyValue)),
            _ => throw new InputException(
                where,
                $"{Spelling.Quote(name)} has no value. Give it one, or remove the line."
            ),
        };
}
