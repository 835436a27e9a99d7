using System.Globalization;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Assessment.Sam;

/// <summary>
/// The lines of a file in the Lowestoft layout, past its two lines of title, and without those that are blank.
/// </summary>
internal sealed class LowestoftLines(InputFile file)
{
    private const int TitleLines = 2;

    private readonly string[] _lines = TextDecoder.Text(file).Split('\n');
    private int _current = TitleLines - 1;
    private string[] _fields = [];

    /// <summary>The line last read.</summary>
    public Location Where { get; private set; } = new(file.Path);

    public string Text => _lines[_current].Trim();

    public bool HasMore => Following < _lines.Length;

    /// <summary>Whether the next line starts with a word, as the name of a survey does.</summary>
    public bool IsNameNext =>
        HasMore && Fields(Following)[0] is not "NA" and [var first, ..] && (char.IsLetter(first) || first == '#');

    private int Following
    {
        get
        {
            int next = _current + 1;
            while (next < _lines.Length && string.IsNullOrWhiteSpace(_lines[next]))
                next++;
            return next;
        }
    }

    /// <summary>
    /// Moves to the next line, which must hold at least so many of what is wanted. Any more are dropped.
    /// </summary>
    public void Next(int fields, string wanted)
    {
        if (!HasMore)
            throw Error(
                $"The file ends here, where it should go on to {wanted}. "
                    + "It is cut short, or its years or ages are wrong"
            );

        _current = Following;
        _fields = Fields(_current);
        Where = Location.Line(file.Path, _current + 1);
        if (_fields.Length < fields)
            throw Error($"This line should hold {wanted}: {Wording.Count(fields, "value")}, and not {_fields.Length}");
    }

    /// <summary>A field of the line; NaN for NA.</summary>
    public double Number(int field)
    {
        if (_fields[field] == "NA")
            return double.NaN;
        if (
            double.TryParse(_fields[field], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
        )
            return number;
        throw Error($"{Spelling.Quote(_fields[field])} is not a number, nor NA");
    }

    /// <summary>The next line, as a first and a last.</summary>
    public WholeRange Span(string of, int least, int longest)
    {
        Next(2, $"the first and last {of}");
        (double first, double last) = (Number(0), Number(1));
        if (
            !double.IsInteger(first)
            || !double.IsInteger(last)
            || first < least
            || last < first
            || last - first >= longest
            || last > 9999
        )
            throw Error(
                $"The first and last {of} are {first} and {last}, but they must "
                    + $"be whole numbers, in order, and under {longest} apart"
            );
        return new WholeRange((int)first, (int)last);
    }

    public InputException Error(string cause) => new(Where, $"{cause}. Correct it.");

    private string[] Fields(int line) => _lines[line].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
