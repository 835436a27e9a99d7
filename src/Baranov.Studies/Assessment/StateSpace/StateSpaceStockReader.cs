using Baranov.Assessment;
using Baranov.Assessment.StateSpace;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>Reads the data of a [state_space] analysis once, and lays any of its models over them.</summary>
internal sealed class StateSpaceStockReader
{
    public const string CatchName = "catch";

    private readonly AgeTable _catch;
    private readonly Dictionary<string, AgeTable> _indices = [];
    private readonly WholeRange _ages;
    private readonly WholeRange _years;
    private readonly Biology[] _biology;
    private readonly double[][] _catchWeight;
    private readonly double[][] _landedWeight;

    public StateSpaceStockReader(Setting settings, StudyContext context, List<string> notes)
    {
        int reports = context.Problems.Reports;
        IReadOnlyList<Setting> surveys = settings.Need("surveys").Entries;
        if (surveys.Count == 0 || surveys.Any(survey => survey.Name == CatchName))
            throw settings.Error(
                "A state-space model needs at least one survey, and none may be called catch. "
                    + "Catches alone cannot give the size of a stock."
            );

        _catch = AgeTableReader.Read(settings.Need("catch"), context);
        _ages = WholeRange.Around(_catch.Ages);
        foreach (Setting survey in surveys)
            _indices[survey.Name] = IsOfSsb(survey)
                ? SsbIndex(survey.Need("index"), context)
                : AgeTableReader.Read(survey.Need("index"), context);
        context.Problems.StopIfAnySince(reports);
        if (_ages.Count < 3 || _catch.Years.Length < 5)
            throw new InputException(
                _catch.Headings,
                "The model needs at least five years and three ages of catch. Add more, or use a catch curve."
            );

        _years = WholeRange.Around([.. _indices.Values.Append(_catch).SelectMany(table => table.Years)]);
        _biology = ReadBiology(settings, context);

        var ofCatch = new ScheduleReader(
            [.. new WholeRange(_years.First, _catch.Years[^1]).Values],
            _catch.Years[0],
            _catch.Ages,
            context
        );
        _catchWeight = ofCatch.Read(settings["catch_weight"] ?? settings.Need("weight"));
        double[][] landingWeight = settings["landing_weight"] is { } own ? ofCatch.Read(own) : _catchWeight;
        _landedWeight = settings["landed_share"] is { } landed
            ?
            [
                .. ofCatch
                    .Read(landed, most: 1)
                    .Zip(landingWeight, (shares, weights) =>
                        shares.Zip(weights, (share, weight) => share * weight).ToArray()
                    ),
            ]
            : landingWeight;

        string zeros = Wording.List(
            from table in _indices.Prepend(KeyValuePair.Create(CatchName, _catch))
            let count = table.Value.Years.Sum(year => table.Value.Ages.Count(age => table.Value[year, age] == 0))
            where count > 0
            select $"{count} in {table.Key}"
        );
        if (zeros != "")
            notes.Add(
                "A value of 0 has no logarithm, so it is left out, as if it were missing: "
                    + $"{zeros}. Many would make those ages look too abundant."
            );
    }

    public StateSpaceStock Read(Setting settings)
    {
        var everyAge = new SharingReader(_ages, _ages, "");
        Sharing states = everyAge.Read(
            settings["F_states"],
            new SharingReader(_ages, FromFirstCaught(), "").AllButLast
        );
        int[] fished = [.. _ages.Values.Where(age => states[age - _ages.First] is not null)];
        WholeRange reportAges = CommonKeys.Span(settings.Need("report_ages"));
        if (!_ages.Contains(reportAges.First) || !_ages.Contains(reportAges.Last) || !fished.Any(reportAges.Contains))
            throw settings
                .Need("report_ages")
                .Error(
                    $"report_ages must lie within the model's ages, {_ages.First} to "
                        + $"{_ages.Last}, and some must be fished. Correct them."
                );

        var ofFished = new SharingReader(_ages, WholeRange.Around(fished), CatchName);
        ObservedSeries[] series =
        [
            Catch(settings, WholeRange.Around(fished)),
            .. settings.Need("surveys").Entries.Select(Survey),
        ];
        RequireOneKindOfVariance(settings, series);

        return new StateSpaceStock(_years.First, _ages.First, _biology, series)
        {
            ReportAges = reportAges,
            FStates = states,
            FSd = ofFished.Needed(settings["F_sd"], ofFished.Constant),
            NSd = everyAge.Needed(settings["N_sd"], [_ages.First, _ages.First + 1]),
            FCorrelation = settings["F_correlation"]?.Text switch
            {
                "none" => FCorrelation.None,
                "equal" => FCorrelation.Equal,
                _ => FCorrelation.ByAge,
            },
            Recruitment = settings["recruitment"]?.Text switch
            {
                "ricker" => RecruitmentForm.Ricker,
                "beverton_holt" => RecruitmentForm.BevertonHolt,
                _ => null,
            },
            CatchMultipliers = (settings["catch_multipliers"]?.Entries ?? []).ToDictionary(
                year => year.WholeName,
                Multipliers
            ),
            CatchWeight = _catchWeight,
            LandedWeight = _landedWeight,
        };
    }

