using Baranov.Assessment;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The keys of [catch_at_age].</summary>
internal static class AssessmentKeys
{
    public static readonly OrderedDictionary<string, SelectivityForm> Forms = new()
    {
        ["gompertz"] = SelectivityForm.Gompertz,
        ["logistic"] = SelectivityForm.Logistic,
        ["double_logistic"] = SelectivityForm.DoubleLogistic,
        ["exponential_logistic"] = SelectivityForm.ExponentialLogistic,
        ["gamma"] = SelectivityForm.Gamma,
        ["age"] = SelectivityForm.Age,
        ["flat"] = SelectivityForm.Flat,
    };

    private static readonly Shape Form = Shape.Choice([.. Forms.Keys]);
    private static readonly Shape AgeSpan = Shape.ListOf(Shape.Age, 2, 2);
    private static readonly Shape YearSpan = Shape.ListOf(Shape.Year, 2, 2);

    private static readonly Shape Selectivity = Shape.Either(
        Form,
        Shape.Table(
            new(
                "form",
                Shape.OneOrMore(Form) with
                {
                    Title = "a form, or a list with one for each period",
                },
                "The curve. docs/methods-assessment.md gives each equation.",
                Required: true
            ),
            new(
                "periods",
                Shape.Either(Shape.Text, Shape.ListOf(Shape.Year, least: 0)) with
                {
                    Title = "a list of years, or a name from [periods]",
                },
                "The years in which a new curve starts."
            ),
            new(
                "plus_group",
                Shape.Choice("curve", "previous_age", "own"),
                "The plus group's value: on the curve, that of the age before, or estimated on its own. "
                    + "Default \"curve\"."
            ),
            new("full_age", Shape.Age, "For the form \"age\": the age from which selectivity is 1."),
            new("age", Shape.Numbered(Shape.Proportion), "For the form \"age\": known values at just these ages."),
            new(
                "alpha",
                Shape.Number,
                "A known value of the curve's first parameter. Any that is not given is estimated."
            ),
            new("beta", Shape.Number, "The same for the second."),
            new("gamma", Shape.Number, "The same for the third."),
            new("delta", Shape.Number, "The same for the fourth.")
        )
    ) with
    {
        Title = "the name of a form, or a table",
    };

    private static readonly Key Emphasis = new(
        "emphasis",
        Shape.Positive,
        "The weight of its totals in the sum of squares. Default 1."
    );

    private static readonly Shape SampleSize = Shape.Either(
        Shape.Table(
            new(
                "from",
                Shape.Text,
                "An [effective_sample_size] analysis, whose mean over years is used. Its name alone will do."
            ),
            new("group", Shape.Text, "Its group, if it has several."),
            new("yearly", Shape.Flag, "Use each year's own size, and the mean where it has none."),
            new("method", Shape.Choice("pennington", "bootstrap"), "Default \"pennington\".")
        ) with
        {
            KnownBy = "from",
        },
        ByYear(Shape.NotNegative),
        Shape.Text
    ) with
    {
        Title = "a number, such numbers by year, the name of an analysis, or a table",
    };

    private static readonly TableShape Fleet = Shape.Table(
        new(
            "catch",
            TableFile.Shape,
            "Total removals in numbers, by year and age. A blank year is unknown; a year of zeros had no fishing."
        ),
        new("landings", TableFile.Shape, "In place of catch: the fish kept, by year and age."),
        new(
            "releases",
            TableFile.Shape,
            "The fish released alive, by year and age. Those that die are added to the landings."
        ),
        new("release_mortality", ByYear(Shape.Proportion), "The share of released fish that die."),
        new("cv", ByYear(Shape.Positive), "The CV of the total catch.", Required: true),
        new(
            "sample_size",
            SampleSize,
            "The effective number of fish aged. 0 leaves a year's ages out.",
            Required: true
        ),
        Emphasis,
        new("selectivity", Selectivity, "Default \"logistic\".")
    );

    private static readonly TableShape Survey = Shape.Table(
        new(
            "ages",
            Shape.Either(Shape.Age, AgeSpan),
            "The age, or first and last age, that it counts, after any lag.",
            Required: true
        ),
        new("timing", Shape.Proportion, "The share of the year's mortality that comes before it. Default 0."),
        new(
            "lag",
            Shape.Whole(0, 10),
            "1 ties an index of year y to 1 January of y + 1, as for young of the year. Default 0."
        ),
        new("years", YearSpan, "Use only the values observed from the first to the last of these years."),
        new("cv", ByYear(Shape.Positive), "Its CV."),
        new("composition", TableFile.Shape, "Its catch or proportions, by year and age."),
        new("sample_size", SampleSize, "The effective number of fish aged. Needed with composition."),
        Emphasis,
        new("selectivity", Selectivity, "Default \"flat\" over its ages, or \"logistic\" if it has a composition.")
    );

    private static readonly TableShape BeforeSpawning = Shape.Table(
        new("M", Shape.Proportion, "The share of M. Default 0."),
        new("F", Shape.Proportion, "The share of F. Default 0.")
    );

    private static readonly TableShape Penalties = Shape.Table(
        new("recruitment", Shape.NotNegative, "Default 1."),
        new("F", Shape.NotNegative, "Default 1 with the 2009 objective, and 0 with the likelihood.")
    );

    private static readonly Shape ReferenceValue = Shape.Either(
        Shape.Positive,
        Shape.Table(
            new("year", Shape.Year, "In place of a number: the model's own estimate for this year.", Required: true),
            new("times", Shape.Positive, "A multiple of that estimate. Default 1.")
        )
    ) with
    {
        Title = "a number above 0, or a year's estimate, as in { year = 1995, times = 1.25 }",
    };

