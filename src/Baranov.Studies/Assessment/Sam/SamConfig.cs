using System.Globalization;
using Baranov.Studies.Files;

namespace Baranov.Studies.Assessment.Sam;

/// <summary>One key of model.cfg, and its values.</summary>
internal sealed record SamKey(string Name, Location Where, List<string> Words)
{
    public const int NoKey = -1;

    public InputException Error(string cause) => new(Where, $"${Name} {cause}");

    /// <summary>Its whole numbers, of which there must be so many. NA and any that is negative give −1.</summary>
    public int[] Wholes(int count, string layout)
    {
        RequireCount(count, layout);
        int Parse(string word)
        {
            if (word == "NA")
                return NoKey;
            if (
                double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                && double.IsInteger(number)
                && number <= 9999
            )
                return (int)Math.Max(NoKey, number);
            throw Error($"has {Spelling.Quote(word)}, which is not a whole number. Correct it.");
        }
        return [.. Words.Select(Parse)];
    }

    public int Whole() => Wholes(1, "a single number")[0];

    public int[][] Matrix(int rows, int columns, string layout) =>
        [.. Wholes(rows * columns, $"{rows} rows of {columns}, {layout}").Chunk(columns)];

    public void RequireCount(int count, string layout)
    {
        if (Words.Count != count)
            throw Error(
                $"has {Wording.Count(Words.Count, "value")}, but needs {count}: {layout}. "
                    + "Correct it, or the ages or surveys that it is for."
            );
    }
}

/// <summary>SAM's model.cfg. A setting that Baranov does not have is refused by name.</summary>
internal sealed class SamConfig
{
    private static readonly string[] Read =
    [
        "minAge",
        "maxAge",
        "maxAgePlusGroup",
        "keyLogFsta",
        "corFlag",
        "keyLogFpar",
        "keyQpow",
        "keyVarF",
        "keyVarLogN",
        "keyVarObs",
        "obsCorStruct",
        "keyCorObs",
        "stockRecruitmentModelCode",
        "noScaledYears",
        "keyScaledYears",
        "keyParScaledYA",
        "fbarRange",
        "keyBiomassTreat",
        "predVarObsLink",
    ];

    /// <summary>These do nothing while the others are neutral.</summary>
    private static readonly string[] Idle =
    [
        "fixVarToWeight",
        "hockeyStickCurve",
        "keyStockWeightMean",
        "keyStockWeightObsVar",
        "keyCatchWeightMean",
        "keyCatchWeightObsVar",
        "keyMatureMean",
        "keyMortalityMean",
        "keyMortalityObsVar",
    ];

    /// <summary>The one value that each of these may have; null for none at all.</summary>
    private static readonly Dictionary<string, string?> Neutral = new()
    {
        ["obsLikelihoodFlag"] = "LN",
        ["fracMixF"] = "0",
        ["fracMixN"] = "0",
        ["fracMixObs"] = "0",
        ["stockWeightModel"] = "0",
        ["catchWeightModel"] = "0",
        ["matureModel"] = "0",
        ["mortalityModel"] = "0",
        ["constRecBreaks"] = null,
        ["keyXtraSd"] = null,
    };

    private readonly Dictionary<string, SamKey> _keys = [];

    public SamConfig(InputFile file)
    {
        Where = new Location(file.Path);
        SamKey? current = null;
        foreach ((int index, string line) in TextDecoder.Text(file).Split('\n').Index())
        {
            foreach (string word in line.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                if (!word.StartsWith('$') && current is not null)
                {
                    current.Words.Add(word.Trim('"'));
                    continue;
                }

                var where = Location.Line(file.Path, index + 1);
                if (!word.StartsWith('$'))
                    throw new InputException(
                        where,
                        $"{Spelling.Quote(word)} comes before any key. "
                            + "Start each with $, as in $minAge, and each comment with #."
                    );
                current = new SamKey(Spelling.Printable(word[1..]), where, []);
                if (!_keys.TryAdd(current.Name, current))
                    throw current.Error("is set twice. Keep one.");
            }
        }

        foreach (SamKey key in _keys.Values)
            RequireSupported(key);
    }

    public Location Where { get; }

    /// <summary>Null if it is absent or empty, as the later keys are in older files.</summary>
    public SamKey? this[string name] => _keys.GetValueOrDefault(name) is { Words.Count: > 0 } key ? key : null;

    public SamKey Need(string name) =>
        _keys.GetValueOrDefault(name)
        ?? throw new InputException(Where, $"There is no ${name}. Add it, or save the configuration again from SAM.");

    private static void RequireSupported(SamKey key)
    {
        if (Read.Contains(key.Name) || Idle.Contains(key.Name))
            return;
        if (!Neutral.TryGetValue(key.Name, out string? neutral))
            throw key.Error(
                "is a setting that Baranov does not have. Remove it if the model does not need it."
                    + Wording.After(
                        " Did you mean $",
                        Spelling.Nearest(key.Name, [.. Read, .. Neutral.Keys]) is { } meant ? $"{meant}?" : null
                    )
            );

        bool IsNeutral(string word) =>
            word == neutral
            || (
                neutral == "0" && double.TryParse(word, CultureInfo.InvariantCulture, out double number) && number == 0
            );
        if (key.Words.Find(word => !IsNeutral(word)) is { } other)
            throw key.Error(
                $"has {Spelling.Quote(other)}, which Baranov does not support. It must be {neutral ?? "empty"}."
            );
    }
}
