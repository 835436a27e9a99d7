namespace Baranov.Coverage;

/// <summary>Rate models, band models and area means.</summary>
internal static class TagScenarios
{
    private const string Rewards = "[reporting_rate.rewards]\nfile = \"rewards.csv\"\n";
    private const string Borrowed = "reporting_rate = \"rewards\"";
    private const string Known = "reporting_rate = 0.5";
    private const int Year = 2006;

    private static readonly Target F = new("F", $"model=average;quantity=F;year={Year}", TagProgram.F(Year));
    private static readonly Target M = new("M", $"model=average;quantity=M;year={Year}", TagProgram.M);

    public static Scenario[] All { get; } =
    [
        new("rate model", "known reporting rate", dice => One(dice, "tag_returns", new(), Known)),
        new("rate model", "40 tags a year", dice =>
            One(dice, "tag_returns", new() { Tagged = 40 }, $"{Known}\nreplicates = 100")
        ),
        new("rate model", "fish school in pairs", dice => One(dice, "tag_returns", new() { School = 2 }, Known)),
        new("rate model", "reporting rate from 300 reward tags", dice => One(dice, "tag_returns", new(), Borrowed)),
        new("rate model", "typed reporting rate, out by its se", TypedRate),
        new("rate model", "newly tagged fish caught 1.5 times as often, and not modelled", dice =>
            One(dice, "tag_returns", new() { NewFishFactor = 1.5 }, Known)
        )
        {
            Warning = "first year",
        },
        new("catch equation", "known reporting rate", dice =>
            One(dice, "band_recovery", new(), $"{Known}\nS = \"year\"")
        ),
        new("catch equation", "reporting rate from 300 reward tags", dice =>
            One(dice, "band_recovery", new(), Borrowed)
        ),
        new("area mean", "three programs share 300 reward tags", Area),
        new("mean of both methods", "one program, known reporting rate", BothMethods),
    ];

    private static Trial One(Dice dice, string kind, TagProgram program, string keys) =>
        new(
            new(program.Draw(dice))
            {
                ["rewards.csv"] = program.Rewards(dice, rewardTags: 300),
                ["study.toml"] = $"{Rewards}[{kind}.a]\n{TagProgram.Files()}{keys}",
            },
            F,
            M
        );

    private static Trial TypedRate(Dice dice) =>
        One(dice, "tag_returns", new(), $"reporting_rate = {{ value = {0.5 + 0.05 * dice.Normal()}, se = 0.05 }}");

    private static Trial Area(Dice dice)
    {
        var program = new TagProgram();
        string[] names = ["x", "y", "z"];
        var files = new Dictionary<string, string>(names.SelectMany(name => program.Draw(dice, name)))
        {
            ["rewards.csv"] = program.Rewards(dice, rewardTags: 300),
        };
        string programs = string.Concat(
            names.Select(name => $"[tag_returns.{name}]\n{TagProgram.Files(name)}{Borrowed}\n")
        );
        files["study.toml"] = $"{Rewards}{programs}[area_means.a]\nareas.coast = {{ x = 1, y = 1, z = 1 }}";
        return new Trial(
            files,
            F with
            {
                Where = $"quantity=F;group=all;year={Year}",
            },
            M with
            {
                Where = $"quantity=M;group=all;year={Year}",
            }
        );
    }

    private static Trial BothMethods(Dice dice)
    {
        Dictionary<string, string> files = new TagProgram().Draw(dice);
        string data = $"{TagProgram.Files()}{Known}\nc_hat = 1\n";
        files["study.toml"] =
            $"[tag_returns.r]\n{data}[band_recovery.b]\n{data}S = \"year\"\n"
            + "[area_means.a]\nareas.coast = { x = 1 }\nprograms.x = [\"r\", \"b\"]\nreplicates = 40";
        return new Trial(files, F with { Where = $"model=combined;quantity=F;group=all;year={Year}" });
    }
}
