using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The report of a [catch_at_age] analysis: the fit itself, and then each part in turn.</summary>
internal sealed class AssessmentReport(AssessmentResult result, ReportSection section) : IReport
{
    private readonly StockFit _fit = result.Fit;
    private readonly Stock _stock = result.Stock;

    public void Write()
    {
        section.Seed = result.Data.Draws.Seed;
        AddMethods();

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
        section.Warnings.AddRange(result.Data.UserNotes);
        if (result.Reweighting is { } reweighting)
            AddReweighting(reweighting);
        var search = new SearchReport(result, section);
        search.Write();
        new ObjectiveReport(result, section).Write();
        AddProfiles();
        AddLimitingShapes();
        section.Warnings.AddRange(result.Data.ReadingNotes);

        if (_fit.Converged)
            new StatusReport(result, section).Write();
        AddTables();
        new HistoryReport(result, section).Write();
        new AgeGroupReport(result, section).Write();
        if (_fit.Converged)
            new ProjectionReport(result, section).Write();
        new DiagnosticsReport(result, section).Write();
        search.AddExhibit();
        new StockChecksReport(result, section).Write();
        new StockScenarioReport(result, section).Write();
        new DataChangesReport(result, section).Write();
    }

    private void AddMethods()
    {
        int fleetCount = _stock.Series.Count(series => series.IsFleet);
        string fleets = Wording.Count(fleetCount, "fleet");
        string surveys = Wording.Count(_stock.Series.Length - fleetCount, "survey");
        int plusAge = _stock.FirstAge + _stock.Ages - 1;
        double[] m = [.. _stock.M.SelectMany(year => year)];
        string knownM = m.Min() == m.Max() ? Show.Exact(m[0]) : $"{Show.Number(m.Min())} to {Show.Number(m.Max())}";
        section.Method(
            $"A forward-projecting statistical catch-at-age model was fitted to {fleets} and {surveys}, "
                + $"for ages {_stock.FirstAge} to {plusAge}+. "
                + $"Recruitment is estimated from {_stock.FirstYear}; years before {_stock.FirstCatchYear} "
                + "take that year's F. F is separable into a year effect and a selectivity. "
                + $"M is taken as known ({knownM} per year), and the intervals do not allow for error in it.",
            References.Asmfc2009
        );

        string weights = result.Data.HasRivardWeights ? ", with Rivard weights made from the catch weights" : "";
        section.Method(
            $"SSB counts mature females after {Show.Level(_stock.BeforeSpawning.M)} "
                + $"of M and {Show.Level(_stock.BeforeSpawning.F)} of F{weights}. "
                + "Standard errors are by the delta method, and intervals lognormal, "
                + $"except that those of F and SSB in {_stock.LastYear} come from the profile likelihood."
        );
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

    private void AddLimitingShapes()
    {
        string Advice(IGrouping<SelectivityForm, LimitingShape> same)
        {
            string form = AssessmentKeys.Forms.First(entry => entry.Value == same.Key).Key;
            return $"\"{form}\" for {Wording.List(same.Select(Name))}";
        }

        string Name(LimitingShape shape) =>
            _stock.Series.First(series => series.Name == shape.Series).Selectivity.Periods.Length == 0
                ? shape.Series
                : $"{shape.Series} from {shape.Block.FirstYear}";

        var parts = new List<string>();
        if (_fit.ParametersAtBounds is { Length: > 0 } bound)
            parts.Add($"At the edge of the allowed range, and held there for the standard errors: {bound}.");
        if (_fit.Converged && _fit.HeldParameters.Length > 0)
            parts.Add(
                $"Flat, and held for the standard errors: {_fit.Model.Describe(_fit.HeldParameters)}. "
                    + "These change neither their curves nor the fit."
            );
        if (_fit.Converged && LimitingShape.Of(_fit).GroupBy(shape => shape.Simpler).ToArray() is [_, ..] simpler)
            parts.Add($"A simpler form would give much the same curve: {string.Join("; ", simpler.Select(Advice))}.");

        if (parts.Count > 0)
            section.Warnings.Add(string.Join(' ', parts));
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
            EstimateRow.Of(StockCaptions.Model, entry) with
            {
                Remark = profiled.Contains(entry.Key) ? "profile interval" : null,
            };

        EstimateRow[] rows = [.. result.Estimates.All.Select(RowOf), .. result.SprPoints.Select(StatusReport.RowOf)];
        section.Tables.Add(EstimateRow.CorrectedTable(rows));

        string flat = Wording.Join(
            "; ",
            _fit.FlatParameters,
            _fit.Converged ? _fit.Model.Describe(_fit.HeldParameters) : null
        );
        section.Tables.Add(
            ResultTable
                .Of("models", [_fit.Fit])
                .Column("model", _ => StockCaptions.Model)
                .Column("parameters", fit => fit.Point.Length)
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
