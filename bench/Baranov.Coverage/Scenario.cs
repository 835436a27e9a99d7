namespace Baranov.Coverage;

/// <summary>An estimate whose truth is known.</summary>
/// <param name="Label">What the table calls it.</param>
/// <param name="Where">Its row of the analysis a, as in "model=average;quantity=F;year=2010".</param>
/// <param name="Truth">The value from which the data were drawn.</param>
internal sealed record Target(string Label, string Where, double Truth)
{
    /// <summary>The result table that holds it.</summary>
    public string Table { get; init; } = "estimates";

    /// <summary>For a catch curve: whether to take the interval that its report leads with.</summary>
    public bool IsLeading { get; init; }
}

/// <summary>One simulated study: its files by name, and what it should find. Its analysis is called a.</summary>
internal sealed record Trial(Dictionary<string, string> Files, params Target[] Targets)
{
    public static string Csv(string headings, IEnumerable<IEnumerable<object?>> rows) =>
        string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(headings));
}

/// <summary>A method, and the conditions under which it is tried.</summary>
internal sealed record Scenario(string Method, string Conditions, Func<Dice, Trial> Draw)
{
    /// <summary>Words of the warning that should be given under these conditions, if any should.</summary>
    public string? Warning { get; init; }

    public string Name => $"{Method}: {Conditions}";

    public static IEnumerable<Scenario> All =>
        [
            .. TagScenarios.All,
            .. RecordScenarios.All,
            .. StockScenarios.All,
            .. JointScenarios.All,
            .. StateSpaceScenarios.All,
            .. AgeScenarios.All,
            .. SurveyScenarios.All,
        ];
}
