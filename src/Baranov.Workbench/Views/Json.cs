using System.Text.Json.Nodes;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Workbench.Views;

/// <summary>Builds the JSON that the page reads. Scripts/server/types.ts describes it.</summary>
internal static class Json
{
    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> of) => new([.. items.Select(of)]);

    public static JsonArray Texts(IEnumerable<string> texts) => Array(texts, text => text);

    public static JsonNode? Finite(double? number) => number is double value && double.IsFinite(value) ? value : null;

    public static JsonNode Of(Setting setting) =>
        setting.Value switch
        {
            string text => text,
            double number => Finite(number) ?? TomlWriter.Value(setting),
            bool flag => flag,
            List<Setting> items => Array(items, Of),
            _ => new JsonObject(
                setting.Children().Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)Of(entry)))
            ),
        };

    public static JsonObject Of(Display table) =>
        new()
        {
            ["type"] = "table",
            ["caption"] = table.Caption,
            ["headings"] = Texts(table.Headings),
            ["isNumeric"] = Array(table.Headings.Index(), column => table.IsNumeric(column.Index)),
            ["rows"] = Array(table.Rows, Texts),
            ["note"] = table.Note,
            ["isDetail"] = table.IsDetail,
        };
}
