using System.Text;
using Baranov.Studies;
using Baranov.Studies.Files;

namespace Baranov.Cli;

/// <summary>The exit statuses.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>Where a command writes, and how it learns that the user wants it to stop.</summary>
internal sealed record Terminal(
    TextWriter Output,
    TextWriter Error,
    bool ShowsProgress = false,
    CancellationToken Cancellation = default
)
{
    /// <summary>
    /// The standard streams. A file or pipe gets UTF-8. A Windows console gets UTF-16, which shows every letter and,
    /// unlike UTF-8, needs no change to its code page.
    /// </summary>
    public static Terminal OfConsole(CancellationToken cancellation)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        TextWriter Redirected(Stream stream) =>
            TextWriter.Synchronized(new StreamWriter(stream, utf8) { AutoFlush = true });

        Console.OutputEncoding = OperatingSystem.IsWindows() ? Encoding.Unicode : utf8;
        return new Terminal(
            Console.IsOutputRedirected ? Redirected(Console.OpenStandardOutput()) : Console.Out,
            Console.IsErrorRedirected ? Redirected(Console.OpenStandardError()) : Console.Error,
            ShowsProgress: !Console.IsErrorRedirected,
            cancellation
        );
    }

    /// <summary>Writes a line. It may hold a user's text, so control characters are taken out.</summary>
    public void Say(string line = "") => Output.WriteLine(Spelling.Printable(line));

    public int Refuse(string message)
    {
        Error.WriteLine($"error: {Spelling.Printable(message)}");
        return Exit.BadInput;
    }

    public int Refuse(Problems problems) => Refuse(new StudyException(problems).Errors);

    public int Refuse(IReadOnlyList<StudyMessage> errors)
    {
        foreach (StudyMessage error in errors)
            Refuse(error.ToString());
        Error.WriteLine($"{Wording.Count(errors.Count, "error")}. Nothing was written.");
        return Exit.BadInput;
    }
}
