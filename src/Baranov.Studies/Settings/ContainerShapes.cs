using System.Globalization;
using System.Text.Json.Nodes;
using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

internal sealed record ListShape(Shape Item, int Least, int Most) : Shape
{
    public override string Expects => Title ?? $"a list{(Least == Most ? $" of {Least}" : "")}, each {Item.Expects}";

    public override bool HasType(object value) => value is List<Setting>;

    public override string? Fault(Setting setting, Problems problems)
    {
        int count = setting.Items.Count;
        if (count < Least || count > Most)
            return Least == Most
                ? Mismatch(setting)
                : $"{setting.Name} lists {count} values. Give from {Least} to {Most}.";

        foreach (Setting item in setting.Items)
            Item.Check(item, problems);
        return null;
    }

    public override JsonObject Schema() =>
        new()
        {
            ["type"] = "array",
            ["items"] = Item.Schema(),
            ["minItems"] = Least,
            ["maxItems"] = Most,
        };
}

/// <summary>A table whose keys the user chooses.</summary>
internal sealed record MapShape(Shape Entry, bool WholeKeys) : Shape
{
    public override string Expects =>
        Title ?? $"a table by {(WholeKeys ? "year or age" : "name")}, each {Entry.Expects}";

    public override bool HasType(object value) => value is OrderedDictionary<string, Setting>;

    public override string? Fault(Setting setting, Problems problems)
    {
        var seen = new HashSet<int>();

        bool IsNewYearOrAge(string name) =>
            int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int key)
            && key <= 9999
            && seen.Add(key);

        foreach (Setting entry in setting.Entries)
        {
            if (WholeKeys && !IsNewYearOrAge(entry.Name))
                return $"{Spelling.Quote(entry.Name)} is not a year or age, or repeats one. "
                    + $"Write the keys of {setting.Name} as in {{ 1992 = 0.1, 1999 = 0.2 }}.";

            Entry.Check(entry, problems);
        }

        return WholeKeys && seen.Count == 0 ? $"{setting.Name} is empty. Give at least one value." : null;
    }

    public override JsonObject Schema()
    {
        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = Entry.Schema() };
        if (WholeKeys)
            schema["propertyNames"] = new JsonObject { ["pattern"] = "^[0-9]+$" };
        return schema;
    }
}

/// <summary>A table with declared keys.</summary>
internal sealed record TableShape(Key[] Keys) : Shape
{
    /// <summary>A key that tells this table from another among the same alternatives.</summary>
    public string? KnownBy { get; init; }

    /// <summary>A key that names another program's file, which supplies all that is required.</summary>
    public string? FilledBy { get; init; }

    public override string Expects => Title ?? "a table";

    /// <summary>
    /// The same keys as changes to others, with nothing required here or in the tables that are named.
    /// </summary>
    public TableShape AsChanges(params string[] changedByKey)
    {
        Shape Loosened(Shape shape) =>
            shape switch
            {
                TableShape table => table.AsChanges(changedByKey),
                MapShape map => map with { Entry = Loosened(map.Entry) },
                EitherShape either => either with { Options = Array.ConvertAll(either.Options, Loosened) },
                _ => shape,
            };

        Key AsChange(Key key) =>
            key with
            {
                Required = false,
                Shape = changedByKey.Contains(key.Name) ? Loosened(key.Shape) : key.Shape,
            };
        return this with { Keys = Array.ConvertAll(Keys, AsChange), FilledBy = null };
    }

    /// <summary>With <see cref="FilledBy"/> set, the tables in which single keys may be changed.</summary>
    public string[] ChangedByKey { get; init; } = [];

    public override bool HasType(object value) =>
        value is OrderedDictionary<string, Setting> table && (KnownBy is null || table.ContainsKey(KnownBy));

    public override string? Fault(Setting setting, Problems problems)
    {
        var table = (OrderedDictionary<string, Setting>)setting.Value;
        if (FilledBy is not null && table.ContainsKey(FilledBy))
            return AsChanges(ChangedByKey).Fault(setting, problems);

        string[] names = Array.ConvertAll(Keys, key => key.Name);
        foreach (Setting entry in table.Values.ToArray())
        {
            if (Array.Find(Keys, key => key.Name == entry.Name) is { } known)
            {
                known.Shape.Check(entry, problems);
                continue;
            }

            problems.Add(
                entry.Where,
                $"Unknown key {Spelling.Quote(entry.Name)}. {Spelling.Advice(entry.Name, names)}"
            );
            table.Remove(entry.Name);

            // Stand in for the key that was meant, so that it is not also reported as missing.
            if (Spelling.Nearest(entry.Name, names) is { } meant)
                table.TryAdd(meant, new Setting(meant, entry.Where, entry.Value) { IsInvalid = true });
        }

        foreach (Key key in Keys.Where(key => key.Required && !table.ContainsKey(key.Name)))
            problems.Add(setting.Where, $"{Spelling.Printable(setting.Name)} has no {key.Name}. Add it. {key.Help}");
        return null;
    }

    public override JsonObject Schema()
    {
        var properties = new JsonObject();
        foreach (Key key in Keys)
        {
            JsonObject property = key.Shape.Schema();
            property["description"] = key.Help;
            properties[key.Name] = property;
        }

        var schema = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };
        var required = new JsonArray([.. Keys.Where(key => key.Required).Select(key => (JsonNode)key.Name)]);
        if (FilledBy is not null)
            schema["anyOf"] = new JsonArray(
                new JsonObject { ["required"] = required },
                new JsonObject { ["required"] = new JsonArray((JsonNode)FilledBy) }
            );
        else if (required.Count > 0)
            schema["required"] = required;
        return schema;
    }
}