    /// <summary>The ages from the youngest that was ever caught.</summary>
    private WholeRange FromFirstCaught()
    {
        bool WasCaught(int age) => _catch.Years.Any(year => _catch[year, age] > 0);
        return new WholeRange(_catch.Ages.FirstOrDefault(WasCaught, _ages.First), _ages.Last);
    }

    private static bool IsOfSsb(Setting survey) => survey["measures"]?.Text == "SSB";

    private static void RequireOneKindOfVariance(Setting settings, ObservedSeries[] all)
    {
        IEnumerable<string?> Labels(bool hasPower) =>
            all.SelectMany(series =>
                series.Sd.Labels.Where((label, age) => label is not null && series.SdPower[age] is not null == hasPower)
            );
        if (Labels(true).Intersect(Labels(false)).Any())
            throw settings.Error(
                "Some ages share an sd, but only some of them have an sd_power. "
                    + "Give it to all of that group, or to none."
            );
    }

    /// <summary>A table of one value a year, kept under the age 0.</summary>
    private static AgeTable SsbIndex(Setting file, StudyContext context)
    {
        if (context.Files.ProvidedByAge(file) is { } provided)
            return provided;

        var index = new Column("index", "SSB", "biomass", "value");
        using TableReader table = context.OpenTable(file, Column.Year, index);
        (int years, int values) = (table.Need(Column.Year), table.Need(index));
        var cells = new List<AgeCell>();
        while (table.Next())
        {
            if (table.RequiredLabel(years) is int year)
                cells.Add(new AgeCell(year, 0, table.Amount(values) ?? double.NaN, table.Where(values)));
        }

        if (cells.Count == 0)
            throw new InputException(
                table.HeadingAt(null),
                "There are no values below these headings. Fill in the table."
            );
        return new AgeTable(
            cells,
            Labels.Calendar(cells.Select(cell => cell.Year), table),
            table.HeadingAt(null),
            isLong: false
        );
    }

    private Biology[] ReadBiology(Setting settings, StudyContext context)
    {
        var schedules = new ScheduleReader([.. _years.Values], _years.First, _catch.Ages, context);
        double[][] Share(string key) =>
            schedules.Read(settings["before_spawning"]?[key] ?? new Setting(key, settings.Where, 0.0), most: 1);

        double[][] m = schedules.Read(settings.Need("M"), most: 10);
        double[][] weight = schedules.Read(settings.Need("weight"));
        double[][] mature = schedules.Read(settings.Need("maturity"), most: 1);
        (double[][] beforeM, double[][] beforeF) = (Share("M"), Share("F"));

        Biology In(int year)
        {
            if (!weight[year].Zip(mature[year]).Any(age => age.First * age.Second > 0))
                throw settings
                    .Need("maturity")
                    .Error(
                        $"In {_years.First + year}, no age has both a weight and a "
                            + "maturity above 0, so there is no SSB. Correct them."
                    );

            MortalityShares[] before =
            [
                .. beforeM[year].Zip(beforeF[year], (ofM, ofF) => new MortalityShares(ofM, ofF)),
            ];
            return new Biology(Var.Constants(m[year]), weight[year], weight[year], mature[year], before)
            {
                HasPlusGroup = settings["plus_group"]?.Flag ?? true,
            };
        }
        return [.. Enumerable.Range(0, _years.Count).Select(In)];
    }

