using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Sam;

/// <summary>One table that a SAM folder's settings name. That of an index of biomass has no ages.</summary>
internal sealed record SamTable(string Name, AgeTable Values, bool HasAges = true);

/// <summary>A SAM folder as the keys of a [state_space] analysis, and the tables that they name.</summary>
internal sealed class SamStudy
{
    private readonly SamFolder _folder;
    private readonly SamConfig _config;
    private readonly Func<string, string> _pathOf;
    private readonly SamSurvey[] _surveys;
    private readonly AgeTable _catch;
    private readonly WholeRange _ages;
    private readonly WholeRange _years;
    private readonly bool[] _plusGroups;

    private SamStudy(SamFolder folder, Func<string, string> pathOf)
    {
        _folder = folder;
        _pathOf = pathOf;
        _config = folder.Config();
        _catch = folder.Table("cn.dat");
        _surveys = folder.Surveys();
        _ages = WholeRange.Around(_catch.Ages);
        _years = WholeRange.Around([.. _catch.Years, .. _surveys.SelectMany(survey => survey.Values.Years)]);
        RequireAges();
        _plusGroups = PlusGroups();

        Setting?[] keys =
        [
            Key("catch", Add("catch", _catch)),
            .. Biology(),
            .. Model(),
            Table("surveys", [.. _surveys.Select(Survey)]),
        ];
        Settings = Table("sam", keys);
    }

    public Setting Settings { get; }

    public List<SamTable> Tables { get; } = [];

    public List<string> Notes { get; } = [];

    private int Fleets => 1 + _surveys.Length;

    /// <param name="folder">The folder.</param>
    /// <param name="pathOf">The path by which a setting names one of the tables.</param>
    public static SamStudy Of(SamFolder folder, Func<string, string> pathOf) => new(folder, pathOf);

    private static string Choice(SamKey key, params string[] choices) =>
        key.Whole() is >= 0 and var code && code < choices.Length
            ? choices[code]
            : throw key.Error(
                $"is {key.Words[0]}, which Baranov does not support. It must be from 0 to {choices.Length - 1}."
            );

    private Setting Key(string name, object value) => new(name, _config.Where, value);

    private Setting Table(string name, params Setting?[] entries) =>
        Setting.NewTable(name, _config.Where, entries.OfType<Setting>());

    private Setting List(string name, IEnumerable<double> values) =>
        Key(name, values.Select(value => Key(name, value)).ToList());

    private string Add(string name, AgeTable values, bool hasAges = true)
    {
        Tables.Add(new SamTable(name, values, hasAges));
        return _pathOf(name);
    }

    private void RequireAges()
    {
        (SamKey first, SamKey last) = (_config.Need("minAge"), _config.Need("maxAge"));
        if (new WholeRange(first.Whole(), last.Whole()) != _ages)
            throw first.Error(
                $"and $maxAge are {first.Whole()} and {last.Whole()}, but cn.dat has "
                    + $"ages {_ages.First} to {_ages.Last}. Make them line up."
            );

        if (
            Array.Find(_surveys, survey => !survey.IsOfBiomass && !survey.Values.Ages.All(_ages.Contains)) is
            { } outside
        )
            throw new InputException(
                outside.Values.Headings,
                $"{outside.Name} has ages {Wording.Runs(outside.Values.Ages)}, "
                    + $"but the model's are {_ages.First} to {_ages.Last}. Leave out the others."
            );
    }

    /// <summary>
    /// An older file has one number, for the catch. A survey then has a plus group just if it reaches the oldest age.
    /// </summary>
    private bool[] PlusGroups()
    {
        SamKey key = _config.Need("maxAgePlusGroup");
        if (key.Words.Count != 1)
            return Array.ConvertAll(key.Wholes(Fleets, "one for the catch, and one for each survey"), flag =>
                flag == 1
            );
        return
        [
            key.Whole() == 1,
            .. _surveys.Select(survey =>
                key.Whole() == 1 && !survey.IsOfBiomass && survey.Values.Ages[^1] == _ages.Last
            ),
        ];
    }

