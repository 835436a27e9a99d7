using Baranov.Studies.Files;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.RateModels;

/// <summary>
/// Reads the releases and both matrices of an IRATE file. Each has a row for every year of release, within every age.
/// </summary>
internal sealed class IrateReturnsReader(NumberStream numbers, IrateLayout layout)
{
    public ReleaseCohort[] Read()
    {
        List<Row> rows = ReadReleases();

        numbers.Section = "harvest returns";
        foreach (Row row in rows)
            ReadCounts(row, row.Harvested, isUsed: true);

        numbers.Section = "release returns";
        foreach (Row row in rows)
            ReadCounts(row, row.Released, layout.HasReleased);

        if (rows.TrueForAll(row => row.Tagged == 0))
            throw new InputException(
                numbers.WholeFile,
                "In the section \"releases\", no fish were tagged. Fill in the releases."
            );

        // An age-independent model pools any ages that the file lists.
        return
        [
            .. rows.Where(row => row.Tagged > 0).GroupBy(row => (row.Year, row.Age)).Select(same => Pool([.. same])),
        ];
    }

    private List<Row> ReadReleases()
    {
        numbers.Section = "releases";
        int mostTagged = Limits.FishInCohort / layout.Ages.Count;
        var rows = new List<Row>();
        foreach (int age in layout.Ages.Values)
        {
            foreach (int year in layout.ReleaseYears.Values)
            {
                int tagged = numbers.Whole(-Limits.FishInCohort, mostTagged, "a number of releases");
                rows.Add(new Row(year, layout.IsAged ? age : null, Math.Max(0, tagged)));
            }
        }

        return rows;
    }

    /// <summary>Reads one row of a matrix, and keeps the counts from the year of release on.</summary>
    private void ReadCounts(Row row, List<int> counts, bool isUsed)
    {
        int year = row.Year;
        foreach (int recovery in layout.Years.Values)
        {
            int count = numbers.Whole(-1, Limits.FishInCohort, $"the count for the {year} cohort in {recovery}");
            if (isUsed && recovery < year && count > 0)
                throw numbers.Error($"the {year} cohort has returns in {recovery}, before release");
            if (isUsed && recovery >= year && count < 0 && row.Tagged > 0)
                throw numbers.Error($"the {year} cohort has the filler −1 in {recovery}, where a count belongs");
            if (recovery >= year)
                counts.Add(isUsed ? Math.Max(count, 0) : 0);
        }

        long returned = row.Harvested.Concat(row.Released).Sum(count => (long)count);
        if (returned > row.Tagged)
            throw numbers.Error($"the {year} cohort has more returns ({returned}) than fish tagged ({row.Tagged})");
    }

    private ReleaseCohort Pool(Row[] rows)
    {
        int years = rows[0].Harvested.Count;
        int[] harvested = new int[years];
        int[] released = new int[years];
        foreach (Row row in rows)
        {
            for (int year = 0; year < years; year++)
            {
                harvested[year] += row.Harvested[year];
                released[year] += row.Released[year];
            }
        }

        int tagged = rows.Sum(row => row.Tagged);
        return new ReleaseCohort(rows[0].Year, tagged, harvested, layout.HasReleased ? released : null)
        {
            Age = rows[0].Age,
        };
    }

    private sealed record Row(int Year, int? Age, int Tagged)
    {
        public List<int> Harvested { get; } = [];

        public List<int> Released { get; } = [];
    }
}
