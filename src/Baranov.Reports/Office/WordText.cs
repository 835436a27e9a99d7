namespace Baranov.Reports.Office;

/// <summary>
/// The paragraphs of a Word document, built up piece by piece. All text is escaped, and none of it can become a field.
/// </summary>
internal sealed class WordText
{
    public const string Schema = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

    private int _bookmarks;

    public Markup Xml { get; } = new();

    /// <summary>Starts a paragraph. Any further properties are markup, in the schema's order.</summary>
    public WordText Start(string style, string properties = "")
    {
        Xml.AddTrusted($"<w:p><w:pPr><w:pStyle w:val=\"{style}\"/>{properties}</w:pPr>");
        return this;
    }

    public void End() => Xml.AddTrusted("</w:p>\n");

    public void Paragraph(string style, string text) => Start(style).Text(text).End();

    public WordText Text(string? text, string? style = null)
    {
        if (!string.IsNullOrEmpty(text))
            Run($"<w:t xml:space=\"preserve\">{Markup.Escape(text)}</w:t>", style);

        return this;
    }

    /// <summary>Text that a link or the table of contents can lead to.</summary>
    public WordText Anchored(string text, string anchor)
    {
        Xml.AddInline($"<w:bookmarkStart w:id=\"{++_bookmarks}\" w:name=\"{anchor}\"/>");
        Text(text);
        Xml.AddInline($"<w:bookmarkEnd w:id=\"{_bookmarks}\"/>");
        return this;
    }

    public WordText Link(string text, string anchor, string? style = null)
    {
        Xml.AddInline($"<w:hyperlink w:anchor=\"{anchor}\">");
        Text(text, style);
        Xml.AddTrusted("</w:hyperlink>");
        return this;
    }

    /// <summary>Starts a field, whose value is whatever comes before <see cref="EndField"/>.</summary>
    public WordText StartField(string instruction, string? style = null)
    {
        Run("<w:fldChar w:fldCharType=\"begin\"/>", style);
        Run($"<w:instrText xml:space=\"preserve\"> {Markup.Escape(instruction)} </w:instrText>", style);
        Run("<w:fldChar w:fldCharType=\"separate\"/>", style);
        return this;
    }

    public WordText EndField(string? style = null)
    {
        Run("<w:fldChar w:fldCharType=\"end\"/>", style);
        return this;
    }

    /// <summary>"Table 3. ", numbered by a field, so that Word renumbers it wherever it is pasted.</summary>
    public WordText Numbered(string kind, int number)
    {
        const string Strong = "Strong";
        return Text($"{kind} ", Strong)
            .StartField($"SEQ {kind} \\* ARABIC", Strong)
            .Text($"{number}", Strong)
            .EndField(Strong)
            .Text(". ", Strong);
    }

    /// <summary>A picture, with its size in points and its alternative text.</summary>
    public WordText Picture(string id, int number, double width, double height, string title, string description)
    {
        const string Drawing = "http://schemas.openxmlformats.org/drawingml/2006";
        const int UnitsInPoint = 12_700;
        long across = (long)(width * UnitsInPoint);
        long down = (long)(height * UnitsInPoint);
        Xml.AddInline(
            $"""
            <w:r><w:drawing><wp:inline xmlns:wp="{Drawing}/wordprocessingDrawing"><wp:extent cx="{across}" cy="{down}"/>
            <wp:docPr id="{number}" name="Figure {number}" descr="{title}. {description}"/>
            <a:graphic xmlns:a="{Drawing}/main"><a:graphicData uri="{Drawing}/picture"><pic:pic xmlns:pic="{Drawing}/picture">
            <pic:nvPicPr><pic:cNvPr id="{number}" name="Figure {number}"/><pic:cNvPicPr/></pic:nvPicPr>
            <pic:blipFill><a:blip r:embed="{id}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>
            <pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{across}" cy="{down}"/></a:xfrm>
            <a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>
            </pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>
            """
        );
        return this;
    }

    private void Run(string content, string? style)
    {
        string properties = style is null ? "" : $"<w:rPr><w:rStyle w:val=\"{style}\"/></w:rPr>";
        Xml.AddTrusted($"<w:r>{properties}{content}</w:r>");
    }
}
