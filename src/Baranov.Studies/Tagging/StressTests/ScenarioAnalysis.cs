using Baranov.Numerics;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;

namespace Baranov.Studies.Tagging.StressTests;

/// <summary>The settings that a scenario changes, and the analysis with those in place.</summary>
internal sealed record Scenario(Setting Changes, TagSetup Setup)
{
    /// <summary>What the results call the analysis as it stands.</summary>
    public const string Base = "base";

    public static void CheckName(Setting changes)
    {
        if (changes.Name == Base)
            throw changes.Error(
                $"A scenario cannot be called \"{Base}\": the results use that for the analysis as it stands. "
                    + "Rename it."
            );
    }
}

/// <summary>A scenario's fit. The base case has no changes.</summary>
internal sealed record ScenarioOutcome(Setting? Changes, TagOutcome Outcome)
{
    public string Name => Changes?.Name ?? Scenario.Base;
}

/// <summary>Repeats the analysis with some settings changed.</summary>
internal sealed class ScenarioAnalysis(IReadOnlyList<Scenario> scenarios)
{
    public ScenarioOutcome[] Run(Work work) =>
        work.Map("scenarios", scenarios, scenario => new ScenarioOutcome(
            scenario.Changes,
            scenario.Setup.Fit(work.Inner)
        ));
}
