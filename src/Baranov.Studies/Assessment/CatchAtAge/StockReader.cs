using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Tags;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads the data of a [catch_at_age] analysis, and checks that its years and ages line up.</summary>
internal static class StockReader
{
    public static Stock Read(Setting settings, StudyContext context, List<string> notes)
    {
        Problems problems = context.Problems;
        int reports = problems.Reports;
        IReadOnlyList<Setting> fleets = settings.Need("fleets").Entries;
        IReadOnlyList<Setting> surveys = settings.Need("surveys").Entries;
        IEnumerable<string> ofDiscards = fleets
            .Where(fleet => fleet.Has("discards"))
            .Select(fleet => $"{fleet.Name}_discards");
        string[] names = [.. fleets.Concat(surveys).Select(series => series.Name), .. ofDiscards];
        bool namesClash = names.Distinct().Count() < names.Length;
        if (fleets.Count == 0 || surveys.Count == 0 || namesClash)
            throw settings.Error(
                "An assessment needs at least one fleet and one survey, and each its own name. "
                    + "Catches alone cannot tell a large stock lightly fished from a small one heavily fished."
            );

        // The catches and indices set the model's years and ages.
        FleetRemovals?[] removals =
        [
            .. fleets.Select(fleet => problems.Attempt(() => FleetRemovals.Read(fleet, context))),
        ];
        IndexSeries[]? indices = problems.Attempt(() =>
            IndexSeries.Read(settings.Need("indices"), surveys, context, notes)
        );
        problems.StopIfAnySince(reports);
        AgeTable layout = CommonLayout(removals!);
        int firstCatch = layout.Years[0];
        int lastCatch = layout.Years[^1];
        int firstYear = FirstYear(settings, layout, indices!, surveys);
        int[] years = [.. new WholeRange(firstYear, lastCatch).Values];

        // Everything else is laid over them.
        var schedules = new ScheduleReader(years, firstCatch, layout.Ages, context);
        var selectivities = new SelectivityReader(settings["selectivities"], layout.Ages, context);
        var frame = new SeriesFrame(settings, years, layout.Ages, schedules, selectivities, notes);
        var series = new List<Series?>();
        foreach ((int i, Setting fleet) in fleets.Index())
            series.AddRange(problems.Attempt(() => new FleetReader(frame, context).Read(fleet, removals[i]!)) ?? []);
        foreach ((int i, Setting survey) in surveys.Index())
            series.Add(problems.Attempt(() => new SeriesReader(frame, context).Survey(survey, indices![i])));
        if (selectivities.Unused is [_, ..] unused)
            notes.Add($"No fleet or survey uses the selectivity {Wording.List(unused, "or")}.");

        if (settings.Has("mature_female") == settings.Has("maturity"))
            problems.Add(
                settings.Where,
                $"{settings.Name} needs maturity for SSB. Set one of mature_female and maturity."
            );

        if (settings.Has("weight") == settings.Has("catch_weight"))
            problems.Add(
                settings.Where,
                $"{settings.Name} needs weights for biomass. Set one of weight and catch_weight."
            );
        MortalityModel? mortality =
            settings["M"] is { } stated && MortalityReader.IsEstimated(stated, context)
                ? MortalityReader.Read(stated, settings, schedules, context)
                : null;
        double[][]? m = mortality?.Typical ?? schedules.Attempt(settings["M"], most: 10);
        double[][]? weight = schedules.Attempt(settings["weight"]);
        double[][]? catchWeight = schedules.Attempt(settings["catch_weight"], mayBeZero: false);
        double[][]? mature = schedules.Attempt(settings.FirstOf("mature_female", "maturity"), most: 1);
        double[][]? spawningWeight = schedules.Attempt(settings["spawning_weight"]);
        WholeRange? reportAges = ReadReportAges(settings["report_ages"], layout.Ages, problems);
        problems.StopIfAnySince(reports);

        // Years before the first catch keep their catch weights.
        int lead = firstCatch - firstYear;
        weight ??= [.. Enumerable.Repeat(catchWeight![0], lead), .. Rivard.Weights(catchWeight[lead..])];
        StockObjective objective = settings["objective"]?.Text switch
        {
            "likelihood" => StockObjective.Likelihood,
            "asap" => StockObjective.Asap,
            _ => StockObjective.Report2009,
        };
        var stock = new Stock(
            firstYear,
            firstCatch,
            lastCatch,
            layout.Ages[0],
            m!,
            weight,
            mature!,
            [.. series.OfType<Series>()]
        )
        {
            BeforeSpawning = ReadBeforeSpawning(settings["before_spawning"]),
            ReportAges = reportAges,
            AgeGroups = AgeGroups.Read(settings["age_groups"], WholeRange.Around(layout.Ages), notes),
            Objective = objective,
            Penalties = ReadPenalties(settings, objective),
            ReportWeighting = ReadWeighting(settings),
            Mortality = mortality,
            SpawningWeight = spawningWeight,
            CatchWeight = catchWeight,
            Recruitment = RecruitmentReader.Read(settings["recruitment"], years, objective, notes),
            FirstNumbers = RecruitmentReader.ReadFirstNumbers(settings, layout.Ages),
            HighestF = settings["highest_F"]?.Number,
        };
        if (objective == StockObjective.Asap)
            stock = WithAsapConstants(stock, settings);

        stock = CatchScaleReader.Apply(settings["catch_scale"], stock);
        stock = AgeingErrorReader.Apply(settings["ageing_error"], stock, context, notes);

        // Laying the parameters out finds a model that is too large.
        return new StockParameters(stock).Stock;
    }

