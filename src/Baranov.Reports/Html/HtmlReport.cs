using Baranov.Studies;
using Baranov.Studies.Results;

namespace Baranov.Reports.Html;

/// <summary>
/// Lays a study's results out as one self-contained page: findings and warnings, exhibits, then methods.
/// </summary>
internal sealed class HtmlReport(StudyResult study, Func<Figure, string> svgOf)
{
    private const int LongestOpenTable = 45;

    private readonly Markup _page = new();
    private readonly ReportOutline _outline = new(study);

    public string Write()
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        _page.Add(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,"><title>{study.Title}</title>
            """
        );
        _page.AddTrusted($"<style>{style.ReadToEnd()}</style></head><body><main>\n");
        _page.AddInline($"<header><h1>{study.Title}</h1><p class=\"kind\">Baranov {RunRecord.Version}. ");
        _page.Add($"Every number is also in results.xlsx and the CSV tables, at full precision.</p></header>");
        Overview();
        Contents();
        foreach ((int index, ReportSection analysis) in study.Sections.Index())
            Section(analysis, index);
        Inputs();
        _page.AddTrusted("</main></body></html>\n");
        return _page.ToString();
    }

    private void Overview()
    {
        _page.AddTrusted("<section class=\"overview\"><h2>Findings</h2><dl>\n");
        foreach ((int index, ReportSection analysis) in study.Sections.Index())
        {
            string link = $"#{ReportOutline.AnchorOf(index)}";
            _page.AddInline($"<dt><a href=\"{link}\">{_outline.TitleOf(index)}</a> ");
            _page.Add($"<span class=\"kind\">{analysis.Kind}</span></dt><dd>{analysis.Findings.FirstOrDefault()}");
            if (ReportOutline.Caution(analysis) is { } caution)
                _page.Add($"<a class=\"flag\" href=\"{link}\">{caution}</a> {analysis.Failure}");
            _page.AddTrusted("</dd>\n");
        }

        _page.AddTrusted("</dl></section>\n");
    }

    private void Contents()
    {
        _page.AddTrusted("<nav aria-labelledby=\"contents\"><h2 id=\"contents\">Contents</h2><ul>\n");
        foreach (ContentsEntry entry in _outline.Contents().Append(new ContentsEntry(1, "Inputs", "inputs")))
            _page.Add($"<li class=\"level{entry.Level}\"><a href=\"#{entry.Anchor}\">{entry.Text}</a></li>");
        _page.AddTrusted("</ul></nav>\n");
    }

    private void Section(ReportSection analysis, int index)
    {
        _page.AddInline($"<section id=\"{ReportOutline.AnchorOf(index)}\">");
        _page.Add($"<h2>{_outline.TitleOf(index)} <span class=\"kind\">{analysis.Kind}</span></h2>");
        Box("warnings", "This analysis failed", analysis.Failure is null ? [] : [analysis.Failure]);
        Box("findings", heading: null, analysis.Findings);
        Box("warnings", analysis.Warnings.Count == 1 ? "Warning" : "Warnings", analysis.Warnings);
        Exhibits(ReportOutline.ExhibitsOf(analysis));

        if (analysis.Methods.Count > 0)
            _page.Add($"<h3 id=\"{ReportOutline.MethodsAnchorOf(index)}\">{ReportOutline.Methods}</h3>");
        foreach (string paragraph in analysis.Methods)
            _page.Add($"<p class=\"method\">{paragraph}</p>");
        foreach (string reference in analysis.References)
            _page.Add($"<p class=\"reference\">{reference}</p>");
        _page.AddTrusted("</section>\n");
    }

    /// <summary>Figures that follow one another share a grid.</summary>
    private void Exhibits(Exhibit[] exhibits)
    {
        foreach ((int index, Exhibit exhibit) in exhibits.Index())
        {
            if (exhibit is Figure && exhibits.ElementAtOrDefault(index - 1) is not Figure)
                _page.AddTrusted("<div class=\"figures\">\n");
            Show(exhibit);
            if (exhibit is Figure && exhibits.ElementAtOrDefault(index + 1) is not Figure)
                _page.AddTrusted("</div>\n");
        }
    }

    private void Box(string kind, string? heading, IReadOnlyList<string> sentences)
    {
        if (sentences.Count == 0)
            return;

        _page.Add($"<div class=\"{kind}\">");
        if (heading is not null)
            _page.Add($"<strong>{heading}</strong>");
        foreach (string sentence in sentences)
            _page.Add($"<p>{sentence}</p>");
        _page.AddTrusted("</div>\n");
    }

    private void Show(Exhibit exhibit)
    {
        switch (exhibit)
        {
            case Heading heading:
                _page.Add($"<h3 id=\"{_outline.AnchorOf(heading)}\">{Wording.Spaced(heading.Text)}</h3>");
                break;
            case Figure figure:
                _page.AddTrusted(figure.IsSmall ? "<figure class=\"small\">" : "<figure>");
                _page.AddTrusted(svgOf(figure));
                _page.AddInline($"<figcaption><b>Figure {_outline.NumberOf(figure)}.</b> ");
                _page.Add($"{Wording.Spaced(figure.Caption)}</figcaption></figure>");
                break;
            case Display table:
                Table(table);
                break;
        }
    }

    private void Table(Display whole)
    {
        Display table = ReportOutline.InWords(whole);
        string caption = $"Table {_outline.NumberOf(whole)}. {table.Caption}";
        bool isFolded = table.IsDetail || table.Rows.Count > LongestOpenTable;
        if (isFolded)
        {
            _page.AddInline($"<details><summary>{caption}</summary>");
            _page.Add($"<div class=\"table\"><table aria-label=\"{table.Caption}\">");
        }
        else
        {
            _page.Add($"<div class=\"table\"><table><caption>{caption}</caption>");
        }

        int[] columns = table.FilledColumns;
        Dictionary<int, string> alignments = columns.ToDictionary(
            column => column,
            column => table.IsNumeric(column) ? "number" : "text"
        );
        _page.AddTrusted("<thead><tr>");
        foreach (int column in columns)
            _page.Add($"<th scope=\"col\" class=\"{alignments[column]}\">{table.Headings[column]}</th>");
        _page.AddTrusted("</tr></thead><tbody>\n");
        foreach (string[] row in table.Rows)
        {
            IEnumerable<string> cells = columns.Select(column => Cell(row[column], alignments[column]));
            _page.AddTrusted($"<tr>{string.Concat(cells)}</tr>\n");
        }

        _page.AddTrusted("</tbody></table></div>\n");
        if (table.Note is not null)
            _page.Add($"<p class=\"note\">{table.Note}</p>");
        if (isFolded)
            _page.AddTrusted("</details>\n");
    }

    /// <summary>A caveat in square brackets after a number goes beneath it, so that the numbers stay in line.</summary>
    private static string Cell(string text, string alignment)
    {
        int bracket = text.IndexOf(" [", StringComparison.Ordinal);
        bool hasCaveat = alignment == "number" && bracket > 0 && text.EndsWith(']');
        if (!hasCaveat)
            return $"<td class=\"{alignment}\">{Markup.Escape(text)}</td>";

        string number = Markup.Escape(text[..bracket]);
        string caveat = Markup.Escape(text[(bracket + " [".Length)..^1]);
        return $"<td class=\"number\">{number} <small>{caveat}</small></td>";
    }

    private void Inputs()
    {
        _page.AddTrusted("<footer id=\"inputs\"><h2>Inputs</h2>\n");
        Table(_outline.FilesRead);
        foreach (string notice in _outline.Notices)
            _page.Add($"<p class=\"note\">{notice}</p>");

        _page.AddTrusted("</footer>\n");
    }
}
