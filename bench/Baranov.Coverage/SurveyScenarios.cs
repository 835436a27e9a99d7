namespace Baranov.Coverage;

/// <summary>Catch rates and creel totals.</summary>
internal static class SurveyScenarios
{
    private const double Rate = 8;

    public static Scenario[] All { get; } =
    [
        new("CPUE", "60 samples, fish spread evenly", dice => Cpue(dice, 60, logSd: 0)),
        new("CPUE", "3 samples, fish spread evenly", dice => Cpue(dice, 3, logSd: 0)),
        new("CPUE", "60 samples, patchy fish", dice => Cpue(dice, 60, logSd: 1)),
        new("CPUE", "20 samples, patchy fish", dice => Cpue(dice, 20, logSd: 1)),
        new("CPUE", "10 samples, patchy fish", dice => Cpue(dice, 10, logSd: 1)) { Warning = "Fewer than" },
        new("CPUE by age", "60 samples, with a key of 10 fish in each class", ByAge),
        new("effective sample size", "40 hauls of about 25 fish, in schools", Hauls),
        new("creel", "10 days in each of two strata", dice => Creel(dice, 10, logSd: 0.4)),
        new("creel", "3 days in each, uneven fishing", dice => Creel(dice, 3, logSd: 0.8)),
    ];

    private static Trial Cpue(Dice dice, int samples, double logSd)
    {
        object[] Sample(int _)
        {
            double hours = 0.5 + dice.Uniform();
            return [hours, dice.Poisson(Rate * hours * dice.MeanOne(logSd))];
        }

        var files = new Dictionary<string, string>
        {
            ["s.csv"] = Trial.Csv("hours,count", Enumerable.Range(0, samples).Select(Sample)),
            ["study.toml"] = "[cpue.a]\nsamples = \"s.csv\"",
        };
        return new Trial(
            files,
            new("mean", "model=mean;quantity=cpue", Rate),
            new("pooled", "model=pooled;quantity=cpue", Rate)
        );
    }

    private static Trial ByAge(Dice dice)
    {
        double[] shares = [0.4, 0.3, 0.2, 0.1];
        var aged = new Dictionary<int, int>();
        object?[] Fish(int sample)
        {
            int age = 2 + dice.Pick(shares);
            int length = (int)(200 + 60 * age + 35 * dice.Normal());
            aged[length / 25] = aged.GetValueOrDefault(length / 25) + 1;
            return [sample, length, aged[length / 25] <= 10 ? age : null];
        }

        // Fish are measured in a random order, so that the aged ones are spread over the samples.
        int[] caught = [.. Enumerable.Range(0, 60).SelectMany(sample => Enumerable.Repeat(sample, dice.Poisson(20)))];
        var files = new Dictionary<string, string>
        {
            ["s.csv"] = Trial.Csv("sample,hours", Enumerable.Range(0, 60).Select(sample => new object[] { sample, 1 })),
            ["f.csv"] = Trial.Csv("sample,length,age", caught.OrderBy(_ => dice.Uniform()).Select(Fish)),
            ["study.toml"] =
                "[age_length_key.k]\nfile = \"f.csv\"\nbin = 25\n[cpue.a]\nsamples "
                + "= \"s.csv\"\nfish = \"f.csv\"\nby = \"age\"\nage_groups = [\"4+\"]\nage_length_key = \"k\"",
        };
        return new Trial(
            files,
            new Target("mean at age 3", "model=mean;quantity=cpue;group=age 3", 20 * shares[1]),
            new Target("mean of ages 4+", "model=mean;quantity=cpue;group=age_group 4+", 20 * shares[2..].Sum())
        );
    }

    /// <summary>A fifth of the variance of length lies between hauls.</summary>
    private static Trial Hauls(Dice dice)
    {
        const double Between = 0.2;
        int[] sizes = [.. Enumerable.Range(0, 40).Select(_ => 1 + dice.Poisson(24 * dice.MeanOne(0.5)))];
        var rows = new List<object[]>();
        foreach ((int haul, int size) in sizes.Index())
        {
            double mean = 500 + 50 * Math.Sqrt(Between) * dice.Normal();
            rows.AddRange(
                Enumerable
                    .Range(0, size)
                    .Select(_ => new object[] { haul, Math.Round(mean + 50 * Math.Sqrt(1 - Between) * dice.Normal()) })
            );
        }

        // The variance of the mean, in units of that of one fish.
        double ofMean =
            Between * sizes.Sum(size => Math.Pow((double)size / rows.Count, 2)) + (1 - Between) / rows.Count;
        var files = new Dictionary<string, string>
        {
            ["f.csv"] = Trial.Csv("haul,length", rows),
            ["study.toml"] = "[effective_sample_size.a]\nfile = \"f.csv\"\nreplicates = 20",
        };
        return new Trial(files, new Target("size", "model=pennington;quantity=effective_size", 1 / ofMean));
    }

    /// <summary>Each stratum has 60 days. One of a day's four shifts is worked.</summary>
    private static Trial Creel(Dice dice, int daysSampled, double logSd)
    {
        const int Days = 60;
        var rows = new List<object[]>();
        int total = 0;
        int byBoat = 0;
        foreach ((string stratum, double mean) in new[] { ("weekday", 5.0), ("weekend", 15) })
        {
            for (int day = 0; day < Days; day++)
            {
                double busy = mean * dice.MeanOne(logSd);
                int[] shifts = [.. Enumerable.Range(0, 4).Select(_ => dice.Poisson(busy))];
                int[] fromBoats = Array.ConvertAll(shifts, fish => dice.Binomial(fish, 0.4));
                total += shifts.Sum();
                byBoat += fromBoats.Sum();
                if (day < daysSampled)
                    rows.AddRange(
                        [stratum, day, 0.25, "boat", fromBoats[0]],
                        [stratum, day, 0.25, "shore", shifts[0] - fromBoats[0]]
                    );
            }
        }

        var files = new Dictionary<string, string>
        {
            ["c.csv"] = Trial.Csv("stratum,date,probability,mode,harvest", rows),
            ["study.toml"] =
                $"[creel.a]\nfile = \"c.csv\"\nby = \"mode\"\ndays = {{ weekday = {Days}, weekend = {Days} }}",
        };
        return new Trial(
            files,
            new Target("harvest", "quantity=harvest;group=all", total),
            new Target("harvest from boats", "quantity=harvest;group=mode boat", byBoat)
        );
    }
}
