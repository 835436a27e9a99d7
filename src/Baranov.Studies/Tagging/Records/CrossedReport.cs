using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The part of a [tag_records] report that divides the recaptures in two ways at once.</summary>
internal sealed class CrossedReport(RecaptureSummary summary, ReportSection section) : IReport
{
    private const int MostColumnsShown = 30;

    public void Write()
    {
        if (summary.Crossed.Length == 0)
            return;

        var cells =
            from cross in summary.Crossed
            from row in cross.Rows.Counts
            from column in cross.Columns.Counts
            where cross[row, column] > 0
            select (Cross: cross, Row: row, Column: column, Count: cross[row, column]);
        section.Tables.Add(
            ResultTable
                .Of("recaptures_crossed", cells)
                .Column("by", cell => cell.Cross.Rows.By)
                .Column("value", cell => cell.Row.Value)
                .Column("and_by", cell => cell.Cross.Columns.By)
                .Column("and_value", cell => cell.Column.Value)
                .Column("recaptures", cell => cell.Count)
                .Column("share_of_all", cell => (double)cell.Count / summary.Total)
                .Column("share_of_and_value", cell => (double)cell.Count / cell.Column.Total)
        );

        CrossedRecaptures[] shown = Array.FindAll(summary.Crossed, cross =>
            cross.Rows.Counts.Length > 1 && cross.Columns.Counts.Length > 1
        );
        if (shown.Length == 0)
            return;

        section.Exhibits.Add(new Heading("Where and when fish were recaptured"));
        section.Exhibits.AddRange(
            shown
                .Where(cross => cross.Rows == summary.ByRegion && cross.Columns.By != "release_year")
                .Select(BubblePlot)
        );
        section.Exhibits.AddRange(shown.Where(cross => cross.Columns.Counts.Length <= MostColumnsShown).Select(Shown));
    }

    private static string TitleOf(CrossedRecaptures cross) =>
        $"Recaptures by {BreakdownAxis.InWords(cross.Rows)} and {BreakdownAxis.InWords(cross.Columns)}";

    private static Figure BubblePlot(CrossedRecaptures cross)
    {
        var across = new BreakdownAxis(cross.Columns);
        var down = new BreakdownAxis(cross.Rows);
        Bubble[] bubbles =
        [
            .. from row in down.Drawn
            from column in across.Drawn
            where cross[row, column] > 0
            select new Bubble(across.PlaceOf(column), down.PlaceOf(row), cross[row, column]),
        ];
        double largest = bubbles.Select(bubble => bubble.Size).DefaultIfEmpty().Max();
        return new Figure(
            $"recaptures_by_{cross.Rows.By}_and_{cross.Columns.By}",
            TitleOf(cross),
            $"The area of each circle shows its recaptures; the largest has {Show.Whole(largest)}.{down.Limit}",
            across.Axis,
            down.Axis with
            {
                IsReversed = true,
            },
            [new Bubbles(bubbles)]
        );
    }

    private static Display Shown(CrossedRecaptures cross)
    {
        string HeadingOf(RecaptureCount column) =>
            cross.Columns.Classification == Classification.Month
                ? Axis.Months.Categories![column.Key - 1]
                : column.Value;

        return Display
            .Of(TitleOf(cross), cross.Rows.Counts)
            .Column(Wording.Capitalised(BreakdownAxis.InWords(cross.Rows)), row => row.Value)
            .Columns(cross.Columns.Counts, HeadingOf, (row, column) => Show.Whole(cross[row, column]))
            .Column("Total", row => Show.Whole(row.Total))
            .AsDetail(cross.Columns.Classification != Classification.Month);
    }
}
