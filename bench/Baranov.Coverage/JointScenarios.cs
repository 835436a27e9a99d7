namespace Baranov.Coverage;

/// <summary>
/// Catches, surveys and tags together: 25 years and 10 ages, one fleet, two surveys, and 500 fish of ages 5 and over
/// tagged in each of the last 17 years. Some tags are cut from released fish, whose deaths are in the catch.
/// </summary>
internal static class JointScenarios
{
    public const int FirstYear = 2000;
    public const int LastYear = 2024;

    private const string Method = "assessment with tags";
    private const string Conflict = "The tags conflict";
    private const int FirstTagYear = 2008;
    private const int ChangeYear = 2013;
    private const int Ages = 10;
    private const int Tagged = 500;
    private const int RewardTags = 400;
    private const double FTag = 0.08;
    private const double Hooking = 0.1;

    private static readonly double[] Weight = [0.2, 0.6, 1.2, 1.9, 2.6, 3.3, 3.9, 4.5, 5, 6];
    private static readonly double[] Mature = [0, 0, 0.15, 0.35, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5];
    private static readonly double[] Selectivity = [0.05, 0.25, 0.6, 0.9, 1, 1, 1, 1, 1, 1];

    public static Scenario[] All { get; } =
    [
        new(Method, "constant M", dice => Draw(dice, new Truth(), Joined("\"constant\""))) { Warning = Conflict },
        new(Method, "M doubles midway", dice => Draw(dice, Truth.Doubling, Joined($"[{ChangeYear}]")))
        {
            Warning = Conflict,
        },
        new(Method, $"reporting rate from {RewardTags} reward tags", dice =>
            Draw(dice, new Truth(), Joined("\"constant\""), "\"rewards\"")
        )
        {
            Warning = Conflict,
        },
        new(Method, "reporting rate 0.35, taken as 0.5", dice =>
            Draw(dice, new Truth(Reporting: 0.35), Joined("\"constant\""))
        )
        {
            Warning = Conflict,
        },
    ];

    /// <summary>A stock whose M doubles midway, fitted in two ways, with five peels.</summary>
    public static Scenario[] Retrospectives { get; } =
    [
        new(Method, "M fixed at its first value, and no tags", dice =>
            Draw(dice, Truth.Doubling, "M = 0.2\nretrospective = 5")
        ),
        new(Method, "M in two periods, with tags", dice =>
            Draw(dice, Truth.Doubling, $"{Joined($"[{ChangeYear}]")}\nretrospective = 5\nagreement = false")
        ),
    ];

    private static string Joined(string m) => $"M = {m}\ntags.program.ages = [5, {Ages}]";

    private static double FIn(int year) => 0.25 + 0.12 * Math.Sin((year - FirstYear) / 4.0);

    private static double LogSd(double cv) => Math.Sqrt(Math.Log(1 + cv * cv));

    private static double[] NextYear(double[] n, double f, double m, double recruits)
    {
        double[] survivors = [.. n.Select((number, age) => number * Math.Exp(-m - f * Selectivity[age]))];
        return [recruits, .. survivors[..^2], survivors[^2] + survivors[^1]];
    }

    /// <summary>A total with a CV of 0.1, shared among ages as 100 aged fish are.</summary>
    private static IEnumerable<object> Catch(Dice dice, double[] n, double f, double m)
    {
        double Taken(double number, double rate) => number * rate / (rate + m) * (1 - Math.Exp(-rate - m));
        double[] caught = [.. n.Select((number, age) => Taken(number, f * Selectivity[age]))];
        double total = caught.Sum() * dice.Factor(LogSd(0.1));
        int[] aged = [.. Enumerable.Range(0, 100).Select(_ => dice.Pick(caught))];
        return Enumerable.Range(0, Ages).Select(age => (object)(total * aged.Count(one => one == age) / 100));
    }

