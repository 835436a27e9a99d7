using System.Text;
using Baranov.Studies;
using Baranov.Studies.Settings;

namespace Baranov.Workbench;

/// <summary>One of the studies under examples/, which are built into the program.</summary>
internal sealed class Example(IGrouping<string, BundledFile> files)
{
    public static Example[] All { get; } =
    [.. BundledFile.Under("examples").GroupBy(file => file.Path.Split('/')[0]).Select(files => new Example(files))];

    public string Name => files.Key;

    public string? Title => TomlEditor.RootOf(StudyText)?["title"]?.Text;

    public string StudyText => Encoding.UTF8.GetString(files.Single(file => file.Name == Study.NameOfText).Bytes());

    /// <summary>Its study file and its data.</summary>
    public IEnumerable<BundledFile> Files => files;

    public static Example? Named(string name) => Array.Find(All, example => example.Name == name);
}
