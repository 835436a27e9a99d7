using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>The estimates of one fit, to be looked up by quantity and year.</summary>
internal sealed record StockEstimates(KeyedEstimate[] All)
{
    private readonly ILookup<Quantity, KeyedEstimate> _byQuantity = All.ToLookup(entry => entry.Key.Quantity);

    public IEnumerable<KeyedEstimate> this[Quantity quantity] => _byQuantity[quantity];

    public Estimate At(Quantity quantity, int year) => this[quantity].First(entry => entry.Key.Year == year).Estimate;

    public IEnumerable<KeyedEstimate> Of(Quantity quantity, string? group) =>
        this[quantity].Where(entry => entry.Key.Group == group);

    public Estimate Last(Quantity quantity) => this[quantity].Last().Estimate;
}

/// <summary>A refit without one survey.</summary>
internal sealed record WithoutSurvey(string Name, StockEstimates Estimates, StockEstimates WithAll)
{
    /// <summary>The relative change in the last year's value; NaN if it cannot be estimated.</summary>
    public double Change(Quantity quantity)
    {
        Estimate without = Estimates.Last(quantity);
        return without.IsUsable ? without.Value / WithAll.Last(quantity).Value - 1 : double.NaN;
    }
}

/// <summary>The units of an assessment's numbers and biomass, where they are known.</summary>
internal sealed record StockUnits(string? Numbers, string? Biomass)
{
    public static StockUnits Read(Setting settings) =>
        new(settings["units"]?["numbers"]?.Text, settings["units"]?["biomass"]?.Text);
}

/// <summary>What every kind of assessment says of a stock, and from which its status is reported.</summary>
internal sealed record StockSummary(StockEstimates Estimates, StockAdvice Advice, WholeRange Years, double Level)
{
    /// <summary>Its name in the model column of estimates.csv.</summary>
    public required string Model { get; init; }

    public required bool Converged { get; init; }

    public required int FirstAge { get; init; }

    public required WholeRange? ReportAges { get; init; }

    /// <summary>The years averaged for reference points and projections.</summary>
    public required WholeRange BiologyYears { get; init; }

    public required StockUnits Units { get; init; }

    public required bool IsCatchInWeight { get; init; }

    public ReportWeighting ReportWeighting { get; init; }

    /// <summary>Whether SSB is known to count only females.</summary>
    public bool IsFemale { get; init; }

    public bool HasCurve { get; init; }

    public AgeGroup[] AgeGroups { get; init; } = [];

    public Retrospective? Retrospective { get; init; }

    /// <summary>A few words on why the last year's F is less sure than it looks, if it is.</summary>
    public string? DoubtOfLastF { get; init; }

    public double? Rho(Quantity quantity) =>
        Retrospective?.Rhos.FirstOrDefault(rho => rho.Key == new EstimateKey(quantity))?.Rho;

    /// <summary>The last year's value over 1 + Mohn's ρ. Null without peels.</summary>
    public double? RhoAdjusted(Quantity quantity) => Estimates.Last(quantity).Value / (1 + Rho(quantity));
}
