using Baranov.Inference;
using Baranov.Inference.RandomEffects;

namespace Baranov.Assessment.StateSpace;

/// <summary>One fixed parameter, and where it was first used.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Label">What tells it from others of that kind.</param>
/// <param name="Key">Its row of the estimates.</param>
internal sealed record FixedParameter(ParameterKind Kind, string Label, EstimateKey Key)
{
    /// <summary>What tells it from every other, in any model of the same stock.</summary>
    public string Id => $"{Kind.Quantity.Name}: {Label}";

    /// <summary>Such as "the SD of trawl from age 2".</summary>
    public string Name =>
        Kind.Quantity.Words
        + Wording.After(" of ", Key.Group)
        + Wording.After(" from age ", $"{Key.Age}")
        + Wording.After(" in ", $"{Key.Year}");
}

/// <summary>
/// The fixed parameters of one graph. Each is created when it is first used, so one that no data touch does not exist.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="known">Values by id, if they are all to be constants.</param>
internal sealed class ParameterTable(Graph graph, IReadOnlyDictionary<string, double>? known)
{
    private readonly Dictionary<(string Family, string Label), Expr> _created = [];
    private readonly Dictionary<int, Expr> _inverses = [];

    public List<FixedParameter> All { get; } = [];

    /// <summary>A parameter as it is fitted.</summary>
    public Expr Get(ParameterKind kind, string label, string? series = null, int? age = null, int? year = null)
    {
        // Recruitment and survival draw on one set of labels.
        string family = (ReferenceEquals(kind, ParameterKind.SurvivalSd) ? ParameterKind.RecruitmentSd : kind)
            .Quantity
            .Name;
        if (_created.TryGetValue((family, label), out Expr found))
            return found;

        All.Add(new FixedParameter(kind, label, new EstimateKey(kind.Quantity, year, age, series)));
        return _created[(family, label)] = known is null
            ? graph.AddParameter(kind.Bounds, kind.IsOfSpread)
            : known[All[^1].Id];
    }

    /// <summary>1 / σ, from a log σ that <see cref="Get"/> gave. It is worked out once.</summary>
    public Expr Inverse(Expr logSd)
    {
        if (logSd.Parts is not [var only])
            return Expr.Exp(-logSd);
        if (!_inverses.TryGetValue(only.Node, out Expr inverse))
            _inverses[only.Node] = inverse = Expr.Exp(-logSd);
        return inverse;
    }
}