    private Setting?[] Biology()
    {
        if (
            Wording.List(new[] { "pf.dat", "pm.dat" }.Where(name => !_folder.Has(name)), "or") is { Length: > 0 } absent
        )
            Notes.Add($"There is no {absent}, so none of that mortality comes before spawning.");

        Setting? IfThere(string key, string file, string table, bool isOfCatch) =>
            _folder.Has(file) ? Schedule(key, file, table, isOfCatch) : null;
        return
        [
            Schedule("M", "nm.dat", "M", isOfCatch: false),
            Schedule("weight", "sw.dat", "weight", isOfCatch: false),
            Schedule("maturity", "mo.dat", "maturity", isOfCatch: false),
            Table(
                "before_spawning",
                IfThere("M", "pm.dat", "M-before-spawning", false),
                IfThere("F", "pf.dat", "F-before-spawning", false)
            ),
            IfThere("catch_weight", "cw.dat", "catch-weight", isOfCatch: true),
            IfThere("landing_weight", "lw.dat", "landing-weight", isOfCatch: true),
            IfThere("landed_share", "lf.dat", "landed-share", isOfCatch: true),
            _plusGroups[0] ? null : Key("plus_group", false),
        ];
    }

    /// <summary>One number or one list if that will do, and otherwise a table.</summary>
    private Setting Schedule(string key, string file, string name, bool isOfCatch)
    {
        AgeTable table = _folder.Table(file);
        WholeRange years = isOfCatch ? WholeRange.Around(_catch.Years) : _years;
        if (table.Years[0] > years.First || table.Years[^1] < years.Last || !_ages.Values.All(table.Ages.Contains))
            throw new InputException(
                table.Headings,
                $"This covers {table.Coverage}, but it is needed for {years.First}–{years.Last} "
                    + $"and ages {_ages.First}–{_ages.Last}. Add what is missing."
            );
        if (file is "nm.dat" or "sw.dat" or "mo.dat" && (table.Years[0] != years.First || table.Ages[0] != _ages.First))
            throw new InputException(
                table.Headings,
                $"This starts at age {table.Ages[0]} in {table.Years[0]}, "
                    + $"and the model at age {_ages.First} in {years.First}. "
                    + "SAM would take its values by position, and so for the wrong years or ages. "
                    + "Remove the earlier ones."
            );

        // What only weighs the catch may be NA where nothing was caught. It takes that age's mean.
        double MeanAt(int age) =>
            table.Years.Select(year => table[year, age]).Where(double.IsFinite).DefaultIfEmpty(0).Average();
        double Value(int year, int age) => isOfCatch && double.IsNaN(table[year, age]) ? MeanAt(age) : table[year, age];

        double[][] rows = [.. years.Values.Select(year => _ages.Values.Select(age => Value(year, age)).ToArray())];
        if (rows.All(row => row.SequenceEqual(rows[0])) && rows[0].All(value => value <= 1))
            return rows[0].Distinct().Count() == 1 ? Key(key, rows[0][0]) : List(key, rows[0]);

        IEnumerable<AgeCell> cells =
            from year in years.Values
            from age in _ages.Values
            select new AgeCell(year, age, rows[year - years.First][age - _ages.First], table.Where(year, age));
        return Key(key, Add(name, new AgeTable(cells, year => year, table.Headings, isLong: false)));
    }

    private SamSharing ByFleet(string name, int? columns = null)
    {
        SamKey key = _config.Need(name);
        return new SamSharing(
            key,
            key.Matrix(Fleets, columns ?? _ages.Count, "one for the catch and one for each survey"),
            _ages.First
        );
    }

    private Setting?[] Model()
    {
        SamKey states = _config.Need("keyLogFsta");
        int[][] rows = states.Matrix(Fleets, _ages.Count, "one for the catch and one for each survey");
        int[] used = [.. rows[0].Where(state => state != SamKey.NoKey).Distinct()];
        if (rows.Skip(1).Any(row => row.Any(state => state != SamKey.NoKey)))
            throw states.Error(
                "has keys below its first row. Baranov supports one fleet of catch: make the other rows −1."
            );
        if (used.Length == 0 || !used.SequenceEqual(Enumerable.Range(0, used.Length)))
            throw states.Error("must number its states 0, 1, 2 and so on, in order of age. Renumber them.");

        var fished = WholeRange.Around([.. _ages.Values.Where(age => rows[0][age - _ages.First] != SamKey.NoKey)]);
        SamKey numbers = _config.Need("keyVarLogN");
        SamKey reported = _config.Need("fbarRange");
        return
        [
            new Setting(
                "report_ages",
                reported.Where,
                List("report_ages", reported.Wholes(2, "a first and a last age").Select(age => (double)age)).Value
            ),
            ByFleet("keyLogFsta").Groups("F_states", 0, _ages),
            ByFleet("keyVarF").Needed("F_sd", 0, fished),
            Key("F_correlation", Choice(_config.Need("corFlag"), "none", "equal", "by_age")),
            new SamSharing(numbers, numbers.Matrix(1, _ages.Count, "by age"), _ages.First).Needed("N_sd", 0, _ages),
            Key(
                "recruitment",
                Choice(_config.Need("stockRecruitmentModelCode"), "random_walk", "ricker", "beverton_holt")
            ),
            .. Errors("catch_", 0, fished),
            Multipliers(),
        ];
    }

