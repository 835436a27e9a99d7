using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Assessment.Tags;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using static Baranov.Studies.Assessment.CatchAtAge.StockShapes;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The keys of [catch_at_age].</summary>
internal static class AssessmentKeys
{
    /// <summary>The tables in which a scenario, or a key beside an ASAP file, may change single keys.</summary>
    private static readonly string[] ChangedByKey = ["fleets", "surveys", "selectivity", "selectivities", "discards"];

    private static readonly TableShape BeforeSpawning = Shape.Table(
        new("M", Shape.Proportion, "The share of M. Default 0."),
        new("F", Shape.Proportion, "The share of F. Default 0.")
    );

    private static readonly TableShape Penalties = Shape.Table(
        new("recruitment", Shape.NotNegative, "Default 1, or 0 if the key recruitment is set."),
        new("F", Shape.NotNegative, "Default 1 with the 2009 objective, and otherwise 0.")
    );

    private static readonly TableShape Recruitment = Shape.Table(
        new(
            "curve",
            Shape.Choice("mean", "beverton_holt", "ricker"),
            "How expected recruitment follows SSB. Default \"mean\"."
        ),
        new(
            "cv",
            Shape.Either(ByYear(Shape.Positive), Shape.Choice("estimate")) with
            {
                Title = "a number above 0, such numbers by year, or \"estimate\"",
            },
            "The CV of the deviations from it. Needed if there are any."
        ),
        Emphasis,
        new("deviations", Shape.Flag, "False puts every year on the curve. Default true."),
        new(
            "steepness",
            Parameter(Shape.Between(0.20001, 10)),
            "Recruitment at a fifth of unfished SSB, as a share of R0."
        ),
        new("R0", Parameter(Shape.Positive), "Unfished recruitment."),
        new("SSB0", Parameter(Shape.Positive), "In place of R0: unfished SSB.")
    );

    private static readonly Shape FirstNumbers = Shape.Either(
        Shape.Choice("free"),
        Shape.ListOf(Shape.Positive),
        Shape.Table(
            new("start", Shape.ListOf(Shape.Positive), "Where the search begins, for every age."),
            new("cv", Shape.Positive, "Penalises their scatter with this CV."),
            new("about", Shape.Choice("equilibrium", "start"), "The centre of that penalty. Default \"equilibrium\"."),
            Emphasis
        )
    ) with
    {
        Title = "\"free\", a list of known numbers by age, or a table",
    };

    private static readonly TableShape PartOfCatch = Shape.Table(
        new("factor", Shape.Positive, "What the catch is multiplied by.", Required: true),
        new("years", Shape.Either(Shape.Year, YearSpan), "The year, or first and last year. Default: all."),
        new("ages", Shape.Either(Shape.Age, AgeSpan), "The age, or first and last age. Default: all."),
        new("fleets", Shape.OneOrMore(Shape.Text), "Default: all.")
    );

    private static readonly Shape AgeingError = Shape.Either(
        Shape.Text,
        Shape.Table(
            new("from", Shape.Text, "An [age_agreement] analysis."),
            new("truth", Shape.Text, "Its reading that is taken as true. Default: the first."),
            new("read", Shape.Text, "Its reading that is like those of the catch. Default: the second."),
            new(
                "matrix",
                TableFile.Shape,
                "In place of from: a true_age column, and one for each age read, with chances or counts; "
                    + "or true_age, read_age and proportion."
            ),
            new(
                "series",
                Shape.OneOrMore(Shape.Text),
                "The fleets and surveys that were aged so. Default: all that have ages."
            )
        )
    ) with
    {
        Title = "the name of an [age_agreement] analysis, or a table",
    };

    private static readonly TableShape Projection = Shape.Table([
        .. AdviceKeys.OfPlan,
        new(
            "recruitment_years",
            YearSpan,
            "The years from which recruitment is drawn. Default: all years with catches."
        ),
        new(
            "recruitment",
            Shape.Choice("past", "curve"),
            "Draw those years' recruitments, or their deviations about the curve. Default \"curve\" if there is one."
        ),
    ]);

    private static readonly Shape AddedConstants = Shape.Table([
        .. TermNames.OfAsap.Select(kind => new Key(TermNames.InAsap(kind), Shape.Number, "Added to this term.")),
    ]) with
    {
        Title = "numbers, by ASAP's names for its terms",
    };

