using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Workbench;

namespace Baranov.Cli;

/// <summary><c>baranov example</c>.</summary>
internal static class Examples
{
    public static IEnumerable<string> Names => Example.All.Select(example => example.Name);

    public static int List(Terminal terminal)
    {
        int width = Names.Max(name => name.Length);
        foreach (Example example in Example.All)
            terminal.Say($"{example.Name.PadRight(width)}  {example.Title}");
        terminal.Say();
        terminal.Say("To copy one into a folder here: baranov example NAME");
        return Exit.Done;
    }

    public static int Copy(string name, string parent, Terminal terminal)
    {
        if (Example.Named(name) is not { } example)
            return terminal.Refuse(
                $"There is no example called {Spelling.Quote(name)}. {Spelling.Advice(name, Names)}"
            );

        string folder = Path.Combine(parent, name);
        if (File.Exists(folder) || example.Files.Any(file => Path.Exists(Path.Combine(folder, file.Name))))
            return terminal.Refuse(
                $"{folder} already exists, and nothing was copied. Rename it, or run this in another folder."
            );

        Directory.CreateDirectory(folder);
        foreach (BundledFile file in example.Files)
        {
            using var target = new FileStream(Path.Combine(folder, file.Name), FileMode.CreateNew);
            target.Write(file.Bytes());
        }

        terminal.Say($"Copied to {folder}. Next: baranov run {Path.Combine(folder, Study.NameOfText)}");
        return Exit.Done;
    }
}
