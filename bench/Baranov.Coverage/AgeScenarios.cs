namespace Baranov.Coverage;

/// <summary>Samples of aged fish: catch curves, keys, growth and per-recruit.</summary>
internal static class AgeScenarios
{
    private const double Z = 0.5;
    private const double LInf = 800;
    private const double K = 0.25;
    private const string Key = "[age_length_key.k]\nfile = \"f.csv\"\nbin = 25\n";

    private static readonly Target Leading = new("Z, leading interval", "model=chapman_robson;quantity=Z", Z)
    {
        IsLeading = true,
    };
    private static readonly Target Published = new("Z, Chapman-Robson's own", "model=chapman_robson;quantity=Z", Z);
    private static readonly Target[] Growth = [new("L∞", "quantity=L_inf", LInf), new("K", "quantity=K", K)];

    // Ages 1 to 25, fully recruited from age 2.
    private static readonly double[] Shares =
    [
        .. Enumerable.Range(1, 25).Select(age => (age == 1 ? 0.3 : 1) * Math.Exp(-Z * age)),
    ];

    public static Scenario[] All { get; } =
    [
        new("catch curve", "steady recruitment, 500 fish", dice => Curve(dice, 500, logSd: 0)),
        new("catch curve", "log recruitment SD 0.3, 500 fish", dice => Curve(dice, 500, logSd: 0.3)),
        new("catch curve", "log recruitment SD 0.6, 500 fish", dice => Curve(dice, 500, logSd: 0.6)),
        new("catch curve", "log recruitment SD 0.6, 100 fish", dice => Curve(dice, 100, logSd: 0.6)),
        new("catch curve", "log recruitment SD 0.6, 5,000 fish", dice => Curve(dice, 5000, logSd: 0.6)),
        new("catch curve", "from a key: 2,000 measured, 10 aged in each class", dice =>
            Keyed(dice, $"{Key}[catch_curve.a]\nfrom = \"k\"\nfirst_age = 3", Leading)
        ),
        new("age-length key", "2,000 measured, 10 aged in each class", dice =>
            Keyed(dice, Key.Replace(".k]", ".a]", StringComparison.Ordinal), OfKey())
        ),
        new("age-length key", "fish caught in schools of 20 of one age", Schooled),
        new("growth", "300 fish, steady scatter", dice => Aged(dice, cv: null)),
        new("growth", "300 fish, scatter grows with length", dice => Aged(dice, cv: 0.1)),
        new("growth", "from a key", dice => Keyed(dice, $"{Key}[growth.a]\nfrom = \"k\"", Growth)),
        new("growth from tags", "100 fish, each with its own L∞", Increments) { Warning = "share one L∞" },
        new("per-recruit", "growth and F fitted to 500 fish", dice => PerRecruit(dice, logSd: 0)),
        new("per-recruit", "the same, log recruitment SD 0.6", dice => PerRecruit(dice, logSd: 0.6)),
    ];

    private static double LengthAt(double age) => LInf * (1 - Math.Exp(-K * (age + 0.5)));

    private static double Weight(double length) => 1e-5 * Math.Pow(length, 3);

    private static Target[] OfKey() =>
        [
            new("share at age 3", "quantity=proportion;age=3", Shares[2] / Shares.Sum()),
            new("share at age 7", "quantity=proportion;age=7", Shares[6] / Shares.Sum()),
            new("mean length at age 4", "quantity=mean_length;age=4", LengthAt(4)),
            // Weight goes as length cubed, and the mean of that is μ³ (1 + 3 CV²).
            new("mean weight at age 4", "quantity=mean_weight;age=4", Weight(LengthAt(4)) * (1 + 3 * 0.08 * 0.08)),
        ];

    private static int[] Ages(Dice dice, int fish, double logSd)
    {
        double[] weights = Array.ConvertAll(Shares, share => share * dice.Factor(logSd));
        return [.. Enumerable.Range(0, fish).Select(_ => 1 + dice.Pick(weights))];
    }

    /// <summary>A length with this CV, or else with a standard deviation of 40.</summary>
    private static double Length(Dice dice, int age, double? cv) =>
        Math.Round(LengthAt(age) + (cv * LengthAt(age) ?? 40) * dice.Normal());

