using Baranov.Assessment.StateSpace;
using Baranov.Numerics;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>
/// How well a state-space model fits: its predictions, and the residuals of its observations and processes.
/// </summary>
internal sealed class StateSpaceResidualReport(StateSpaceResult result, ReportSection section) : IReport
{
    private const string Colours = "Red is more than predicted, blue less. If the model is right, there is no pattern.";

    private readonly StateSpaceStock _stock = result.Fit.Stock;
    private readonly Cell[] _cells =
    [
        .. result.Fit.Predictions.Select((prediction, i) => new Cell(prediction, result.Residuals?[i])),
    ];

    public void Write()
    {
        section.Tables.Add(
            ResultTable
                .Of("fitted", _cells)
                .Column("series", cell => cell.Value.Series.Name)
                .Column("year", cell => YearOf(cell))
                .Column("age", cell => cell.Value.Series.Measure == Measure.Ssb ? (int?)null : AgeOf(cell))
                .Column("observed", cell => Math.Exp(cell.Value.Log))
                .Column("expected", cell => Math.Exp(cell.Prediction.Mean))
                .Column("residual", cell => cell.Residual)
                .Column("note", cell => Note(cell))
        );
        if (!result.Fit.Converged)
            return;

        section.Exhibits.Add(new Heading("Fit to the data"));
        IGrouping<string, Cell>[] bySeries = [.. _cells.GroupBy(cell => cell.Value.Series.Name)];
        if (result.Residuals is null)
            section.Method(
                "One-step-ahead residuals were not asked for. Set residuals = true to test the fit with them."
            );
        else
            AddOneStepAhead(bySeries);
        AddProcess();
        section.Exhibits.AddRange(bySeries.Select(Totals));
    }

    private string? Note(Cell cell)
    {
        if (!result.Fit.Converged)
            return "not converged";
        return cell is { Residual: not null, IsEarly: true } ? "too early for a useful residual" : null;
    }

    private int YearOf(Cell cell) => _stock.FirstYear + cell.Value.Year;

    private int AgeOf(Cell cell) => _stock.FirstAge + cell.Value.Age;

    private void AddOneStepAhead(IGrouping<string, Cell>[] bySeries)
    {
        static double[] Tested(IEnumerable<Cell> cells) =>
            [.. cells.Where(cell => !cell.IsEarly).Select(cell => cell.Residual!.Value).Where(double.IsFinite)];
        static string Of(IEnumerable<Cell> cells, Func<double[], double> statistic) =>
            Tested(cells) is [_, _, ..] tested ? Show.Fixed(statistic(tested), 2) : Show.Nothing;

        section.Exhibits.Add(
            Display
                .Of("One-step-ahead residuals", bySeries)
                .Column("Series", series => series.Key)
                .Column("Values", series => Show.Whole(Tested(series).Length))
                .Column("Mean", series => Of(series, tested => tested.Average()))
                .Column("Root mean square", series =>
                    Of(series, tested => Math.Sqrt(tested.Average(Statistics.Square)))
                )
                .Column("Beyond ±3", series => $"{Tested(series).Count(residual => Math.Abs(residual) > 3)}")
                .Note("These should be near 0, near 1, and about 1 in 370. The model's first two years are left out.")
        );

        double[] sorted = [.. Tested(_cells).Order()];
        section.Exhibits.Add(
            new Figure(
                "qq",
                "Normal Q-Q plot of residuals",
                "One-step-ahead residuals against normal quantiles. "
                    + "They follow the diagonal if the assumed errors are right.",
                new Axis("Normal quantile"),
                new Axis("Residual"),
                [
                    Line.Diagonal(-3, 3),
                    new Points(
                        null,
                        [
                            .. Statistics
                                .NormalScores(sorted.Length)
                                .Zip(sorted, (score, residual) => new Mark(score, residual)),
                        ]
                    ),
                ]
            )
        );
        section.Exhibits.AddRange(bySeries.Select(Map));
        section.Method(
            "Each one-step-ahead residual sets a value against its prediction "
                + "from those before it, in order of year, series and age.",
            References.Thygesen2017
        );

        int lacking = _cells.Count(cell => double.IsNaN(cell.Residual!.Value));
        if (lacking > 0)
            section.Warnings.Add(
                $"{Wording.Count(lacking, "value")} could not be predicted from "
                    + "those before, and so no residual is given there."
            );
    }

    private Figure Map(IGrouping<string, Cell> series)
    {
        bool isOfSsb = series.First().Value.Series.Measure == Measure.Ssb;
        HeatCell[] cells =
        [
            .. series
                .Select(cell => new HeatCell(YearOf(cell), isOfSsb ? 0 : AgeOf(cell), cell.Residual!.Value))
                .Where(cell => double.IsFinite(cell.Value)),
        ];
        return new Figure(
            $"residuals_{series.Key}",
            $"Residuals: {series.Key}",
            $"One-step-ahead residuals. {Colours}",
            Axis.Years,
            isOfSsb ? Axis.Of("", ["SSB"]) : Axis.Ages,
            [new HeatMap("Residual", cells)]
        );
    }

    private void AddProcess()
    {
        static string Process(ProcessResidual step) => step.IsOfF ? "F" : "N";
        section.Tables.Add(
            ResultTable
                .Of("process_residuals", result.ProcessResiduals)
                .Column("process", step => Process(step))
                .Column("year", step => step.Year)
                .Column("age", step => step.Age)
                .Column("residual", step => step.Residual)
        );

        foreach (IGrouping<string, ProcessResidual> process in result.ProcessResiduals.GroupBy(Process))
            section.Exhibits.Add(
                new Figure(
                    $"process_{process.Key}",
                    process.Key == "F"
                        ? "Process residuals: steps in F"
                        : "Process residuals: recruitment and survival",
                    $"From one random draw of the states, given the data. {Colours}",
                    Axis.Years,
                    Axis.Ages,
                    [
                        new HeatMap(
                            "Residual",
                            [.. process.Select(step => new HeatCell(step.Year, step.Age, step.Residual))]
                        ),
                    ]
                )
            );
    }

    private Figure Totals(IGrouping<string, Cell> series)
    {
        Mark[] Summed(Func<Cell, double> log) =>
            [.. series.GroupBy(YearOf).Select(year => new Mark(year.Key, year.Sum(cell => Math.Exp(log(cell)))))];
        return new Figure(
            $"fit_{series.Key}",
            series.Key,
            "Observed (points) and fitted (line), summed over the ages seen.",
            Axis.Years,
            Axis.FromZero(
                series.Key == StateSpaceStockReader.CatchName
                    ? Wording.InUnits("Fish", result.Data.Units.Numbers)
                    : "Index"
            ),
            [
                new Line(null, Summed(cell => cell.Prediction.Mean)) { ShowsPoints = false },
                new Points(null, Summed(cell => cell.Value.Log)) { Colour = 1 },
            ]
        )
        {
            IsSmall = true,
        };
    }

    private sealed record Cell(Prediction Prediction, double? Residual)
    {
        public Observation Value => Prediction.Observation;

        /// <summary>The first two years are predicted from next to nothing.</summary>
        public bool IsEarly => Value.Year < 2;
    }
}
