using Baranov.Numerics;
using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The part of a [tag_records] report that counts the recaptures, and the share that was harvested.</summary>
internal sealed class RecaptureReport(RecaptureSummary summary, double level, ReportSection section) : IReport
{
    public void Write()
    {
        section.Tables.Add(CountsTable());
        section.Exhibits.Add(new Heading("Recaptures"));
        section.Exhibits.Add(Chart(summary.ByYear));
        section.Exhibits.Add(Chart(summary.ByMonth));
        section.Exhibits.AddRange(WithSeveralClasses(summary.ByRegion, summary.ByAge).Select(Chart));
        DescribeDaysAtLarge();
        section.Exhibits.AddRange(
            WithSeveralClasses(summary.ByYear, summary.ByRegion, summary.ByFisher).Select(HarvestFigure)
        );
        section.Exhibits.AddRange(summary.Others.Prepend(summary.ByYear).Select(Shown));
    }

    private static IEnumerable<Breakdown> WithSeveralClasses(params Breakdown?[] breakdowns) =>
        breakdowns.OfType<Breakdown>().Where(breakdown => breakdown.Counts.Length > 1);

    /// <summary>The darker bar stands in front of the lighter, so the two read as a stack.</summary>
    private static Figure Chart(Breakdown breakdown)
    {
        var along = new BreakdownAxis(breakdown);
        Mark[] all = [.. along.Drawn.Select(count => new Mark(along.PlaceOf(count), count.Total))];
        Mark[] harvested = [.. along.Drawn.Select(count => new Mark(along.PlaceOf(count), count.Harvested))];
        return new Figure(
            $"recaptures_by_{breakdown.By}",
            $"Recaptures by {along.Words}",
            $"All recaptures by {along.Words}, and the part that was harvested.{along.Limit}",
            along.Axis,
            Axis.FromZero("Recaptures"),
            [new Bars("All", all) { Colour = null }, new Bars("Harvested", harvested)]
        );
    }

    private Figure HarvestFigure(Breakdown breakdown)
    {
        var along = new BreakdownAxis(breakdown);
        return new Figure(
            $"harvest_by_{breakdown.By}",
            $"Share harvested by {along.Words}",
            $"The share of caught fish that were harvested and not released alive, with {Show.Level(level)} "
                + $"intervals.{along.Limit}",
            along.Axis,
            Axis.ZeroToOne("Share harvested"),
            [
                new Points(
                    null,
                    [.. along.Drawn.Select(count => Show.At(along.PlaceOf(count), count.ShareHarvested(level)))]
                ),
            ]
        );
    }

    private double ShareOfAll(RecaptureCount count) => (double)count.Total / summary.Total;

    private Display Shown(Breakdown breakdown)
    {
        string by = BreakdownAxis.InWords(breakdown);
        return Display
            .Of($"Recaptures by {by}", breakdown.Counts)
            .Column(Wording.Capitalised(by), count => count.Value)
            .Column("Harvested", count => Show.Whole(count.Harvested))
            .Column("Released alive", count => Show.Whole(count.Released))
            .Column("Other", count => Show.Whole(count.Other))
            .Column("Total", count => Show.Whole(count.Total))
            .Column("Share of all", count => Show.Percent(ShareOfAll(count), 1))
            .Column("Share harvested", count => Show.Percent(count.ShareHarvested(level)?.Value))
            .AsDetail();
    }

    private ResultTable CountsTable()
    {
        Breakdown[] breakdowns = [summary.ByYear, summary.ByMonth, .. summary.Others];
        var rows =
            from breakdown in breakdowns
            from count in breakdown.Counts
            select (breakdown.By, Count: count, Harvest: count.ShareHarvested(level));
        return ResultTable
            .Of("recapture_summary", rows)
            .Column("by", row => row.By)
            .Column("value", row => row.Count.Value)
            .Column("harvested", row => row.Count.Harvested)
            .Column("released", row => row.Count.Released)
            .Column("other", row => row.Count.Other)
            .Column("total", row => row.Count.Total)
            .Column("share_of_all", row => ShareOfAll(row.Count))
            .Column("share_harvested", row => row.Harvest?.Value)
            .LimitColumns(row => row.Harvest ?? default);
    }

    private void DescribeDaysAtLarge()
    {
        section.Tables.Add(
            ResultTable
                .Of("days_at_large", summary.Days)
                .Column("fate", row => row.Fate)
                .Column("recaptures", row => row.Days.Count)
                .Column("mean", row => row.Days.Mean)
                .Column("min", row => row.Days.Least)
                .Column("lower_quartile", row => row.Days.Lower)
                .Column("median", row => row.Days.Median)
                .Column("upper_quartile", row => row.Days.Upper)
                .Column("max", row => row.Days.Most)
        );

        Quartiles all = summary.Days[0].Days;
        double width = all.Most switch
        {
            > 1500 => 180,
            > 300 => 30,
            _ => 7,
        };
        section.Exhibits.Add(
            new Figure(
                "days_at_large",
                "Days at large",
                $"Recaptures in each {width} days since release. The median is {Show.Whole(all.Median)} days, "
                    + $"and the longest {Show.Whole(all.Most)}.",
                Axis.FromZero("Days at large"),
                Axis.FromZero("Recaptures"),
                [Histogram.Of(all.Sorted, width)]
            )
        );
    }
}
