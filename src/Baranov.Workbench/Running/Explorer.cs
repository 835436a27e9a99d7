using System.Text.Json.Nodes;
using Baranov.Studies;
using Baranov.Studies.Exploring;
using Baranov.Workbench.Folder;
using Baranov.Workbench.Server;
using Baranov.Workbench.Views;

namespace Baranov.Workbench.Running;

/// <summary>Refits one analysis as its sliders move. Only the latest request is worked on.</summary>
internal sealed class Explorer(Workspace workspace) : IDisposable
{
    private CancellationTokenSource? _latest;
    private SavedFit? _saved;

    public Variation VariationOf(string analysis) =>
        new(
            workspace.Checked().Root ?? throw Refusal.Bad("study.toml is not valid TOML. Mend its text first."),
            analysis
        );

    public JsonNode Sliders(string analysis) => Json.Array(VariationOf(analysis).Sliders(), ExploreView.Of);

    public JsonNode Compare(string analysis, Move[] moves, CancellationToken abandoned)
    {
        // It is left to the collector, since a later request may cancel it at any time.
        var stop = new CancellationTokenSource();
        Interlocked.Exchange(ref _latest, stop)?.Cancel();
        using CancellationTokenRegistration registration = abandoned.Register(stop.Cancel);

        string stamp = workspace.Checked().Stamp;
        Variation variation = VariationOf(analysis);
        var options = new RunOptions { Cancellation = stop.Token };
        AnalysisResult Fit(Move[] made) =>
            Study.Parse(variation.StudyWith(made), workspace.NewReader(), only: [analysis]).Run(options)[analysis];

        if (_saved is not { } saved || (saved.Stamp, saved.Result.Name) != (stamp, analysis))
            _saved = saved = new SavedFit(stamp, Fit([]));

        AnalysisResult? varied = moves.Length > 0 ? Fit(moves) : null;
        return ExploreView.Of(
            new Comparison(saved.Result, varied, variation.Exploration),
            varied ?? saved.Result,
            options.Work
        );
    }

    public void Dispose() => _latest?.Cancel();

    private sealed record SavedFit(string Stamp, AnalysisResult Result);
}
