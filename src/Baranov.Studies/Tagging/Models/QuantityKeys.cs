using Baranov.Studies.Settings;

namespace Baranov.Studies.Tagging.Models;

/// <summary>The keys of one tag model. Each may also be set on the analysis, as the default for its models.</summary>
internal static class QuantityKeys
{
    public static Shape PeriodStarts { get; } =
        Shape.ListOf(Shape.Whole(-Limits.Years, 9999), least: 0) with
        {
            Title = "a list of years",
            Use = ShapeUse.Periods,
        };

    public static Shape Rate { get; } = Form(Shape.Between(0, 100)) with { Title = "a rate, known or estimated" };

    public static Shape NewFishRate { get; } =
        Form(
            Shape.Between(0, 100),
            new Key("first_year", Shape.Year, "Cohorts released before this year mix at once.")
        ) with
        {
            Title = "a rate, known or estimated, which may have a `first_year`",
        };

    public static Shape Share { get; } = Form(Shape.Proportion) with { Title = "a proportion, known or estimated" };

    public static Shape Reporting { get; } =
        Form(
            Shape.Proportion,
            new("from", Shape.Text, "A [reporting_rate] analysis to take the value from."),
            new("method", Shape.Choice("ratio", "landings"), "Which of its methods. Landings if it has them."),
            new("region", Shape.Text, "Which of its regions. Default \"all\".")
        ) with
        {
            Title = "a proportion, known or estimated, or the name of a [reporting_rate] analysis",
        };

    public static Key HookingMortality { get; } =
        new("hooking_mortality", Known(Shape.Proportion), "The share of released fish that die. Default 0.");

    public static Key[] RateModel { get; } =
    [
        new("F", Rate, "Fishing mortality of fully selected fish. Default \"year\"."),
        new(
            "F_tag",
            Rate,
            "The rate at which tags are cut from fish released alive. Default \"year\" if there are such returns."
        ),
        new("F_new", NewFishRate, "F in a cohort's first year, for incomplete mixing."),
        new("F_tag_new", NewFishRate, "F_tag in a cohort's first year."),
        new("M", Rate, "Natural mortality. Default \"constant\"."),
        new("selectivity", Share, "The share of F that falls on each age. Also \"logistic\". Default 1."),
        new("selectivity_released", Share, "The same for F_tag. It shares selectivity unless set."),
        new(
            "full_age",
            Shape.Age,
            "The age from which selectivity is 1. "
                + "Default: the oldest age or age group, if selectivity is estimated by age."
        ),
        new(
            "reporting_rate",
            Reporting,
            "The chance that a caught tag is reported, by recovery year. There is no default."
        ),
        new(
            "reporting_rate_released",
            Reporting,
            "The same for fish released alive. It shares reporting_rate unless set."
        ),
        new(
            "retention",
            Share,
            "The chance that a fish survives tagging and keeps its tag, by release year. Default 1."
        ),
        new("retention_released", Share, "The same for returns from released fish. It shares retention unless set."),
        HookingMortality,
        new("shedding", Known(Shape.Between(0, 100)), "The yearly rate of chronic tag loss. Default 0."),
        new(
            "season",
            Shape.Proportion,
            "The share of the year that is fished, straight after release: 1 is continuous, 0 a pulse. Default 1."
        ),
    ];

    public static Key[] BandModel { get; } =
    [
        new("S", Share, "Annual survival. Default \"year\"."),
        new("r", Share, "Seber's reporting probability: a tag is returned with chance (1 − S) · r."),
        new(
            "f",
            Share,
            "Brownie's recovery rate: a tag is returned with chance f. Set r or f, not both. Default f = \"year\"."
        ),
    ];

    public static Shape AnyModel { get; } =
        Shape.Table([.. RateModel, .. BandModel]) with
        {
            Title = "a rate or band model",
            Use = ShapeUse.Model,
        };

    /// <summary>
    /// A value that cannot be estimated: one number, perhaps with its error, or numbers by year or age.
    /// </summary>
    public static Shape Known(Shape value) =>
        Shape.Either(value, Shape.Table(KnownKeys(value))) with
        {
            Title = $"{value.Expects}, or a `value` with its `se`, or such numbers by year or age",
        };

    private static Key[] KnownKeys(Shape value) =>
        [
            new("value", value, "One known value, to go with se."),
            new("se", Shape.Positive, "Its standard error, which is carried into every estimate."),
            new("year", Shape.Numbered(value), "Known values, each holding from its year on."),
            new("age", Shape.Numbered(value), "Known values, each holding from its age on."),
        ];

    private static Shape Form(Shape value, params Key[] more) =>
        Shape.Either(
            value,
            Shape.Text,
            PeriodStarts,
            Shape.Table([
                .. KnownKeys(value),
                new(
                    "estimate",
                    Shape.Either(Shape.Text, PeriodStarts),
                    "The estimated part. Known values by year or age multiply it."
                ),
                new("ages", Shape.ListOf(Shape.Age), "Groups of ages, by first age, crossed with the estimated part."),
                new(
                    "fixed",
                    Shape.Numbered(value),
                    "Known values at just these ages, such as a selectivity of 0. The rest are estimated."
                ),
                .. more,
            ])
        ) with
        {
            Use = ShapeUse.ModelQuantity,
        };
}
