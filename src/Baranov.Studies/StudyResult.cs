using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies;

/// <summary>What a run produced.</summary>
public sealed class StudyResult
{
    internal StudyResult(
        string title,
        IReadOnlyList<ReportSection> sections,
        IReadOnlyList<InputRecord> inputs,
        IEnumerable<Problem> notices
    )
    {
        Title = title;
        Sections = sections;
        Inputs = inputs;
        Analyses = [.. sections.Select(section => new AnalysisResult(section))];
        Notices = [.. notices.Select(notice => new StudyMessage(notice))];
    }

    /// <summary>The study's title.</summary>
    public string Title { get; }

    /// <summary>The analyses that were run, in the order written.</summary>
    public IReadOnlyList<AnalysisResult> Analyses { get; }

    /// <summary>How files were read where that was not obvious, such as lines that were passed over.</summary>
    public IReadOnlyList<StudyMessage> Notices { get; }

    internal IReadOnlyList<ReportSection> Sections { get; }

    internal IReadOnlyList<InputRecord> Inputs { get; }

    /// <summary>Whether only some of the analyses were asked for.</summary>
    internal bool IsPartial { get; init; }

    /// <summary>The analysis of this name.</summary>
    /// <exception cref="KeyNotFoundException">No such analysis was run.</exception>
    public AnalysisResult this[string name] =>
        Analyses.FirstOrDefault(analysis => analysis.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no analysis called {Spelling.Quote(name)}. "
                + $"{Spelling.Advice(name, Analyses.Select(analysis => analysis.Name))}"
        );
}

/// <summary>What one analysis produced.</summary>
public sealed class AnalysisResult
{
    private readonly ReportSection _section;

    internal AnalysisResult(ReportSection section)
    {
        _section = section;
        Tables = [.. section.Tables.Select(table => new StudyTable(table))];
    }

    /// <summary>Its name in the study file.</summary>
    public string Name => _section.Name;

    /// <summary>Its kind in the study file, such as "tag_returns".</summary>
    public string Kind => _section.KindName;

    /// <summary>Its title, or else its name as words.</summary>
    public string Title => _section.Title;

    /// <summary>Why it gave no results. Null unless it failed.</summary>
    public string? Failure => _section.Failure;

    /// <summary>The main results, as sentences.</summary>
    public IReadOnlyList<string> Findings => _section.Findings;

    /// <summary>What a reader must know before using its numbers. Show these wherever the numbers are shown.</summary>
    public IReadOnlyList<string> Warnings => _section.Warnings;

    /// <summary>The tables that the command line writes as CSV.</summary>
    public IReadOnlyList<StudyTable> Tables { get; }

    /// <summary>The table of this name, such as "estimates".</summary>
    /// <exception cref="KeyNotFoundException">It has no such table.</exception>
    public StudyTable this[string table] =>
        Tables.FirstOrDefault(one => one.Name == table)
        ?? throw new KeyNotFoundException(
            $"{Name} has no table {Spelling.Quote(table)}. "
                + $"{Failure ?? Spelling.Advice(table, Tables.Select(one => one.Name))}"
        );
}
