using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>How well the assessment fits its data: residuals, likelihood components and sample sizes.</summary>
internal sealed class DiagnosticsReport(AssessmentResult result, ReportSection section) : IReport
{
    private const string Colours = "Red is more than predicted, blue less.";
    private readonly StockCaptions _captions = new(result.Summary);
    private readonly SeriesFit[] _fits = result.SeriesFits;
    private readonly StockLikelihood _parts = result.Fit.Parts;

    public void Write()
    {
        AddTables();
        section.Exhibits.Add(new Heading("Fit to the data"));
        section.Exhibits.Add(EachSeries());
        section.Exhibits.Add(
            Display
                .Of("Parts of the objective", Components())
                .Column("Component", part => Wording.Capitalised(Wording.Spaced(part.Words ?? part.Name)))
                .Column("In ASAP", part => part.Words is null ? "" : part.Name)
                .Column("Series", part => part.Series ?? "")
                .Column("Value", part => Show.Fixed(part.Value, 2))
                .AsDetail()
        );
        section.Exhibits.Add(TotalResiduals());
        section.Exhibits.Add(
            new Figure(
                "qq",
                "Normal Q-Q plot of residuals",
                "Standardised residuals against normal quantiles. "
                    + $"They follow the diagonal if the assumed errors are right.{_captions.Caveat}",
                new Axis("Normal quantile"),
                new Axis("Standardised residual"),
                [
                    Line.Diagonal(-3, 3),
                    Quantiles("Age compositions", _fits.SelectMany(fit => fit.Shares), colour: 1),
                    Quantiles("Catches and indices", _fits.SelectMany(fit => fit.Totals), colour: 0),
                ]
            )
        );
        section.Exhibits.AddRange(_fits.Where(fit => fit.Shares.Length > 0).Select(AgeResiduals));
        section.Exhibits.AddRange(_fits.Where(fit => fit.Totals.Length > 0).Select(ObservedAndPredicted));
    }

    private static Points Quantiles(string label, IEnumerable<StockResidual> cells, int colour)
    {
        double[] sorted = [.. cells.Select(cell => cell.Residual).Where(double.IsFinite).Order()];
        return new Points(
            label,
            [.. Statistics.NormalScores(sorted.Length).Zip(sorted, (score, residual) => new Mark(score, residual))]
        )
        {
            Colour = colour,
        };
    }

    private static string KindOf(Series series, StockResidual cell)
    {
        if (cell.Age is not null)
            return "composition";
        return series.IsSurvey ? "index" : "catch";
    }

    private double SquaresOf(SeriesFit fit) => _parts.Squares[Array.IndexOf(_fits, fit)].Value;

    private IEnumerable<Component> Components() =>
        (result.Stock.Objective == StockObjective.Asap ? AsAsapHasThem() : OwnComponents()).Append(
            new Component("total", null, _parts.Total.Value)
        );

    private IEnumerable<Component> AsAsapHasThem()
    {
        List<ObjectiveTerm> terms = [.. _parts.OtherTerms];
        foreach ((int index, SeriesFit fit) in _fits.Index())
        {
            terms.Add(new(ObjectiveTerm.OfTotals(fit.Series), fit.Series.Name, 0.5 * _parts.Squares[index]));
            if (fit.Shares.Length > 0)
                terms.Add(new(ObjectiveTerm.OfAges(fit.Series), fit.Series.Name, _parts.Compositions[index]));
        }

        IEnumerable<Component> summed =
            from term in terms
            group term.Value.Value by (term.Kind, term.Series) into same
            orderby same.Key.Kind
            select new Component(TermNames.InAsap(same.Key.Kind), same.Key.Series, same.Sum())
            {
                Words = TermNames.Own(same.Key.Kind),
            };
        return summed.Concat(Penalties().Where(penalty => penalty.Value != 0));
    }

    private Component[] Penalties() =>
        [
            new("recruitment_penalty", null, _parts.RecruitmentPenalty.Value),
            new("F_penalty", null, _parts.FPenalty.Value),
        ];

    private IEnumerable<Component> OwnComponents()
    {
        yield return new Component("lognormal", null, _parts.Lognormal.Value);
        foreach ((int index, SeriesFit fit) in _fits.Index())
        {
            if (fit.Shares.Length > 0)
                yield return new Component("composition", fit.Series.Name, _parts.Compositions[index].Value);
        }

        foreach (Component penalty in Penalties())
            yield return penalty;
        foreach (ObjectiveTerm term in _parts.OtherTerms)
            yield return new Component(TermNames.Own(term.Kind), term.Series, term.Value.Value);
    }

