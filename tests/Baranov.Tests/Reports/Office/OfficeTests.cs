#nullable disable

using Baranov.Tests.Support;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Drawing = DocumentFormat.OpenXml.Drawing.Wordprocessing;
using Excel = DocumentFormat.OpenXml.Spreadsheet;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Baranov.Tests.Reports.Office;

/// <summary>The workbook and the Word report, as the Open XML SDK reads them.</summary>
public class OfficeTests
{
    private const string Hostile = "=1+1 <w:p> & \"q\" _x000D_ {PAGE}";

    [Theory]
    [InlineData("neuse-river")]
    [InlineData("simulated-records")]
    [InlineData("coastwide-2009")]
    public void BothFilesAreValidAndWordsPartsAreReal(string example)
    {
        using Sandbox box = Sandbox.WithExample(example);
        box.RunWithReport("--word");
        using var workbook = SpreadsheetDocument.Open(box["results/results.xlsx"], isEditable: false);
        using var document = WordprocessingDocument.Open(box["results/report.docx"], isEditable: false);
        AssertValid(workbook);
        AssertValid(document);

        MainDocumentPart main = document.MainDocumentPart;
        Word.Body body = main.Document.Body;
        string[] styles =
        [
            .. main.StyleDefinitionsPart.Styles.Elements<Word.Style>().Select(style => style.StyleId.Value),
        ];
        string[] bookmarks = [.. body.Descendants<Word.BookmarkStart>().Select(mark => mark.Name.Value)];
        Drawing.DocProperties[] pictures = [.. body.Descendants<Drawing.DocProperties>()];

        Assert.All(body.Descendants<Word.ParagraphStyleId>(), style => Assert.Contains(style.Val.Value, styles));
        Assert.All(body.Descendants<Word.Hyperlink>(), link => Assert.Contains(link.Anchor.Value, bookmarks));
        Assert.All(body.Elements<Word.Table>(), table => Assert.Single(table.Descendants<Word.TableHeader>()));
        Assert.All(pictures, picture => Assert.True(picture.Description.Value.Length > 20));
        Assert.Equal(Directory.GetFiles(box["results"], "*.png", SearchOption.AllDirectories).Length, pictures.Length);
        Assert.Equal(
            pictures.Length,
            body.Descendants<Word.FieldCode>().Count(field => field.Text.Contains("SEQ Figure"))
        );
        Assert.Contains(body.Descendants<Word.ParagraphStyleId>(), style => style.Val == "Bibliography");
    }

    [Fact]
    public void TheWorkbookKeepsFullPrecisionAndItsIndexReachesEveryTable()
    {
        using Sandbox box = Sandbox.WithTags();
        box.RunWithReport();
        using var workbook = SpreadsheetDocument.Open(box["results/results.xlsx"], isEditable: false);
        Dictionary<string, Excel.Worksheet> sheets = SheetsOf(workbook);
        IEnumerable<string> links = sheets["Index"].Descendants<Excel.Hyperlink>().Select(link => link.Location.Value);
        string[] values = [.. sheets["Estimates"].Descendants<Excel.CellValue>().Select(value => value.Text)];

        Assert.Equal(sheets.Keys.Skip(2).Select(name => $"'{name}'!A1"), links);
        Assert.All(box.Rows("a/estimates", "quantity=F"), row => Assert.Contains(row["estimate"], values));
        Assert.False(File.Exists(box["results/report.docx"]));
    }

    [Fact]
    public void UsersTextStaysText()
    {
        string quoted = $"\"{Hostile.Replace("\"", "\\\"")}\\u0001\"";
        using Sandbox box = Sandbox.WithTags($"title = {quoted}\nmodels.{quoted} = {{ F = \"constant\" }}\n");
        box.With("study.toml", $"title = {quoted}\n{box.Text("study.toml")}{Sandbox.TagStudy.Replace(".a]", ".b]")}");
        box.RunWithReport("--word");
        using var workbook = SpreadsheetDocument.Open(box["results/results.xlsx"], isEditable: false);
        using var document = WordprocessingDocument.Open(box["results/report.docx"], isEditable: false);
        AssertValid(workbook);
        AssertValid(document);

        Assert.StartsWith(Hostile, document.MainDocumentPart.Document.Body.InnerText);
        Assert.All(SheetsOf(workbook).Values, sheet => Assert.Empty(sheet.Descendants<Excel.CellFormula>()));
        Assert.All(SheetsOf(workbook).Keys, name => Assert.Matches(@"^[^\[\]\\/?*:']{1,31}$", name));
        Assert.Contains("_x005F_x000D_", SheetsOf(workbook)["Summary"].InnerText);
    }

    private static Dictionary<string, Excel.Worksheet> SheetsOf(SpreadsheetDocument workbook) =>
        workbook
            .WorkbookPart.Workbook.Descendants<Excel.Sheet>()
            .ToDictionary(
                sheet => sheet.Name.Value,
                sheet => ((WorksheetPart)workbook.WorkbookPart.GetPartById(sheet.Id)).Worksheet
            );

    private static void AssertValid(OpenXmlPackage package) =>
        Assert.Empty(
            new OpenXmlValidator(FileFormatVersions.Microsoft365)
                .Validate(package)
                .Select(error => $"{error.Part?.Uri} {error.Path?.XPath}: {error.Description}")
        );
}
