using System.Globalization;

namespace Baranov.Coverage;

/// <summary>Prints the tables of docs/coverage.md.</summary>
internal static class Program
{
    private static void Main(string[] arguments)
    {
        if (arguments is ["write-state-space", var folder, var years])
        {
            WriteTables(folder, StateSpaceScenarios.Draw(new Dice(1), int.Parse(years, CultureInfo.InvariantCulture)));
            return;
        }

        int replicates = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 1000;
        bool IsWanted(string name) =>
            arguments.Length < 2 || name.Contains(arguments[1], StringComparison.OrdinalIgnoreCase);

        Console.WriteLine(
            "| method | conditions | estimate | held the truth | median bias | warned |\n|---|---|---|--:|--:|--:|"
        );
        foreach (Scenario scenario in Scenario.All.Where(scenario => IsWanted(scenario.Name)))
        {
            foreach ((int index, Score score) in Runner.Scores(scenario, replicates).Index())
                Print(scenario, score, isFirst: index == 0);
        }

        if (IsWanted("assessment with tags"))
            PrintRetrospectives(replicates);
        if (IsWanted("test of fit"))
            PrintTestsOfFit(replicates);
    }

    /// <summary>For bench/run, and for the example simulated-state-space.</summary>
    private static void WriteTables(string folder, Trial trial)
    {
        Directory.CreateDirectory(folder);
        foreach ((string name, string text) in trial.Files)
            File.WriteAllText(Path.Combine(folder, name), text.TrimEnd() + "\n");
    }

    private static void Print(Scenario scenario, Score score, bool isFirst)
    {
        string heading = isFirst ? $"{scenario.Method} | {scenario.Conditions}" : " | ";
        string lacking = score.WithInterval < 0.99 ? $" of the {Percent(score.WithInterval)} with one" : "";
        string warned = scenario.Warning is null ? "" : Percent(score.Warned);
        Console.WriteLine(
            $"| {heading} | {score.Label} | {Percent(score.Coverage)}{lacking} "
                + $"| {100 * score.Bias:+0;−0;0}% | {warned} |"
        );
    }

    private static void PrintRetrospectives(int replicates)
    {
        Console.WriteLine("\n| model | median ρ of SSB | median size of ρ |\n|---|--:|--:|");
        foreach (Scenario scenario in JointScenarios.Retrospectives)
        {
            (double rho, double size) = Runner.MedianRho(scenario, replicates);
            Console.WriteLine($"| {scenario.Conditions} | {rho:+0.00;−0.00;0.00} | {size:F2} |");
        }
    }

    private static void PrintTestsOfFit(int replicates)
    {
        Console.WriteLine(
            "\n| tags a year | true overdispersion | mean ratio | rejected | bootstrapped |\n|--:|--:|--:|--:|--:|"
        );
        int[] withTrueModel = [40, 100, 200, 300, 500, 2000];
        int[] withPairs = [40, 100, 500, 2000];
        foreach (
            (int tags, int school) in withTrueModel
                .Select(tags => (tags, 1))
                .Concat(withPairs.Select(tags => (tags, 2)))
        )
        {
            var test = FitTest.Of(tags, school, replicates);
            Console.WriteLine(
                $"| {tags:N0} | {school} | {test.MeanRatio:F2} | "
                    + $"{Percent(test.Rejected)} | {Percent(test.Bootstrapped)} |"
            );
        }
    }

    private static string Percent(double share) => $"{100 * share:F0}%";
}
