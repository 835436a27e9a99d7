using System.Globalization;
using System.Text.RegularExpressions;
using Baranov.Studies.Files;

namespace Baranov.Studies;

/// <summary>Something that is said of a place in a study file or its data.</summary>
public sealed partial class StudyMessage
{
    internal StudyMessage(Problem problem)
    {
        File = problem.Where.File;
        Place = problem.Where.Place;
        Text = problem.Message;
    }

    /// <summary>The file, by the path that was given for it.</summary>
    public string File { get; }

    /// <summary>The line and column, or the sheet and cell, in words. Null if it is said of the whole file.</summary>
    public string? Place { get; }

    /// <summary>The line of a text file, or the row of a sheet, counted from 1. Null if it has none.</summary>
    public int? Line =>
        LineNumber().Match(Place ?? "") is { Success: true } found
            ? int.Parse(found.Groups["line"].Value, CultureInfo.InvariantCulture)
            : null;

    /// <summary>What is said. For an error, the cause and then the remedy.</summary>
    public string Text { get; }

    /// <summary>The column of a table, counted from 0. Null if it has none.</summary>
    internal int? Column
    {
        get
        {
            GroupCollection found = ColumnName().Match(Place ?? "").Groups;
            if (found["number"].Success)
                return int.Parse(found["number"].Value, CultureInfo.InvariantCulture) - 1;
            return found["letters"].Success
                ? found["letters"].Value.Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1
                : null;
        }
    }

    /// <summary>The file, the place and the text, as the command line prints them.</summary>
    public override string ToString() => $"{new Location(File, Place)}: {Text}";

    [GeneratedRegex("^line (?<line>[0-9]+)|, (row |cell [A-Z]+)(?<line>[0-9]+)$")]
    private static partial Regex LineNumber();

    [GeneratedRegex("^line [0-9]+, column (?<number>[0-9]+)|, cell (?<letters>[A-Z]+)[0-9]+$")]
    private static partial Regex ColumnName();
}

/// <summary>A study or its data have errors, so nothing was fitted.</summary>
public sealed class StudyException : Exception
{
    internal StudyException(Problems problems)
        : base(string.Join('\n', problems.Listed)) =>
        Errors = [.. problems.Listed.Select(problem => new StudyMessage(problem))];

    /// <summary>Every error that was found.</summary>
    public IReadOnlyList<StudyMessage> Errors { get; }
}
