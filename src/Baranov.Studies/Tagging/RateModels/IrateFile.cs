using Baranov.Numerics;
using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.RateModels;

/// <summary>The opening sections of an IRATE file, which set the size of all that follows.</summary>
internal sealed record IrateLayout(
    bool IsAged,
    bool HasReleased,
    WholeRange ReleaseYears,
    WholeRange Years,
    WholeRange Ages
)
{
    public static IrateLayout Read(NumberStream numbers)
    {
        bool isAged = numbers.Flag("the age-dependent flag");
        bool hasReleased = numbers.Flag("the catch-and-release flag");

        numbers.Section = "years and ages";
        int firstRelease = numbers.Whole(0, 9999, "the first release year");
        int latestAllowed = firstRelease + Limits.Years - 1;
        var releaseYears = new WholeRange(
            firstRelease,
            numbers.Whole(firstRelease, latestAllowed, "the last release year")
        );
        int firstYear = numbers.Whole(firstRelease, firstRelease, "the first recovery year");
        int lastYear = numbers.Whole(releaseYears.Last, latestAllowed, "the last recovery year");
        int ages = numbers.Whole(1, Limits.Cohorts / releaseYears.Count, "the number of ages");
        int firstAge = numbers.Whole(isAged ? 0 : -1, Limits.Ages - ages + 1, "the first age");
        return new IrateLayout(
            isAged,
            hasReleased,
            releaseYears,
            new WholeRange(firstYear, lastYear),
            new WholeRange(firstAge, firstAge + ages - 1)
        );
    }
}

/// <summary>
/// An IRATE input file: its data, and its model in the keys of a study file. docs/coming-from.md describes the format.
/// </summary>
internal sealed record IrateFile(ReleaseCohort[] Cohorts, Setting Model, TableReading Reading)
{
    public const string ModelName = "irate";

    /// <summary>
    /// The keys that belong to the file's own model. Its other keys are defaults for any model fitted beside it.
    /// </summary>
    public static string[] Rates { get; } = ["F", "F_tag", "F_new", "F_tag_new", "M"];

    public static IrateFile Read(Setting path, InputFiles files)
    {
        InputFile file = files.Read(path.Text, path.Where, InputLimits.ModelFileBytes);
        if (AsapReader.Recognises(file))
            throw path.Error(
                $"{Spelling.Quote(path.Text)} is an ASAP file, not IRATE's. Name it under [catch_at_age.NAME], as asap."
            );

        var numbers = new NumberStream(file, "IRATE") { Section = "model type" };
        var layout = IrateLayout.Read(numbers);
        ReleaseCohort[] cohorts = new IrateReturnsReader(numbers, layout).Read();
        List<Setting> keys = new IrateModelReader(numbers, layout).Read();
        var reading = new TableReading(path.Name, new TableOptions(path).FileName) { RowsRead = cohorts.Length };
        reading.Notes.Add($"Its model is: {string.Join("; ", keys.Select(TomlWriter.Line))}.");
        return new IrateFile(cohorts, Setting.NewTable(ModelName, numbers.WholeFile, keys), reading);
    }
}
