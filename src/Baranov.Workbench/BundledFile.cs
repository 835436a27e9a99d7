namespace Baranov.Workbench;

/// <summary>A file that is built into the program.</summary>
/// <param name="Path">Its path within its bundled folder, with forward slashes.</param>
/// <param name="Resource">The name under which it is built in.</param>
internal sealed record BundledFile(string Path, string Resource)
{
    public string Name => Path.Split('/')[^1];

    public static IEnumerable<BundledFile> Under(string folder) =>
        from resource in typeof(BundledFile).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
        let parts = resource.Split('/', '\\')
        where parts[0] == folder
        select new BundledFile(string.Join('/', parts[1..]), resource);

    public byte[] Bytes()
    {
        using Stream source = typeof(BundledFile).Assembly.GetManifestResourceStream(Resource)!;
        byte[] bytes = new byte[source.Length];
        source.ReadExactly(bytes);
        return bytes;
    }
}
