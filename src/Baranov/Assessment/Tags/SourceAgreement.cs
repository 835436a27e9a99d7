using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;

namespace Baranov.Assessment.Tags;

internal enum EvidenceSource
{
    Both,
    Assessment,
    Tags,
}

/// <summary>An F, M or SSB, as one source of evidence alone gives it, or both together.</summary>
internal sealed record SourceEstimate(EvidenceSource Source, EstimateKey Key, Estimate Estimate);

/// <summary>A test of whether the tags and the assessment agree. Its statistic is χ² if they do.</summary>
internal sealed record ConflictTest(double ChiSquare, int DegreesOfFreedom)
{
    public double Probability => Statistics.ChiSquareAbove(ChiSquare, DegreesOfFreedom);

    /// <summary>Two tests are made, so each is at 1%.</summary>
    public bool FindsConflict => Probability < 0.01;
}

/// <summary>
/// What the tags say alone, what the rest of the assessment says alone, and whether they can both be right.
/// </summary>
internal sealed class SourceAgreement
{
    /// <summary>The mean M of the years and ages that the programs cover.</summary>
    public static readonly EstimateKey MeanM = new(new Quantity("mean_M", "mean M", Scale.Rate));

    private readonly StockFit _joint;
    private readonly ProgramPlan[] _programs;

    public SourceAgreement(StockFit joint, double level, Work work)
    {
        _joint = joint;
        _programs = joint.Model.Tags.Programs;
        var tags = new TagsAlone(joint);
        StockFit assessment = AssessmentAlone(work);

        Estimates =
        [
            .. Label(EvidenceSource.Both, joint.Estimates(parameters => OfStock(joint, parameters), level)),
            .. Label(
                EvidenceSource.Assessment,
                assessment.Estimates(parameters => OfStock(assessment, parameters), level)
            ),
            .. Label(EvidenceSource.Tags, tags.Fit.Estimates(parameters => OfTags(tags, parameters), level)),
        ];

        // Twice the fall in the objective, when each has an F and M of its own. A fit that did not converge would only
        // have fallen further, so it can show a conflict, but not agreement.
        int freed = assessment.Rank + tags.Fit.Information.Rank - joint.Rank;
        var test = new ConflictTest(
            Math.Max(0, 2 * (joint.Objective - assessment.Objective - tags.Fit.Minimum.Value)),
            freed
        );
        if (freed > 0 && ((assessment.Converged && tags.Fit.Converged) || test.FindsConflict))
            OfAllRates = test;

        // The two estimates of log M are independent. One that a bound holds has no true error.
        bool isAtBound = assessment.Model.Mortality.Levels.Any(part => assessment.IsAtBound(part.Number));
        if (
            !isAtBound
            && MeanMOf(EvidenceSource.Tags) is { StandardError: double one } fromTags
            && MeanMOf(EvidenceSource.Assessment) is { StandardError: double other } fromRest
        )
        {
            double z =
                Math.Log(fromTags.Value / fromRest.Value) / double.Hypot(one / fromTags.Value, other / fromRest.Value);
            OfM = new ConflictTest(z * z, 1);
        }
    }

    public SourceEstimate[] Estimates { get; }

    /// <summary>
    /// The likelihood-ratio test of every F and M that the two share. Null if it cannot be made.
    /// </summary>
    public ConflictTest? OfAllRates { get; }

    /// <summary>The Wald test of mean M. Null unless each can estimate it.</summary>
    public ConflictTest? OfM { get; }

    /// <summary>Whether the assessment alone found no minimum with M free, and so was given the joint fit's.</summary>
    public bool HeldM { get; private set; }

    public Estimate MeanMOf(EvidenceSource source) =>
        Estimates.First(entry => entry.Source == source && entry.Key == MeanM).Estimate;

    private static IEnumerable<SourceEstimate> Label(EvidenceSource source, KeyedEstimate[] estimates) =>
        estimates.Select(entry => new SourceEstimate(source, entry.Key, entry.Estimate));

    private StockFit AssessmentAlone(Work work)
    {
        Stock alone = _joint.Stock with { Programs = [] };
        StockFit fit = StockSearch.Near(_joint, alone, work).Fit;
        if (fit.Converged || alone.Mortality is null)
            return fit;

        HeldM = true;
        double[][] m = Array.ConvertAll(_joint.Population.M, year => Array.ConvertAll(year, rate => rate.Value));
        return StockSearch.Near(_joint, alone with { Mortality = null, M = m }, work).Fit;
    }

    private KeyedValue[] OfStock(StockFit fit, Var[] parameters)
    {
        var population = new Population(fit.Model, parameters);

        // The assessment alone has no multipliers, and takes the joint fit's.
        Var[] multipliers = fit == _joint ? fit.Model.WithKnownValues(parameters) : Var.Constants(_joint.Point);
        IEnumerable<KeyedValue> ssb = Enumerable
            .Range(fit.Stock.Lead, fit.Stock.Years - fit.Stock.Lead)
            .Select(year => new KeyedValue(
                new EstimateKey(StockQuantities.Ssb, fit.Stock.FirstYear + year),
                population.Ssb(year)
            ));
        return [.. Rates((program, year) => program.FishingIn(population, multipliers, year), population.M), .. ssb];
    }

    private KeyedValue[] OfTags(TagsAlone tags, Var[] parameters) =>
        [
            .. Rates((program, year) => tags.Fishing(parameters, program, year), tags.M(parameters)),
            .. Each(StockQuantities.Ssb, (program, year) => tags.ImpliedSsb(parameters, program, year)),
        ];

    private KeyedValue[] Rates(Func<ProgramPlan, int, Var[]> fishing, Var[][] m)
    {
        KeyedValue[] natural = [.. Each(Quantities.M, (program, year) => program.MeanOverAges(m[year]))];
        return
        [
            new(MeanM, Var.Sum(natural.Select(rate => rate.Value)) / natural.Length),
            .. natural,
            .. Each(Quantities.F, (program, year) => program.MeanOverAges(fishing(program, year))),
        ];
    }

    private IEnumerable<KeyedValue> Each(Quantity quantity, Func<ProgramPlan, int, Var> value) =>
        from plan in _programs
        from year in plan.Program.Returns.Years
        select new KeyedValue(
            new EstimateKey(quantity, year, Group: plan.Program.Name),
            value(plan, year - _joint.Stock.FirstYear)
        );
}
