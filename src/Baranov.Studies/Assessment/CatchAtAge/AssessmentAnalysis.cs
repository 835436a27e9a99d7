using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>A statistical catch-at-age assessment (ASMFC 2009), with its status, projections and checks.</summary>
internal sealed class AssessmentAnalysis(AssessmentData data) : IAnalysis<AssessmentResult>
{
    public Stock Stock => data.Stock;

    /// <summary>The stock with its tagging programs, which may need their own fits first.</summary>
    public Stock StockWithTags(Work work) =>
        Stock with
        {
            Programs = Array.ConvertAll(data.Tags, link => link.Resolved(work)),
        };

    public AssessmentResult Run(Work work)
    {
        AssessmentResult result = FitAndStatus(work);
        if (result.Fit.Converged)
            result = WithChecks(result, work);

        ScenarioComparison Compared(StockScenario scenario) =>
            new(scenario.Changes, new AssessmentAnalysis(scenario.Data).FitAndStatus(work.Inner), result);

        return result with
        {
            Scenarios = work.Map("scenarios", data.Scenarios, Compared),
        };
    }

    /// <summary>All that a scenario repeats.</summary>
    private AssessmentResult FitAndStatus(Work work)
    {
        (StockSearch search, Reweighting? reweighting) = Search(work);
        RecruitmentVariance? variance = null;
        if (Stock.Recruitment is { IsCvEstimated: true } && search.Fit.Converged)
        {
            variance = new RecruitmentVariance(search.Fit, data.Level, work);
            search = StockSearch.Near(search.Fit, variance.Stock, work);
        }
        StockRestarts? restarts =
            data.Checks.Restarts > 0 ? StockRestarts.Of(search, data.Checks.Restarts, data.Draws.Seed, work) : null;

        // Each round ends lower than the last, so this stops.
        Examined examined = Examine(search, work);
        while (examined.Leads.Any(lead => search.Follow(lead.Point, lead.By)))
            examined = Examine(search, work);

        StockFit fit = search.Fit;
        return new AssessmentResult(data, fit, examined.Estimates)
        {
            Reweighting = reweighting,
            Restarts = restarts,
            Minima = OtherMinima.Of(search),
            LateGains = [.. search.LateGains],
            Profiles = examined.Profiles,
            Retrospective = examined.Retrospective,
            SeriesFits = SeriesFit.Of(fit),
            Tagging = [.. data.Tagging.Select(tags => new TaggingF(tags.Name, tags.Analysis.FishingMortality(work)))],
            Advice = examined.Advice,
            RecruitmentCv = variance?.Cv,
            LevelsOfM = LevelsOfM(fit),
            TagModels = Array.ConvertAll(data.Tags, link => link.ChosenModel(work)),
            ExpectedReturns = Array.ConvertAll(fit.Model.Tags.Programs, program =>
                program.Expected(fit.Population, Var.Constants(fit.Point))
            ),
        };
    }

    private AssessmentResult WithChecks(AssessmentResult result, Work work)
    {
        StockFit fit = result.Fit;
        StockChecks checks = data.Checks;
        bool canProject = result.Estimates.Last(Q.Ssb).IsUsable;
        return result with
        {
            PenaltyEffects = PenaltyEffect.Of(fit, work),
            MortalityProfiles = data.TestsAgreement ? MortalityProfile.Of(fit, work) : [],
            Agreement =
                data.TestsAgreement && data.Tags.Length > 0 ? new SourceAgreement(fit, data.Level, work.Inner) : null,
            Projections = canProject ? [.. Project(fit, work)] : [],
            LeaveOneOut = checks.LeaveOneOut ? LeaveOneOut(fit, result.Estimates, work) : null,
            SelfTest =
                checks.SelfTests > 0 ? SelfTest.Of(fit, checks.SelfTests, data.Draws.Seed, data.Level, work) : null,
        };
    }

    private (StockSearch Search, Reweighting? Reweighting) Search(Work work)
    {
        var search = StockSearch.Of(StockWithTags(work), work);
        Reweighting? reweighting = data.Reweight switch
        {
            ReweightMethod.Francis => Reweighting.Of(search.Fit, series => series.Francis, work),
            ReweightMethod.McAllisterIanelli => Reweighting.Of(search.Fit, series => series.McAllisterIanelli, work),
            _ => null,
        };
        return (
            reweighting is null ? search : StockSearch.Near(reweighting.Fit, reweighting.Fit.Stock, work),
            reweighting
        );
    }

    /// <summary>Makes the profiles and peels, either of which may come upon a lower minimum.</summary>
    private Examined Examine(StockSearch search, Work work)
    {
        StockFit fit = search.Fit;
        KeyedEstimate[] estimates = fit.Estimates(data.Level, detail: true);
        ProfiledValue[] profiles = Profile(fit, estimates, work);
        List<Hint> leads =
        [
            .. profiles
                .Select(profile => profile.LowerPoint)
                .OfType<double[]>()
                .Select(point => new Hint(point, Lead.Profile)),
        ];

        StockAdvice advice = AdviceOf(fit);
        Retrospective? retrospective = null;
        if (fit.Converged && data.Checks.Peels > 0)
        {
            var full = new Peel(Stock.LastYear, [.. fit.Estimates(data.Level), .. advice.OfPeel]);
            Peeled[] peels = work.Map("retrospective", data.Checks.Peels, peel =>
                Through(Stock.LastYear - 1 - peel, search, work)
            );
            retrospective = new Retrospective(full, Array.ConvertAll(peels, peeled => peeled.Peel));
            leads.AddRange(
                peels
                    .Select(peeled => peeled.OtherShapes)
                    .OfType<double[]>()
                    .Select(point => new Hint(point, Lead.Peel))
            );
        }

        foreach (ProfiledValue profile in profiles.Where(profile => profile.ReachedBothLimits))
            estimates[Array.FindIndex(estimates, entry => entry.Key == profile.Key)] = new KeyedEstimate(
                profile.Key,
                profile.Profile
            );

        return new Examined(new StockEstimates(estimates), advice, profiles, retrospective, leads);
    }

