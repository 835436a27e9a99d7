using System.IO.Compression;
using System.Text;

namespace Baranov.Reports.Office;

/// <summary>
/// The zip file of a workbook or Word document. Its few parts are written directly, since the Open XML SDK would slow
/// the start of every run. The tests check them against its schemas.
/// </summary>
internal sealed class OfficePackage : IDisposable
{
    public const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string Types = "application/vnd.openxmlformats-officedocument";
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

    /// <summary>Every part has this time, so that the same results give the same bytes.</summary>
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly MemoryStream _memory = new();
    private readonly ZipArchive _zip;
    private readonly string _folder;
    private readonly Markup _types = new();
    private readonly Markup _related = new();
    private int _parts;

    /// <param name="folder">The folder of the main part and of those that it refers to: "xl" or "word".</param>
    public OfficePackage(string folder)
    {
        _folder = folder;
        _zip = new ZipArchive(_memory, ZipArchiveMode.Create, leaveOpen: true);
    }

    /// <summary>Adds a part that the main one refers to, and returns the id by which it does.</summary>
    public string Add(string name, string relation, string type, Action<TextWriter> write)
    {
        AddXml($"{_folder}/{name}", $"{Types}.{type}+xml", write);
        return Relate(name, relation);
    }

    /// <summary>The same, for a part that is built into the program.</summary>
    public string AddBundled(string name, string relation, string type, string resource)
    {
        using var reader = new StreamReader(typeof(OfficePackage).Assembly.GetManifestResourceStream(resource)!);
        return Add(name, relation, type, xml => xml.Write(reader.ReadToEnd()));
    }

    public string AddPicture(byte[] png)
    {
        string name = $"media/figure{_parts + 1}.png";
        using (Stream part = Open($"{_folder}/{name}", CompressionLevel.NoCompression))
            part.Write(png);

        return Relate(name, "image");
    }

    /// <summary>Adds the main part and the lists of the others, and writes the whole file.</summary>
    public void Finish(string name, string type, string content, string title, Stream stream)
    {
        const string Package = "http://schemas.openxmlformats.org/package/2006";
        AddXml($"{_folder}/{name}", $"{Types}.{type}+xml", xml => xml.Write(content));
        AddXml("docProps/core.xml", "application/vnd.openxmlformats-package.core-properties+xml", xml => xml.Write(
                $"""
                <cp:coreProperties xmlns:cp="{Package}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">
                <dc:title>{Markup.Escape(title)}</dc:title>
                </cp:coreProperties>
                """
            ));
        AddXml($"{_folder}/_rels/{name}.rels", type: null, xml =>
            xml.Write($"<Relationships xmlns=\"{Package}/relationships\">{_related}</Relationships>")
        );
        AddXml("_rels/.rels", type: null, xml => xml.Write(
                $"""
                <Relationships xmlns="{Package}/relationships">
                <Relationship Id="rId1" Type="{Relationships}/officeDocument" Target="{_folder}/{name}"/>
                <Relationship Id="rId2" Type="{Package}/relationships/metadata/core-properties" Target="docProps/core.xml"/>
                </Relationships>
                """
            ));
        AddXml("[Content_Types].xml", type: null, xml => xml.Write(
                $"""
                <Types xmlns="{Package}/content-types">
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                <Default Extension="xml" ContentType="application/xml"/>
                <Default Extension="png" ContentType="image/png"/>
                {_types}</Types>
                """
            ));
        _zip.Dispose();
        _memory.WriteTo(stream);
    }

    public void Dispose()
    {
        _zip.Dispose();
        _memory.Dispose();
    }

    private string Relate(string name, string relation)
    {
        string id = $"rId{++_parts}";
        _related.Add($"<Relationship Id=\"{id}\" Type=\"{Relationships}/{relation}\" Target=\"{name}\"/>");
        return id;
    }

    private void AddXml(string path, string? type, Action<TextWriter> write)
    {
        if (type is not null)
            _types.Add($"<Override PartName=\"/{path}\" ContentType=\"{type}\"/>");

        using var xml = new StreamWriter(
            Open(path, CompressionLevel.Fastest),
            new UTF8Encoding(false),
            bufferSize: 1 << 13
        );
        xml.Write(Declaration);
        write(xml);
    }

    private Stream Open(string path, CompressionLevel compression)
    {
        ZipArchiveEntry entry = _zip.CreateEntry(path, compression);
        entry.LastWriteTime = NoTime;
        return entry.Open();
    }
}
