using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>The report of an [area_means] analysis.</summary>
internal sealed class AreaReport(AreaResult result, ReportSection section) : IReport
{
    private readonly AreaData _data = result.Data;
    private readonly string _intervals = $"with {Show.Level(result.Data.Level)} intervals";

    private readonly ILookup<string, YearlyMean> _fByMethod = result
        .Means.Where(mean => mean.IsFishingMortality)
        .ToLookup(MethodInWords);

    private readonly ILookup<string, StockSize> _stockByMethod = result.StockSizes.ToLookup(stock =>
        MethodInWords(stock.F)
    );

    public void Write()
    {
        AddTables();
        foreach (IGrouping<string, YearlyMean> method in _fByMethod)
        {
            YearlyMean last = method.Last(mean => mean.IsOverall);
            string f = Show.InWords(last.Estimate, _data.Level, "per year");
            section.Findings.Add($"In {last.Year}, the overall mean F was {f}, by {method.Key}.");
        }

        Warn();

        if (_fByMethod.Count > 1)
            section.Exhibits.Add(MethodsFigure());
        AddAreasFigure(Quantities.F);
        AddAreasFigure(Quantities.S);
        if (_stockByMethod.Count > 0)
            section.Exhibits.Add(StockFigure());
        section.Exhibits.AddRange(_fByMethod.Select((method, index) => TableOf(method, isDetail: index > 0)));
        section.Method(Method(), References.Asmfc2009);
        new BothMethodsReport(result, section).Write();
        if (result.Retrospective is { } retrospective)
            new RetrospectiveReport(retrospective, [.. RetrospectiveSeries()], section).Write();

        static CarriedRow Carried(YearlyMean mean) => new(RowOf(mean), mean.Parts);
        CarriedRow[] latest = [.. _fByMethod.Take(1).Select(method => Carried(method.Last(mean => mean.IsOverall)))];
        new ErrorSourcesReport([.. result.Means.Select(Carried)], latest, _data.Level, section).Write();
    }

    private static string MethodInWords(YearlyMean mean) =>
        mean.Method switch
        {
            _ when mean.Quantity == Quantities.FWithAssumedM => "survival with an assumed M",
            AreaMethod.Rates => "instantaneous rates",
            AreaMethod.Band => "the catch equation",
            AreaMethod.Combined => "the mean of both methods",
            _ => "each program's own method",
        };

    private static string? RemarkOn(YearlyMean mean)
    {
        string? absent = mean.Absent.Length > 0 ? $"without {Wording.List(mean.Absent)}" : null;
        return mean.MethodsDisagree ? Wording.Join("; ", absent, "the methods disagree") : absent;
    }

    private static EstimateRow RowOf(YearlyMean mean) =>
        new(mean.Model, mean.Quantity.Name, mean.Estimate, mean.Year, Group: mean.Area) { Remark = RemarkOn(mean) };

    private static EstimateRow RowOf(StockSize stock)
    {
        EstimateRow f = RowOf(stock.F);
        return f with
        {
            Quantity = stock.F.Quantity == Quantities.F ? "stock_size" : "stock_size_assumed_M",
            Estimate = stock.Size ?? new Estimate(double.NaN),
            Remark = stock.Size is null ? "F is not above zero" : f.Remark,
        };
    }

    private static Mark[] Marks(IEnumerable<YearlyMean> means) =>
        [.. means.Select(mean => Show.At(mean.Year, mean.Estimate))];

    /// <summary>"Coast = 0.50 × Massachusetts + 0.50 × New Jersey. "</summary>
    private static string Composition(Area area)
    {
        double total = area.Members.Sum(member => member.Weight);
        IEnumerable<string> terms = area.Members.Select(member =>
            $"{Show.Fixed(member.Weight / total, 2)} × {Wording.Titled(member.Area.Name)}"
        );
        return $"{Wording.Titled(area.Name)} = {string.Join(" + ", terms)}. ";
    }

    private IEnumerable<EstimateRow> Rows() => [.. result.Means.Select(RowOf), .. result.StockSizes.Select(RowOf)];

    /// <summary>The overall F of each method.</summary>
    private IEnumerable<RetrospectiveSeries> RetrospectiveSeries() =>
        from method in _fByMethod
        let overall = method.Last(mean => mean.IsOverall)
        where overall.Method != AreaMethod.Combined
        select new RetrospectiveSeries(AreaResult.SeriesKey(overall), Captions.Axis(Quantities.F))
        {
            Name = $"F by {method.Key}",
        };

    private void AddTables()
    {
        var shares =
            from mean in result.Means
            from share in mean.Shares
            select (Mean: mean, Program: share.Key, Weight: share.Value);
        section.Tables.Add(EstimateRow.Table(Rows()));
        section.Tables.Add(
            ResultTable
                .Of("weights", shares)
                .Column("model", row => row.Mean.Model)
                .Column("quantity", row => row.Mean.Quantity.Name)
                .Column("group", row => row.Mean.Area)
                .Column("year", row => row.Mean.Year)
                .Column("program", row => row.Program)
                .Column("weight", row => row.Weight)
        );
    }

