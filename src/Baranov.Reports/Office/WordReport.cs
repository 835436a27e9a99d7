using Baranov.Reports.Figures;
using Baranov.Studies;
using Baranov.Studies.Results;

namespace Baranov.Reports.Office;

/// <summary>
/// Lays a study's results out for Word: its findings and contents, each analysis, the references and the inputs.
/// </summary>
internal sealed class WordReport(StudyResult study, Func<Figure, byte[]> pngOf)
{
    private const string NewPage = "<w:pageBreakBefore/>";
    private const int LongestTable = 300;

    /// <summary>With this many points to a pixel, a figure's labels are a little smaller than the text.</summary>
    private const double FigureScale = 0.58;

    private const double TextWidth = 468;

    private readonly ReportOutline _outline = new(study);
    private readonly WordText _text = new();
    private readonly string[] _references =
    [
        .. study.Sections.SelectMany(analysis => analysis.References).Distinct().Order(StringComparer.Ordinal),
    ];

    public void Write(Stream stream)
    {
        using var package = new OfficePackage("word");
        package.AddBundled("styles.xml", "styles", "wordprocessingml.styles", "document-styles.xml");
        package.Add("settings.xml", "settings", "wordprocessingml.settings", WriteSettings);
        string footer = package.Add("footer.xml", "footer", "wordprocessingml.footer", WriteFooter);

        FirstPage();
        Contents();
        foreach ((int index, ReportSection analysis) in study.Sections.Index())
            Section(analysis, index, package);
        References();
        Inputs();

        // US Letter, with margins of an inch.
        string document = $"""
            <w:document xmlns:w="{WordText.Schema}" xmlns:r="{OfficePackage.Relationships}"><w:body>
            {_text.Xml}<w:sectPr><w:footerReference w:type="default" r:id="{footer}"/><w:pgSz w:w="12240" w:h="15840"/>
            <w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="720" w:footer="720" w:gutter="0"/>
            </w:sectPr></w:body></w:document>
            """;
        package.Finish("document.xml", "wordprocessingml.document.main", document, study.Title, stream);
    }

    /// <summary>Without this, Word opens the document in its compatibility mode.</summary>
    private static void WriteSettings(TextWriter xml) =>
        xml.Write(
            $"""
            <w:settings xmlns:w="{WordText.Schema}"><w:compat>
            <w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
            </w:compat></w:settings>
            """
        );

    private static void WriteFooter(TextWriter xml)
    {
        var footer = new WordText();
        footer.Start("Footer").StartField("PAGE").Text("1").EndField().End();
        xml.Write($"<w:ftr xmlns:w=\"{WordText.Schema}\">{footer.Xml}</w:ftr>");
    }

    private void FirstPage()
    {
        _text.Paragraph("Title", study.Title);
        _text.Paragraph(
            "Subtitle",
            $"Baranov {RunRecord.Version}. Every number is also in the CSV tables, at full precision."
        );
        _text.Start("Heading1").Anchored("Findings", "findings").End();
        foreach ((int index, ReportSection analysis) in study.Sections.Index())
        {
            string anchor = ReportOutline.AnchorOf(index);
            _text
                .Start("FindingTitle")
                .Link(_outline.TitleOf(index), anchor, "Strong")
                .Text($"   {analysis.Kind}", "Quiet")
                .End();
            _text.Start("Normal").Text(analysis.Findings.FirstOrDefault() ?? analysis.Failure);
            if (ReportOutline.Caution(analysis) is { } caution)
                _text.Text(" ").Link(caution, anchor, "Caution");
            _text.End();
        }
    }

