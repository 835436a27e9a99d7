using Baranov.Numerics;

namespace Baranov.Inference;

/// <summary>Something that is estimated or reported.</summary>
/// <param name="Name">Its name in study files and result tables.</param>
/// <param name="Words">How a sentence refers to it.</param>
/// <param name="Scale">Its range.</param>
/// <param name="Start">A typical value, where a search begins.</param>
internal sealed record Quantity(string Name, string Words, Scale Scale, double Start = 0)
{
    /// <summary>What a report calls it where space is short: its symbol, or a few words.</summary>
    public string Label { get; init; } = Name.Contains('_') ? Words.Replace("the ", "") : Name;

    public bool Equals(Quantity? other) => Name == other?.Name;

    public override int GetHashCode() => Name.Length + 31 * Name[0];
}

/// <summary>One reported value: a quantity, and where it applies.</summary>
internal readonly record struct EstimateKey(Quantity Quantity, int? Year = null, int? Age = null, string? Group = null);

/// <summary>One reported value, as a function of the parameters.</summary>
internal readonly record struct KeyedValue(EstimateKey Key, Var Value);

/// <summary>An estimate, and what it is an estimate of.</summary>
internal readonly record struct KeyedEstimate(EstimateKey Key, Estimate Estimate);

/// <summary>A quantity that a model reports, and the dimensions along which it does so.</summary>
internal readonly record struct ReportedQuantity(Quantity Quantity, Axes Axes);

/// <summary>The dimensions along which a quantity is reported.</summary>
[Flags]
internal enum Axes
{
    None = 0,
    Year = 1,
    Age = 2,
    Group = 4,
}

/// <summary>
/// The years and ages that a model covers. The last age is a plus group; both are null if fish were not aged.
/// </summary>
internal readonly record struct Extent(int FirstYear, int LastYear, int? FirstAge, int? LastAge);

/// <summary>One fitted parameter: its quantity, its range, and the years, ages and group that use it.</summary>
internal sealed class Parameter(Quantity quantity, Bounds bounds, double start, string? group)
{
    public Quantity Quantity => quantity;

    public Bounds Bounds => bounds;

    public double Start => start;

    public string? Group => group;

    public WholeRange? Years { get; set; }

    public WholeRange? Ages { get; set; }
}