    private void Warn()
    {
        if (_fByMethod.Count == 0)
            section.Warnings.Add(
                "No program estimates F, so there is only survival to average. Give the band analyses a reporting_rate."
            );

        int[] partial =
        [
            .. result
                .Means.Where(mean => mean.IsOverall && mean.Quantity == Quantities.F && mean.Absent.Length > 0)
                .Select(mean => mean.Year),
        ];
        if (partial.Length > 0)
            section.Warnings.Add(
                $"Not every program contributes in {Wording.Runs(partial)}. The others' weights are rescaled, "
                    + "so a step in the mean may only be a change of programs. weights.csv gives each share."
            );

        int[] outside =
        [
            .. Rows().Where(row => row.Estimate.Caveats.HasFlag(Caveats.OutOfRange)).Select(row => row.Year!.Value),
        ];
        if (outside.Length > 0)
            section.Warnings.Add(
                $"Some means in {Wording.Runs(outside)} are impossible, a negative rate or a survival above 1. "
                    + "They are shown as calculated."
            );
    }

    private Figure MethodsFigure()
    {
        static Line LineOf(IGrouping<string, YearlyMean> method, int index) =>
            new(Wording.Capitalised(method.Key), Marks(method.Where(mean => mean.IsOverall))) { Colour = index };

        return new Figure(
            "F_by_method",
            "Overall F by each method",
            $"The mean of all areas' fishing mortality by each method, {_intervals}.",
            Axis.Years,
            Captions.Axis(Quantities.F),
            [.. _fByMethod.Where(method => method.First().Method != AreaMethod.Combined).Select(LineOf)]
        );
    }

    /// <summary>Draws the means of the first method. The overall mean leads, and it alone has an interval.</summary>
    private void AddAreasFigure(Quantity quantity)
    {
        static Line LineOf(IGrouping<string, YearlyMean> area, int index)
        {
            bool leads = index == 0;
            return new Line(area.Key, leads ? Marks(area) : Mark.WithoutIntervals(Marks(area)))
            {
                Colour = index,
                ShowsPoints = leads,
            };
        }

        List<YearlyMean> shown = result.Means.FindAll(mean =>
            mean.Quantity == quantity && mean.Method == result.Means[0].Method
        );
        if (shown.Count == 0)
            return;

        section.Exhibits.Add(
            new Figure(
                $"{quantity.Name}_by_area",
                $"{Captions.Title(quantity)} by area",
                $"Each area's mean, and that of all areas {_intervals}. Method: {MethodInWords(shown[0])}.",
                Axis.Years,
                Captions.Axis(quantity),
                [.. shown.GroupBy(mean => mean.Area).Reverse().Select(LineOf)]
            )
        );
    }

    private Figure StockFigure()
    {
        // Each method stands a little to the right of the last, so that their bars do not overlap.
        static Points PointsOf(IGrouping<string, StockSize> method, int index)
        {
            Mark[] marks = [.. method.Select(stock => Show.At(stock.F.Year + 0.2 * index, stock.Size))];
            return new Points(Wording.Capitalised(method.Key), marks) { Colour = index };
        }

        return new Figure(
            "stock_size",
            "Stock size",
            $"Removals divided by the overall F, {_intervals}.",
            Axis.Years,
            Axis.FromZero("Stock size"),
            [.. _stockByMethod.Where(method => method.First().F.Method != AreaMethod.Combined).Select(PointsOf)]
        );
    }

    private Display TableOf(IGrouping<string, YearlyMean> method, bool isDetail)
    {
        StockSize[] stocks = [.. _stockByMethod[method.Key]];

        string F(int year, Area area) =>
            Show.WithError(method.FirstOrDefault(mean => mean.Year == year && mean.Area == area.Name)?.Estimate);

        string Stock(int year) =>
            Show.WithError(Array.Find(stocks, stock => stock.F.Year == year && stock.Size?.Value > 0)?.Size);

        return Display
            .Of($"F by {method.Key}", method.Select(mean => mean.Year).Distinct().Order())
            .Column("Year", year => $"{year}")
            .Columns(_data.Areas, area => area.Name, F)
            .Column("Stock size", year => stocks.Length == 0 ? "" : Stock(year))
            .Note(Show.ErrorsInBrackets)
            .AsDetail(isDetail);
    }

    private string Method()
    {
        string compositions = string.Concat(_data.Areas.Select(Composition));
        string text =
            "Each area's value is the weighted mean of its members' model averages, with variance Σ w² · var. "
            + $"{compositions}Band models contribute survival adjusted for live releases, "
            + "and aged analyses their oldest age. The programs' returns are independent, "
            + "but the error of an input that they share moves them together, and does not average out.";
        foreach ((string program, int[] years) in _data.Excluded)
            text += $" {Wording.Titled(program)} is left out in {Wording.Runs(years)}.";
        if (_data.Removals.Count > 0)
            text += " Stock size is removals / F, in the units of the removals, which are taken as exact.";
        return text;
    }
}
