using Baranov.Assessment.Tags;
using Baranov.Numerics;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;

namespace Baranov.Studies.Assessment.Tags;

/// <summary>A tag analysis that an assessment takes in. Its model and ĉ may wait on that analysis's own fit.</summary>
/// <param name="Analysis">The analysis.</param>
/// <param name="Program">The program, with its first model and a ĉ of 1.</param>
/// <param name="ModelName">The model that the study chose, if it did.</param>
/// <param name="CHat">The same for ĉ.</param>
/// <param name="HasExactInputs">Whether values that have an error are held.</param>
internal sealed record TagLink(
    TagAnalysis Analysis,
    TagProgram Program,
    string? ModelName,
    double? CHat,
    bool HasExactInputs
)
{
    public string ChosenModel(Work work) =>
        ModelName
        ?? (Analysis.Setup.Models is [var only] ? only.Name : Analysis.Outcome(work).Comparison.Models[0].Name);

    public TagProgram Resolved(Work work)
    {
        string name = ChosenModel(work);
        TagModel model = Analysis.Setup.Models.First(entry => entry.Name == name).Model;
        if (HasExactInputs)
            model = model.Inputs().Aggregate(model, (held, input) => held.With(input, input.Value));
        return Program with
        {
            Model = (RateModel)model,
            CHat = CHat ?? Analysis.Setup.Options.CHat ?? Analysis.Outcome(work).Comparison.CHat,
        };
    }
}
