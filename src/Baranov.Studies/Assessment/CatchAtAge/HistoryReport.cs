using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The history of the stock, in the order of an assessment summary: catch, F, SSB and recruitment.</summary>
internal sealed class HistoryReport(AssessmentResult result, ReportSection section) : IReport
{
    private const int MostCurves = 12;
    private readonly StockCaptions _captions = new(result.Summary);
    private readonly Stock _stock = result.Stock;
    private readonly Series[] _fleets = Array.FindAll(result.Stock.Series, series => !series.IsSurvey);

    private IEnumerable<int> CatchYears => new WholeRange(_stock.FirstCatchYear, _stock.LastYear).Values;

    private string WithIntervals => $"with {Show.Level(result.Data.Level)} intervals.{_captions.Caveat}";

    public void Write()
    {
        section.Exhibits.Add(new Heading("Catch, fishing mortality, spawning biomass and recruitment"));
        section.Exhibits.Add(Removals());
        section.Exhibits.Add(RemovalsAtAge());
        section.Exhibits.Add(FishingMortality());
        section.Exhibits.Add(
            _captions.OverTime(Q.Ssb, result.Data.IsFemale ? "Female spawning biomass" : "Spawning biomass")
        );
        section.Exhibits.Add(_captions.OverTime(Q.Recruitment, "Recruitment"));
        section.Exhibits.Add(_captions.OverTime(Q.Abundance, "Abundance on 1 January"));
        section.Exhibits.Add(_captions.OverTime(Q.Biomass, "Total biomass"));
        if (result.Tagging.Any(tags => tags.ByYear.Length > 0))
            section.Exhibits.Add(AgainstTagging());
        AddSelectivity("Fleet", _fleets);
        AddSelectivity("Survey", _stock.Series.Where(series => series.IsSurvey));
        section.Exhibits.Add(ByYear());
    }

    private double RemovedBy(IEnumerable<Series> fleets, int year) =>
        fleets.Select(fleet => RemovedBy(fleet, year - _stock.FirstYear)).Where(total => total > 0).Sum();

    /// <summary>A catch in numbers is weighed, if others are in weight.</summary>
    private double RemovedBy(Series fleet, int year) =>
        _stock.IsCatchInWeight && fleet.TotalWeights is null
            ? fleet.NumbersAtAge(year)?.Zip(_stock.WeightsOf(fleet)[year], (fish, weight) => fish * weight).Sum() ?? 0
            : fleet.Totals[year];

    /// <summary>Each fleet's bar includes the fleets before it, and stands behind theirs.</summary>
    private Figure Removals()
    {
        Bars Stacked(Series fleet, int index)
        {
            Mark[] marks = [.. CatchYears.Select(year => new Mark(year, RemovedBy(_fleets[..(index + 1)], year)))];
            return new Bars(_fleets.Length > 1 ? fleet.Name : null, marks) { Colour = index };
        }

        string measure = _stock.IsCatchInWeight ? "weight" : "numbers";
        return new Figure(
            "catch",
            "Total removals",
            $"Removals in {measure}{(_fleets.Length > 1 ? ", stacked by fleet" : "")}.",
            Axis.Years,
            Axis.FromZero(_captions.Catch(_stock.IsCatchInWeight ? "Weight" : "Fish")),
            [.. _fleets.Select(Stacked).Reverse()]
        );
    }

    private Figure RemovalsAtAge()
    {
        double Removed(int year, int age) =>
            _fleets.Sum(fleet => fleet.Totals[year] > 0 ? fleet.NumbersAtAge(year)?[age] ?? 0 : 0);

        IEnumerable<Bubble> bubbles =
            from year in CatchYears
            from age in _stock.AgeRange.Values
            select new Bubble(year, age, Removed(year - _stock.FirstYear, age - _stock.FirstAge));
        return new Figure(
            "catch_at_age",
            "Removals at age",
            "The area of each circle is in proportion to the fish removed. A strong year class runs up a diagonal.",
            Axis.Years,
            Axis.Ages,
            [new Bubbles([.. bubbles])]
        );
    }

    private Figure FishingMortality()
    {
        string reported = Wording.Capitalised(_captions.ReportedF);
        var weighted = new Line("N-weighted", Mark.WithoutIntervals(_captions.Marks(Q.FWeighted)))
        {
            Colour = 3,
            ShowsPoints = false,
        };
        return new Figure(
            "F",
            "Fishing mortality",
            $"{reported}, {WithIntervals}",
            Axis.Years,
            _captions.AxisOf(Q.F),
            [.. _captions.ReferenceLines(Q.FReport), weighted, new Line(reported, _captions.Marks(Q.FReport))]
        );
    }

    private Figure AgainstTagging()
    {
        List<Layer> lines = [new Line("Catch-at-age", _captions.Marks(Q.FWeighted))];
        foreach (TaggingF tags in result.Tagging)
        {
            Mark[] marks = Show.ByYear(tags.ByYear);
            lines.Add(
                new Line($"Tags: {tags.Name}", result.Tagging.Length == 1 ? marks : Mark.WithoutIntervals(marks))
                {
                    Colour = lines.Count,
                }
            );
        }

        return new Figure(
            "F_against_tagging",
            "F from catches and from tags",
            "The model's N-weighted F, which is the one that tagged fish would meet, beside tag-based F. "
                + $"The ages covered may differ.{_captions.Caveat}",
            Axis.Years,
            _captions.AxisOf(Q.F),
            lines
        );
    }

    private void AddSelectivity(string kind, IEnumerable<Series> ofKind)
    {
        var lines = new List<Layer>();
        foreach (Series series in ofKind)
        {
            IEnumerable<KeyedEstimate> own = result
                .Estimates[Q.Selectivity]
                .Where(entry => entry.Key.Group == series.Name);
            foreach (IGrouping<int?, KeyedEstimate> period in own.GroupBy(entry => entry.Key.Year))
            {
                string label = series.Selectivity.Periods.Length > 0 ? $"{series.Name} from {period.Key}" : series.Name;
                Mark[] marks = [.. Show.ByAge(period).Select(mark => mark with { Lower = null })];
                lines.Add(new Line(label, marks) { Colour = lines.Count });
            }
        }

        if (lines.Count == 0)
            return;

        string noun = kind.ToLowerInvariant();
        section.Exhibits.Add(
            new Figure(
                $"selectivity_{noun}s",
                $"{kind} selectivity",
                $"Selectivity by age, for each {noun} and period. The last age is a plus group.{_captions.Caveat}",
                Axis.Ages,
                Axis.FromZero("Selectivity (proportion)"),
                [.. lines.Take(MostCurves)]
            )
        );
    }

    private Display ByYear()
    {
        Func<int, string> Of(Quantity quantity) => year => Show.WithError(result.Estimates.At(quantity, year));

        return Display
            .Of("Estimates by year", CatchYears)
            .Column("Year", year => $"{year}")
            .Column(_captions.Catch("Removals"), year => Show.Number(RemovedBy(_fleets, year)))
            .Column(Wording.Capitalised(_captions.ReportedF), Of(Q.FReport))
            .Column("N-weighted F", Of(Q.FWeighted))
            .Column(_captions.Biomass("SSB"), Of(Q.Ssb))
            .Column(_captions.Numbers("Recruitment"), Of(Q.Recruitment))
            .Column(_captions.Numbers("Abundance"), Of(Q.Abundance))
            .Note("Standard errors are in brackets. estimates.csv has each age.");
    }
}