    private static MortalityShares ReadBeforeSpawning(Setting? shares) =>
        new(M: shares?["M"]?.Number ?? 0, F: shares?["F"]?.Number ?? 0);

    private static PenaltyWeights ReadPenalties(Setting settings, StockObjective objective) =>
        new(
            Recruitment: settings["penalties"]?["recruitment"]?.Number ?? (settings.Has("recruitment") ? 0 : 1),
            F: settings["penalties"]?["F"]?.Number ?? (objective == StockObjective.Report2009 ? 1 : 0)
        );

    private static ReportWeighting ReadWeighting(Setting settings)
    {
        if (settings["report_weighting"] is not { Text: not "none" } weighting)
            return ReportWeighting.None;
        if (!settings.Has("report_ages"))
            throw weighting.Error("report_weighting needs the ages that it weights. Add report_ages.");
        return weighting.Text == "numbers" ? ReportWeighting.Numbers : ReportWeighting.Biomass;
    }

    private static Stock WithAsapConstants(Stock stock, Setting settings) =>
        stock with
        {
            HasLikelihoodConstants = settings["likelihood_constants"]?.Flag ?? false,
            AddedConstants =
            [
                .. from kind in TermNames.OfAsap
                let value = settings["added_constants"]?[TermNames.InAsap(kind)]
                where value is not null
                select new ObjectiveTerm(kind, Series: null, value.Number),
            ],
        };

    private static AgeTable CommonLayout(FleetRemovals[] fleets)
    {
        AgeTable layout = fleets[0].Layout;
        foreach (FleetRemovals fleet in fleets)
            FleetRemovals.RequireSameLayout(fleet.Layout, layout);
        if (layout.Ages.Length < 3 || layout.Years.Length < 3)
            throw new InputException(
                layout.Headings,
                "The model needs at least three years and three ages of catch. Add more, or use a catch curve."
            );

        return layout;
    }

    /// <summary>
    /// Unless it is stated: the year in which the oldest fish of the first catch recruited, or that of an earlier
    /// index, within two lifetimes of the first catch.
    /// </summary>
    private static int FirstYear(
        Setting settings,
        AgeTable layout,
        IndexSeries[] indices,
        IReadOnlyList<Setting> surveys
    )
    {
        int firstCatch = layout.Years[0];
        int lastCatch = layout.Years[^1];

        if (RecruitmentReader.StartsWithNumbers(settings))
        {
            if (settings["first_recruitment_year"] is { } other && other.Whole != firstCatch)
                throw other.Error(
                    $"With first_numbers or recruitment, the model starts in the first year of catch, {firstCatch}. "
                        + "Remove first_recruitment_year."
                );
            return firstCatch;
        }

        int FirstTiedYear(IndexSeries index, Setting survey) =>
            index.Values.Keys.DefaultIfEmpty(lastCatch).Min() + (survey["lag"]?.Whole ?? 0);

        int earliest = Math.Min(firstCatch - layout.Ages.Length + 1, indices.Zip(surveys, FirstTiedYear).Min());
        Setting? stated = settings["first_recruitment_year"];
        int first = stated?.Whole ?? Math.Max(earliest, firstCatch - 2 * layout.Ages.Length);
        if (first > firstCatch || lastCatch - first >= Limits.Years)
            throw (stated ?? settings).Error(
                $"first_recruitment_year must be the first year of catch, {firstCatch}, "
                    + $"or earlier, and within {Limits.Years} years of the last. Correct it."
            );

        return first;
    }

    private static WholeRange? ReadReportAges(Setting? setting, int[] ages, Problems problems)
    {
        if (setting is null)
            return null;

        WholeRange reported = CommonKeys.Span(setting);
        if (reported.First < ages[0] || reported.Last > ages[^1])
            problems.Add(
                setting.Where,
                $"report_ages must lie within the model's ages, {ages[0]} to {ages[^1]}. Correct them."
            );
        return reported;
    }
}
