using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>
/// Reads M, weight or maturity for every year and age of the model. Years before the first catch take the first value
/// that there is.
/// </summary>
internal sealed class ScheduleReader(int[] years, int firstCatch, int[] ages, StudyContext context)
{
    /// <summary>Null if the setting is absent, or if it has errors, which are then on record.</summary>
    public double[][]? Attempt(Setting? setting, double most = double.MaxValue, bool mayBeZero = true) =>
        setting is null ? null : context.Problems.Attempt(() => Read(setting, most, mayBeZero));

    public double[][] Read(Setting setting, double most = double.MaxValue, bool mayBeZero = true)
    {
        if (setting.IsNumber)
            return Fill((_, _) => setting.Number);
        if (setting.IsList)
            return FromList(setting, most);
        return setting.IsTable && !setting.Has("file") ? FromSteps(setting) : FromFile(setting, most, mayBeZero);
    }

    private double[][] FromList(Setting setting, double most)
    {
        double[] row = setting.Numbers;
        if (row.Any(value => value < 0 || value > most))
            throw setting.Error($"Each value of {setting.Name} must be a number from 0 to {most}. Correct them.");
        if (row.Length != ages.Length)
            throw setting.Error(
                $"{setting.Name} lists {row.Length} values, but there are {ages.Length} ages, "
                    + $"{ages[0]} to {ages[^1]}. Give one for each."
            );

        return Fill((_, age) => row[age - ages[0]]);
    }

    private double[][] FromSteps(Setting setting)
    {
        Steps StepsOf(string key) => new(setting[key]?.ByWholeKey ?? new() { [0] = 1 });

        Steps byYear = StepsOf("year");
        Steps byAge = StepsOf("age");
        if (byYear.Starts[0] > firstCatch || byAge.Starts[0] > ages[0] || setting.FirstOf("year", "age") is null)
            throw setting.Error(
                $"{setting.Name} has no value for age {ages[0]} in {firstCatch}. Start its lists there."
            );

        return Fill((year, age) => (byYear.At(year) ?? byYear.Values[0]) * byAge.At(age)!.Value);
    }

    private double[][] FromFile(Setting setting, double most, bool mayBeZero)
    {
        AgeTable table = AgeTableReader.Read(setting, context);
        if (!table.Ages.SequenceEqual(ages) || years.Any(year => year >= firstCatch && !table.Years.Contains(year)))
            throw new InputException(
                table.Headings,
                $"This covers {table.Coverage}, but the model covers "
                    + $"{firstCatch}–{years[^1]} and ages {Wording.Runs(ages)}. Make them line up."
            );

        double Cell(int year, int age)
        {
            double value = table[year, age];
            if (value <= most && (value > 0 || mayBeZero))
                return value;

            string found = double.IsNaN(value) ? "blank" : $"{value}, which is out of range";
            throw new InputException(
                table.Where(year, age),
                $"{setting.Name} at age {age} in {year} is {found}. Give a value for every year and age."
            );
        }

        return Fill((year, age) => Cell(table.Years.Contains(year) ? year : firstCatch, age));
    }

    private double[][] Fill(Func<int, int, double> valueAt) =>
        Array.ConvertAll(years, year => Array.ConvertAll(ages, age => valueAt(year, age)));
}
