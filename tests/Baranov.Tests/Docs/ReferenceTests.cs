using Baranov.Studies.Settings;
using Baranov.Tests.Support;

namespace Baranov.Tests.Docs;

/// <summary>Keeps the published references in step with the parser.</summary>
public class ReferenceTests
{
    [Fact]
    public void TheKeyReferenceIsCurrent() => AssertCurrent("keys.md", KeyReference.Markdown());

    [Fact]
    public void TheSchemaIsCurrent() => AssertCurrent("study.schema.json", StudySchema.Json());

    private static void AssertCurrent(string name, string text)
    {
        string path = Path.Combine(Sandbox.Repository, "docs", name);
        if (Environment.GetEnvironmentVariable("BARANOV_UPDATE_DOCS") is not null)
            File.WriteAllText(path, text);
        Assert.Equal(text, File.ReadAllText(path), ignoreLineEndingDifferences: true);
    }
}
