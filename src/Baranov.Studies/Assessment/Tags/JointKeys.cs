using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;
using static Baranov.Studies.Assessment.CatchAtAge.StockShapes;

namespace Baranov.Studies.Assessment.Tags;

/// <summary>The keys by which an assessment estimates M, and takes in tagging programs.</summary>
internal static class JointKeys
{
    private static readonly Shape Rate = Shape.Between(0, 10);

    public static Key M { get; } =
        new(
            "M",
            Shape.Either(
                Rate,
                Shape.ListOf(Shape.Between(-Limits.Years, 9999)) with
                {
                    Title = "a list",
                },
                Shape.Text,
                Shape.Table([
                    new("age", Shape.Numbered(Rate), "Known values, each holding from its age on."),
                    new(
                        "year",
                        Shape.Numbered(Rate),
                        "Known values, each holding from its year on. With both, they multiply."
                    ),
                    new(
                        "estimate",
                        Shape.Either(Shape.Text, QuantityKeys.PeriodStarts),
                        "The estimated part, as in a tag model. Known values multiply it."
                    ),
                    new(
                        "ages",
                        Shape.ListOf(Shape.Age),
                        "Groups of ages, by first age, crossed with the estimated part."
                    ),
                    new("fixed", Shape.Numbered(Rate), "Known values at just these ages. The rest are estimated."),
                    new("shape", ByAge(Rate), "Known values by age, which an estimated level multiplies."),
                    new("prior", Shape.Positive, "The median of a lognormal prior on each level."),
                    new("cv", Shape.Positive, "The CV of that prior."),
                    new("value", Shape.Positive, "In place of prior and cv: a value from elsewhere, to go with se."),
                    new("se", Shape.Positive, "Its standard error."),
                    .. TableOptions.Keys.Select(key => key with { Required = false }),
                ])
            ) with
            {
                Title = "known, as a number, a list by age or a table file; or estimated, as in a tag model",
            },
            "Natural mortality. \"constant\", a list of the years in which periods start, "
                + "or a name from [periods] or [ages] estimates it.",
            Required: true
        );

    public static Key Tags { get; } =
        new(
            "tags",
            Shape.Named(
                Shape.Table(
                    new(
                        "ages",
                        Shape.Either(Shape.Age, AgeSpan),
                        "For fish that were not aged: the ages whose mean F and M they suffer."
                    ),
                    new("grow_older", Shape.Flag, "Moves those ages up a year with each year at large. Default false."),
                    new("fleets", Shape.OneOrMore(Shape.Text), "The fleets that catch its fish. Default: all."),
                    new(
                        "multiplier",
                        Shape.Either(Shape.Choice("estimate"), Parameter(Shape.Positive)) with
                        {
                            Title = "a number, \"estimate\", or a parameter's table",
                        },
                        "Of those fleets' F, in its area. Default 1."
                    ),
                    new(
                        "model",
                        Shape.Text,
                        "Which of its models gives F_tag, mixing and the rest. Default: the best ranked."
                    ),
                    new(
                        "c_hat",
                        Shape.Between(1, 1000),
                        "Its log-likelihood is divided by this. Default: its analysis's ĉ."
                    ),
                    new(
                        "hooking_in_catch",
                        Shape.Flag,
                        "Whether the fleets' catches count released fish that die. Default: "
                            + "true, unless they have landings alone, or discards."
                    ),
                    new(
                        "exact_inputs",
                        Shape.Flag,
                        "True holds a reporting rate or retention that has an error. "
                            + "By default it is estimated, with its study."
                    )
                )
            ),
            "[tag_returns] analyses, by name, whose returns are fitted with the catches and surveys."
        );

    public static Key Agreement { get; } =
        new(
            "agreement",
            Shape.Flag,
            "Profile M by source, refit the tags and the assessment apart, and test for conflict. Default true."
        );
}
