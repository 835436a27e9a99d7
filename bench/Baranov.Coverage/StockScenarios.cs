namespace Baranov.Coverage;

/// <summary>Catch-at-age: 25 years and 8 ages, with one fleet, a survey of recruits and one of older fish.</summary>
internal static class StockScenarios
{
    private const int Years = 25;
    private const int Ages = 8;
    private const int Ahead = 3;
    private const double M = 0.2;
    private const string Likelihood = "likelihood";

    private static readonly double[] Weight = [0.2, 0.6, 1.2, 1.9, 2.6, 3.3, 3.9, 4.8];
    private static readonly double[] Mature = [0, 0, 0.15, 0.35, 0.5, 0.5, 0.5, 0.5];

    public static Scenario[] All { get; } =
    [
        new("assessment, 2009 objective", "steady F", dice => Draw(dice, "2009", 0.25, 0.25)),
        new("assessment, 2009 objective", "F falls from 0.4 to 0.04", dice => Draw(dice, "2009", 0.4, 0.04))
        {
            Warning = "The penalty on F",
        },
        new("assessment, 2009 objective", "F rises from 0.1 to 0.6", dice => Draw(dice, "2009", 0.1, 0.6))
        {
            Warning = "The penalty on F",
        },
        new("assessment, likelihood", "steady F", dice => Draw(dice, Likelihood, 0.25, 0.25)),
        new("assessment, likelihood", "F falls from 0.4 to 0.04", dice => Draw(dice, Likelihood, 0.4, 0.04)),
        new("assessment, likelihood", "F rises from 0.1 to 0.6", dice => Draw(dice, Likelihood, 0.1, 0.6)),
        new("assessment, likelihood", "indices twice as noisy as their CVs", dice =>
            Draw(dice, Likelihood, 0.25, 0.25, indexCv: 0.5)
        )
        {
            Warning = "as much as their CVs say",
        },
    ];

    private static double Selectivity(int age) =>
        (1 + Math.Exp(-1.5 * (Ages - 3.0))) / (1 + Math.Exp(-1.5 * (age + 1 - 3.0)));

    private static double LogSd(double cv) => Math.Sqrt(Math.Log(1 + cv * cv));

    private static double[] NextYear(double[] n, double f, double recruits)
    {
        double[] survivors = [.. n.Select((number, age) => number * Math.Exp(-M - f * Selectivity(age)))];
        return [recruits, .. survivors[..^2], survivors[^2] + survivors[^1]];
    }

    private static double Ssb(double[] n) => n.Select((number, age) => number * Weight[age] * Mature[age]).Sum();

    /// <summary>A year's catch: its total with a CV of 0.1, shared among ages as 100 aged fish are.</summary>
    private static IEnumerable<object> Catch(Dice dice, double[] n, double f)
    {
        double Taken(double number, int age) =>
            number * f * Selectivity(age) / (f * Selectivity(age) + M) * (1 - Math.Exp(-f * Selectivity(age) - M));

        double[] caught = [.. n.Select(Taken)];
        double total = caught.Sum() * dice.Factor(LogSd(0.1));
        int[] aged = [.. Enumerable.Range(0, 100).Select(_ => dice.Pick(caught))];
        return Enumerable.Range(0, Ages).Select(age => (object)(total * aged.Count(one => one == age) / 100));
    }

    private static Trial Draw(Dice dice, string objective, double firstF, double lastF, double indexCv = 0.25)
    {
        double Recruits() => 1000 * dice.Factor(0.6);

        double[] n = new double[Ages];
        for (int year = 0; year < 40; year++)
            n = NextYear(n, firstF, Recruits());

        var catches = new List<object?[]>();
        var indices = new List<object?[]>();
        (double f, double ssb, double old) = (firstF, 0, 0);
        for (int year = 0; year < Years; year++)
        {
            f = firstF + (lastF - firstF) * year / (Years - 1);
            ssb = Ssb(n);
            old = n[4..].Sum();
            catches.Add([2000 + year, .. Catch(dice, n, f)]);
            indices.Add([
                2000 + year,
                0.01 * n[0] * dice.Factor(LogSd(indexCv)),
                0.002 * n[2..].Sum() * dice.Factor(LogSd(indexCv)),
            ]);
            n = NextYear(n, f, Recruits());
        }

        for (int year = 1; year < Ahead; year++)
            n = NextYear(n, lastF, Recruits());

        var files = new Dictionary<string, string>
        {
            ["c.csv"] = Trial.Csv("year,1,2,3,4,5,6,7,8+", catches),
            ["i.csv"] = Trial.Csv("year,young,adult", indices),
            ["study.toml"] = Study(objective, lastF),
        };
        return new Trial(
            files,
            new("last F", "quantity=F;year=2024", f),
            new("last SSB", "quantity=SSB;year=2024", ssb),
            new("last abundance of ages 5+", "quantity=group_abundance;year=2024", old),
            new("SSB projected 3 years", $"quantity=SSB;year={2024 + Ahead}", Ssb(n)) { Table = "projections" }
        );
    }

    private static string Study(string objective, double futureF) =>
        $$"""
            [catch_at_age.a]
            objective = "{{objective}}"
            M = {{M}}
            weight = [{{string.Join(", ", Weight)}}]
            mature_female = [{{string.Join(", ", Mature)}}]
            indices = "i.csv"
            index_cv = 0.25
            fleets.all = { catch = "c.csv", cv = 0.1, sample_size = 100 }
            surveys = { young = { ages = 1 }, adult = { ages = [3, 8] } }
            projections.on = { years = {{Ahead}}, F = {{futureF}} }
            age_groups = ["5+"]
            replicates = 400
            """;
}
