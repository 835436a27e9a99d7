using System.Text;
using Baranov.Numerics;
using Baranov.Reports.Figures;
using Baranov.Reports.Html;
using Baranov.Reports.Office;
using Baranov.Reports.Output;
using Baranov.Studies;
using Baranov.Studies.Results;

namespace Baranov.Reports;

/// <summary>Writes all of a run's files into a folder that is not yet in the user's sight.</summary>
internal static class ResultFiles
{
    public const string Report = "report.html";
    public const string Document = "report.docx";
    public const string Workbook = "results.xlsx";

    /// <summary>
    /// Loads the native libraries that a report needs, which only one thread can do. Call it while the models are being
    /// fitted.
    /// </summary>
    public static void Prepare()
    {
        FigureRenderer.Prepare();
        System.Security.Cryptography.SHA256.HashData([]);
    }

    /// <summary>What tells a figure from the others on the report's page.</summary>
    public static string FigureId(int analysis, int figure) => $"figure-{analysis}-{figure}";

    public static void Write(StudyResult study, Staging staging, ResultFormats formats, Work work)
    {
        bool withReport = formats.HasFlag(ResultFormats.Report);
        // The long jobs go first, so that no thread is left with one at the end.
        var jobs = new List<Action>();
        var drawings = new Dictionary<Figure, Lazy<RenderedFigure>>(ReferenceEqualityComparer.Instance);
        if (formats != ResultFormats.None)
        {
            foreach ((int number, ReportSection analysis) in study.Sections.Index())
                jobs.AddRange(FigureJobs(analysis, number, withReport ? staging : null, drawings));
        }

        if (withReport)
        {
            jobs.Add(() => staging.Write(Workbook, stream => new WorkbookWriter(study).Write(stream)));
            jobs.Add(() => staging.Write("run.json", stream => RunRecord.Write(study, stream)));
        }

        foreach (ReportSection analysis in study.Sections)
        {
            foreach (ResultTable table in analysis.Tables)
                jobs.Add(() => WriteTable(staging, $"{analysis.Name}/{table.Name}.csv", table));
            foreach ((string name, Func<string> text) in withReport ? analysis.Files : [])
                jobs.Add(() => WriteText(staging, $"{analysis.Name}/{name}", text()));
        }

        // The reports wait for any figure still being drawn.
        if (withReport)
            jobs.Add(() =>
                WriteText(staging, Report, new HtmlReport(study, figure => drawings[figure].Value.Svg).Write())
            );
        if (formats.HasFlag(ResultFormats.Word))
            jobs.Add(() =>
                staging.Write(Document, stream =>
                    new WordReport(study, figure => drawings[figure].Value.Png).Write(stream)
                )
            );

        work.Each("writing results", jobs.Count, () => jobs, (all, index) => all[index]());
    }

    /// <summary>
    /// A job for each figure's files. Each drawing is made once, and is noted in <paramref name="drawings"/> for the
    /// page.
    /// </summary>
    private static IEnumerable<Action> FigureJobs(
        ReportSection analysis,
        int number,
        Staging? staging,
        Dictionary<Figure, Lazy<RenderedFigure>> drawings
    )
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, Figure figure) in analysis.Exhibits.OfType<Figure>().Index())
        {
            // A figure may be named after a user's column or survey.
            string name = Study.SafeName(figure.Name);
            if (!taken.Add(name))
                name = $"{name}-{index}";

            var drawing = new Lazy<RenderedFigure>(() => FigureRenderer.Render(figure, FigureId(number, index)));
            drawings[figure] = drawing;
            yield return () => WriteFigure(staging, $"{analysis.Name}/figures/{name}", drawing.Value);
        }
    }

    /// <summary>With no folder, the figure is only drawn.</summary>
    private static void WriteFigure(Staging? staging, string stem, RenderedFigure figure)
    {
        if (staging is null)
            return;
        WriteText(staging, $"{stem}.svg", figure.Svg);
        staging.Write($"{stem}.png", stream => stream.Write(figure.Png));
    }

    private static void WriteTable(Staging staging, string path, ResultTable table) =>
        staging.Write(path, stream => CsvWriter.Write(table, stream));

    private static void WriteText(Staging staging, string path, string text) =>
        staging.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
}
