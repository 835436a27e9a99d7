using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>The projections of an assessment.</summary>
internal sealed class ProjectionReport(StockSummary stock, StockProjections projections, ReportSection section)
    : IReport
{
    private const int PastYearsShown = 12;

    private const int GroupsDrawn = 3;
    private readonly StockAdvice _advice = stock.Advice;
    private readonly StockCaptions _captions = new(stock);

    public void Write()
    {
        string[] skipped = [.. projections.Asked.Except(projections.Made.Select(made => made.Name))];
        if (skipped.Length > 0)
            section.Warnings.Add(
                stock.Estimates.Last(Q.Ssb).IsUsable
                    ? $"The control rule of {Wording.List(skipped)} rests on a reference "
                        + "point that does not exist, so it is not projected."
                    : "The present stock cannot be estimated, so it is not projected."
            );
        if (projections.Made.Length == 0)
            return;

        foreach (ProjectionOutcome projection in projections.Made.Where(projection => projection.ShortFutures > 0))
            section.Warnings.Add(
                $"In {projection.ShortFutures} of {projections.Replicates} futures of the "
                    + $"projection {projection.Name}, the stock could not supply the catch even at F = 5."
            );

        section.Tables.Add(
            ResultTable
                .Of("projections", projections.Made.SelectMany(RowsOf))
                .Column("projection", row => row.Projection)
                .Column("quantity", row => row.Quantity)
                .Column("year", row => row.Year)
                .Column("median", row => row.Spread.Value)
                .LimitColumns(row => row.Spread)
                .Column("probability_beyond_limit", row => row.ChanceBeyond)
                .Column("group", row => row.Group)
        );
        section.Exhibits.Add(new Heading("Projections"));
        section.Exhibits.Add(FigureOf(Q.Ssb, year => year.Ssb));
        section.Exhibits.Add(FigureOf(Q.FReport, year => year.F));
        foreach ((int index, AgeGroup group) in stock.AgeGroups.Index().Take(GroupsDrawn))
            section.Exhibits.Add(FigureOf(Q.GroupAbundance, year => year.Groups[index].Abundance, group.Name));
        section.Exhibits.Add(Medians());

        foreach (ProjectionOutcome projection in projections.Made)
        {
            if (projection.Plan is ControlRule rule)
                section.Method($"The projection {projection.Name} fishes at F = {Show.Number(rule.F)}{InWords(rule)}.");
        }
    }

    private static string InWords(ControlRule rule) =>
        rule.Trigger == 0
            ? ""
            : $" while the SSB of the year before is above {Show.Number(rule.Trigger)}; "
                + $"below that, F falls in a straight line to 0 at {Show.Number(rule.Cutoff)}";

    private double? ChanceSsbBelowLimit(ProjectedSpread year) =>
        _advice.Limit(Q.Ssb) is { } limit ? year.ChanceSsbBelow(limit.Value) : null;

    private double? ChanceFAboveLimit(ProjectedSpread year) =>
        _advice.Limit(Q.FReport) is { } limit ? year.ChanceFAbove(limit.Value) : null;

    private IEnumerable<Row> RowsOf(ProjectionOutcome projection)
    {
        (string name, _, ProjectedSpread[] years, _) = projection;
        return
        [
            .. years.Select(year => new Row(name, "SSB", year.Year, year.Ssb, ChanceSsbBelowLimit(year))),
            .. years.Select(year => new Row(name, "F_report", year.Year, year.F, ChanceFAboveLimit(year))),
            .. years.Select(year => new Row(name, "catch", year.Year, year.Catch, null)),
            .. years.Select(year => new Row(name, "recruitment", year.Year, year.Recruitment, null)),
            .. RowsOfGroups(projection, Q.GroupAbundance.Name, group => group.Abundance),
            .. RowsOfGroups(projection, Q.GroupBiomass.Name, group => group.Biomass),
            .. RowsOfGroups(projection, "group_catch", group => group.Catch),
        ];
    }

    private IEnumerable<Row> RowsOfGroups(
        ProjectionOutcome projection,
        string quantity,
        Func<GroupSpread, Estimate> spread
    ) =>
        from ages in stock.AgeGroups.Index()
        from year in projection.Years
        select new Row(projection.Name, quantity, year.Year, spread(year.Groups[ages.Index]), null)
        {
            Group = ages.Item.Name,
        };

    private Figure FigureOf(Quantity quantity, Func<ProjectedSpread, Estimate> spread, string? group = null)
    {
        string name = group is null ? quantity.Label : $"{quantity.Words} of {AgeGroups.InWords(group)}";
        List<Layer> layers =
        [
            .. _captions.ReferenceLines(quantity),
            new Line("Estimated", [.. Show.ByYear(stock.Estimates.Of(quantity, group)).TakeLast(PastYearsShown)]),
        ];
        foreach ((int index, ProjectionOutcome projection) in projections.Made.Index())
        {
            Mark[] marks = [.. projection.Years.Select(year => Show.At(year.Year, spread(year)))];
            layers.Add(new Line(projection.Name, marks) { Colour = 3 + index });
        }

        string futures = Wording.Count(projections.Replicates, "simulated future");
        return new Figure(
            $"projected_{name}",
            $"Projected {name} (simulated)",
            $"The median and central {Show.Level(stock.Level)} of {futures}.",
            Axis.Years,
            _captions.AxisOf(quantity),
            layers
        );
    }

    private Display Medians()
    {
        var rows =
            from projection in projections.Made
            from year in projection.Years
            select (projection.Name, Spread: year);
        return Display
            .Of("Projected medians", rows)
            .Column("Projection", row => row.Name)
            .Column("Year", row => $"{row.Spread.Year}")
            .Column(_captions.ReportedF, row => Show.Number(row.Spread.F.Value))
            .Column(_captions.Catch("Removals"), row => Show.Number(row.Spread.Catch.Value))
            .Column(_captions.Biomass("SSB"), row => Show.Number(row.Spread.Ssb.Value))
            .Column($"{Show.Level(stock.Level)} range of SSB", row => Show.Interval(row.Spread.Ssb))
            .Column($"Chance SSB is below its {_advice.Limit(Q.Ssb)?.Kind}", row =>
                ChanceSsbBelowLimit(row.Spread) is double chance ? Show.Chance(chance) : ""
            );
    }

    private sealed record Row(string Projection, string Quantity, int Year, Estimate Spread, double? ChanceBeyond)
    {
        public string? Group { get; init; }
    }
}
