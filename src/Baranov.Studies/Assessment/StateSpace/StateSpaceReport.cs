using Baranov.Assessment;
using Baranov.Assessment.StateSpace;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>The report of a [state_space] analysis: the stock, and then each part in turn.</summary>
internal sealed class StateSpaceReport(StateSpaceResult result, ReportSection section) : IReport
{
    private readonly StateSpaceFit _fit = result.Fit;
    private readonly StateSpaceStock _stock = result.Fit.Stock;
    private readonly StockSummary _summary = result.Summary;
    private readonly StockCaptions _captions = new(result.Summary);

    public void Write()
    {
        section.Seed = result.Data.Draws.Seed;
        var model = new StateSpaceModelReport(result, section);
        model.AddMethods();
        model.AddWarnings();
        new MisfitReport(_fit, section).Write();
        section.Warnings.AddRange(result.Data.Notes);
        if (_fit.Converged)
        {
            new StatusReport(_summary, section).Write();
            AddYearPastCatch();
        }

        AddEstimates();
        AddHistory();
        if (_fit.Converged)
            AddForecasts();
        model.AddExhibits();
        new StateSpaceResidualReport(result, section).Write();
        new StockChecksReport(_summary, result.LeaveOneOut, result.SelfTest, section).Write();
    }

    private void AddYearPastCatch()
    {
        if (_stock.LastYear == _fit.LastYear)
            return;

        string ssb = Show.InWords(result.Estimates.Last(Q.Ssb), _summary.Level, _summary.Units.Biomass ?? "");
        section.Findings.Add($"{_stock.LastYear} has surveys but no catch. Its SSB is {ssb}, if F stays as it was.");
    }

    private void AddEstimates()
    {
        EstimateRow RowOf(string model, KeyedEstimate entry) =>
            EstimateRow.Of(model, entry) with
            {
                Remark =
                    entry.Key.Year > _fit.LastYear && entry.Key.Quantity.Name.StartsWith('F')
                        ? "no catch in this year"
                        : null,
            };

        IEnumerable<EstimateRow> yearly =
            from model in result.Models
            from entry in model.Estimates.All
            select RowOf(model.Name, entry);
        IEnumerable<EstimateRow> parameters = result.Parameters.Select(entry =>
            EstimateRow.Of(StateSpaceData.Model, entry)
        );
        section.Tables.Add(EstimateRow.Table([.. yearly, .. parameters, .. BenchmarkReport.Rows(_summary)]));
    }

    private void AddHistory()
    {
        section.Exhibits.Add(new Heading("Catch, fishing mortality, spawning biomass and recruitment"));
        section.Exhibits.Add(Catches());
        section.Exhibits.Add(_captions.OverTime(Q.FReport, Wording.Capitalised(_captions.ReportedF)));
        section.Exhibits.Add(_captions.OverTime(Q.Ssb, "Spawning biomass"));
        section.Exhibits.Add(_captions.OverTime(Q.Recruitment, "Recruitment"));
        section.Exhibits.Add(FAtAge());
        section.Exhibits.Add(StockAndRecruits());

        Func<int, string> Of(Quantity quantity) => year => Show.WithError(result.Estimates.At(quantity, year));
        section.Exhibits.Add(
            Display
                .Of("Estimates by year", Enumerable.Range(_stock.FirstYear, _stock.Years))
                .Column("Year", year => $"{year}")
                .Column(Wording.Capitalised(_captions.ReportedF), year =>
                    _stock.CatchYears.Contains(year) ? Of(Q.FReport)(year) : "no catch"
                )
                .Column(_captions.Biomass("SSB"), Of(Q.Ssb))
                .Column(_captions.Numbers("Recruitment"), Of(Q.Recruitment))
                .Column(_captions.Biomass("Biomass"), Of(Q.Biomass))
                .Note($"{Show.ErrorsInBrackets} estimates.csv has each age.")
        );
    }