    private static Trial Of(string study, string headings, IEnumerable<object?[]> fish, params Target[] targets) =>
        new(new() { ["f.csv"] = Trial.Csv(headings, fish), ["study.toml"] = study }, targets);

    private static Trial Curve(Dice dice, int fish, double logSd) =>
        Of(
            "[catch_curve.a]\nfile = \"f.csv\"",
            "age",
            Ages(dice, fish, logSd).Select(age => new object[] { age }),
            Leading,
            Published
        );

    private static Trial Aged(Dice dice, double? cv) =>
        Of(
            "[growth.a]\nfile = \"f.csv\"",
            "age,length",
            Ages(dice, 300, 0).Select(age => new object[] { age, Length(dice, age, cv) }),
            Growth
        );

    private static Trial Keyed(Dice dice, string study, params Target[] targets) =>
        Of(study, "sample,length,weight,age", Subsample(dice, Ages(dice, 2000, 0)), targets);

    private static Trial Schooled(Dice dice)
    {
        int[] ages = [.. Ages(dice, 100, 0).SelectMany(age => Enumerable.Repeat(age, 20))];
        return Of(
            Key.Replace(".k]", ".a]", StringComparison.Ordinal),
            "sample,length,weight,age",
            Subsample(dice, ages),
            OfKey()
        );
    }

    /// <summary>Every 20 fish are one sample. Ten fish of each length class, at random, are aged.</summary>
    private static object?[][] Subsample(Dice dice, int[] ages)
    {
        var fish = ages.Select(
                (age, index) =>
                    (Sample: index / 20, Age: age, Length: Length(dice, age, cv: 0.08), Draw: dice.Uniform())
            )
            .ToList();
        return
        [
            .. fish.GroupBy(one => (int)(one.Length / 25))
                .SelectMany(size =>
                    size.OrderBy(one => one.Draw)
                        .Select(
                            (one, rank) =>
                                new object?[] { one.Sample, one.Length, Weight(one.Length), rank < 10 ? one.Age : null }
                        )
                ),
        ];
    }

    private static Trial Increments(Dice dice)
    {
        object?[] Fish(int _)
        {
            double own = LInf * (1 + 0.05 * dice.Normal());
            double age = 1 + 4 * dice.Uniform();
            double years = 0.3 + dice.Wait(Z);
            double Measured(double at) => Math.Round(own / LInf * LengthAt(at) + 5 * dice.Normal());
            return [Measured(age), Measured(age + years), years];
        }

        return Of(
            "[growth.a]\nincrements = \"f.csv\"",
            "release_length,recapture_length,years",
            Enumerable.Range(0, 100).Select(Fish),
            new("L∞, James", "quantity=L_inf", LInf) { Table = "james" },
            new("K, James", "quantity=K", K) { Table = "james" },
            new("L∞, Fabens", "model=fabens;quantity=L_inf", LInf),
            new("K, Fabens", "model=fabens;quantity=K", K)
        );
    }

    private static Trial PerRecruit(Dice dice, double logSd)
    {
        const double M = 0.2;
        const double Minimum = 450;
        string study = $$"""
            [growth.g]
            file = "f.csv"
            [catch_curve.c]
            file = "f.csv"
            M = {{M}}
            min_fish = 0
            [per_recruit.a]
            growth = "g"
            log10_weight = { intercept = -5, slope = 3 }
            mature_female.age = { 4 = 0.5 }
            max_age = 25
            cm = {{1 - Math.Exp(-M)}}
            cf = "c"
            regulations.now = { minimum = {{Minimum}} }
            replicates = 400
            """;

        // Eggs go as weight, at each whole age.
        double legalAge = -Math.Log(1 - Minimum / LInf) / K - 0.5;
        double Eggs(double f) =>
            Enumerable
                .Range(4, 22)
                .Sum(age => Math.Pow(LengthAt(age), 3) * Math.Exp(-M * age - f * Math.Max(0, age - legalAge)));
        IEnumerable<object[]> fish = Ages(dice, 500, logSd)
            .Select(age => new object[] { age, Length(dice, age, cv: 0.08) });
        return Of(study, "age,length", fish, new Target("SPR", "quantity=SPR", Eggs(Z - M) / Eggs(0)));
    }
}
