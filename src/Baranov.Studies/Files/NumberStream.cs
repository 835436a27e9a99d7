using System.Globalization;

namespace Baranov.Studies.Files;

/// <summary>The numbers in the input file of an ADMB program. Every error names the section being read.</summary>
internal sealed class NumberStream(InputFile file, string program)
{
    private readonly Token[] _tokens = [.. Tokens(TextDecoder.Text(file))];
    private int _next;
    private Problem? _firstStray;

    public string Section { get; set; } = "";

    /// <summary>The line of the number last read.</summary>
    public Location Where => Location.Line(file.Path, _next == 0 ? 1 : _tokens[_next - 1].Line);

    public Location WholeFile => new(file.Path);

    public int Left => _tokens.Length - _next;

    public double Number()
    {
        if (Left == 0)
            throw Failure(
                $"The file ends in the section \"{Section}\". "
                    + $"It is cut short, or an earlier section has too few numbers; save it again from {program}."
            );

        string text = _tokens[_next++].Text;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        if (!isNumber || !double.IsFinite(number))
            throw Error($"{Spelling.Quote(text)} is not a number");
        return number;
    }

    public double Number(double least, double most, string what)
    {
        double number = Number();
        if (number < least || number > most)
            throw Error($"{what} is {number}, but it must lie from {least} to {most}");
        return number;
    }

    public int Whole(int least, int most, string what)
    {
        double number = Number(least, most, what);
        if (!double.IsInteger(number))
            throw Error($"{what} is {number}, but it must be a whole number");
        return (int)number;
    }

    /// <summary>
    /// Reads numbers that end a line in a file as its program writes it. Line breaks mean nothing to the program, so a
    /// row that does not is no error. But if reading fails later, it shows where the count went wrong.
    /// </summary>
    public T[] Row<T>(int count, Func<T> read)
    {
        int first = _next;
        var row = new T[count];
        string fault = $"should have {Wording.Count(count, "number")} in this row, but the line has a different count";
        for (int i = 0; i < count; i++)
        {
            bool isLineShort =
                i > 1 && Left > 0 && _tokens[_next].FollowsComment && _tokens[first].Line == _tokens[_next - 1].Line;
            if (isLineShort)
                NoteStray(first, fault);
            row[i] = read();
        }

        if (count > 0 && Left > 0 && _tokens[_next].Line == _tokens[_next - 1].Line)
            NoteStray(first, fault);
        return row;
    }

    /// <summary>The same for some rows, among which no heading is expected.</summary>
    public T[] Rows<T>(int count, Func<T> readRow)
    {
        var rows = new T[count];
        for (int i = 0; i < count; i++)
        {
            if (i > 0 && Left > 0 && _tokens[_next].FollowsComment)
                NoteStray(_next - 1, $"should have {Wording.Count(count, "row")}, but a heading comes after {i}");
            rows[i] = readRow();
        }
        return rows;
    }

    /// <summary>Passes over numbers that only the program itself has a use for.</summary>
    public void Skip(int count)
    {
        for (int skipped = 0; skipped < count; skipped++)
            Number();
    }

    /// <summary>A switch: above zero is on. ADMB uses it as a phase, so it is a small whole number.</summary>
    public bool Flag(string what) => Whole(-20, 20, what) > 0;

    public InputException Error(string cause) =>
        Failure(
            $"In the section \"{Section}\", {cause}. Correct it, or look for a number missing or extra above this line."
        );

    private static IEnumerable<Token> Tokens(string text)
    {
        bool followsComment = false;
        foreach ((int index, string line) in text.Split('\n').Index())
        {
            string[] parts = line.Split('#', 2);
            foreach (string word in parts[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                yield return new Token(word, Line: index + 1, followsComment);
                followsComment = false;
            }
            followsComment |= parts is [var before, _] && before.Trim() == "";
        }
    }

    private void NoteStray(int token, string fault) =>
        _firstStray ??= new Problem(
            Location.Line(file.Path, _tokens[token].Line),
            $"The section \"{Section}\" {fault}."
        );

    private InputException Failure(string message) =>
        _firstStray is { } stray
            ? new(
                stray.Where,
                $"{stray.Message} Look here for numbers missing or extra. "
                    + $"Reading then failed at {Where.Place}: {message}"
            )
            : new(Where, message);

    private readonly record struct Token(string Text, int Line, bool FollowsComment);
}
