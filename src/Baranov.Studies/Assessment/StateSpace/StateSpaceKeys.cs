using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using static Baranov.Studies.Assessment.CatchAtAge.StockShapes;

namespace Baranov.Studies.Assessment.StateSpace;

/// <summary>The keys of [state_space].</summary>
internal static class StateSpaceKeys
{
    private static readonly Shape Sharing = Shape.Either(
        Shape.Choice("constant", "age", "none"),
        Shape.ListOf(Shape.Age),
        Shape.Numbered(Shape.Text)
    ) with
    {
        Title = "groups of ages: \"constant\", \"age\", \"none\", a list of first ages, or names by first age",
    };

    private static readonly Key[] OfSurveyModel =
    [
        new("catchability", Sharing, "Default: one for each age, but for the oldest two, which share."),
        new("power", Sharing, "Of abundance, in the index. Default \"none\", which is 1."),
        new("sd", Sharing, "Of its log errors. Default \"constant\"."),
        new("sd_power", Sharing, "Lets their variance depend on the prediction. Default \"none\"."),
        new(
            "correlation",
            Sharing,
            "Correlates the errors of its ages, by an estimated distance from each to the next. Default \"none\"."
        ),
    ];

    private static readonly TableShape Survey = Shape.Table([
        new(
            "index",
            TableFile.Shape,
            "Its values by year and age; or for SSB, the columns year and index. Blank or 0 is missing.",
            Required: true
        ),
        new("measures", Shape.Choice("ages", "SSB"), "Default \"ages\"."),
        new("timing", Shape.Proportion, "The share of the year's mortality that comes before it. Default 0."),
        new(
            "plus_group",
            Shape.Flag,
            "Whether its oldest age includes older fish. Default: "
                + "true if that age is marked with + or is the stock's plus group."
        ),
        .. OfSurveyModel,
    ]);

    private static readonly Key[] OfModel =
    [
        new(
            "F_states",
            Sharing,
            "The ages that share an F. Any before the first group is not fished. "
                + "Default: each its own from the youngest ever caught, but for the oldest two."
        ),
        new("F_sd", Sharing, "Of the yearly steps in log F. Default \"constant\"."),
        new(
            "F_correlation",
            Shape.Choice("by_age", "equal", "none"),
            "Of those steps: falling with distance, the same for every pair, or none. Default \"by_age\"."
        ),
        new(
            "N_sd",
            Sharing,
            "Of log recruitment, and of log survival into each older age. "
                + "Default: one for recruits, and one for the rest."
        ),
        new("recruitment", Shape.Choice("random_walk", "beverton_holt", "ricker"), "Default \"random_walk\"."),
        new("catch_sd", Sharing, "Of the log errors of the catch. Default \"constant\"."),
        new("catch_sd_power", Sharing, "As a survey's sd_power."),
        new("catch_correlation", Sharing, "As a survey's correlation."),
        new(
            "catch_multipliers",
            Shape.Numbered(Sharing),
            "By year, estimated multiples of the catch that was reported, as in { 1993 = \"constant\" }."
        ),
    ];

    private static readonly TableShape Projection = Shape.Table([
        .. AdviceKeys.OfPlan,
        new(
            "recruitment_years",
            YearSpan,
            "The years from which recruitment is drawn. Default: "
                + "the curve, if the data support one, or else the last ten years."
        ),
    ]);

    private static readonly TableShape OtherModel = Shape.Table([
        .. OfModel,
        new("surveys", Shape.Named(Shape.Table(OfSurveyModel)), "Changes to the surveys' own keys."),
    ]) with
    {
        Title = "a table of changes to the model",
    };

    public static TableShape All { get; } =
        Shape.Table([
            new(
                "sam",
                Shape.Text,
                "A folder of SAM's data files and model.cfg. It supplies the data and the model; "
                    + "any other key changes or adds to them."
            ),
            new(
                "catch",
                TableFile.Shape,
                "Total removals in numbers, by year and age. Blank or 0 is missing.",
                Required: true
            ),
            new("surveys", Shape.Named(Survey), "The surveys.", Required: true),
            new("M", ByAge(Shape.Between(0, 10)), "Natural mortality.", Required: true),
            new("weight", ByAge(Shape.NotNegative), "Weight at age in the stock, for biomass and SSB.", Required: true),
            new("maturity", ByAge(Shape.Proportion), "The share of fish that are mature.", Required: true),
            new("report_ages", AgeSpan, "The ages averaged in F_report.", Required: true),
            new(
                "before_spawning",
                Shape.Table(
                    new("M", ByAge(Shape.Proportion), "The share of M. Default 0."),
                    new("F", ByAge(Shape.Proportion), "The share of F. Default 0.")
                ),
                "The mortality that comes before spawning."
            ),
            new("plus_group", Shape.Flag, "Whether the oldest age includes older fish. Default true."),
            new("catch_weight", ByAge(Shape.NotNegative), "Weight at age in the catch. Default: that in the stock."),
            new(
                "landed_share",
                ByAge(Shape.Proportion),
                "The share of the fish caught that are landed, for yield. Default 1."
            ),
            new("landing_weight", ByAge(Shape.NotNegative), "The weight of those. Default: that in the catch."),
            .. OfModel,
            new(
                "models",
                Shape.Named(OtherModel),
                "Named changes to the model. Each is fitted, and ranked with it by AIC."
            ),
            new(
                "residuals",
                Shape.Flag,
                "Give one-step-ahead residuals, which take several times as long as the fit. Default false."
            ),
            new(
                "retrospective",
                Shape.Whole(0, Limits.Years),
                "Refit with up to this many last years of each series removed, and give Mohn's ρ."
            ),
            new(
                "restarts",
                Shape.Whole(0, 10_000),
                "Refit this many times from scattered values, and keep any better maximum."
            ),
            new("leave_one_out", Shape.Flag, "Refit without each survey in turn."),
            new(
                "self_test",
                Shape.Whole(0, 10_000),
                "Refit this many data sets drawn about the fitted states, and report bias and coverage."
            ),
            AdviceKeys.Reference,
            AdviceKeys.Spr,
            AdviceKeys.Msy,
            AdviceKeys.BiologyYears,
            new(
                "projections",
                Shape.Named(Projection),
                "Named forecasts, which make the table of catch options. A catch is in weight."
            ),
            AdviceKeys.Units,
            new(
                "notes",
                Shape.OneOrMore(Shape.Text),
                "Sentences for the report's warnings, such as which inputs are assumed."
            ),
            CommonKeys.Replicates with
            {
                Help = "Replicates in each forecast. Default 1,000.",
            },
            CommonKeys.Level,
            CommonKeys.Seed,
        ]) with
        {
            FilledBy = "sam",
            ChangedByKey = ["surveys"],
        };

    /// <summary>Some settings with changes made to them. Surveys are changed key by key, and all else whole.</summary>
    public static Setting Merge(Setting settings, Setting changes)
    {
        Setting? surveys = settings["surveys"];
        Setting Changed(Setting change) =>
            change.Name == "surveys" && surveys is not null
                ? surveys.With(change.Entries.Select(survey => surveys[survey.Name]?.With(survey.Entries) ?? survey))
                : change;
        return Setting.NewTable(changes.Name, changes.Where, settings.With(changes.Entries.Select(Changed)).Entries);
    }
}
