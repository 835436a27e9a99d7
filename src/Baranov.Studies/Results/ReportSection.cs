namespace Baranov.Studies.Results;

/// <summary>All that one analysis produced. Reports lay it out without knowing what it means.</summary>
/// <param name="name">The analysis's name, which is also its folder.</param>
/// <param name="kind">What sort of analysis it is, in words.</param>
internal sealed class ReportSection(string name, string kind)
{
    public string Name { get; } = name;

    public string Kind => kind;

    /// <summary>The same, as the study file names it.</summary>
    public string KindName { get; init; } = "";

    public string Title { get; init; } = name;

    /// <summary>Why the analysis gave no results, if it failed.</summary>
    public string? Failure { get; set; }

    /// <summary>The main results, as sentences.</summary>
    public List<string> Findings { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<Exhibit> Exhibits { get; } = [];

    /// <summary>The methods and assumptions actually used, as paragraphs.</summary>
    public List<string> Methods { get; } = [];

    public SortedSet<string> References { get; } = new(StringComparer.Ordinal);

    public List<ResultTable> Tables { get; } = [];

    /// <summary>
    /// Other text files for the analysis's folder, by file name. Each is made only if it is to be written.
    /// </summary>
    public Dictionary<string, Func<string>> Files { get; } = [];

    /// <summary>The seed, if anything was drawn at random.</summary>
    public long? Seed { get; set; }

    public void Method(string paragraph, params string[] references)
    {
        Methods.Add(paragraph);
        References.UnionWith(references);
    }
}