    /// <summary>The values that set the status get profile intervals, and so do those of the groups of ages.</summary>
    private ProfiledValue[] Profile(StockFit fit, KeyedEstimate[] estimates, Work work)
    {
        ProfiledValue Profiled(KeyedEstimate entry)
        {
            var profile = new StockProfile(fit, entry.Key, work.Cancellation);
            return new ProfiledValue(entry.Key, entry.Estimate, profile.Interval(entry.Estimate, data.Level))
            {
                LowerPoint = profile.LowerPoint,
            };
        }

        // With no ages to report, F_report is F, and one profile serves both.
        bool reportsFullF = Stock.ReportAges is null;
        Quantity[] quantities = reportsFullF ? [Q.F, Q.Ssb] : [Q.F, Q.FReport, Q.Ssb];
        KeyedEstimate[] wanted = Array.FindAll(estimates, entry =>
            entry.Key.Year == Stock.LastYear
            && (quantities.Contains(entry.Key.Quantity) || Q.OfGroups.Contains(entry.Key.Quantity))
            && entry.Estimate.StandardError > 0
        );
        ProfiledValue[] profiles = work.Map("profiles", wanted, Profiled);
        return reportsFullF && profiles is [var f, .. var rest] && f.Key.Quantity == Q.F
            ? [f, f with { Key = f.Key with { Quantity = Q.FReport } }, .. rest]
            : profiles;
    }

    private Peeled Through(int lastYear, StockSearch whole, Work work)
    {
        StockFit full = whole.Fit;
        StockSearch search = whole.Through(lastYear, work.Inner);
        double[]? otherShapes = search.LeftFirstMinimum
            ? full.Model.Borrow(search.Model, search.Fit.Fit.Point, otherwise: full.Fit.Point)
            : null;
        IEnumerable<KeyedEstimate> advice = data.Advice.Benchmarks.Length > 0 ? AdviceOf(search.Fit).OfPeel : [];
        return new Peeled(new Peel(lastYear, [.. search.Fit.Estimates(data.Level), .. advice]), otherShapes);
    }

    private LevelOfM[] LevelsOfM(StockFit fit)
    {
        MortalityLevel[] levels = fit.Model.Mortality.Levels;
        KeyedValue[] Values(Var[] parameters) =>
            Array.ConvertAll(levels, level => new KeyedValue(new EstimateKey(Q.M), Var.Exp(parameters[level.Number])));

        return levels.Length == 0
            ? []
            : [.. levels.Zip(fit.Estimates(Values, data.Level), (level, found) => new LevelOfM(level, found.Estimate))];
    }

    private StockAdvice AdviceOf(StockFit fit) =>
        StockAdvice.Of(data.Advice, new ReferencePoints(fit, data.Level), fit.Converged);

    private IEnumerable<ProjectionOutcome> Project(StockFit fit, Work work)
    {
        var points = new ReferencePoints(fit, data.Level);
        foreach (NamedProjection asked in data.Projections)
        {
            if (asked.Harvest.In(points) is not { } plan)
                continue;

            var projection = new Projection(asked.Years, plan, asked.RecruitmentYears)
            {
                FollowsCurve = asked.FollowsCurve,
            };
            ProjectedYear[][] futures = projection.Run(fit, data.Draws.Replicates, data.Draws.Seed, work);
            yield return ProjectionOutcome.Of(asked.Name, plan, futures, Stock.LastYear + 1, data.Level);
        }
    }

    private WithoutSurvey[] LeaveOneOut(StockFit fit, StockEstimates withAll, Work work)
    {
        Series[] surveys = Array.FindAll(fit.Stock.Series, series => series.IsSurvey);
        if (surveys.Length < 2)
            return [];

        return work.Map("leaving out surveys", surveys, survey => new WithoutSurvey(
            survey.Name,
            new StockEstimates(StockSearch.Near(fit, fit.Stock.Without(survey), work.Inner).Fit.Estimates(data.Level)),
            withAll
        ));
    }

    /// <summary>A start for the whole model that a profile or peel suggests.</summary>
    private sealed record Hint(double[] Point, Lead By);

    /// <summary>A peel, and its parameters in the whole model's layout if it chose other selectivities.</summary>
    private sealed record Peeled(Peel Peel, double[]? OtherShapes);

    private sealed record Examined(
        StockEstimates Estimates,
        StockAdvice Advice,
        ProfiledValue[] Profiles,
        Retrospective? Retrospective,
        List<Hint> Leads
    );
}
