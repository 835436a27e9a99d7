using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>One row of a reward study. Its years are as they were written.</summary>
internal sealed record RewardRow(
    int Line,
    string Region,
    SectorReturns Returns,
    double StandardTagged,
    double RewardTagged
)
{
    public required string? Year { get; init; }

    public required string? RecaptureYear { get; init; }
}

/// <summary>The rows of a reward study's table, checked against each other.</summary>
internal sealed class RewardRows
{
    private readonly TableReader _table;
    private readonly Problems _problems;
    private readonly int _standardTagged;
    private readonly int _rewardTagged;
    private readonly int _standardReturned;
    private readonly int _rewardReturned;
    private readonly int? _region;
    private readonly int? _sector;
    private readonly int? _landings;
    private readonly int? _year;
    private readonly int? _recaptureYear;

    public RewardRows(TableReader table, Setting? names, bool needsLandings, Problems problems)
    {
        _table = table;
        _problems = problems;
        _standardTagged = table.Need(RewardKeys.StandardTagged, names);
        _rewardTagged = table.Need(RewardKeys.RewardTagged, names);
        _standardReturned = table.Need(RewardKeys.StandardReturned, names);
        _rewardReturned = table.Need(RewardKeys.RewardReturned, names);
        _region = table.Find(RewardKeys.Region, names);
        _sector = needsLandings ? table.Need(RewardKeys.Sector, names) : table.Find(RewardKeys.Sector, names);
        _landings = needsLandings ? table.Need(RewardKeys.Landings, names, orElse: "remove trusted_sector") : null;
        _year = table.Find(RewardKeys.Year, names);
        _recaptureYear = _year is null ? null : table.Find(RewardKeys.RecaptureYear, names);

        while (table.Next())
            ReadRow();

        // With one row for each region and sector, a column of years is only a remark.
        IsByYear = _year is not null && All.CountBy(row => (row.Region, row.Returns.Name)).Any(same => same.Value > 1);
        if (!IsByYear)
            Array.ForEach([.. new[] { _year, _recaptureYear }.OfType<int>()], table.Release);

        int reports = problems.Reports;
        if (IsByYear)
            All.ForEach(CheckYears);
        problems.StopIfAnySince(reports);

        foreach (RewardRow[] release in Releases)
            CheckRelease(release);
        foreach (RewardRow[] fishery in Fisheries(All))
            CheckLandings(fishery);
        problems.StopIfAnySince(reports);
    }

    public List<RewardRow> All { get; } = [];

    /// <summary>Whether the table keeps years of release apart.</summary>
    public bool IsByYear { get; }

    public bool HasRecaptureYears => IsByYear && _recaptureYear is not null;

    /// <summary>The rows of each region's releases in one year.</summary>
    public IEnumerable<RewardRow[]> Releases =>
        All.GroupBy(row => (row.Region, YearOf(row))).Select(same => same.ToArray());

    public int? YearOf(RewardRow row) => IsByYear ? Labels.Parse(row.Year) : null;

    public int? RecaptureYearOf(RewardRow row) => HasRecaptureYears ? Labels.Parse(row.RecaptureYear) : YearOf(row);

    /// <summary>The rows that share their landings: those of one region, sector and year of fishing.</summary>
    public IEnumerable<RewardRow[]> Fisheries(IEnumerable<RewardRow> rows) =>
        rows.GroupBy(row => (row.Region, row.Returns.Name, RecaptureYearOf(row))).Select(same => same.ToArray());

    private string? NameIn(int? column) => column is int position ? _table.RequiredGroup(position) : RewardData.All;

    private double? CountIn(int column) => _table.RequiredAmount(column, whole: true);

    private void Report(RewardRow row, int? column, string message) =>
        _problems.Add(_table.Where(row.Line, column), message);

    private void ReadRow()
    {
        string? region = NameIn(_region);
        string? sector = NameIn(_sector)?.ToLowerInvariant();
        double? landings = _landings is int column ? _table.RequiredAmount(column) : null;
        double?[] counts =
        [
            CountIn(_standardTagged),
            CountIn(_rewardTagged),
            CountIn(_standardReturned),
            CountIn(_rewardReturned),
        ];
        if (region is null || sector is null)
            return;
        if (counts is not [double standardTagged, double rewardTagged, double standardBack, double rewardBack])
            return;

        if (_region is not null && region == RewardData.All)
            _table.Report(
                _region,
                "A region cannot be called \"all\": the results use that for the sum of the regions. Remove "
                    + "the row, or rename it."
            );

        var returns = new SectorReturns(sector, standardBack, rewardBack, landings);
        All.Add(
            new RewardRow(_table.Line, region, returns, standardTagged, rewardTagged)
            {
                Year = _table.Text(_year),
                RecaptureYear = _table.Text(_recaptureYear),
            }
        );
    }

    private void CheckYears(RewardRow row)
    {
        const string NoYear = "The cell is not a year. Give one, such as 2007.";
        if (YearOf(row) is null)
            Report(row, _year, NoYear);
        else if (RecaptureYearOf(row) is null)
            Report(row, _recaptureYear, NoYear);
        else if (RecaptureYearOf(row) < YearOf(row))
            Report(row, _recaptureYear, "Tags cannot come back before they are released. Correct one of the years.");
    }

    private void CheckRelease(RewardRow[] rows)
    {
        RewardRow first = rows[0];
        string place = Spelling.Quote(first.Region) + (IsByYear ? $" in {YearOf(first)}" : "");
        var seen = new HashSet<(string Sector, int? Year)>();
        double standardBack = 0;
        double rewardBack = 0;
        foreach (RewardRow row in rows)
        {
            standardBack += row.Returns.Standard;
            rewardBack += row.Returns.Reward;
            if (row.StandardTagged != first.StandardTagged || row.RewardTagged != first.RewardTagged)
                Report(
                    row,
                    _standardTagged,
                    $"The releases differ from those in an earlier row for {place}. All sectors fish on the "
                        + "same tags, so repeat the region's totals."
                );
            else if (!seen.Add((row.Returns.Name, RecaptureYearOf(row))))
                Report(
                    row,
                    _sector ?? _region,
                    "This region and sector already have a row. Add the rows together, or tell them apart by "
                        + "year and recapture_year."
                );
            else if (standardBack > first.StandardTagged || rewardBack > first.RewardTagged)
                Report(
                    row,
                    _standardReturned,
                    $"More tags came back than were released in {place}. Correct the counts."
                );
        }
    }

    private void CheckLandings(RewardRow[] fishery)
    {
        if (
            HasRecaptureYears
            && Array.Find(fishery, row => row.Returns.Landings != fishery[0].Returns.Landings) is { } other
        )
            Report(
                other,
                _landings,
                $"The landings differ from those in line {fishery[0].Line}, for the same region, sector and "
                    + "year of recapture. Repeat that year's landings in each of its rows."
            );
    }
}