    /// <summary>
    /// Only Word knows on which page a heading falls, so the entries are links until it updates the field.
    /// </summary>
    private void Contents()
    {
        List<ContentsEntry> entries = [new(1, "Findings", "findings"), .. _outline.Contents()];
        if (_references.Length > 0)
            entries.Add(new ContentsEntry(1, "References", "references"));
        entries.Add(new ContentsEntry(1, "Inputs", "inputs"));

        _text.Paragraph("TOCHeading", "Contents");
        foreach ((int index, ContentsEntry entry) in entries.Index())
        {
            _text.Start($"TOC{entry.Level}");
            if (index == 0)
                _text.StartField("TOC \\o \"1-2\" \\h \\z");
            _text.Link(entry.Text, entry.Anchor);
            if (index == entries.Count - 1)
                _text.EndField();
            _text.End();
        }
    }

    private void Section(ReportSection analysis, int index, OfficePackage package)
    {
        _text.Start("Heading1", NewPage).Anchored(_outline.TitleOf(index), ReportOutline.AnchorOf(index)).End();
        _text.Paragraph("Subtitle", analysis.Kind);
        if (analysis.Failure is not null)
            _text.Start("Warning").Text("This analysis failed. ", "Caution").Text(analysis.Failure).End();
        foreach ((int place, string finding) in analysis.Findings.Index())
            _text.Start("Finding").Text(finding, place == 0 ? "Strong" : null).End();
        foreach (string warning in analysis.Warnings)
            _text.Start("Warning").Text("Warning. ", "Caution").Text(warning).End();

        foreach (Exhibit exhibit in ReportOutline.ExhibitsOf(analysis))
            Show(exhibit, package);

        if (analysis.Methods.Count > 0)
            _text.Start("Heading2").Anchored(ReportOutline.Methods, ReportOutline.MethodsAnchorOf(index)).End();
        foreach (string paragraph in analysis.Methods)
            _text.Paragraph("Normal", paragraph);
    }

    private void Show(Exhibit exhibit, OfficePackage package)
    {
        switch (exhibit)
        {
            case Heading heading:
                _text.Start("Heading2").Anchored(Wording.Spaced(heading.Text), _outline.AnchorOf(heading)).End();
                break;
            case Figure figure:
                Picture(figure, package);
                break;
            case Display table:
                Table(table);
                break;
        }
    }

    private void Picture(Figure figure, OfficePackage package)
    {
        var size = FigureSize.Of(figure);
        double scale = Math.Min(FigureScale, TextWidth / size.Width);
        int number = _outline.NumberOf(figure);
        string caption = Wording.Spaced(figure.Caption);
        string id = package.AddPicture(pngOf(figure));
        _text
            .Start("Figure")
            .Picture(id, number, scale * size.Width, scale * size.Height, Wording.Spaced(figure.Title), caption)
            .End();
        _text.Start("Caption").Numbered("Figure", number).Text(caption).End();
    }

    private void Table(Display whole)
    {
        Display table = ReportOutline.InWords(whole with { Rows = [.. whole.Rows.Take(LongestTable)] });
        _text
            .Start("Caption", "<w:keepNext/><w:spacing w:before=\"240\" w:after=\"80\"/>")
            .Numbered("Table", _outline.NumberOf(whole))
            .Text(table.Caption)
            .End();
        if (table.Headings.Count > 0)
            new WordTable(table).Write(_text, table.Caption);

        string? cut =
            whole.Rows.Count > LongestTable
                ? $"These are the first {LongestTable} of {Wording.Count(whole.Rows.Count, "row")}; "
                    + "report.html has them all."
                : null;
        if (Wording.Join(" ", table.Note, cut) is { Length: > 0 } note)
            _text.Paragraph("Note", note);
    }

    private void References()
    {
        if (_references.Length > 0)
            _text.Start("Heading1").Anchored("References", "references").End();
        foreach (string reference in _references)
            _text.Paragraph("Bibliography", reference);
    }

    private void Inputs()
    {
        _text.Start("Heading1").Anchored("Inputs", "inputs").End();
        Table(_outline.FilesRead);

        // A document must end in a paragraph.
        foreach (string notice in _outline.Notices.DefaultIfEmpty(""))
            _text.Paragraph("Note", notice);
    }
}
