using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Assessment.Tags;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The report of a [catch_at_age] analysis: the fit itself, and then each part in turn.</summary>
internal sealed class AssessmentReport(AssessmentResult result, ReportSection section) : IReport
{
    private readonly StockFit _fit = result.Fit;
    private readonly Stock _stock = result.Stock;
    private readonly StockSummary _summary = result.Summary with { DoubtOfLastF = DoubtsReport.OfLastF(result.Stock) };

    public void Write()
    {
        section.Seed = result.Data.Draws.Seed;
        var model = new ModelReport(result, section);
        var mortality = new MortalityReport(result, section);
        var tags = new TagProgramReport(result, section);
        model.AddMethods();
        tags.AddMethods();

        // What puts the whole fit in doubt comes first.
        if (_fit.FlatParameters is { Length: > 0 } flat)
            section.Warnings.Add(
                $"The Hessian is singular: the likelihood is flat in {flat}. Values that depend "
                    + "on them have no standard error. Fix them at known values, or simplify the model."
            );
        if (_fit.Minimum.IsUnbounded)
            section.Warnings.Add(
                "The fit did not converge: F sinks towards 0 and the stock "
                    + "grows without limit, so the data do not fix its size. "
                    + "There is no stock status, and its numbers must not be used. "
                    + "Check M and the forms of selectivity; at least one should be flat-topped."
            );
        else if (!_fit.Converged)
            section.Warnings.Add(
                "The fit did not converge, so there is no stock status, reference point or projection, "
                    + "and its numbers must not be used. Try simpler selectivity, or restarts."
            );
        mortality.AddWarnings();
        section.Warnings.AddRange(result.Data.UserNotes);
        if (result.Reweighting is { } reweighting)
            AddReweighting(reweighting);
        var search = new SearchReport(result, section);
        search.Write();
        new ObjectiveReport(result, section).Write();
        AddProfiles();
        new DoubtsReport(result, section).Write();
        section.Warnings.AddRange(AsapTraps.Of(_stock));
        section.Warnings.AddRange(result.Data.ReadingNotes);

        if (_fit.Converged)
            new StatusReport(_summary, section).Write();
        mortality.AddFinding();
        tags.AddWarnings();
        if (_stock.Mortality is not null || _stock.Programs.Length > 0)
            section.Exhibits.Add(
                new Heading(_stock.Programs.Length > 0 ? "Natural mortality and the tags" : "Natural mortality")
            );
        mortality.AddExhibits();
        tags.AddExhibits();

        AddTables();
        new HistoryReport(result, section).Write();
        model.AddExhibits();
        new AgeGroupReport(result, section).Write();

        string[] asked = [.. result.Data.Projections.Select(projection => projection.Name)];
        var projections = new StockProjections(result.Projections, asked, result.Data.Draws.Replicates);
        if (_fit.Converged)
            new ProjectionReport(_summary, projections, section).Write();
        model.AddProjectionMethod();
        new DiagnosticsReport(result, section).Write();
        search.AddExhibit();
        new StockChecksReport(_summary, result.LeaveOneOut, result.SelfTest, section).Write();
        new StockScenarioReport(result, section).Write();
        new DataChangesReport(result, section).Write();
    }

    private void AddReweighting(Reweighting reweighting)
    {
        string authors =
            result.Data.Reweight == ReweightMethod.Francis ? "Francis (2011)" : "McAllister and Ianelli (1997)";
        string rounds = Wording.Count(reweighting.Rounds, "round");
        section.Method($"The sample sizes of the age compositions were rescaled by the {authors} method, in {rounds}.");
        if (!reweighting.Settled)
            section.Warnings.Add(
                $"The reweighting had not settled after {rounds}. The results use its last sample sizes."
            );
    }

    private void AddProfiles()
    {
        section.Tables.Add(
            ResultTable
                .Of("profile", result.Profiles)
                .Column("quantity", row => row.Key.Quantity.Name)
                .Column("year", row => row.Key.Year)
                .Column("estimate", row => row.Profile.Value)
                .LimitColumns(row => row.Profile)
                .Column("wald_lower", row => row.Wald.Lower)
                .Column("wald_upper", row => row.Wald.Upper)
                .Column("group", row => row.Key.Group)
        );
        foreach (ProfiledValue failed in result.Profiles.Where(profile => !profile.ReachedBothLimits))
            section.Warnings.Add(
                "The profile of the last year's "
                    + $"{failed.Key.Quantity.Label}{Wording.After(" of ", failed.Key.Group)} could not be followed to "
                    + "both limits, so its interval comes from the standard error, and may be far too narrow."
            );
    }

    private void AddTables()
    {
        HashSet<EstimateKey> profiled =
        [
            .. result.Profiles.Where(profile => profile.ReachedBothLimits).Select(profile => profile.Key),
        ];

        EstimateRow RowOf(KeyedEstimate entry) =>
            EstimateRow.Of(AssessmentResult.Model, entry) with
            {
                Remark = profiled.Contains(entry.Key) ? "profile interval" : null,
            };

        EstimateRow[] rows =
        [
            .. result.Estimates.All.Select(RowOf),
            .. BenchmarkReport.Rows(_summary),
            .. result.RecruitmentCv is { } cv
                ?
                [
                    new EstimateRow(AssessmentResult.Model, StockQuantities.RecruitmentCv.Name, cv)
                    {
                        Remark = "profile interval",
                    },
                ]
                : Array.Empty<EstimateRow>(),
        ];
        section.Tables.Add(EstimateRow.CorrectedTable(rows));

        string flat = Wording.Join(
            "; ",
            _fit.FlatParameters,
            _fit.Converged ? _fit.Model.Describe(_fit.HeldParameters) : null
        );
        section.Tables.Add(
            ResultTable
                .Of("models", [_fit.Fit])
                .Column("model", _ => AssessmentResult.Model)
                .Column("parameters", _ => _fit.Model.Estimated)
                .Column("rank", _ => _fit.Rank)
                .Column("k", _ => _fit.Rank)
                .Column("objective", _ => _fit.Objective)
                .Column("converged", fit => fit.Converged)
                .Column("max_gradient", fit => fit.Minimum.MaxGradient)
                .Column("iterations", _ => _fit.Iterations)
                .Column("note", _ => flat == "" ? null : $"flat in {flat}")
        );
    }
}
