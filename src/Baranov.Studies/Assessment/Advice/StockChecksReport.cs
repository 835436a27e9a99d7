using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>
/// The refits that show how far an assessment can be trusted: peels, leaving out surveys, and a simulation self-test.
/// </summary>
internal sealed class StockChecksReport(
    StockSummary stock,
    WithoutSurvey[]? leaveOneOut,
    SelfTest? selfTest,
    ReportSection section
) : IReport
{
    /// <summary>A survey whose absence moves SSB by more than this share is named in a warning.</summary>
    private const double Influential = 0.2;

    private const double SeriousBias = 0.1;
    private const int SurveysInColour = 3;

    private static readonly Quantity[] Drawn = [Q.FReport, Q.Ssb];
    private static readonly Quantity[] Watched = [.. Drawn, Q.Recruitment];
    private readonly StockCaptions _captions = new(stock);

    public void Write()
    {
        if (stock.Retrospective is { } retrospective)
        {
            RetrospectiveSeries[] shown =
            [
                .. Watched.Select(quantity => new RetrospectiveSeries(
                    new EstimateKey(quantity),
                    _captions.AxisOf(quantity)
                )),
            ];
            IEnumerable<RetrospectiveSeries> ofGroups =
                from ages in stock.AgeGroups.Take(1)
                select new RetrospectiveSeries(
                    new EstimateKey(Q.GroupAbundance, Group: ages.Name),
                    _captions.AxisOf(Q.GroupAbundance)
                )
                {
                    Name = $"abundance of {AgeGroups.InWords(ages.Name)}",
                };
            new RetrospectiveReport(retrospective, [.. shown, .. ofGroups], section).Write();
            section.Exhibits.AddRange(BenchmarkReport.OfPeels(stock));
        }

        if (leaveOneOut is [])
            section.Warnings.Add("There is only one survey, so none can be left out.");
        else if (leaveOneOut is { } refits)
            AddLeaveOneOut(refits);

        if (selfTest is not null)
            AddSelfTest(selfTest);
    }

    private void AddLeaveOneOut(WithoutSurvey[] refits)
    {
        IEnumerable<EstimateRow> rows =
            from refit in refits
            from entry in refit.Estimates.All
            select EstimateRow.Of(refit.Name, entry);
        section.Tables.Add(EstimateRow.Table(rows, "leave_one_out", modelColumn: "without"));

        WithoutSurvey[] byInfluence = [.. refits.OrderByDescending(refit => Math.Abs(refit.Change(Q.Ssb)))];
        section.Exhibits.Add(new Heading("Leaving out one survey at a time"));
        section.Exhibits.AddRange(Drawn.Select(quantity => WithoutEach(byInfluence, quantity)));
        section.Exhibits.Add(
            Display
                .Of($"Change in {stock.Years.Last} without each survey", byInfluence)
                .Column("Left out", refit => refit.Name)
                .Columns(
                    Watched,
                    quantity => Wording.Capitalised(quantity.Label),
                    (refit, quantity) => Show.Percent(refit.Change(quantity))
                )
                .Column("Note", refit => Show.Note(refit.Estimates.Last(Q.Ssb).Caveats) ?? "")
        );

        string[] leanedOn =
        [
            .. byInfluence.Where(refit => !(Math.Abs(refit.Change(Q.Ssb)) <= Influential)).Select(refit => refit.Name),
        ];
        if (leanedOn.Length > 0)
            section.Warnings.Add(
                $"The result leans on single surveys: without {Wording.List(leanedOn, "or")}, "
                    + $"the last year's SSB moves by more than {Show.Percent(Influential)}, or cannot be estimated."
            );
    }

    private Figure WithoutEach(WithoutSurvey[] byInfluence, Quantity quantity)
    {
        Line LineOf(WithoutSurvey refit, int rank)
        {
            bool inColour = rank < SurveysInColour;
            Mark[] marks = Mark.WithoutIntervals(Show.ByYear(refit.Estimates[quantity]));
            return new Line(inColour ? $"Without {refit.Name}" : null, marks)
            {
                Colour = inColour ? rank + 1 : null,
                ShowsPoints = false,
            };
        }

        return new Figure(
            $"leave_one_out_{quantity.Name}",
            $"{Wording.Capitalised(quantity.Label)} without each survey",
            "The three surveys that move the last year's SSB most are in colour.",
            Axis.Years,
            _captions.AxisOf(quantity),
            [.. byInfluence.Select(LineOf).Reverse(), new Line("All surveys", _captions.Marks(quantity))]
        );
    }

    private void AddSelfTest(SelfTest test)
    {
        section.Tables.Add(
            ResultTable
                .Of("self_test", test.Values)
                .Column("quantity", value => value.Key.Quantity.Name)
                .Column("year", value => value.Key.Year)
                .Column("truth", value => value.Truth)
                .Column("median_relative_error", value => value.MedianError)
                .Column("lower", value => value.Errors.Lower)
                .Column("upper", value => value.Errors.Upper)
                .Column("coverage", value => value.Coverage)
                .Column("replicates", _ => test.Replicates)
                .Column("failed", _ => test.Failed)
                .Column("group", value => value.Key.Group)
                .Column("age", value => value.Key.Age)
        );
        section.Exhibits.Add(new Heading("Simulation self-test"));
        section.Exhibits.AddRange(Drawn.Select(quantity => Errors(test, quantity)));
        foreach (Quantity quantity in stock.Estimates[Q.M].Any() ? [.. Drawn, Q.M] : Drawn)
            WarnOf(test.Values.Last(value => value.Key.Quantity == quantity));
        if (test.Failed > 0)
            section.Warnings.Add(
                $"{test.Failed} of {test.Replicates} self-test fits did not converge, and are left out of its figures."
            );
        section.Method(
            $"The self-test drew {Wording.Count(test.Replicates, "data set")} from the fit, "
                + "with its own errors and gaps, and refitted each. "
                + "It shows bias in the estimator, not in the model's assumptions."
        );
    }

    private void WarnOf(RecoveredValue last)
    {
        string name = $"{last.Key.Quantity.Words} in {last.Key.Year}";
        if (last.IsBiased && Math.Abs(last.MedianError) > SeriousBias)
            section.Warnings.Add(
                $"In the self-test, {name} is typically {Show.Percent(Math.Abs(last.MedianError))} "
                    + $"too {(last.MedianError > 0 ? "high" : "low")}. The estimator is biased even if "
                    + "the model is true. Check the penalties, and parameters that the data barely inform."
            );
        if (last.CoversLessThan(stock.Level))
            section.Warnings.Add(
                $"In the self-test, the {Show.Level(stock.Level)} interval "
                    + $"of {name} held the truth only {Show.Percent(last.Coverage)} of the time, "
                    + "so the real one is probably too narrow or misplaced."
            );
    }

    private Figure Errors(SelfTest test, Quantity quantity)
    {
        RecoveredValue[] years = Array.FindAll(test.Values, value => value.Key.Quantity == quantity);
        Mark[] percents =
        [
            .. years.Select(year => new Mark(
                year.Key.Year!.Value,
                100 * year.MedianError,
                100 * year.Errors.Lower,
                100 * year.Errors.Upper
            )),
        ];
        string level = Show.Level(stock.Level);
        string coverage = Show.Percent(years.Average(year => year.Coverage));
        return new Figure(
            $"self_test_{quantity.Name}",
            $"Error in {quantity.Label} (simulated)",
            $"The median and central {level} of the errors in {test.Replicates - test.Failed} "
                + $"refits to simulated data. Their intervals held the truth {coverage} of the time.",
            Axis.Years,
            new Axis("Error (% of the truth)"),
            [new Rule(null, 0) { Colour = null }, new Line(null, percents)]
        );
    }
}
