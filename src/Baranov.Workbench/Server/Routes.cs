using Baranov.Studies.Exploring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench.Data;
using Baranov.Workbench.Folder;
using Baranov.Workbench.Running;
using Baranov.Workbench.Views;

namespace Baranov.Workbench.Server;

/// <summary>Everything that the page can ask for. No route takes the path of a file to read.</summary>
internal sealed class Routes(Workspace workspace) : IDisposable
{
    private static readonly Dictionary<string, BundledFile> Page = BundledFile
        .Under("page")
        .ToDictionary(file => $"/{file.Path}");

    private readonly Importer _importer = new(workspace);
    private readonly Runner _runner = new(workspace);
    private readonly Explorer _explorer = new(workspace);

    public async Task<Reply> Answer(Request request) =>
        (request.Method, request.Path) switch
        {
            ("GET", "/") => PageFile("/index.html"),
            ("GET", "/api/catalogue") => Reply.Of(CatalogueView.Of()),
            ("GET", "/api/stamp") => Reply.Of(StateView.Glance(workspace)),
            ("GET", "/api/state") => State(),
            ("GET", "/api/rows") => Reply.Of(
                GridView.Rows(
                    TableAt(request.Query("stamp"), request.Position("table")),
                    request.Query("show"),
                    request.Position("from")
                )
            ),
            ("GET", "/api/run") => Reply.Of(ResultsView.Of(_runner.Status)),
            ("GET", "/api/results") => Reply.Of(ResultsView.Of(_runner.Finished)),
            ("GET", "/api/figure") => _runner.Finished.Figure(request.Position("run"), request.Position("figure")),
            ("GET", "/api/download") => _runner.Finished.Download(request.Query("name")),
            ("GET", "/api/sliders") => Reply.Of(_explorer.Sliders(request.Query("analysis"))),
            ("GET", var path) => PageFile(path),
            ("POST", "/api/upload") => Reply.Of(await _importer.Upload(request)),
            ("POST", var path) => Post(path, await request.Json(), request.Abandoned),
            _ => throw Refusal.Missing("There is no such page."),
        };

    public void Dispose()
    {
        _runner.Dispose();
        _explorer.Dispose();
    }

    private static Reply PageFile(string path)
    {
        BundledFile file = Page.GetValueOrDefault(path) ?? throw Refusal.Missing("There is no such page.");
        string type = Path.GetExtension(path) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
        return new Reply($"{type}; charset=utf-8", file.Bytes());
    }

    private static string Edited(string text, Posted change)
    {
        string[] path = change["path"].Path;
        if (!change["rename"].IsNull)
            return TomlEditor.Rename(text, path, change["rename"].Text);
        return TomlEditor.Set(text, path, change["value"].IsNull ? null : change["value"].SettingValue);
    }

    private static Move[] MovesIn(Posted body) =>
        Array.ConvertAll(body["moves"].Items, move => new Move(move["path"].Path, move["value"].Number));

    private Reply Post(string path, Posted body, CancellationToken abandoned)
    {
        switch (path)
        {
            case "/api/explore":
                return Reply.Of(_explorer.Compare(body["analysis"].Text, MovesIn(body), abandoned));
            case "/api/run":
                _runner.Start();
                return Reply.Of(ResultsView.Of(_runner.Status));
            case "/api/cancel":
                _runner.Cancel();
                return Reply.Of(ResultsView.Of(_runner.Status));
            default:
                string[] remarks = Change(path, body, body["version"].Text);
                return State(remarks);
        }
    }

    /// <summary>
    /// Changes the study file, if it is still the version that the page saw. Returns what the user should be told.
    /// </summary>
    private string[] Change(string path, Posted body, string version)
    {
        StudyFile file = workspace.File;
        switch (path)
        {
            case "/api/edit":
                file.Edit(version, text => body["changes"].Items.Aggregate(text, Edited));
                return [];
            case "/api/text":
                file.Edit(version, _ => body["text"].Text);
                return [];
            case "/api/undo":
                file.Undo(version);
                return [];
            case "/api/redo":
                file.Redo(version);
                return [];
            case "/api/column":
                var menu = new ColumnMenu(
                    TableAt(body["stamp"].Text, (int)body["table"].Number),
                    (int)body["column"].Number
                );
                file.Apply(
                    version,
                    body["unit"].IsNull ? menu.ForRole(body["role"].Text) : menu.ForUnit(body["unit"].Text)
                );
                return [];
            case "/api/keep":
                Change kept = _explorer.VariationOf(body["analysis"].Text).Kept(MovesIn(body));
                file.Apply(version, [kept]);
                return [$"These settings are kept as {Spelling.Quote(kept.Path[^1])}. The next run will report them."];
            case "/api/draft":
                return _importer.Draft(version, body["files"].Texts);
            case "/api/example":
                _importer.CopyExample(version, body["name"].Text);
                return [];
            default:
                throw Refusal.Missing("There is no such page.");
        }
    }

    private Reply State(params string[] remarks) => Reply.Of(StateView.Of(workspace, remarks));

    private OpenTable TableAt(string stamp, int position)
    {
        CheckedStudy study = workspace.Checked();
        if (study.Stamp != stamp)
            throw Refusal.Stale("The study or its data have changed. Try again.");
        return study.Tables.ElementAtOrDefault(position) ?? throw Refusal.Missing("There is no such table.");
    }
}
