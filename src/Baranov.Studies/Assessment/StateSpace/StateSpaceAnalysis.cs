using Baranov.Assessment;
using Baranov.Assessment.StateSpace;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>One model's place among those of an analysis. One that fits other data has none.</summary>
internal sealed record RankedStock(string Name, StateSpaceFit Fit, StockEstimates Estimates, Support Support)
{
    public static double AicOf(StateSpaceFit fit) => -2 * fit.LogLikelihood + 2 * fit.Model.Parameters.Length;
}

/// <summary>
/// A fitted state-space assessment. What was not asked for is null or empty, and so are the checks of a fit that did
/// not converge.
/// </summary>
/// <param name="Data">What was asked for.</param>
/// <param name="Fit">The fit.</param>
/// <param name="Estimates">Of every year, which may be past the last catch.</param>
/// <param name="Summary">Of the years of catch.</param>
internal sealed record StateSpaceResult(
    StateSpaceData Data,
    StateSpaceFit Fit,
    StockEstimates Estimates,
    StockSummary Summary
)
{
    public required KeyedEstimate[] Parameters { get; init; }

    /// <summary>The analysis's own model, and then any others.</summary>
    public required RankedStock[] Models { get; init; }

    public required StateSpaceFit[] Restarts { get; init; }

    /// <summary>How much a restart raised the log-likelihood.</summary>
    public required double RestartGain { get; init; }

    public CurveSupport CurveSupport { get; init; }

    public FixedParameter[] Vanished { get; init; } = [];

    /// <summary>In the order of the model's observations.</summary>
    public double[]? Residuals { get; init; }

    public ProcessResidual[] ProcessResiduals { get; init; } = [];

    public ProjectionOutcome[] Forecasts { get; init; } = [];

    /// <summary>For each forecast asked for, the years that its recruitment came from; null for the curve.</summary>
    public WholeRange?[] RecruitmentYears { get; init; } = [];

    public WithoutSurvey[]? LeaveOneOut { get; init; }

    public SelfTest? SelfTest { get; init; }
}

/// <summary>A state-space assessment (Nielsen and Berg 2014), with its status, forecasts and checks.</summary>
internal sealed class StateSpaceAnalysis(StateSpaceData data) : IAnalysis<StateSpaceResult>
{
    private const int RecentYears = 10;

    // Keeps the restarts' draws apart from others with the same seed.
    private const long Streams = 2L << 40;

    public StateSpaceStock Stock => data.Stock;

    public StateSpaceResult Run(Work work)
    {
        var first = StateSpaceFit.Of(Stock, work);
        StateSpaceFit[] restarts = work.Map("restarts", data.Checks.Restarts, index =>
            first.Restarted(new RandomStream(data.Draws.Seed, Streams + index), work.Inner)
        );
        StateSpaceFit fit = restarts.Aggregate(first, StateSpaceFit.Better);

        var estimates = new StockEstimates(fit.Yearly(data.Level, detail: true));
        var result = new StateSpaceResult(data, fit, estimates, Summary(fit, estimates, work))
        {
            Parameters = fit.Parameters(data.Level),
            Models = Ranked(fit, estimates, work),
            Restarts = restarts,
            RestartGain = first.Converged ? fit.LogLikelihood - first.LogLikelihood : 0,
        };
        return fit.Converged ? WithChecks(result, work) : result;
    }

    private StockEstimates InYearsOfCatch(IEnumerable<KeyedEstimate> estimates) =>
        new([.. estimates.Where(entry => Stock.CatchYears.Contains(entry.Key.Year!.Value))]);

    private StockSummary Summary(StateSpaceFit fit, StockEstimates estimates, Work work)
    {
        StockAdvice advice = AdviceOf(fit);
        ObservedSeries caught = Stock.Catch;
        bool isLastBlank = caught.Logs[caught.Years.Last].All(double.IsNaN);
        return new StockSummary(InYearsOfCatch(estimates.All), advice, Stock.CatchYears, data.Level)
        {
            Model = StateSpaceData.Model,
            Converged = fit.Converged,
            FirstAge = Stock.FirstAge,
            ReportAges = Stock.ReportAges,
            BiologyYears = new WholeRange(
                Stock.FirstYear + Stock.BiologyYears.First,
                Stock.FirstYear + Stock.BiologyYears.Last
            ),
            Units = data.Units,
            IsCatchInWeight = true,
            HasCurve = Stock.Recruitment is not null,
            Retrospective = fit.Converged && data.Checks.Peels > 0 ? Peels(fit, advice, work) : null,
            DoubtOfLastF = isLastBlank
                ? $"The catch of {fit.LastYear} is blank, so that year's F is carried on from the years before."
                : null,
        };
    }