    private Setting?[] Errors(string prefix, int fleet, WholeRange ages)
    {
        SamKey? structures = _config["obsCorStruct"];
        structures?.RequireCount(Fleets, "one for the catch, and one for each survey");
        string structure = structures?.Words[fleet] ?? "ID";
        if (structure is not ("ID" or "AR"))
            throw structures!.Error(
                $"has {Spelling.Quote(structure)}, which Baranov does not support. Each must be \"ID\" or \"AR\"."
            );

        return
        [
            ByFleet("keyVarObs").Needed($"{prefix}sd", fleet, ages),
            _config["predVarObsLink"] is null
                ? null
                : ByFleet("predVarObsLink").Groups($"{prefix}sd_power", fleet, ages),
            structure == "AR" && ages.Count > 1
                ? ByFleet("keyCorObs", _ages.Count - 1)
                    .Needed($"{prefix}correlation", fleet, new WholeRange(ages.First, ages.Last - 1))
                : null,
        ];
    }

    private Setting? Multipliers()
    {
        int count = _config["noScaledYears"]?.Whole() ?? 0;
        if (count <= 0)
            return null;

        SamKey years = _config.Need("keyScaledYears");
        int[] scaled = years.Wholes(count, "as $noScaledYears says");
        if (scaled.Distinct().Count() < count || !scaled.All(_catch.Years.Contains))
            throw years.Error("repeats a year, or has one with no catch. Correct it.");

        SamKey keys = _config.Need("keyParScaledYA");
        var sharing = new SamSharing(keys, keys.Matrix(count, _ages.Count, "one for each scaled year"), _ages.First);
        return Table("catch_multipliers", [.. scaled.Select((year, row) => sharing.Groups($"{year}", row, _ages))]);
    }

    private Setting Survey(SamSurvey survey, int number)
    {
        int fleet = number + 1;
        WholeRange ages = survey.IsOfBiomass
            ? new WholeRange(_ages.First, _ages.First)
            : WholeRange.Around(survey.Values.Ages);
        SamKey? treatment = survey.IsOfBiomass ? _config.Need("keyBiomassTreat") : _config["keyBiomassTreat"];
        int treated = treatment?.Wholes(Fleets, "one for the catch, and one for each survey")[fleet] ?? SamKey.NoKey;
        if (survey.IsOfBiomass && treated != 0)
            throw treatment!.Error(
                $"is {treated} for {survey.Name}, which Baranov does not support. It must be 0, for an index of SSB."
            );
        if (!survey.IsOfBiomass && ages.Last == _ages.Last && _plusGroups[fleet] != _plusGroups[0])
            throw _config
                .Need("maxAgePlusGroup")
                .Error(
                    $"must be the same for {survey.Name} as for the catch, since it reaches the oldest age. Correct it."
                );

        Setting?[] byAge =
        [
            Key("timing", survey.Timing),
            _plusGroups[fleet] ? Key("plus_group", true) : null,
            _config["keyQpow"] is null ? null : ByFleet("keyQpow").Groups("power", fleet, ages),
        ];
        return Table(
            survey.Name,
            [
                Key("index", Add($"index-{survey.Name}", survey.Values, hasAges: !survey.IsOfBiomass)),
                .. survey.IsOfBiomass ? [Key("measures", "SSB")] : byAge,
                ByFleet("keyLogFpar").Needed("catchability", fleet, ages),
                .. Errors("", fleet, ages),
            ]
        );
    }
}