    private Figure Catches()
    {
        double Reported(int year)
        {
            double[] weights =
            [
                .. _stock
                    .Catch.Logs[year]
                    .Zip(_stock.CatchWeight[year], (log, weight) => Math.Exp(log) * weight)
                    .Where(double.IsFinite),
            ];
            return weights.Length == 0 ? double.NaN : weights.Sum();
        }

        Mark[] reported =
        [
            .. _stock.Catch.Years.Values.Select(year => new Mark(_stock.FirstYear + year, Reported(year))),
        ];
        return new Figure(
            "catch",
            "Catch",
            $"The catch as reported, and as estimated, with {Show.Level(_summary.Level)} intervals.{_captions.Caveat}",
            Axis.Years,
            Axis.FromZero(_captions.Biomass("Weight")),
            [
                new Line("Estimated", _captions.Marks(Q.Catch)) { ShowsPoints = false },
                new Points("Reported", reported) { Colour = 1 },
            ]
        );
    }

    private Figure FAtAge()
    {
        StateLayout layout = _fit.Model.Layout;
        Line LineOf(int state)
        {
            int[] ages =
            [
                .. Enumerable
                    .Range(0, layout.Ages)
                    .Where(age => layout.StateOfAge[age] == state)
                    .Select(age => _stock.FirstAge + age),
            ];
            Mark[] marks = Show.ByYear(_summary.Estimates[Q.FAtAge].Where(entry => entry.Key.Age == ages[0]));
            return new Line(Wording.Runs(ages), Mark.WithoutIntervals(marks)) { Colour = state, ShowsPoints = false };
        }

        return new Figure(
            "F_at_age",
            "F at age",
            $"The F of each age, or group of ages that share one.{_captions.Caveat}",
            Axis.Years,
            _captions.AxisOf(Q.FAtAge),
            [.. Enumerable.Range(0, layout.FStates).Select(LineOf)]
        );
    }

    private Figure StockAndRecruits()
    {
        const int Steps = 60;
        Mark[] ssb = _captions.Marks(Q.Ssb);
        Mark[] years =
        [
            .. ssb.Zip(_captions.Marks(Q.Recruitment).Skip(_stock.FirstAge), (parents, recruits) =>
                new Mark(parents.Y, recruits.Y)
            ),
        ];
        List<Layer> layers = [new Points(null, Array.FindAll(years, year => double.IsFinite(year.X))) { Colour = 1 }];
        if (_stock.Recruitment is not null && _fit.Converged)
        {
            RecruitmentCurve curve = _fit.OutlookAt(Var.Constants(_fit.Point)).Curve;
            double step = 1.05 * ssb.Max(year => year.Y) / Steps;
            layers.Add(
                new Line(
                    null,
                    [.. Enumerable.Range(0, Steps + 1).Select(i => new Mark(i * step, curve.Recruits(i * step).Value))]
                )
                {
                    ShowsPoints = false,
                }
            );
        }

        return new Figure(
            "stock_recruitment",
            "Recruitment against SSB",
            $"Each year class against the SSB that produced it.{_captions.Caveat}",
            _captions.AxisOf(Q.Ssb),
            _captions.AxisOf(Q.Recruitment),
            layers
        );
    }

    private void AddForecasts()
    {
        string[] asked = [.. result.Data.Forecasts.Select(forecast => forecast.Name)];
        new ProjectionReport(
            _summary,
            new StockProjections(result.Forecasts, asked, result.Data.Draws.Replicates),
            section
        ).Write();
        if (result.Forecasts.Length == 0)
            return;

        new CatchOptionsReport(_summary, result.Forecasts, section).Write();
        static string Source(WholeRange? years) =>
            years is { } past ? $"from those of {Wording.Runs(past.Values)}" : "about the curve";
        section.Method(
            "Each forecast future draws the states, allowing for the error of the parameters. "
                + "Survival then has its estimated "
                + "noise, and recruitment is drawn "
                + $"{Wording.List(result.RecruitmentYears.Select(Source).Distinct(), "or")}. "
                + $"{_captions.Conditions}. The F or catch asked for is taken exactly."
        );
    }
}