    /// <summary>Follows each tagged fish until it is harvested, loses its tag to an angler, or dies.</summary>
    private static Dictionary<string, string> Matrices(Dice dice, Truth truth)
    {
        const int Years = LastYear - FirstTagYear + 1;
        var returns = new int[2, Years, Years];
        for (int fish = 0; fish < Years * Tagged; fish++)
        {
            int cohort = fish / Tagged;
            for (int year = cohort; year < Years; year++)
            {
                double[] rates = [FIn(FirstTagYear + year) - Hooking * FTag, FTag, truth.MIn(FirstTagYear + year)];
                if (dice.Wait(rates.Sum()) > 1)
                    continue;

                if (dice.Pick(rates) is < 2 and int fate && dice.Chance(truth.Reporting))
                    returns[fate, cohort, year]++;
                break;
            }
        }

        int[] years = [.. Enumerable.Range(0, Years)];
        string Matrix(int fate) =>
            Trial.Csv(
                $"year,tagged,{string.Join(',', years.Select(year => FirstTagYear + year))}",
                years.Select(cohort =>
                    years
                        .Select(year => year < cohort ? null : (object)returns[fate, cohort, year])
                        .Prepend(Tagged)
                        .Prepend(FirstTagYear + cohort)
                )
            );
        return new() { ["h.csv"] = Matrix(0), ["r.csv"] = Matrix(1) };
    }

    private static Trial Draw(Dice dice, Truth truth, string model, string reporting = "0.5")
    {
        double Recruits() => 1000 * dice.Factor(0.6);
        double[] n = new double[Ages];
        for (int year = 0; year < 40; year++)
            n = NextYear(n, FIn(FirstYear), truth.MIn(FirstYear), Recruits());

        var catches = new List<object?[]>();
        var indices = new List<object?[]>();
        double ssb = 0;
        for (int year = FirstYear; year <= LastYear; year++)
        {
            ssb = n.Select((number, age) => number * Weight[age] * Mature[age]).Sum();
            catches.Add([year, .. Catch(dice, n, FIn(year), truth.MIn(year))]);
            indices.Add([
                year,
                0.01 * n[0] * dice.Factor(LogSd(0.25)),
                0.002 * n[2..].Sum() * dice.Factor(LogSd(0.25)),
            ]);
            n = NextYear(n, FIn(year), truth.MIn(year), Recruits());
        }

        Dictionary<string, string> files = Matrices(dice, truth);
        files["c.csv"] = Trial.Csv("year,1,2,3,4,5,6,7,8,9,10+", catches);
        files["i.csv"] = Trial.Csv("year,young,adult", indices);
        files["w.csv"] = Trial.Csv(
            "region,sector,standard_tagged,standard_returned,reward_tagged,reward_returned",
            [
                [
                    "bay",
                    "anglers",
                    5 * RewardTags,
                    dice.Binomial(5 * RewardTags, 0.25 * truth.Reporting),
                    RewardTags,
                    dice.Binomial(RewardTags, 0.25),
                ],
            ]
        );
        files["study.toml"] = Study(model, reporting);
        return new Trial(
            files,
            new("last M", $"quantity=M;year={LastYear}", truth.MIn(LastYear)),
            new("last F", $"quantity=F;year={LastYear}", FIn(LastYear)),
            new("last SSB", $"quantity=SSB;year={LastYear}", ssb)
        );
    }

    private static string Study(string model, string reporting) =>
        $$"""
            [catch_at_age.a]
            objective = "likelihood"
            {{model}}
            weight = [{{string.Join(", ", Weight)}}]
            mature_female = [{{string.Join(", ", Mature)}}]
            indices = "i.csv"
            index_cv = 0.25
            fleets.all = { catch = "c.csv", cv = 0.1, sample_size = 100, selectivity = { form = "age", full_age = 5 } }
            surveys = { young = { ages = 1 }, adult = { ages = [3, {{Ages}}] } }
            tag_F = []

            [tag_returns.program]
            harvested = "h.csv"
            released = "r.csv"
            reporting_rate = {{reporting}}
            hooking_mortality = {{Hooking}}
            M = [{{ChangeYear}}]

            [reporting_rate.rewards]
            file = "w.csv"
            """;

    private sealed record Truth(double LateM = 0.2, double Reporting = 0.5)
    {
        public static Truth Doubling { get; } = new(LateM: 0.4);

        public double MIn(int year) => year < ChangeYear ? 0.2 : LateM;
    }
}