    /// <summary>A curve that the data do not support has no MSY.</summary>
    private StockAdvice AdviceOf(StateSpaceFit fit)
    {
        AdviceRequest request = data.Advice;
        if (StateSpaceChecks.Support(fit) != CurveSupport.Supported)
            request = new AdviceRequest(
                Array.FindAll(request.References, point => point.Level.Benchmark != Benchmark.Msy),
                Array.FindAll(request.Benchmarks, benchmark => benchmark != Benchmark.Msy)
            );
        return StockAdvice.Of(request, new ReferencePoints(fit, data.Level), fit.Converged);
    }

    private Retrospective Peels(StateSpaceFit fit, StockAdvice advice, Work work)
    {
        Peel Of(StateSpaceFit one, StockAdvice own) =>
            new(one.Stock.LastYear, [.. one.Yearly(data.Level), .. own.OfPeel]);
        Peel Without(int index)
        {
            StateSpaceFit peel = fit.Refitted(Stock.Peeled(index + 1), work.Inner);
            return Of(peel, AdviceOf(peel));
        }
        return new Retrospective(Of(fit, advice), work.Map("retrospective", data.Checks.Peels, Without));
    }

    private RankedStock[] Ranked(StateSpaceFit fit, StockEstimates estimates, Work work)
    {
        StateSpaceFit[] fits =
        [
            fit,
            .. work.Map("models", data.OtherModels, other => StateSpaceFit.Of(other.Stock, work.Inner)),
        ];
        string[] names = [StateSpaceData.Model, .. data.OtherModels.Select(other => other.Name)];

        bool IsComparable(StateSpaceFit other) => other.Converged && other.Predictions.Length == fit.Predictions.Length;
        Support[] support = Ranking.Weigh(
            Array.ConvertAll(fits, one => IsComparable(one) ? RankedStock.AicOf(one) : double.NaN)
        );
        return
        [
            .. fits.Select(
                (one, i) =>
                    new RankedStock(
                        names[i],
                        one,
                        i == 0 ? estimates : new StockEstimates(one.Yearly(data.Level)),
                        support[i]
                    )
            ),
        ];
    }

    private StateSpaceResult WithChecks(StateSpaceResult result, Work work)
    {
        StateSpaceFit fit = result.Fit;
        CurveSupport support = StateSpaceChecks.Support(fit);
        var recent = new WholeRange(Math.Max(Stock.CatchYears.First, fit.LastYear - RecentYears + 1), fit.LastYear);
        bool followsCurve = Stock.Recruitment is not null && support == CurveSupport.Supported;
        WholeRange?[] recruitment = Array.ConvertAll(data.Forecasts, asked =>
            asked.RecruitmentYears ?? (followsCurve ? null : recent)
        );

        return result with
        {
            CurveSupport = support,
            Vanished = [.. StateSpaceChecks.Vanished(fit)],
            Residuals = data.WantsResiduals ? StateSpaceResiduals.OneStepAhead(fit, work) : null,
            ProcessResiduals = StateSpaceResiduals.OfProcess(fit, data.Draws.Seed),
            Forecasts = result.Summary.Estimates.Last(StockQuantities.Ssb).IsUsable
                ? [.. Forecasts(fit, recruitment, support, work)]
                : [],
            RecruitmentYears = recruitment,
            LeaveOneOut = data.Checks.LeaveOneOut ? LeaveOneOut(fit, result.Summary.Estimates, work) : null,
            SelfTest =
                data.Checks.SelfTests > 0
                    ? StateSpaceChecks.SelfTest(fit, data.Checks.SelfTests, data.Draws.Seed, data.Level, work)
                    : null,
        };
    }

    private IEnumerable<ProjectionOutcome> Forecasts(
        StateSpaceFit fit,
        WholeRange?[] recruitment,
        CurveSupport support,
        Work work
    )
    {
        var points = new ReferencePoints(fit, data.Level);
        foreach ((NamedForecast asked, WholeRange? years) in data.Forecasts.Zip(recruitment))
        {
            bool needsMsy =
                asked.Harvest.Rule is { } rule
                && new[] { rule.F, rule.Trigger, rule.Cutoff }.Any(level => level.Benchmark == Benchmark.Msy);
            if ((needsMsy && support != CurveSupport.Supported) || asked.Harvest.In(points) is not { } plan)
                continue;

            ProjectedYear[][] futures = new Forecast(asked.Years, plan, years).Run(
                fit,
                data.Draws.Replicates,
                data.Draws.Seed,
                work
            );
            yield return ProjectionOutcome.Of(asked.Name, plan, futures, fit.LastYear + 1, data.Level);
        }
    }

    private WithoutSurvey[] LeaveOneOut(StateSpaceFit fit, StockEstimates withAll, Work work)
    {
        ObservedSeries[] surveys = Stock.Series[1..];
        WithoutSurvey Refit(ObservedSeries survey) =>
            new(
                survey.Name,
                InYearsOfCatch(fit.Refitted(Stock.Without(survey), work.Inner).Yearly(data.Level)),
                withAll
            );
        return surveys.Length < 2 ? [] : work.Map("leaving out surveys", surveys, Refit);
    }
}