    /// <summary>The keys of one fit, which a scenario may change.</summary>
    public static TableShape OfOneFit { get; } =
        Shape.Table(
            new(
                "asap",
                Shape.FilePath,
                "An ASAP3 input file. It supplies the data and the model; any other key changes or adds to them."
            ),
            new(
                "fleets",
                Shape.Named(SeriesKeys.Fleet),
                "The fishing fleets. All cover the same years and ages; the last age is a plus group.",
                Required: true
            ),
            new(
                "indices",
                TableFile.Shape,
                "A year column, and a column named after each survey. Blank or 0 is missing. "
                    + "Columns NAME_cv and NAME_sample_size give that survey's own.",
                Required: true
            ),
            new("index_cv", ByYear(Shape.Positive), "The CV of any index that has none of its own."),
            new("surveys", Shape.Named(SeriesKeys.Survey), "The surveys.", Required: true),
            new(
                "selectivities",
                Shape.Named(SelectivityKeys.Named),
                "Curves that fleets and surveys may use, and share, by name."
            ),
            new(
                "first_recruitment_year",
                Shape.Year,
                "The first year whose recruitment is estimated. "
                    + "Default: that of the oldest fish in the first catch, or the first index if earlier."
            ),
            new(
                "first_numbers",
                FirstNumbers,
                "In place of earlier recruitments: the numbers at age in the first year of catch."
            ),
            new("recruitment", Recruitment, "A model of recruitment. With it, first_numbers is \"free\" by default."),
            JointKeys.M,
            JointKeys.Tags,
            JointKeys.Agreement,
            new("weight", ByAge(Shape.NotNegative), "Weight at age, for biomass and SSB."),
            new(
                "catch_weight",
                ByAge(Shape.Positive),
                "In place of weight: mid-year catch weights, from which Rivard's 1 January weights are made."
            ),
            new("spawning_weight", ByAge(Shape.NotNegative), "Weight at age for SSB, if it differs."),
            new("mature_female", ByAge(Shape.Proportion), "The share of fish that are mature females."),
            new(
                "maturity",
                ByAge(Shape.Proportion),
                "In place of mature_female: the share that are mature, for an SSB of both sexes."
            ),
            new("before_spawning", BeforeSpawning, "The mortality that comes before spawning."),
            new(
                "report_ages",
                AgeSpan,
                "The ages averaged in F_report and F_weighted. "
                    + "Reference points and projections are in F_report. Default: the fully selected F."
            ),
            new(
                "report_weighting",
                Shape.Choice("none", "numbers", "biomass"),
                "What F_report weights those ages by. Default \"none\"."
            ),
            new(
                "age_groups",
                AgeGroups.Shape,
                "Ranges of ages whose abundance, biomass and F are wanted, as in age_groups.\"8+\" = [8, 13]."
            ),
            new(
                "catch_scale",
                Shape.Either(Shape.Positive, PartOfCatch, Shape.ListOf(PartOfCatch)) with
                {
                    Title = "a number above 0, a list of tables, or a table",
                },
                "Multiplies the catches, or some of them. "
                    + "1.25 takes the true catch as a quarter more than that in the file."
            ),
            new(
                "ageing_error",
                AgeingError,
                "Predicted ages are read through this error before they are compared with those observed."
            ),
            new(
                "age_likelihood",
                StockShapes.AgeLikelihood,
                "How age compositions scatter. The last two estimate by how much, for each series. "
                    + "Default \"multinomial\"."
            ),
            new(
                "objective",
                Shape.Choice("likelihood", "2009", "asap"),
                "\"likelihood\" takes the CVs as stated, and is the better choice for new work. "
                    + "\"2009\" estimates their scale and smooths F, as that report did. "
                    + "\"asap\" is the likelihood with ASAP3's constants and quirks. Default \"2009\"."
            ),
            new("likelihood_constants", Shape.Flag, "With the objective \"asap\": its switch of this name."),
            new(
                "added_constants",
                AddedConstants,
                "With the objective \"asap\": parts of it that belong to nothing in the model. They move no estimate."
            ),
            new(
                "penalties",
                Penalties,
                "The weights of squared deviations of log recruitment and log F from their means."
            ),
            new("highest_F", Shape.Positive, "A fleet's F is penalised steeply above this."),
            new(
                "reweight",
                Shape.Choice("mcallister_ianelli", "francis"),
                "Refit until the multinomial sample sizes agree with this method. Both are always reported."
            ),
            new(
                "retrospective",
                Shape.Whole(0, Limits.Years),
                "Refit with up to this many last years removed, and give Mohn's ρ."
            ),
            new(
                "restarts",
                Shape.Whole(0, 10_000),
                "Refit this many times from scattered values, and keep any better minimum."
            ),
            new("leave_one_out", Shape.Flag, "Refit without each survey in turn."),
            new(
                "self_test",
                Shape.Whole(0, 10_000),
                "Refit this many data sets drawn from the fit, and report bias and coverage."
            ),
            AdviceKeys.Reference,
            AdviceKeys.Spr,
            AdviceKeys.Msy,
            AdviceKeys.BiologyYears,
            new("projections", Shape.Named(Projection), "Named projections."),
            new(
                "tag_F",
                Shape.ListOf(Shape.Text, least: 0),
                "The tag analyses whose F is drawn beside the model's. Default: "
                    + "the study's [area_means], or else its tag models."
            ),
            AdviceKeys.Units,
            new(
                "notes",
                Shape.OneOrMore(Shape.Text),
                "Sentences for the report's warnings, such as which inputs are assumed."
            ),
            CommonKeys.Replicates with
            {
                Help = "Replicates in each projection. Default 1,000.",
            },
            CommonKeys.Level,
            CommonKeys.Seed
        );

    public static TableShape All { get; } =
        Shape.Table([
            .. OfOneFit.Keys,
            new(
                "scenarios",
                Shape.Named(
                    Shape.Table([
                        .. OfOneFit.AsChanges(ChangedByKey).Keys,
                        new(
                            "without",
                            Shape.OneOrMore(Shape.Text),
                            "Fleets, surveys or tagging programs to leave out."
                        ),
                    ]) with
                    {
                        Title = "a table of the analysis's own keys",
                    }
                ),
                "Named refits. Each changes any of the keys above, or single keys of a fleet or survey, "
                    + "and may leave some of those out, as in without = [\"trawl\"]."
            ),
        ]) with
        {
            FilledBy = "asap",
            ChangedByKey = ChangedByKey,
        };
}
