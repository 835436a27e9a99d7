using System.Text;
using Baranov.Reports;
using Baranov.Reports.Figures;
using Baranov.Reports.Html;
using Baranov.Reports.Office;
using Baranov.Studies;
using Baranov.Studies.Results;
using Baranov.Workbench.Server;

namespace Baranov.Workbench.Running;

/// <summary>The results of a run. They stay in memory, and each figure or file is made when it is asked for.</summary>
/// <param name="number">Tells it from earlier runs.</param>
/// <param name="stamp">The state of the folder that it was run on.</param>
/// <param name="result">What it produced.</param>
internal sealed class FinishedRun(int number, string stamp, StudyResult result)
{
    private readonly (Figure Figure, string Id)[] _figures =
    [
        .. from analysis in result.Sections.Index()
        from figure in analysis.Item.Exhibits.OfType<Figure>().Index()
        select (figure.Item, ResultFiles.FigureId(analysis.Index, figure.Index)),
    ];

    public int Number => number;

    public string Stamp => stamp;

    public StudyResult Result => result;

    public Reply Figure(int run, int position)
    {
        if (run != number || position >= _figures.Length)
            throw Refusal.Missing("That figure is not among the latest results.");
        return new Reply("image/svg+xml", Encoding.UTF8.GetBytes(SvgOf(_figures[position].Figure)));
    }

    /// <summary>A file, by the name that <c>baranov run</c> gives it.</summary>
    public Reply Download(string name) =>
        name switch
        {
            ResultFiles.Report => Reply.Download(name, stream =>
                stream.Write(Encoding.UTF8.GetBytes(new HtmlReport(result, SvgOf).Write()))
            ),
            ResultFiles.Document => Reply.Download(
                name,
                new WordReport(result, figure => FigureRenderer.Render(figure, "figure").Png).Write
            ),
            ResultFiles.Workbook => Reply.Download(name, new WorkbookWriter(result).Write),
            _ => Reply.Download(name.Replace('/', '-'), stream => CsvWriter.Write(TableAt(name), stream)),
        };

    private string SvgOf(Figure figure) =>
        FigureRenderer.RenderSvg(figure, Array.Find(_figures, one => ReferenceEquals(one.Figure, figure)).Id);

    private ResultTable TableAt(string path) =>
        result
            .Sections.SelectMany(analysis =>
                analysis.Tables.Where(table => path == $"{analysis.Name}/{table.Name}.csv")
            )
            .FirstOrDefault()
        ?? throw Refusal.Missing("The results have no such file.");
}
