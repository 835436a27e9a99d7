using System.Text.Json.Nodes;
using Baranov.Studies;
using Baranov.Studies.Settings;

namespace Baranov.Workbench.Views;

/// <summary>What never changes: the shapes from which the page makes its forms, and the examples.</summary>
internal static class CatalogueView
{
    public static JsonObject Of() =>
        new()
        {
            ["shared"] = Of(Shape.Table(Kinds.Shared)),
            ["kinds"] = Json.Array(Kinds.All, kind => new JsonObject
            {
                ["name"] = kind.Name,
                ["title"] = kind.Title,
                ["shape"] = Of(kind.Shape),
            }),
            ["examples"] = Json.Array(Example.All, example => new JsonObject
            {
                ["name"] = example.Name,
                ["title"] = example.Title,
            }),
        };

    private static JsonObject Of(Shape shape)
    {
        JsonObject json = shape switch
        {
            NumberShape => new() { ["type"] = "number" },
            TextShape text => new() { ["type"] = "text", ["choices"] = Json.Texts(text.Choices) },
            FlagShape => new() { ["type"] = "flag" },
            ListShape list => new() { ["type"] = "list", ["item"] = Of(list.Item) },
            MapShape map => new()
            {
                ["type"] = "map",
                ["entry"] = Of(map.Entry),
                ["hasWholeKeys"] = map.WholeKeys,
            },
            TableShape table => new()
            {
                ["type"] = "table",
                ["keys"] = Json.Array(table.Keys, Of),
                ["filledBy"] = table.FilledBy,
                ["knownBy"] = table.KnownBy,
            },
            EitherShape either => new() { ["type"] = "either", ["options"] = Json.Array(either.Options, Of) },
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };
        json["expects"] = shape.Expects;
        json["use"] = shape.Use.ToString();
        return json;
    }

    private static JsonObject Of(Key key) =>
        new()
        {
            ["name"] = key.Name,
            ["help"] = key.Help,
            ["isRequired"] = key.Required,
            ["shape"] = Of(key.Shape),
        };
}
