using Baranov.Numerics;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies;

/// <summary>An analysis, with the step that runs it and writes its section of the report.</summary>
internal sealed record ReadyAnalysis(IAnalysis Analysis, Action<ReportSection, Work> RunAndReport);

/// <summary>A kind of analysis.</summary>
/// <param name="Name">Its name in a study file.</param>
/// <param name="Title">Its name in a report.</param>
/// <param name="Shape">Its keys.</param>
/// <param name="Read">Reads and checks its settings and data, fitting nothing.</param>
internal sealed record AnalysisKind(
    string Name,
    string Title,
    TableShape Shape,
    Func<Setting, StudyContext, ReadyAnalysis> Read
)
{
    private static readonly Key TitleKey = new(
        "title",
        Settings.Shape.Text,
        "What the report calls this analysis. Default: its name, as words."
    );

    /// <summary>Joins the four parts of a kind: its keys, its reader, its analysis and its report.</summary>
    public static AnalysisKind Of<TData, TResult>(
        string name,
        string title,
        TableShape keys,
        Func<Setting, StudyContext, TData> read,
        Func<TData, IAnalysis<TResult>> analyse,
        Func<TResult, ReportSection, IReport> report
    )
    {
        ReadyAnalysis Read(Setting settings, StudyContext context)
        {
            IAnalysis<TResult> analysis = analyse(read(settings, context));
            return new ReadyAnalysis(analysis, (section, work) => report(analysis.Run(work), section).Write());
        }

        return new AnalysisKind(name, title, keys with { Keys = [TitleKey, .. keys.Keys] }, Read);
    }
}
