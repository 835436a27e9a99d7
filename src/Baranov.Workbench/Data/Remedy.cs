using Baranov.Studies.Settings;

namespace Baranov.Workbench.Data;

/// <summary>Advice in a message to give a table one more detail, which the page turns into a button.</summary>
/// <param name="Advice">The words of the message that the button stands for.</param>
/// <param name="Detail">The key that is advised, with its value.</param>
/// <param name="Mended">The table's whole setting, once the advice is followed.</param>
internal sealed record Remedy(string Advice, Setting Detail, Setting Mended)
{
    public static IEnumerable<Remedy> For(OpenTable table)
    {
        foreach ((string advice, string toml) in table.Reader.Options.Advised)
        {
            if (
                TomlEditor.RootOf(toml)?.Entries is [var detail]
                && Merged(table.Details[detail.Name], detail) is { } value
            )
                yield return new Remedy(advice, detail, table.Details.WithAt([detail.Name], value));
        }
    }

    /// <summary>A code or heading joins those already listed. Null where the two cannot simply be joined.</summary>
    private static object? Merged(Setting? stated, Setting advised)
    {
        if (stated is null)
            return advised.Value;
        if (stated.IsTable && advised.IsTable && advised.Entries.All(entry => stated[entry.Name] is null))
            return stated.With(advised.Entries).Value;

        bool isList = advised.Name is "missing" or "ignore" && !stated.IsTable && !advised.IsTable;
        return isList ? stated.Items.Append(advised).ToList() : null;
    }
}
