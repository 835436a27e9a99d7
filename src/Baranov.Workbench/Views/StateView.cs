using System.Text.Json.Nodes;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench.Folder;

namespace Baranov.Workbench.Views;

/// <summary>The study as it now stands on the disk.</summary>
internal static class StateView
{
    /// <summary>Just enough to tell whether anything has changed.</summary>
    public static JsonObject Glance(Workspace workspace) =>
        new() { ["stamp"] = workspace.Stamp(), ["files"] = Json.Texts(workspace.DataFiles()) };

    public static JsonObject Of(Workspace workspace, string[] remarks)
    {
        CheckedStudy study = workspace.Checked();
        return new JsonObject
        {
            ["folder"] = workspace.Bounds.Folder,
            ["stamp"] = study.Stamp,
            ["version"] = study.Version.Id,
            ["text"] = study.Text,
            ["settings"] = study.Root is { } root ? Json.Of(root) : null,
            ["analyses"] = Json.Array(AnalysesOf(study), analysis => Of(analysis, study)),
            ["errors"] = Json.Array(study.Errors, error => Of(error, study)),
            ["comments"] = Json.Array(study.Root is null ? [] : TomlComments.In(study.Text), Of),
            ["tables"] = Json.Array(study.Tables, GridView.Of),
            ["files"] = Json.Texts(workspace.DataFiles()),
            ["unusedFiles"] = Json.Texts(
                workspace
                    .DataFiles()
                    .Except(study.Marks.Keys.Select(path => Path.GetFileName(path)), StringComparer.OrdinalIgnoreCase)
            ),
            ["canUndo"] = workspace.File.CanUndo(study.Version),
            ["canRedo"] = workspace.File.CanRedo(study.Version),
            ["remarks"] = Json.Texts(remarks),
        };
    }

    /// <summary>
    /// In the order written. A place is text, so "line 9" comes before "line 10" only by being shorter.
    /// </summary>
    private static IEnumerable<Declaration> AnalysesOf(CheckedStudy study) =>
        from kind in Kinds.All
        from settings in study.Root.At(kind.Name).Children()
        orderby settings.Where.Place?.Length, settings.Where.Place
        select new Declaration(kind, settings);

    private static JsonObject Of(Declaration analysis, CheckedStudy study)
    {
        string name = analysis.Settings.Name;
        return new JsonObject
        {
            ["kind"] = analysis.Kind.Name,
            ["name"] = name,
            ["title"] =
                analysis.Settings.At("title")?.Value is string title && title.Trim() != ""
                    ? title
                    : Wording.Titled(name),
            ["years"] = Json.Array(study.YearsOf(name)?.Values ?? [], year => year),
        };
    }

    private static JsonObject Of(TomlComment comment) =>
        new() { ["path"] = Json.Texts(comment.Path), ["text"] = comment.Text };

    private static JsonObject Of(StudyMessage error, CheckedStudy study)
    {
        int table = Array.FindIndex(study.Tables, table => table.IsHere(error));
        return new JsonObject
        {
            ["where"] = new Location(Path.GetFileName(error.File), error.Place).ToString(),
            ["text"] = error.Text,
            ["path"] = study.PathOf(error) is { } path ? Json.Texts(path) : null,
            ["table"] = table >= 0 ? table : null,
            ["isInRow"] = table >= 0 && error.Line > study.Tables[table].Reader.Layout.Head.LastLine,
        };
    }
}
