using Baranov.Numerics;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Coverage;

/// <summary>How one target fared over a scenario's replicates.</summary>
/// <param name="Label">The target.</param>
/// <param name="Coverage">The share of intervals that held the truth.</param>
/// <param name="Bias">The median of estimate / truth − 1.</param>
/// <param name="WithInterval">The share of replicates that gave an interval at all.</param>
/// <param name="Warned">The share that gave the scenario's warning.</param>
internal sealed record Score(string Label, double Coverage, double Bias, double WithInterval, double Warned);

/// <summary>Runs simulated studies from their files, as a user's would be, and reads the result tables.</summary>
internal static class Runner
{
    public static Score[] Scores(Scenario scenario, int replicates)
    {
        Outcome[][] outcomes = Each(scenario, replicates, (trial, section) =>
            Array.ConvertAll(trial.Targets, target => Judge(target, section, scenario.Warning))
        );
        return [.. outcomes.SelectMany(one => one).GroupBy(one => one.Label).Select(ScoreOf)];
    }

    /// <summary>
    /// Something read from each replicate's results. Each has its own seed, so the threads do not matter.
    /// </summary>
    public static T[] Each<T>(Scenario scenario, int replicates, Func<Trial, ReportSection, T> read)
    {
        var results = new T[replicates];
        Parallel.For(0, replicates, replicate =>
        {
            Trial trial = scenario.Draw(new Dice(1 + replicate));
            results[replicate] = read(trial, Run(trial));
        });
        return results;
    }

    /// <summary>The first row of a table that has these values, by column; null if there is none.</summary>
    public static Dictionary<string, Value>? Row(ReportSection section, string table, string where = "")
    {
        string[][] filters =
        [
            .. where.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(filter => filter.Split('=')),
        ];
        if (section.Tables.Find(one => one.Name == table) is not { } found)
            return null;

        List<string> columns = [.. found.Columns];
        bool Has(Value cell, string wanted) => (cell.Text ?? $"{cell.Number}") == wanted;
        Value[]? row = found.Rows.FirstOrDefault(cells =>
            filters.All(filter => Has(cells[columns.IndexOf(filter[0])], filter[1]))
        );
        return row is null ? null : columns.Zip(row).ToDictionary();
    }

    /// <summary>The median over replicates of Mohn's ρ for SSB, and of its size.</summary>
    public static (double Rho, double Size) MedianRho(Scenario scenario, int replicates)
    {
        double[] rhos = Each(scenario, replicates, (_, section) =>
            Row(section, "mohn_rho", "quantity=SSB")!["rho"].Number!.Value
        );
        return (rhos.Order().ElementAt(replicates / 2), rhos.Select(Math.Abs).Order().ElementAt(replicates / 2));
    }

    private static ReportSection Run(Trial trial)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("baranov-coverage");
        try
        {
            foreach ((string name, string text) in trial.Files)
                File.WriteAllText(Path.Combine(folder.FullName, name), text);

            var problems = new Problems();
            Study study = Study.Load(Path.Combine(folder.FullName, "study.toml"), problems)
                ?? throw new InvalidOperationException(string.Join('\n', problems.Listed));
            return study.Run(Work.Serial, only: ["a"]).Sections[0];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Outcome Judge(Target target, ReportSection section, string? warning)
    {
        bool allowsForRecruitment =
            target.IsLeading
            && section.Findings.Exists(finding => finding.Contains("varying recruitment", StringComparison.Ordinal));
        string where = allowsForRecruitment
            ? target.Where.Replace("chapman_robson", "varying_recruitment", StringComparison.Ordinal)
            : target.Where;
        Dictionary<string, Value>? row = Row(section, target.Table, where);
        double? lower = row?["lower"].Number;
        double? upper = row?["upper"].Number;
        double? estimate = row?[row.ContainsKey("estimate") ? "estimate" : "median"].Number;

        bool? covers = lower is null || upper is null ? null : lower <= target.Truth && target.Truth <= upper;
        bool warned =
            warning is not null
            && section
                .Warnings.Concat(section.Findings)
                .Any(given => given.Contains(warning, StringComparison.Ordinal));
        return new Outcome(target.Label, covers, estimate / target.Truth - 1, warned);
    }

    private static Score ScoreOf(IGrouping<string, Outcome> outcomes)
    {
        double[] errors = [.. outcomes.Select(one => one.Error).OfType<double>().Order().DefaultIfEmpty(double.NaN)];
        double withInterval = outcomes.Count(one => one.Covers is not null);
        double all = outcomes.Count();
        return new Score(
            outcomes.Key,
            outcomes.Count(one => one.Covers == true) / withInterval,
            errors[errors.Length / 2],
            withInterval / all,
            outcomes.Count(one => one.Warned) / all
        );
    }

    private sealed record Outcome(string Label, bool? Covers, double? Error, bool Warned);
}
