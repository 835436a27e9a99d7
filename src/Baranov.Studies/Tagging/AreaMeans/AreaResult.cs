using Baranov.Inference;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.AreaMeans;

/// <summary>The kind of analysis whose estimates a mean is taken over.</summary>
internal enum AreaMethod
{
    Rates,
    Band,

    /// <summary>Each program has just one analysis, and they are not all of one kind.</summary>
    Mixed,

    /// <summary>Halfway between the means of rates and of bands.</summary>
    Combined,
}

/// <summary>One area's mean of one quantity in one year.</summary>
internal sealed record YearlyMean(AreaMethod Method, Quantity Quantity, string Area, int Year, Estimate Estimate)
{
    /// <summary>The parts of its error.</summary>
    public required CarriedEstimate Parts { get; init; }

    /// <summary>Each program's share of the mean.</summary>
    public required Dictionary<string, double> Shares { get; init; }

    /// <summary>The area's programs that have no estimate in this year.</summary>
    public required string[] Absent { get; init; }

    /// <summary>The estimates that it was taken over.</summary>
    public required IReadOnlyDictionary<string, CarriedEstimate> Programs { get; init; }

    /// <summary>For the mean of both methods: whether they differ by far more than their errors explain.</summary>
    public bool MethodsDisagree { get; init; }

    /// <summary>What the result tables call its method.</summary>
    public string Model => Method.ToString().ToLowerInvariant();

    public bool IsOverall => Area == AreaData.Overall;

    public bool IsFishingMortality => Quantity == Quantities.F || Quantity == Quantities.FWithAssumedM;

    /// <summary>A program's own standard error, times its share of the mean.</summary>
    public double ErrorFrom(string program) =>
        Shares.TryGetValue(program, out double share) ? share * (Programs[program].Own.StandardError ?? 0) : 0;
}

/// <summary>A year's removals divided by its overall F. The size is null unless F is above zero.</summary>
internal sealed record StockSize(YearlyMean F, Estimate? Size);

internal sealed record AreaResult(AreaData Data, List<YearlyMean> Means, List<StockSize> StockSizes)
{
    /// <summary>One for each program that has both kinds of analysis.</summary>
    public required MethodCorrelation[] Correlations { get; init; }

    /// <summary>Of F. A series's group is its area and method, as in "coast: rates".</summary>
    public required Retrospective? Retrospective { get; init; }

    public static EstimateKey SeriesKey(YearlyMean mean) => new(mean.Quantity, Group: $"{mean.Area}: {mean.Model}");
}