    private static readonly TableShape Reference = Shape.Table(
        new("F_target", ReferenceValue, "The target F."),
        new("F_threshold", ReferenceValue, "Above this, overfishing is occurring."),
        new("SSB_target", ReferenceValue, "The target SSB."),
        new("SSB_threshold", ReferenceValue, "Below this, the stock is overfished.")
    );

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

    private static readonly TableShape Projection = Shape.Table(
        new("years", Shape.Whole(1, 100), "How many years ahead.", Required: true),
        new("F", Shape.OneOrMore(Shape.Between(0, 5)), "F_report in each year; the last holds from there on."),
        new(
            "catch",
            Shape.OneOrMore(Shape.NotNegative),
            "In place of F: removals in each year, in the units of the catch."
        ),
        new(
            "recruitment_years",
            YearSpan,
            "The years from which recruitment is drawn. Default: all years with catches."
        )
    );

    private static readonly TableShape UnitLabels = Shape.Table(
        new("numbers", Shape.Text, "Such as \"thousands\"."),
        new("biomass", Shape.Text, "Such as \"t\": numbers times weight.")
    );

    /// <summary>The keys of one fit, which a scenario may change.</summary>
    public static TableShape OfOneFit { get; } =
        Shape.Table(
            new(
                "fleets",
                Shape.Named(Fleet),
                "The fishing fleets. All cover the same years and ages; the last age is a plus group.",
                Required: true
            ),
            new(
                "indices",
                TableFile.Shape,
                "A year column, and a column named after each survey. "
                    + "A column NAME_cv gives that survey's CVs. Blank or 0 is missing.",
                Required: true
            ),
            new("index_cv", ByYear(Shape.Positive), "The CV of any index that has none of its own."),
            new("surveys", Shape.Named(Survey), "The surveys.", Required: true),
            new(
                "first_recruitment_year",
                Shape.Year,
                "The first year whose recruitment is estimated. "
                    + "Default: that of the oldest fish in the first catch, or the first index if earlier."
            ),
            new("M", ByAge(Shape.Between(0, 10)), "Natural mortality.", Required: true),
            new("weight", ByAge(Shape.NotNegative), "Weight at age, for biomass and SSB."),
            new(
                "catch_weight",
                ByAge(Shape.Positive),
                "In place of weight: mid-year catch weights, from which Rivard's 1 January weights are made."
            ),
            new("mature_female", ByAge(Shape.Proportion), "The share of fish that are mature females.", Required: true),
            new("before_spawning", BeforeSpawning, "The mortality that comes before spawning."),
            new(
                "report_ages",
                AgeSpan,
                "The ages averaged in F_report and F_weighted. "
                    + "Reference points and projections are in F_report. Default: the fully selected F."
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
                "objective",
                Shape.Choice("likelihood", "2009"),
                "\"likelihood\" takes the CVs as stated, and is the better choice for new work. "
                    + "\"2009\" estimates their scale and smooths F, as that report did. Default \"2009\"."
            ),
            new(
                "penalties",
                Penalties,
                "The weights of squared deviations of log recruitment and log F from their means."
            ),
            new(
                "reweight",
                Shape.Choice("mcallister_ianelli", "francis"),
                "Refit until the sample sizes agree with this method. Both are always reported."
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
            new("reference", Reference, "Reference points for stock status."),
            new(
                "spr",
                Shape.OneOrMore(Shape.OpenProportion),
                "Give the F that leaves each of these spawning potential ratios."
            ),
            new("projections", Shape.Named(Projection), "Named projections."),
            new(
                "tag_F",
                Shape.ListOf(Shape.Text, least: 0),
                "The tag analyses whose F is drawn beside the model's. "
                    + "Default: the study's [area_means], or else its tag models."
            ),
            new("units", UnitLabels, "Labels for the report."),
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
                        .. OfOneFit.Keys.Select(AsChange),
                        new("without", Shape.OneOrMore(Shape.Text), "Fleets or surveys to leave out."),
                    ]) with
                    {
                        Title = "a table of the analysis's own keys",
                    }
                ),
                "Named refits. Each changes any of the keys above, or single keys of a fleet or survey, "
                    + "and may leave some of those out, as in without = [\"trawl\"]."
            ),
        ]);

    /// <summary>A key as a scenario has it, with nothing required in the tables that are changed key by key.</summary>
    private static Key AsChange(Key key)
    {
        static Shape Loosened(Shape shape) =>
            shape switch
            {
                TableShape table => table with { Keys = Array.ConvertAll(table.Keys, AsChange) },
                MapShape map => map with { Entry = Loosened(map.Entry) },
                EitherShape either => either with { Options = Array.ConvertAll(either.Options, Loosened) },
                _ => shape,
            };

        bool isMerged = key.Name is "fleets" or "surveys" or "selectivity";
        return key with { Required = false, Shape = isMerged ? Loosened(key.Shape) : key.Shape };
    }

    private static Shape ByYear(Shape value) =>
        Shape.Either(
            value,
            Shape.Table(
                new Key("year", Shape.Numbered(value), "Values, each holding from its year on.", Required: true)
            )
        ) with
        {
            Title = $"{value.Expects}, or such numbers by year",
        };

    private static Shape ByAge(Shape value) =>
        Shape.Either(
            value,
            Shape.ListOf(value),
            Shape.Text,
            Shape.Table([
                new("age", Shape.Numbered(value), "Values, each holding from its age on."),
                new("year", Shape.Numbered(value), "Values, each holding from its year on. With both, they multiply."),
                .. TableOptions.Keys.Select(key => key with { Required = false }),
            ])
        ) with
        {
            Title = "a number, a list by age, numbers by `age` or `year`, or a table file by year and age",
        };
}
