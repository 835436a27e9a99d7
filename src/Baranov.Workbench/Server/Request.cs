using System.Globalization;
using System.Text.Json;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Microsoft.AspNetCore.Http;

namespace Baranov.Workbench.Server;

/// <summary>A request that has been admitted. Whatever is wrong with its form is a <see cref="Refusal"/>.</summary>
internal sealed class Request(HttpContext context)
{
    /// <summary>A whole study file, with room for JSON's escapes.</summary>
    private const long MostJsonBytes = 3 * InputLimits.StudyFileBytes;

    public string Method => context.Request.Method;

    public string Path => context.Request.Path.Value ?? "";

    /// <summary>Set once the page no longer wants an answer.</summary>
    public CancellationToken Abandoned => context.RequestAborted;

    public string Query(string name) => context.Request.Query[name].ToString();

    public int Position(string name) =>
        int.TryParse(Query(name), NumberStyles.None, CultureInfo.InvariantCulture, out int position)
            ? position
            : throw Refusal.Bad($"{name} must be a whole number.");

    public async Task CopyBody(Stream target, long mostBytes)
    {
        if (context.Request.ContentLength > mostBytes)
            throw Refusal.TooLarge(mostBytes);

        byte[] block = new byte[1 << 16];
        long copied = 0;
        while (await context.Request.Body.ReadAsync(block, Abandoned) is > 0 and int read)
        {
            copied += read;
            if (copied > mostBytes)
                throw Refusal.TooLarge(mostBytes);
            await target.WriteAsync(block.AsMemory(0, read), Abandoned);
        }
    }

    public async Task<Posted> Json()
    {
        using var body = new MemoryStream();
        await CopyBody(body, MostJsonBytes);
        try
        {
            return new Posted(
                JsonElement.Parse(
                    body.ToArray(),
                    new JsonDocumentOptions { MaxDepth = InputLimits.Nesting, AllowDuplicateProperties = false }
                )
            );
        }
        catch (JsonException)
        {
            throw Refusal.Bad("The request is not valid JSON.");
        }
    }
}

/// <summary>A part of the JSON that the page sent.</summary>
internal readonly struct Posted(JsonElement json)
{
    public bool IsNull => json.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    public string Text => Whole(Checked(JsonValueKind.String).GetString);

    public double Number =>
        Checked(JsonValueKind.Number).GetDouble() is var number && double.IsFinite(number)
            ? number
            : throw Refusal.Bad("A number is too large.");

    public Posted[] Items => [.. Checked(JsonValueKind.Array).EnumerateArray().Select(item => new Posted(item))];

    public string[] Texts => Array.ConvertAll(Items, item => item.Text);

    /// <summary>The keys that lead to a setting.</summary>
    public string[] Path =>
        Texts is { Length: > 0 and <= InputLimits.Nesting } path
            ? path
            : throw Refusal.Bad("That is not the path of a setting.");

    /// <summary>The same value, as a setting holds it.</summary>
    public object SettingValue =>
        json.ValueKind switch
        {
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            JsonValueKind.Number => Number,
            JsonValueKind.Array => Items
                .Select(item => new Setting("", SettingPaths.Nowhere, item.SettingValue))
                .ToList(),
            JsonValueKind.Object => Setting
                .NewTable("", SettingPaths.Nowhere, json.EnumerateObject().Select(SettingOf))
                .Value,
            _ => Text,
        };

    public Posted this[string name] =>
        new(Checked(JsonValueKind.Object).TryGetProperty(name, out JsonElement value) ? value : default);

    private static Setting SettingOf(JsonProperty entry) =>
        new(Whole(() => entry.Name), SettingPaths.Nowhere, new Posted(entry.Value).SettingValue);

    /// <summary>JSON can spell half of a character, which no file can hold.</summary>
    private static string Whole(Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException)
        {
            throw Refusal.Bad("The text holds a broken character. Type it again.");
        }
    }

    private JsonElement Checked(JsonValueKind kind) =>
        json.ValueKind == kind ? json : throw Refusal.Bad($"The request has {json.ValueKind} where {kind} belongs.");
}
