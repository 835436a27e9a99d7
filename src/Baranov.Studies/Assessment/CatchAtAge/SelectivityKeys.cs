using Baranov.Assessment;
using Baranov.Studies.Settings;
using static Baranov.Studies.Assessment.CatchAtAge.StockShapes;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The keys of a selectivity.</summary>
internal static class SelectivityKeys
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

    private const string FormHelp = "The curve. docs/methods-assessment.md gives each equation.";

    private static readonly Shape Form = Shape.Choice([.. Forms.Keys]);

    private static readonly Key[] OfCurve =
    [
        new(
            "plus_group",
            Shape.Choice("curve", "previous_age", "own"),
            "The plus group's value: on the curve, that of the age before, or estimated on its own. Default \"curve\"."
        ),
        new("full_age", Shape.Age, "For the form \"age\": the age from which selectivity is 1."),
        new("age", Shape.Numbered(Parameter(Shape.Proportion)), "For the form \"age\": values at just these ages."),
        new(
            "scaled",
            Shape.Flag,
            "For the form \"age\": false uses the values as they are, so none need be 1. Default true."
        ),
        new("alpha", Parameter(Shape.Number), "The curve's first parameter. Any that is not given is estimated."),
        new("beta", Parameter(Shape.Number), "The same for the second."),
        new("gamma", Parameter(Shape.Number), "The same for the third."),
        new("delta", Parameter(Shape.Number), "The same for the fourth."),
    ];

    /// <summary>That of one fleet or survey.</summary>
    public static Shape OfSeries { get; } =
        Shape.Either(
            Form,
            Shape.Table([
                new(
                    "form",
                    Shape.OneOrMore(Form) with
                    {
                        Title = "a form, or a list with one for each period",
                    },
                    FormHelp
                ),
                new(
                    "periods",
                    Shape.Either(Shape.Text, Shape.ListOf(Shape.Year, least: 0)) with
                    {
                        Title = "a list of years, or a name from [periods]",
                    },
                    "The years in which a new curve starts."
                ),
                .. OfCurve,
                new(
                    "blocks",
                    Shape.Either(Shape.Text, Shape.Numbered(Shape.Text)) with
                    {
                        Title = "a name, or names by year",
                    },
                    "In place of the other keys: one of the analysis's selectivities, "
                        + "or several, each from its year on, as in { 1982 = \"old\", 1996 = \"new\" }."
                ),
            ])
        ) with
        {
            Title = "the name of a form, or a table",
        };

    /// <summary>One that has a name, and that any fleet or survey may use.</summary>
    public static Shape Named { get; } =
        Shape.Either(Form, Shape.Table([new("form", Form, FormHelp, Required: true), .. OfCurve])) with
        {
            Title = "the name of a form, or a table",
        };

    public static string NameOf(SelectivityForm form) => Forms.First(entry => entry.Value == form).Key;
}
