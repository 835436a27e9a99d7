using Baranov.Inference;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.CatchCurves;

/// <summary>The part of a [catch_curve] report that compares several values of M.</summary>
internal sealed class SeveralMReport(CurveResult result, ReportSection section) : IReport
{
    private const int MostGroupsDrawn = 12;

    private static readonly string[] OfFishing = ["F", "exploitation"];

    private readonly CurveData _data = result.Data;

    public void Write()
    {
        if (_data.EachM.Length < 2)
            return;

        Row[] rows =
        [
            .. from m in _data.EachM.Index()
            from quantity in OfFishing
            from year in result.Curves
            let rates = year.UnderEachM[m.Index]
            where rates is not null
            select new Row(
                m.Item,
                quantity,
                year,
                rates[quantity],
                _data.Targets.TryGetValue(quantity, out double target) ? target : null
            ),
        ];
        section.Tables.Add(
            ResultTable
                .Of("by_M", rows)
                .Column("M", row => row.M)
                .Column("quantity", row => row.Quantity)
                .Column("group", row => row.Curve.Group)
                .Column("year", row => row.Curve.Year)
                .Column("estimate", row => row.Estimate.Value)
                .Column("se", row => row.Estimate.StandardError)
                .LimitColumns(row => row.Estimate)
                .Column("target", row => row.Target)
                .Column("above", row => row.Target is null ? default(Value) : row.IsAbove)
                .Column("note", row => Show.Note(row.Estimate.Caveats))
        );

        Row[] f = Array.FindAll(rows, row => row.Quantity == "F");
        section.Findings.AddRange(rows.Where(row => row.M != _data.M).GroupBy(row => row.M).Select(Finding));
        section.Exhibits.Add(new Heading("Other values of M"));
        section.Exhibits.AddRange(f.GroupBy(row => row.Curve.Group).Take(MostGroupsDrawn).Select(FigureOf));
        section.Exhibits.Add(
            Display
                .Of("F under each value of M", result.Curves)
                .Column("Group", year => year.Group ?? "")
                .Column("Year", year => $"{year.Year}")
                .Columns(
                    _data.EachM.Index(),
                    m => NameOf(m.Item),
                    (year, m) => Show.WithError(year.UnderEachM[m.Index]?["F"])
                )
                .Note(Show.ErrorsInBrackets)
        );
    }

    private static string NameOf(double m) => $"M = {Show.Exact(m)}";

    private string Finding(IGrouping<double, Row> underM)
    {
        string AgainstTarget(IGrouping<string, Row> curves) =>
            $"{curves.Key} was above its target in {curves.Count(row => row.IsAbove)} of "
            + $"{Wording.Count(curves.Count(), result.Curves[^1].Group is null ? "year" : "curve")}";

        // The curve of all fish together, where there is one, has no group.
        Row latest = underM.Where(row => row.Quantity == "F").OrderBy(row => row.Curve.Group is null).Last();
        string when =
            Wording.After(" for ", Grouping.InWords(latest.Curve.Group, _data.Catches.By))
            + Wording.After(" in ", $"{latest.Curve.Year}");
        IEnumerable<string> targets = underM
            .Where(row => row.Target is not null)
            .GroupBy(row => row.Quantity)
            .Select(AgainstTarget);
        string f = $"F{when} was {Show.InWords(latest.Estimate, _data.Level)}";
        return $"With {NameOf(underM.Key)}, {string.Join("; ", targets.Prepend(f))}.";
    }

    private Figure FigureOf(IGrouping<string?, Row> group)
    {
        bool isOverTime = group.DistinctBy(row => row.Curve.Year).Count() > 1;
        var layers = new List<Layer>();
        if (group.First().Target is double target)
            layers.Add(new Rule("Target", target) { Colour = null });

        Line OverTime(IGrouping<double, Row> underM, int index) =>
            new(NameOf(underM.Key), [.. underM.Select(row => Show.At(row.Curve.Year!.Value, row.Estimate))])
            {
                Colour = index,
            };

        if (isOverTime)
            layers.AddRange(group.GroupBy(row => row.M).Select(OverTime));
        else
            layers.Add(new Points(null, [.. group.Select((row, place) => Show.At(place, row.Estimate))]));

        return new Figure(
            "F_by_M" + Wording.After("_", group.Key),
            $"F under each value of M{Wording.After(": ", group.Key)}",
            $"F = Z − M, with {Show.Level(_data.Level)} intervals. The catch curve gives only Z, so it cannot "
                + "tell which M is right.",
            isOverTime ? Axis.Years : Axis.Of("M (per year)", group.Select(row => Show.Exact(row.M))),
            group.Any(row => row.Estimate.Value < 0) ? new Axis("F (per year)") : Axis.FromZero("F (per year)"),
            layers
        );
    }

    private sealed record Row(double M, string Quantity, SampleCurve Curve, Estimate Estimate, double? Target)
    {
        public bool IsAbove => Estimate.Value > Target;
    }
}
