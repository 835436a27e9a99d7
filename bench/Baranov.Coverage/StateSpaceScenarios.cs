using System.Globalization;

namespace Baranov.Coverage;

/// <summary>
/// A stock as the state-space model takes it to be: 7 ages, log F and log recruitment that wander, noisy survival, and
/// lognormal errors in the catch at age and in two surveys.
/// </summary>
internal static class StateSpaceScenarios
{
    public const int FirstYear = 1990;
    public const int Ages = 7;
    public const double FStepSd = 0.12;
    public const double FCorrelation = 0.8;
    public const double RecruitmentSd = 0.35;
    public const double SurvivalSd = 0.12;
    public const double CatchSd = 0.15;
    public const double SurveySd = 0.3;

    private const int Years = 35;

    private const double M = 0.2;

    // Over centuries a true random walk would kill the stock, so a long simulation pulls it back by this share a year.
    private const double LongRunPull = 0.05;

    private static readonly double[] Weight = [0.2, 0.6, 1.2, 1.9, 2.6, 3.3, 4.4];
    private static readonly double[] Mature = [0, 0.2, 0.6, 0.9, 1, 1, 1];
    private static readonly double[] FirstF = [0.04, 0.15, 0.28, 0.35, 0.35, 0.35];

    public static Scenario[] All { get; } =
    [new("state-space assessment", $"{Years} years", dice => Draw(dice, Years))];

    public static Trial Draw(Dice dice, int years, double survivalSd = SurvivalSd)
    {
        double pull = years > 100 ? LongRunPull : 0;
        double[] f = [.. FirstF, FirstF[^1]];
        double[] n = [.. Enumerable.Repeat(10_000.0, Ages)];
        for (int year = 0; year < 30; year++)
            n = Survivors(dice, survivalSd, n, f, recruits: 10_000 * dice.Factor(RecruitmentSd));

        List<object?[]>[] tables =
        [
            [],
            [],
            [],
        ];
        Target[] targets = [];
        for (int year = FirstYear; year < FirstYear + years; year++)
        {
            IEnumerable<object> Seen(int ages, double sd, Func<int, double, double> share) =>
                Enumerable
                    .Range(0, ages)
                    .Select(age =>
                        (object)
                            double.Parse(
                                $"{n[age] * share(age, f[age] + M) * dice.Factor(sd):G5}",
                                CultureInfo.InvariantCulture
                            )
                    );

            tables[0].Add([year, .. Seen(Ages, CatchSd, (age, z) => f[age] / z * (1 - Math.Exp(-z)))]);
            tables[1]
                .Add([
                    year,
                    .. Seen(Ages, SurveySd, (age, z) => 0.01 * Math.Min(1, 0.4 + 0.2 * age) * Math.Exp(-0.25 * z)),
                ]);
            tables[2].Add([year, .. Seen(4, SurveySd, (_, z) => 0.02 * Math.Exp(-0.75 * z))]);
            targets =
            [
                new("last F", $"quantity=F_report;year={year}", f[2..5].Average()),
                new("last SSB", $"quantity=SSB;year={year}", Ssb(n)),
                new("last recruitment", $"quantity=recruitment;year={year}", n[0]),
                new("SD of the catch", "quantity=observation_sd;group=catch", CatchSd),
            ];

            n = Survivors(dice, survivalSd, n, f, n[0] * Math.Pow(10_000 / n[0], pull) * dice.Factor(RecruitmentSd));
            f = Stepped(dice, f, pull);
        }

        var files = new Dictionary<string, string>
        {
            ["catch.csv"] = Trial.Csv("year,1,2,3,4,5,6,7+", tables[0]),
            ["spring.csv"] = Trial.Csv("year,1,2,3,4,5,6,7+", tables[1]),
            ["autumn.csv"] = Trial.Csv("year,1,2,3,4", tables[2]),
            ["study.toml"] = Study,
        };
        return new Trial(files, targets);
    }

    private static string Study =>
        $$"""
            [state_space.a]
            catch = "catch.csv"
            surveys.spring = { index = "spring.csv", timing = 0.25 }
            surveys.autumn = { index = "autumn.csv", timing = 0.75 }
            M = {{M}}
            weight = [{{string.Join(", ", Weight)}}]
            maturity = [{{string.Join(", ", Mature)}}]
            report_ages = [3, 5]

            """;

    private static double Ssb(double[] n) => n.Select((number, age) => number * Weight[age] * Mature[age]).Sum();

    private static double[] Survivors(Dice dice, double sd, double[] n, double[] f, double recruits)
    {
        double[] alive = [.. n.Select((number, age) => number * Math.Exp(-M - f[age]))];
        double[] older = [.. alive[..^2], alive[^2] + alive[^1]];
        return [recruits, .. older.Select(number => number * dice.Factor(sd))];
    }

    /// <summary>The oldest two ages share an F.</summary>
    private static double[] Stepped(Dice dice, double[] f, double pull)
    {
        var next = new double[Ages];
        double step = dice.Normal();
        for (int age = 0; age < Ages - 1; age++)
        {
            next[age] = f[age] * Math.Pow(FirstF[age] / f[age], pull) * Math.Exp(FStepSd * step);
            step = FCorrelation * step + Math.Sqrt(1 - FCorrelation * FCorrelation) * dice.Normal();
        }
        next[^1] = next[^2];
        return next;
    }
}
