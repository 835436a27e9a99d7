using Baranov.Assessment;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>An ASAP file as the keys of a [catch_at_age] analysis, and the tables that they name.</summary>
internal sealed record AsapStudy(Setting Settings, List<ResultTable> Tables, List<string> Notes)
{
    /// <param name="file">The ASAP file.</param>
    /// <param name="pathOf">The path by which a setting names one of the tables.</param>
    public static AsapStudy Of(AsapFile file, Func<string, string> pathOf)
    {
        var write = new AsapWriter(file, pathOf);
        var selectivities = new AsapSelectivities(file, write);
        var series = new AsapSeries(file, write, selectivities);
        string? weighting =
            file.ReportWeighting == ReportWeighting.None ? null : $"{file.ReportWeighting}".ToLowerInvariant();

        List<Setting?> keys =
        [
            write.Key("objective", "asap"),
            file.HasLikelihoodConstants ? write.Key("likelihood_constants", true) : null,
            write.Schedule("M", "M", file.M),
            write.Weights("weight", file.JanuaryWeights),
            .. Spawning(file, write),
            write.Span("report_ages", file.ReportAges),
            weighting is null ? null : write.Key("report_weighting", weighting),
            write.Key("highest_F", file.HighestF),
            write.List("spr", [0.3, 0.4]),
            Recruitment(file, write),
            FirstNumbers(file, write),
            selectivities.Blocks(),
            write.Table("fleets", [.. file.Fleets.Select(series.Fleet)]),
            .. series.Surveys(),
        ];
        if (write.Constants.Count > 0)
            keys.Add(write.Table("added_constants", write.Constants.Select(term => write.Key(term.Key, term.Value))));

        AddNotes(file, write);
        return new AsapStudy(write.Table("asap", keys), write.Tables, write.Notes);
    }

    private static Setting[] Spawning(AsapFile file, AsapWriter write)
    {
        double share = file.ShareBeforeSpawning;
        Setting before = write.Table("before_spawning", write.Key("M", share), write.Key("F", share));
        if (file.Maturity.All(year => year.All(mature => mature <= 1)))
        {
            Setting weight = file.IsMaturityFecundity
                ? write.Key("spawning_weight", 1)
                : write.Weights("spawning_weight", file.SpawningWeights);
            return [weight, write.Schedule("maturity", "maturity", file.Maturity), before];
        }

        // The matrix holds something other than shares, such as eggs.
        double[][] output = file.IsMaturityFecundity
            ? file.Maturity
            :
            [
                .. file.Maturity.Zip(file.Weights[file.SpawningWeights], (mature, weights) =>
                    mature.Zip(weights, (a, b) => a * b).ToArray()
                ),
            ];
        return [write.Schedule("spawning_weight", "spawning-output", output), write.Key("maturity", 1), before];
    }

    private static Setting Recruitment(AsapFile file, AsapWriter write)
    {
        bool isFlat = file.Steepness is { IsFree: false, Guess: 1 };
        double lambda = file.HasRecruitmentDeviations ? file.RecruitmentLambda : 0;
        Setting[] cvs = write.Changes(Array.ConvertAll(file.RecruitmentCv, cv => write.Cv(cv, lambda, "recruitment")));
        Setting?[] deviations = file.HasRecruitmentDeviations
            ?
            [
                cvs is [var only] ? write.Key("cv", only.Number) : write.Table("cv", write.Table("year", cvs)),
                write.Emphasis(lambda),
            ]
            : [write.Key("deviations", false)];

        return write.Table(
            "recruitment",
            [
                write.Key("curve", isFlat ? "mean" : "beverton_holt"),
                isFlat ? null : write.Parameter("steepness", file.Steepness),
                file.Scale is { IsFree: true, Lambda: 0 }
                    ? null
                    : write.Parameter(file.IsScaleR0 ? "R0" : "SSB0", file.Scale),
                .. deviations,
            ]
        );
    }

    private static Setting FirstNumbers(AsapFile file, AsapWriter write)
    {
        const string Name = "first_numbers";
        AsapParameter penalty = file.FirstNumbersPenalty;
        if (!penalty.IsFree)
            return write.List(Name, file.FirstNumbers);

        Setting start = write.List("start", file.FirstNumbers);
        if (penalty.Lambda == 0)
            return write.Table(Name, start);

        Setting about = write.Key("about", file.AreFirstNumbersAboutEquilibrium ? "equilibrium" : "start");
        return write.Table(Name, [start, about, .. write.Spread(Name, penalty, "the first year's numbers").Entries]);
    }

    private static void AddNotes(AsapFile file, AsapWriter write)
    {
        if (write.FirstYear != file.Years.First)
            write.Notes.Add(
                $"The ASAP file starts in the year {file.Years.First}, which is called {write.FirstYear} here."
            );
        if (write.WithoutCv.Any())
            write.Notes.Add(
                $"The ASAP file gives a CV of 0 or less for {Wording.Some(write.WithoutCv)}. "
                    + "As in ASAP, that is taken as 100, which gives almost no weight and not a great one."
            );
        if (file.AsksForProjection)
            write.Notes.Add("The ASAP file's own projection is not run. Ask for one with the key projections.");
        if (file.AsksForMcmc)
            write.Notes.Add(
                "The ASAP file asks for MCMC, which is not run. Intervals are from the Hessian and profiles."
            );
    }
}
