using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.CatchCurves;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Stocking;

/// <summary>A known cause of death, and the weight that it takes each year.</summary>
internal sealed record Removal(string Name, double Weight);

/// <summary>
/// The known removals, and the adult survivals and natural mortalities to try with them. Survivals are null if not
/// stated.
/// </summary>
internal sealed record CrypticSettings(Removal[] Removals, double[]? Survivals, double[] Cm);

/// <param name="Year">The year to reconstruct.</param>
/// <param name="Stock">The numbers stocked, with the stated survivals.</param>
/// <param name="AdultSurvival">An estimate that replaces the stated survival of adults, if any.</param>
/// <param name="Profiles">The sexes and weights, each holding from its age on; null if there are no weights.</param>
/// <param name="Cryptic">Null unless cryptic mortality is wanted.</param>
internal sealed record StockedData(
    int Year,
    StockedCohorts Stock,
    Estimate? AdultSurvival,
    SortedDictionary<int, AgeProfile>? Profiles,
    CrypticSettings? Cryptic
)
{
    public Unit? WeightUnit { get; init; }
}

/// <summary>Reads a [stocked_cohorts] analysis.</summary>
internal static class StockedReader
{
    public static StockedData Read(Setting settings, StudyContext context)
    {
        int year = settings.Need("year").Whole;
        StockedCohorts stock = ReadStock(settings, year, context);
        Estimate? adultSurvival = settings["catch_curve"] is { } curve ? CurveReader.Latest("S", curve, context) : null;
        Unit? weightUnit = null;
        SortedDictionary<int, AgeProfile>? profiles = settings["weights"] is { } file
            ? ReadProfiles(file, stock.AdultAges.First(), context, out weightUnit)
            : null;

        Setting? cryptic = settings["cryptic"];
        if (cryptic is not null && profiles is null)
            throw cryptic.Error("Cryptic mortality is worked out in weight. Add weights.");
        return new StockedData(year, stock, adultSurvival, profiles, cryptic is null ? null : ReadCryptic(cryptic))
        {
            WeightUnit = weightUnit,
        };
    }

    private static StockedCohorts ReadStock(Setting settings, int year, StudyContext context)
    {
        int stockingAge = settings["stocking_age"]?.Whole ?? 1;
        Dictionary<int, double> byYearClass = YearlyValues.Read(
            settings.Need("file"),
            StockedKeys.Stocked,
            context,
            StockedKeys.YearClass
        );
        Dictionary<int, double> byAgeNow = byYearClass
            .Where(entry => year - entry.Key >= stockingAge)
            .ToDictionary(entry => year - entry.Key, entry => entry.Value);

        var survival = new Steps(settings.Need("survival").Need("age").ByWholeKey);
        if (survival.Starts[0] > stockingAge)
            throw settings
                .Need("survival")
                .Error($"survival has no value for age {stockingAge}, when fish are stocked. Start the list there.");

        int adultAge = settings["from_age"]?.Whole ?? stockingAge;
        var stock = new StockedCohorts(byAgeNow, stockingAge, age => survival.At(age)!.Value, adultAge);
        if (!stock.AdultAges.Any() || stock.AdultAges.Max() > Limits.Ages)
            throw settings
                .Need("year")
                .Error(
                    $"In {year}, no stocked year class is between age {adultAge} and {Limits.Ages}. "
                        + "Check year, from_age and the year classes."
                );

        return stock;
    }

    private static SortedDictionary<int, AgeProfile> ReadProfiles(
        Setting file,
        int youngest,
        StudyContext context,
        out Unit? unit
    )
    {
        using TableReader table = context.OpenTable(
            file,
            Column.Age,
            StockedKeys.FemaleShare,
            StockedKeys.MaleWeight,
            StockedKeys.FemaleWeight
        );
        int ageColumn = table.Need(Column.Age);
        int shareColumn = table.Need(StockedKeys.FemaleShare);
        int maleColumn = table.Need(StockedKeys.MaleWeight);
        int femaleColumn = table.Need(StockedKeys.FemaleWeight);

        unit = table.UnitOf(femaleColumn);
        double maleFactor = Unit.Factor(table.UnitOf(maleColumn), unit);

        var profiles = new SortedDictionary<int, AgeProfile>();
        while (table.Next())
        {
            int? age = table.RequiredLabel(ageColumn);
            double? share = table.RequiredAmount(shareColumn);
            double? male = table.RequiredAmount(maleColumn) * maleFactor;
            double? female = table.RequiredAmount(femaleColumn);
            if (age is null || share is null || male is null || female is null)
                continue;
            if (share > 1)
                table.Report(shareColumn, "The female share is above 1. Give a proportion, not a percentage.");
            else if (!profiles.TryAdd(age.Value, new AgeProfile(share.Value, male.Value, female.Value)))
                table.Report(ageColumn, $"Age {age} appears twice. Keep one row.");
        }

        if (profiles.Keys.First() > youngest)
            throw new InputException(
                table.HeadingAt(ageColumn),
                $"There is no row for age {youngest}. Start the table there."
            );

        return profiles;
    }

    private static CrypticSettings ReadCryptic(Setting cryptic)
    {
        Removal[] removals =
        [
            .. cryptic.Need("removals").Entries.Select(entry => new Removal(entry.Name, entry.Number)),
        ];
        return new CrypticSettings(removals, cryptic["S"]?.Numbers, cryptic.Need("cm").Numbers);
    }
}
