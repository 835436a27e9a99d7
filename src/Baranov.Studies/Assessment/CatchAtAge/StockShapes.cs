using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The shapes that recur among the keys of an assessment.</summary>
internal static class StockShapes
{
    public static Shape AgeSpan { get; } = Shape.ListOf(Shape.Age, 2, 2);

    public static Shape YearSpan { get; } = Shape.ListOf(Shape.Year, 2, 2);

    public static Key Emphasis { get; } = new("emphasis", Shape.NotNegative, "The weight of this term. Default 1.");

    public static Shape AgeLikelihood { get; } =
        Shape.Choice("multinomial", "dirichlet_multinomial", "logistic_normal");

    /// <summary>The CV of the steps in a rate.</summary>
    public static Shape Steps { get; } =
        Shape.Either(
            Shape.NotNegative,
            Shape.Table(new Key("cv", Shape.Positive, "The CV of a step.", Required: true), Emphasis)
        ) with
        {
            Title = "a CV, or a table",
        };

    /// <summary>A known value, or a table about one that is estimated.</summary>
    public static Shape Parameter(Shape known) =>
        Shape.Either(
            known,
            Shape.Table(
                new("start", Shape.Number, "Where the search begins."),
                new("prior", Shape.Positive, "The median of a lognormal prior."),
                new("cv", Shape.Positive, "The CV of that prior."),
                Emphasis,
                new(
                    "range",
                    Shape.ListOf(Shape.Number, 2, 2),
                    "For selectivity and steepness: the least and greatest value."
                )
            ) with
            {
                Title = "a parameter's table",
            }
        ) with
        {
            Title = $"{known.Expects} if it is known, or a parameter's table",
        };

    public static Shape ByYear(Shape value) =>
        Shape.Either(
            value,
            Shape.Table(
                new Key("year", Shape.Numbered(value), "Values, each holding from its year on.", Required: true)
            )
        ) with
        {
            Title = $"{value.Expects}, or such numbers by year",
        };

    public static Shape ByAge(Shape value) =>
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
