using Baranov.Studies.Exploring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench.Server;

namespace Baranov.Workbench.Data;

/// <summary>The changes to a study that give one column of a table another role or unit.</summary>
internal sealed class ColumnMenu(OpenTable table, int column)
{
    private readonly string _heading = table.Headings.ElementAtOrDefault(column) is { Length: > 0 } heading
        ? heading
        : throw Refusal.Bad("That column has no heading. Give it one in the file.");

    private readonly Setting _named = table.Reader.Options.Named;

    /// <summary>The units that the column could have, in its present role.</summary>
    public static Unit[] UnitsOf(OpenTable table, int column)
    {
        ColumnRole? role = table.Reader.Roles.GetValueOrDefault(column);
        Dimension? dimension = role?.Unit?.Dimension
            ?? Array.Find(table.Roles, one => one.Name == role?.Role)?.Measures;
        return Array.FindAll(Unit.All, unit => unit.Dimension == dimension);
    }

    /// <summary>With no unit, the table's own is used again.</summary>
    public IEnumerable<Change> ForUnit(string unit) =>
        [Saved(table.Details.WithAt(["units", _heading], unit == "" ? null : unit))];

    /// <summary>With no role, the column is not used. Another column that had the role gives it up.</summary>
    public IEnumerable<Change> ForRole(string role)
    {
        Setting details = table
            .Details.WithAt(["read_as", _heading], value: null)
            .WithAt(["units", _heading], value: null);
        List<string> ignored = [.. (details["ignore"]?.Texts ?? []).Where(heading => heading != _heading)];
        if (role == "")
            ignored.Add(_heading);
        else if (role != _heading)
            details = details.WithAt(["read_as", _heading], role);

        // A rival that has the role only by a likely heading is outranked, and is then free for other uses.
        foreach (
            int rival in Enumerable
                .Range(0, table.Headings.Length)
                .Where(other => other != column && Has(table.Reader.Headings[other], role))
        )
        {
            details = details.WithAt(["read_as", table.Headings[rival]], value: null);
            if (Has(table.Headings[rival], role))
                ignored.Add(table.Headings[rival]);
        }

        List<Setting> listed = [.. ignored.Distinct().Select(heading => new Setting("ignore", _named.Where, heading))];
        return [Saved(details.WithAt(["ignore"], listed.Count > 0 ? listed : null)), .. Unmapped(role), .. Undivided()];
    }

    private static bool Has(string heading, string role) =>
        role != "" && Spelling.Plain(heading) == Spelling.Plain(role);

    /// <summary>
    /// The analysis's own <c>columns</c> would overrule the choice, so its say about this column or role goes.
    /// </summary>
    private IEnumerable<Change> Unmapped(string role)
    {
        if (table.Analysis["columns"] is not { } columns)
            return [];

        bool IsOverruled(Setting entry) =>
            entry.Value is string heading
            && (heading == _heading || (entry.Name == role && table.Headings.Contains(heading)));
        Setting rest = columns.Without([.. columns.Children().Where(IsOverruled).Select(entry => entry.Name)]);
        return [new Change([.. table.Path[..2], "columns"], rest.Entries.Count > 0 ? rest.Value : null)];
    }

    /// <summary>
    /// A key such as <c>by</c> that gave the column its old role would now name a column that is not there.
    /// </summary>
    private IEnumerable<Change> Undivided()
    {
        if (table.Reader.Roles.GetValueOrDefault(column) is { } old && _heading.Equals(table.Analysis[old.Role]?.Value))
            yield return new Change([.. table.Path[..2], old.Role], null);
    }

    private Change Saved(Setting details)
    {
        Setting tidy = details.Without([
            .. details.Entries.Where(entry => entry is { IsTable: true, Entries: [] }).Select(entry => entry.Name),
        ]);
        return new Change(table.Path, tidy.Entries is [{ Name: "file" } file] ? file.Value : tidy.Value);
    }
}