    private Sharing Multipliers(Setting year)
    {
        if (!_catch.Years.Contains(year.WholeName))
            throw year.Error($"There is no catch in {year.Name} to multiply. Correct the year.");
        return new SharingReader(_ages, _ages, year.Name).Read(year);
    }

    private ObservedSeries Catch(Setting settings, WholeRange fished) =>
        Series(CatchName, Measure.CatchAtAge, _catch, fished, key => settings[$"catch_{key}"]);

    private ObservedSeries Survey(Setting survey)
    {
        if (!_indices.TryGetValue(survey.Name, out AgeTable? table))
            throw survey.Error(
                $"There is no survey {Spelling.Quote(survey.Name)}. {Spelling.Advice(survey.Name, _indices.Keys)}"
            );

        bool isOfSsb = IsOfSsb(survey);
        if (isOfSsb && survey.FirstOf("timing", "power", "correlation", "plus_group") is { } idle)
            throw idle.Error($"{idle.Name} has no meaning for an index of SSB, which is taken at spawning. Remove it.");

        WholeRange counted = isOfSsb ? new WholeRange(_ages.First, _ages.First) : WholeRange.Around(table.Ages);
        if (!_ages.Contains(counted.First) || !_ages.Contains(counted.Last))
            throw new InputException(
                table.Headings,
                $"{survey.Name} has ages {counted.First} to {counted.Last}, but the catch has "
                    + $"{_ages.First} to {_ages.Last}. Leave out or pool the others."
            );

        bool reachesOldest = counted.Last == _ages.Last;
        bool hasPlusGroup = survey["plus_group"]?.Flag
            ?? (reachesOldest ? _biology[0].HasPlusGroup : table.PlusAge is not null);
        if (reachesOldest && hasPlusGroup != _biology[0].HasPlusGroup)
            throw survey.Error(
                $"{survey.Name} reaches the oldest age, so it must be a plus group just if the stock's is. "
                    + "Correct plus_group, or drop that age."
            );

        var sharing = new SharingReader(_ages, counted, survey.Name);
        return Series(survey.Name, isOfSsb ? Measure.Ssb : Measure.NumbersAtAge, table, counted, key =>
            survey[key]
        ) with
        {
            Timing = survey["timing"]?.Number ?? 0,
            HasPlusGroup = hasPlusGroup,
            Catchability = sharing.Needed(survey["catchability"], sharing.AllButLast),
            Power = sharing.Read(survey["power"]),
        };
    }

    private ObservedSeries Series(
        string name,
        Measure measure,
        AgeTable table,
        WholeRange counted,
        Func<string, Setting?> keys
    )
    {
        double Log(int year, int age) =>
            counted.Contains(age) && table[year, measure == Measure.Ssb ? table.Ages[0] : age] is > 0 and var value
                ? Math.Log(value)
                : double.NaN;
        double[][] logs = [.. _years.Values.Select(year => _ages.Values.Select(age => Log(year, age)).ToArray())];
        if (logs.All(year => year.All(double.IsNaN)))
            throw new InputException(table.Headings, $"{name} has no value above 0. Fill in the table, or remove it.");

        var sharing = new SharingReader(_ages, counted, name);
        bool isCorrelated =
            counted.Count > 1 && keys("correlation") is not (null or { IsText: true, Text: SharingReader.None });
        var years = new WholeRange(table.Years[0] - _years.First, table.Years[^1] - _years.First);
        return new ObservedSeries(
            name,
            measure,
            years,
            new WholeRange(counted.First - _ages.First, counted.Last - _ages.First),
            logs
        )
        {
            Catchability = Sharing.None(_ages.Count),
            Power = Sharing.None(_ages.Count),
            Sd = sharing.Needed(keys("sd"), sharing.Constant),
            SdPower = sharing.Read(keys("sd_power")),
            Distance = isCorrelated
                ? new SharingReader(_ages, new WholeRange(counted.First, counted.Last - 1), name).Needed(
                    keys("correlation"),
                    []
                )
                : null,
        };
    }
}