    private void AddTables()
    {
        string? note = result.Fit.Converged ? null : "not converged";
        var cells = from fit in _fits from cell in fit.Totals.Concat(fit.Shares) select (fit.Series, Cell: cell);
        section.Tables.Add(
            ResultTable
                .Of("fitted", cells)
                .Column("series", row => row.Series.Name)
                .Column("kind", row => KindOf(row.Series, row.Cell))
                .Column("year", row => row.Cell.Year)
                .Column("age", row => row.Cell.Age)
                .Column("observed", row => row.Cell.Observed)
                .Column("expected", row => row.Cell.Predicted)
                .Column("residual", row => row.Cell.Residual)
                .Column("note", _ => note)
        );
        section.Tables.Add(
            ResultTable
                .Of("components", Components())
                .Column("component", part => part.Name)
                .Column("series", part => part.Series)
                .Column("value", part => part.Value)
                .Column("note", _ => note)
        );
        section.Tables.Add(
            ResultTable
                .Of("series", _fits)
                .Column("series", fit => fit.Series.Name)
                .Column("observations", fit => fit.Totals.Length)
                .Column("sum_of_squares", fit => SquaresOf(fit))
                .Column("rmse", fit => fit.Rmse)
                .Column("sample_size", fit => fit.SampleSize)
                .Column("mcallister_ianelli", fit => fit.McAllisterIanelli)
                .Column("francis", fit => fit.Francis)
                .Column("note", _ => note)
        );
    }

    private Display EachSeries()
    {
        static string Size(double size) => double.IsNaN(size) ? "" : Show.Whole(size);

        return Display
            .Of("Each fleet and survey", _fits)
            .Column("Series", fit => fit.Series.Name)
            .Column("Years", fit => $"{fit.Totals.Length}")
            .Column("Sum of squares", fit => Show.Fixed(SquaresOf(fit), 1))
            .Column("RMSE", fit => Show.Fixed(fit.Rmse, 2))
            .Column("Sample size", fit => Size(fit.SampleSize))
            .Column("McAllister-Ianelli", fit => Size(fit.McAllisterIanelli))
            .Column("Francis", fit => Size(fit.Francis))
            .Note(
                "RMSE is that of the log residuals; compare it with the CV assumed. The last two "
                    + $"columns are the sample sizes that the fit to the ages suggests.{_captions.Caveat}"
            );
    }

    private Figure TotalResiduals()
    {
        var cells = new List<HeatCell>();
        foreach ((int row, SeriesFit fit) in _fits.Index())
            cells.AddRange(fit.Totals.Select(total => new HeatCell(total.Year, row, total.Residual)));
        return new Figure(
            "residuals",
            "Residuals of catches and indices",
            "Standardised log residuals. "
                + $"{Colours} A long run of one colour is a trend that the model misses.{_captions.Caveat}",
            Axis.Years,
            Axis.Of("", _fits.Select(fit => fit.Series.Name)) with
            {
                IsReversed = true,
            },
            [new HeatMap("Residual", cells)]
        );
    }

    private Figure AgeResiduals(SeriesFit fit)
    {
        HeatCell[] cells = [.. fit.Shares.Select(share => new HeatCell(share.Year, share.Age!.Value, share.Residual))];
        return new Figure(
            $"ages_{fit.Series.Name}",
            $"Age residuals: {fit.Series.Name}",
            "Standardised residuals of the age composition. "
                + $"{Colours} A diagonal is a year class; a row, selectivity.{_captions.Caveat}",
            Axis.Years,
            Axis.Ages,
            [new HeatMap("Residual", cells)]
        );
    }

    private Figure ObservedAndPredicted(SeriesFit fit)
    {
        Series series = fit.Series;
        string what = series.IsSurvey ? "index, in the year that it is tied to" : "catch";
        string unit = series.TotalWeights is null ? _captions.Numbers("Fish") : _captions.Biomass("Weight");
        Mark[] predicted = [.. fit.Totals.Select(total => new Mark(total.Year, total.Predicted))];
        Mark[] observed = [.. fit.Totals.Select(total => new Mark(total.Year, total.Observed))];
        return new Figure(
            $"fit_{series.Name}",
            series.Name,
            $"Observed (points) and predicted (line) {what}.{_captions.Caveat}",
            Axis.Years,
            Axis.FromZero(series.IsSurvey ? "Index" : unit),
            [new Line(null, predicted) { ShowsPoints = false }, new Points(null, observed) { Colour = 1 }]
        )
        {
            IsSmall = true,
        };
    }

    /// <summary>One term of the objective.</summary>
    private sealed record Component(string Name, string? Series, double Value)
    {
        /// <summary>Baranov's name for it, where it goes by ASAP's.</summary>
        public string? Words { get; init; }
    }
}
