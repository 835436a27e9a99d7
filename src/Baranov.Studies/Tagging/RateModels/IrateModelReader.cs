using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Tagging.RateModels;

/// <summary>
/// Reads the sections of an IRATE file that describe its model, in their order there, and writes them as the keys of a
/// study file. Every section is in the file whether or not the model uses it.
/// </summary>
internal sealed class IrateModelReader(NumberStream numbers, IrateLayout layout)
{
    private const double HighestRate = 100;
    private const int PairsOfBounds = 10;
    private const string EstimateFlag = "the flag that says whether to estimate it";
    private readonly List<Setting> _keys = [];
    private readonly int _firstYear = layout.Years.First;

    public List<Setting> Read()
    {
        ReadHookingMortality();
        Block mByYear = ReadPeriods("natural mortality", HighestRate, isUsed: true);

        numbers.Section = "incomplete mixing";
        bool unmixed = numbers.Flag("the incomplete-mixing flag");
        ReadFishing("fishing mortality", "F", isUsed: true, unmixed);
        ReadFishing("tag mortality", "F_tag", layout.HasReleased, unmixed);
        ReadShareOfEachKind("reporting rate", "reporting_rate");
        ReadShareOfEachKind("retention (phi)", "retention");
        ReadNewFishRates(unmixed);

        numbers.Section = "selectivity";
        bool sharesSelectivity = numbers.Flag("the flag that shares selectivity") || !layout.HasReleased;
        ReadSelectivity("harvest selectivity", "selectivity", layout.IsAged);
        ReadSelectivity("release selectivity", "selectivity_released", layout.IsAged && !sharesSelectivity);

        _keys.Add(NaturalMortality(mByYear, ReadAgeGroupsOfM()));
        ReadEnding();
        return _keys;
    }

    private static Setting Listed(string key, int[] values, Location where) =>
        new(key, where, values.Select(value => new Setting(key, where, (double)value)).ToList());

    private static Setting Numbered(string key, IEnumerable<Step> steps, Location where) =>
        Setting.NewTable(key, where, steps.Select(step => new Setting($"{step.Start}", where, step.Value)));

    private static Step[] Steps(IEnumerable<int> starts, double[] values) =>
        [.. starts.Zip(values, (start, value) => new Step(start, value))];

    private void ReadHookingMortality()
    {
        numbers.Section = "hooking mortality";
        int[] years = [.. layout.Years.Values];
        double[] values = [.. years.Select(_ => Math.Max(0, numbers.Number(-1, 1, "a hooking mortality")))];
        if (layout.HasReleased)
            _keys.Add(KeyOf("hooking_mortality", new Block(IsEstimated: false, years, values, numbers.Where)));
    }

    private void ReadFishing(string section, string key, bool isUsed, bool unmixed)
    {
        Block rate = ReadPeriods(section, HighestRate, isUsed, skipped: 2);
        if (isUsed)
            _keys.Add(KeyOf(key, rate, mayStartInSecondYear: unmixed));
    }

    private void ReadShareOfEachKind(string section, string key)
    {
        numbers.Section = section;
        bool isShared = numbers.Flag("the flag that shares it") || !layout.HasReleased;
        _keys.Add(KeyOf(key, ReadPeriods($"harvest {section}", most: 1, isUsed: true)));

        Block ofReleased = ReadPeriods($"release {section}", most: 1, isUsed: !isShared);
        if (!isShared)
            _keys.Add(KeyOf($"{key}_released", ofReleased));
    }

    /// <summary>These rates are always estimated, so their section has no flag.</summary>
    private void ReadNewFishRates(bool unmixed)
    {
        numbers.Section = "non-mixing";
        int[] starts = ReadPeriodStarts(unmixed, skipped: 0);
        Block rate = ReadValues(isEstimated: true, starts, HighestRate, unmixed);
        if (unmixed)
            _keys.Add(NewFishKey("F_new", rate));
        if (unmixed && layout.HasReleased)
            _keys.Add(NewFishKey("F_tag_new", rate));
    }

    /// <summary>Incomplete mixing may start after the first release. Earlier cohorts then mix at once.</summary>
    private Setting NewFishKey(string key, Block rate)
    {
        if (rate.Starts[0] == _firstYear)
            return KeyOf(key, rate);
        var firstYear = new Setting("first_year", rate.Where, (double)rate.Starts[0]);
        return Setting.NewTable(key, rate.Where, KeyOf("estimate", rate), firstYear);
    }

    private void ReadSelectivity(string section, string key, bool isUsed)
    {
        numbers.Section = section;
        bool isEstimated = numbers.Flag(EstimateFlag);
        if (!isUsed)
        {
            numbers.Skip(layout.Ages.Count);
            return;
        }

        // Where selectivity is estimated, the values are only a start, except that a 1 marks an age that is fully
        // selected.
        Step[] byAge = [.. layout.Ages.Values.Select(age => new Step(age, numbers.Number(0, 1, "a selectivity")))];
        Step[] known = isEstimated ? Array.FindAll(byAge, step => step.Value == 1) : byAge;
        Location where = numbers.Where;
        if (known.Length == 0)
            _keys.Add(new Setting(key, where, "age"));
        else
            _keys.Add(Setting.NewTable(key, where, Numbered(isEstimated ? "fixed" : "age", known, where)));
    }

    /// <summary>The groups start at positions in the list of ages, counted from 1.</summary>
    private Block ReadAgeGroupsOfM()
    {
        numbers.Section = "natural mortality by age";
        bool isEstimated = numbers.Flag(EstimateFlag);
        int count = numbers.Whole(layout.IsAged ? 1 : 0, Limits.Years, "the number of age groups");
        int[] positions = ReadStarts(
            count,
            new WholeRange(1, layout.Ages.Count),
            "the position of an age group's first age",
            layout.IsAged
        );
        return ReadValues(isEstimated, positions, HighestRate, layout.IsAged);
    }

