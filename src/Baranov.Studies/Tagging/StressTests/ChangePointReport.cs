using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Tagging.Checks;

namespace Baranov.Studies.Tagging.StressTests;

/// <summary>The part of a tag report that comes from the key <c>change_point</c>.</summary>
internal sealed class ChangePointReport(ChangePointResult result, ReportSection section) : IReport
{
    private const int YearsListed = 5;
    private readonly ChangePointScan _scan = result.Scan;
    private readonly Quantity _rate = result.Rate;
    private readonly string _model = result.Unchanged.Name;

    public void Write()
    {
        section.Seed = result.Seed;
        AddTables();
        Warn();
        if (_scan.Best is not { } best)
            return;

        section.Findings.Add(
            $"If {_rate.Words} changed, the best-supported year is {best.Year}: "
                + $"from {Show.WithError(best.Before)} to {Show.WithError(best.After)}.{Verdict()}"
        );
        section.Exhibits.Add(new Heading($"When did {_rate.Words} change?"));
        section.Exhibits.Add(SupportFigure());
        section.Exhibits.Add(BestYears());

        string method = $"Model \"{_model}\" was refitted with {_rate.Words} taking a new value from each year on. ";
        if (_scan.Replicates > 0)
            method +=
                "The largest likelihood ratio, divided by ĉ, is compared with those from the same search "
                + $"in {Wording.Count(_scan.Replicates, "data set")} drawn from the model with no change.";
        section.Method(method, References.Asmfc2009);
    }

    private static string? NoteOf(ChangeCandidate candidate)
    {
        Caveats before = candidate.Before?.Caveats ?? Caveats.None;
        Caveats after = candidate.After?.Caveats ?? Caveats.None;
        return Show.Note((before | after) & ~Caveats.Known);
    }

    private void AddTables()
    {
        section.Tables.Add(
            ResultTable
                .Of("change_point", _scan.Candidates)
                .Column("year", candidate => candidate.Year)
                .Column("k", candidate => candidate.Fit.Rank)
                .Column("loglik", candidate => candidate.Fit.LogLikelihood)
                .Column("qaicc", candidate => candidate.Qaicc)
                .Column("delta", candidate => candidate.Delta)
                .Column("weight", candidate => candidate.Weight)
                .Column("before", candidate => candidate.Before?.Value)
                .Column("before_se", candidate => candidate.Before?.StandardError)
                .Column("after", candidate => candidate.After?.Value)
                .Column("after_se", candidate => candidate.After?.StandardError)
                .Column("converged", candidate => candidate.Fit.Converged)
                .Column("note", candidate => NoteOf(candidate))
        );
        section.Tables.Add(
            ResultTable
                .Of("change_point_test", [_scan])
                .Column("rate", _ => _rate.Name)
                .Column("model", _ => _model)
                .Column("year", scan => scan.Best?.Year)
                .Column("statistic", scan => scan.Statistic)
                .Column("p_value", scan => scan.Probability)
                .Column("replicates", scan => scan.Replicates)
                .Column("failed", scan => scan.Failed)
        );
    }

    private void Warn()
    {
        if (_scan.Failed > 0)
            section.Warnings.Add(
                $"{_scan.Failed} of {_scan.Replicates} replicates of the change-point bootstrap failed. "
                    + "The p-value comes from the rest."
            );

        int[] failed =
        [
            .. _scan.Candidates.Where(candidate => !candidate.Fit.Converged).Select(candidate => candidate.Year),
        ];
        if (failed.Length > 0)
            section.Warnings.Add(
                $"The fits with a change in {Wording.Runs(failed)} did not converge, and are left out of the scan."
            );
    }

    private string Verdict()
    {
        if (double.IsNaN(_scan.Probability))
            return "";

        string meaning =
            _scan.Probability < 0.05
                ? "chance alone is an unlikely cause"
                : "the data do not show that it changed at all";
        return $" Allowing for the search over years, {Show.PValue(_scan.Probability)}, so {meaning}.";
    }

    private Figure SupportFigure()
    {
        Mark[] deltas = [.. _scan.Candidates.Select(candidate => new Mark(candidate.Year, candidate.Delta))];
        return new Figure(
            "change_point",
            $"Support for a change in {_rate.Label}",
            $"ΔQAICc of a change starting in each year, in model \"{_model}\". Higher in the plot is better supported.",
            Axis.Whole("First year of the new value"),
            new Axis("ΔQAICc") { IsReversed = true },
            [new Rule("No change", result.UnchangedDelta) { Colour = 1 }, new Line("Change in this year", deltas)]
        );
    }

    private Display BestYears() =>
        Display
            .Of("The best-supported years", result.Converged.OrderBy(candidate => candidate.Delta).Take(YearsListed))
            .Column("First year", candidate => $"{candidate.Year}")
            .Column("ΔQAICc", candidate => Show.Fixed(candidate.Delta, 2))
            .Column("Weight", candidate => Show.Fixed(candidate.Weight, 3))
            .Column("Before", candidate => Show.WithError(candidate.Before))
            .Column("After", candidate => Show.WithError(candidate.After));
}
