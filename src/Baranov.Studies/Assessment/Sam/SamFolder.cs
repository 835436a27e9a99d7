using Baranov.Numerics;
using Baranov.Studies.Assessment.StateSpace;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Sam;

/// <summary>One block of survey.dat. An index of biomass keeps its one value a year under the age 0.</summary>
internal sealed record SamSurvey(string Name, AgeTable Values, double Timing, bool IsOfBiomass);

/// <summary>A folder of SAM's files. docs/coming-from.md describes them.</summary>
internal sealed class SamFolder(Setting folder, InputFiles files)
{
    public const string ConfigFile = "model.cfg";

    public static string[] FileNames { get; } =
    [
        ConfigFile,
        "cn.dat",
        "survey.dat",
        "nm.dat",
        "sw.dat",
        "mo.dat",
        "pf.dat",
        "pm.dat",
        "cw.dat",
        "lw.dat",
        "dw.dat",
        "lf.dat",
    ];

    public SamConfig Config() => new(Open(ConfigFile));

    public bool Has(string name) => files.Exists(PathOf(name));

    /// <summary>
    /// A file by year and age. Its format code says whether it has a row for each year, and a column for each age.
    /// </summary>
    public AgeTable Table(string name)
    {
        var lines = new LowestoftLines(Open(name));
        WholeRange years = lines.Span("year", 0, Limits.Years);
        Location headings = lines.Where;
        WholeRange ages = lines.Span("age", 0, Limits.Ages);

        lines.Next(1, "the format code");
        double code = lines.Number(0);
        if (code is not (1 or 2 or 3 or 5))
            throw lines.Error(
                $"The format code is {code}, but it must be 1 (by year and age), "
                    + "2 (by age), 3 (one number) or 5 (by year)"
            );

        (bool isByYear, bool isByAge) = (code is 1 or 5, code is 1 or 2);
        var cells = new List<AgeCell>();
        foreach (int year in years.Values)
        {
            if (isByYear || year == years.First)
                lines.Next(isByAge ? ages.Count : 1, $"the row of {year}");
            foreach (int age in ages.Values)
                cells.Add(
                    new AgeCell(
                        year,
                        age,
                        NotNegative(lines, isByAge ? age - ages.First : 0, isObserved: name == "cn.dat"),
                        lines.Where
                    )
                );
        }

        if (lines.HasMore)
        {
            lines.Next(0, "");
            throw lines.Error(
                $"This row is one too many for the years {years.First} to {years.Last}, with the format code {code}"
            );
        }
        return new AgeTable(cells, year => year, headings, isLong: false);
    }

    public SamSurvey[] Surveys()
    {
        var lines = new LowestoftLines(Open("survey.dat"));
        var surveys = new List<SamSurvey>();
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { StateSpaceStockReader.CatchName };
        do
        {
            bool isName = lines.IsNameNext;
            lines.Next(0, "the name of a survey");
            if (!isName)
                throw lines.Error(
                    "This should be the name of a survey, which starts with a letter. "
                        + "The survey above may have more rows than years"
                );

            string stem = string.Join(
                '_',
                Study.SafeName(lines.Text).Split('_', StringSplitOptions.RemoveEmptyEntries)
            );
            string name = stem;
            for (int copy = 2; !taken.Add(name); copy++)
                name = $"{stem}_{copy}";
            surveys.Add(Survey(name, lines));
        } while (lines.HasMore);
        return [.. surveys];
    }

    /// <summary>A negative catch or index is missing. Any other negative number is a fault.</summary>
    private static double NotNegative(LowestoftLines lines, int field, bool isObserved)
    {
        double number = lines.Number(field);
        if (number < 0)
            return isObserved
                ? double.NaN
                : throw lines.Error($"{number} is negative, which no weight, share or mortality can be");
        return number;
    }

    private static SamSurvey Survey(string name, LowestoftLines lines)
    {
        Location headings = lines.Where;
        WholeRange years = lines.Span("year", 0, Limits.Years);
        lines.Next(4, "two numbers, and the start and end of the survey as shares of the year");
        (double start, double end) = (lines.Number(2), lines.Number(3));
        if (!(start is >= 0 and <= 1 && end is >= 0 and <= 1))
            throw lines.Error($"{name} runs from {start} to {end}, but those must be shares of the year, from 0 to 1");

        WholeRange ages = lines.Span("age", -1, Limits.Ages);
        bool isOfBiomass = ages.First < 0;
        if (isOfBiomass)
            ages = new WholeRange(0, 0);

        var cells = new List<AgeCell>();
        foreach (int year in years.Values)
        {
            bool isCutShort = lines.IsNameNext;
            lines.Next(isCutShort ? 0 : 1 + ages.Count, $"the effort and indices of {name} in {year}");
            if (isCutShort)
                throw lines.Error($"Another survey starts here, but {name} has no row for {year}");

            double effort = lines.Number(0);
            foreach (int age in ages.Values)
            {
                double value = NotNegative(lines, 1 + age - ages.First, isObserved: true);
                cells.Add(new AgeCell(year, age, effort > 0 ? value / effort : double.NaN, lines.Where));
            }
        }
        return new SamSurvey(
            name,
            new AgeTable(cells, year => year, headings, isLong: false),
            (start + end) / 2,
            isOfBiomass
        );
    }

    private string PathOf(string name) => folder.Text is "" or "." ? name : $"{folder.Text.TrimEnd('/', '\\')}/{name}";

    private InputFile Open(string name) =>
        files.IsFolder(folder.Text is "" ? "." : folder.Text)
            ? files.Read(PathOf(name), folder.Where, InputLimits.ModelFileBytes)
            : throw folder.Error(
                $"{Spelling.Quote(folder.Text)} is no folder. Name the one that holds {ConfigFile} and cn.dat; "
                    + "paths are relative to the study file."
            );
}
