using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Settings;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>One result under a scenario, and in the base case. One that cannot be estimated is NaN.</summary>
internal sealed record ScenarioChange(string Quantity, double Base, double Value)
{
    public string? Group { get; init; }

    public int? Year { get; init; }

    /// <summary>False for Mohn's ρ, a chance or the objective, whose change is a difference.</summary>
    public bool IsAmount { get; init; } = true;

    public double Difference => Value - Base;

    public double Relative => IsAmount ? Value / Base - 1 : double.NaN;
}

/// <summary>An assessment refitted under a scenario, beside the base case.</summary>
internal sealed class ScenarioComparison(Setting changes, AssessmentResult refit, AssessmentResult baseCase)
{
    public const string Overfishing = "probability_overfishing";
    public const string Overfished = "probability_overfished";

    private static readonly Quantity[] Compared = [Q.F, Q.FReport, Q.Ssb, Q.Biomass, Q.Abundance, Q.Recruitment];

    public Setting Settings => changes;

    public string Name => changes.Name;

    public AssessmentResult Refit => refit;

    public ScenarioChange[] Changes =>
        field ??= [.. InLastYear(), .. OverAllYears(), .. Rhos(), .. References(), .. Status()];

    /// <summary>The years of catch that both have.</summary>
    private WholeRange Years =>
        new(
            Math.Max(refit.Stock.FirstCatchYear, baseCase.Stock.FirstCatchYear),
            Math.Min(refit.Stock.LastYear, baseCase.Stock.LastYear)
        );

    public static string RhoOf(Quantity quantity) => $"mohn_rho_{quantity.Name}";

    public static string MeanOf(Quantity quantity) => $"mean_{quantity.Name}";

    public ScenarioChange? Find(string quantity) => Array.Find(Changes, change => change.Quantity == quantity);

    private static double Usable(Estimate? estimate) =>
        estimate is { IsUsable: true } usable ? usable.Value : double.NaN;

    private static double Mean(AssessmentResult result, Quantity quantity, string? group, WholeRange years) =>
        result
            .Estimates.Of(quantity, group)
            .Where(entry => years.Contains(entry.Key.Year!.Value))
            .Select(entry => Usable(entry.Estimate))
            .DefaultIfEmpty(double.NaN)
            .Average();

    private ScenarioChange Both(string quantity, Func<AssessmentResult, double?> valueIn) =>
        new(quantity, valueIn(baseCase) ?? double.NaN, valueIn(refit) ?? double.NaN);

    private IEnumerable<ScenarioChange> InLastYear()
    {
        var last = new WholeRange(Years.Last, Years.Last);
        IEnumerable<EstimateKey> ofGroups =
            from quantity in Q.OfGroups
            from ages in baseCase.Stock.AgeGroups.Intersect(refit.Stock.AgeGroups)
            select new EstimateKey(quantity, Group: ages.Name);
        return from key in Compared.Select(quantity => new EstimateKey(quantity)).Concat(ofGroups)
            select Both(key.Quantity.Name, result => Mean(result, key.Quantity, key.Group, last)) with
            {
                Year = last.Last,
                Group = key.Group,
            };
    }

    private IEnumerable<ScenarioChange> OverAllYears() =>
        Compared.Select(quantity => Both(MeanOf(quantity), result => Mean(result, quantity, group: null, Years)));

    private IEnumerable<ScenarioChange> Rhos()
    {
        static double? Rho(AssessmentResult result, Quantity quantity) =>
            result.Retrospective?.Rhos.FirstOrDefault(rho => rho.Key == new EstimateKey(quantity))?.Rho;

        bool hasPeels = refit.Data.Checks.Peels > 0 || baseCase.Data.Checks.Peels > 0;
        Quantity[] watched = hasPeels ? [Q.FReport, Q.Ssb, Q.Recruitment] : [];
        return watched.Select(quantity =>
            Both(RhoOf(quantity), result => Rho(result, quantity)) with
            {
                IsAmount = false,
            }
        );
    }

    /// <summary>The reference points that the model estimates.</summary>
    private IEnumerable<ScenarioChange> References()
    {
        static double? ValueOf(AssessmentResult result, EstimateKey key) =>
            Usable(
                result.Advice.Benchmarks.Select(benchmark => benchmark[key]).FirstOrDefault(found => found is not null)
            );

        foreach (
            EstimateKey key in baseCase.Data.Advice.Benchmarks.SelectMany(benchmark =>
                new[] { benchmark.F, benchmark.Ssb }
            )
        )
            yield return Both(key.Quantity.Name, result => ValueOf(result, key)) with
            {
                Group = key.Group,
            };

        foreach (ReferencePoint point in baseCase.Data.Advice.References.Where(point => point.Level.IsEstimated))
            yield return Both(point.Key, result =>
                Array.Find(result.Advice.Status, status => status.Reference.Key == point.Key)?.Reference.Value
            );
    }

    private IEnumerable<ScenarioChange> Status()
    {
        static StockStatus? Against(AssessmentResult result, Quantity quantity) =>
            Array.Find(result.Advice.Status, status =>
                status.Reference is { IsThreshold: true } point && point.Quantity == quantity
            );

        bool HasThreshold(Quantity quantity) =>
            (refit.Advice.Limit(quantity) ?? baseCase.Advice.Limit(quantity))?.IsThreshold == true;

        if (HasThreshold(Q.FReport))
            yield return Both(Overfishing, result => Against(result, Q.FReport)?.ChanceAbove) with
            {
                IsAmount = false,
            };
        if (HasThreshold(Q.Ssb))
            yield return Both(Overfished, result => Against(result, Q.Ssb)?.ChanceBelow) with
            {
                IsAmount = false,
            };
        yield return Both("objective", result => result.Fit.Converged ? result.Fit.Objective : null) with
        {
            IsAmount = false,
        };
    }
}