    private void ReadEnding()
    {
        numbers.Section = "likelihood constant and bounds";
        numbers.Flag("the likelihood-constant flag");
        numbers.Skip(2 * PairsOfBounds);
        if (numbers.Left > 0)
            throw numbers.Error($"{Wording.Count(numbers.Left, "number")} follow the last of the ten pairs of bounds");
    }

    /// <summary>
    /// Reads a flag, the number of periods, any numbers to be skipped, the periods' first years and their values.
    /// </summary>
    private Block ReadPeriods(string section, double most, bool isUsed, int skipped = 0)
    {
        numbers.Section = section;
        bool isEstimated = numbers.Flag(EstimateFlag);
        return ReadValues(isEstimated, ReadPeriodStarts(isUsed, skipped), most, isUsed);
    }

    private int[] ReadPeriodStarts(bool isUsed, int skipped)
    {
        int count = numbers.Whole(isUsed ? 1 : 0, Limits.Years, "the number of periods");
        numbers.Skip(skipped);
        return ReadStarts(count, layout.Years, "a period's first year", isUsed);
    }

    /// <summary>Starts must rise, unless the model has no use for them.</summary>
    private int[] ReadStarts(int count, WholeRange allowed, string what, bool isUsed)
    {
        int[] starts = new int[count];
        for (int index = 0; index < count; index++)
        {
            int earliest = index == 0 ? allowed.First : starts[index - 1] + 1;
            starts[index] = isUsed ? numbers.Whole(earliest, allowed.Last, what) : (int)numbers.Number();
        }

        return starts;
    }

    private Block ReadValues(bool isEstimated, int[] starts, double most, bool isUsed)
    {
        bool areKnown = isUsed && !isEstimated;
        double[] values =
        [
            .. starts.Select(_ => areKnown ? numbers.Number(0, most, "a known value") : numbers.Number()),
        ];
        return new Block(isEstimated, starts, values, numbers.Where);
    }

    /// <summary>
    /// The first period reaches back to the first year, unless only newly tagged fish are at large before it.
    /// </summary>
    private int[] PeriodStarts(Block block, bool mayStartInSecondYear = false)
    {
        bool startsInSecondYear = mayStartInSecondYear && block.Starts[0] == _firstYear + 1;
        return startsInSecondYear ? block.Starts : [_firstYear, .. block.Starts.Skip(1)];
    }

    /// <summary>A block as the simplest key that means the same.</summary>
    private Setting KeyOf(string key, Block block, bool mayStartInSecondYear = false)
    {
        int[] starts = PeriodStarts(block, mayStartInSecondYear);
        Location where = block.Where;
        if (block.IsEstimated)
        {
            int[] changes = [.. starts.Where(start => start > _firstYear)];
            if (changes.Length == 0)
                return new Setting(key, where, "constant");

            bool changesEveryYear = changes.Length == layout.Years.Count - 1;
            return changesEveryYear ? new Setting(key, where, "year") : Listed(key, changes, where);
        }

        bool IsChange(Step step, int index) => index == 0 || step.Value != block.Values[index - 1];

        Step[] steps = [.. Steps(starts, block.Values).Where(IsChange)];
        return steps is [var only]
            ? new Setting(key, where, only.Value)
            : Setting.NewTable(key, where, Numbered("year", steps, where));
    }

    /// <summary>Estimated age groups are crossed with M's periods; known values by age multiply M.</summary>
    private Setting NaturalMortality(Block byYear, Block byAge)
    {
        if (!layout.IsAged || byAge.Starts.Length == 1)
            return WithOneMultiplier(byYear, byAge);
        if (!byAge.IsEstimated && byAge.Values.All(value => value == 1))
            return KeyOf("M", byYear);

        int youngest = layout.Ages.First;
        int[] firstAges = [youngest, .. byAge.Starts.Skip(1).Select(position => youngest + position - 1)];
        Setting overAges = byAge.IsEstimated
            ? Listed("ages", firstAges, byAge.Where)
            : Numbered("age", Steps(firstAges, byAge.Values), byAge.Where);
        Setting overYears = byYear.IsEstimated
            ? KeyOf("estimate", byYear)
            : Numbered("year", Steps(PeriodStarts(byYear), byYear.Values), byYear.Where);
        return Setting.NewTable("M", byYear.Where, overYears, overAges);
    }

    /// <summary>
    /// The block of ages multiplies M even in a model without ages. That changes nothing where M is itself estimated,
    /// and a value of 0 or less is only a filler.
    /// </summary>
    private Setting WithOneMultiplier(Block m, Block multiplier)
    {
        if (m.IsEstimated || multiplier.Values is not [var factor, ..])
            return KeyOf("M", m);
        if (!multiplier.IsEstimated)
            return KeyOf("M", factor > 0 ? m with { Values = [.. m.Values.Select(value => factor * value)] } : m);
        Setting known = Numbered("year", Steps(PeriodStarts(m), m.Values), m.Where);
        return Setting.NewTable("M", m.Where, known, new Setting("estimate", multiplier.Where, "constant"));
    }

    /// <summary>
    /// One quantity's section: where each of its periods or age groups starts, and its known or starting value there.
    /// </summary>
    private sealed record Block(bool IsEstimated, int[] Starts, double[] Values, Location Where);

    /// <summary>A value that holds from a year or age on.</summary>
    private readonly record struct Step(int Start, double Value);
}
