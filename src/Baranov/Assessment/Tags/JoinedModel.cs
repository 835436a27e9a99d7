using Baranov.Inference;
using Baranov.Tagging;

namespace Baranov.Assessment.Tags;

/// <summary>
/// A program's tag model with a parameter of F and of M wherever the assessment's may differ. The assessment then
/// supplies those parameters' values.
/// </summary>
internal static class JoinedModel
{
    /// <summary>
    /// Aged fish are followed to the assessment's plus group. Fish of unknown age that grow older are given their years
    /// at large as an age.
    /// </summary>
    public static TagReturns Returns(TagProgram program, Stock stock)
    {
        TagReturns returns = program.Returns;
        int plusAge = stock.AgeRange.Last;
        if (returns.IsAged)
            return new TagReturns(returns.Cohorts, returns.Planted, Math.Max(plusAge, returns.Extent.LastAge!.Value));
        if (!program.GrowsOlder)
            return returns;
        return new TagReturns(
            returns.Cohorts.Select(cohort => cohort with { Age = 0 }),
            returns.Planted,
            plusAge - program.Ages.First
        );
    }

    public static RateModel Of(TagProgram program, Stock stock, MortalityPlan mortality)
    {
        RateModel own = program.Model;
        UncertainInput[] inputs = program.Inputs;
        Structure? Freed(Structure? structure) =>
            structure?.Shape.Input is { } input && inputs.Contains(input) ? Structure.Constant : structure;

        bool hasAges = program.Returns.IsAged || program.GrowsOlder;
        Structure periods = Structure.Periods(mortality.Changes.Select(year => stock.FirstYear + year));
        Structure? selectsReleased = program.Returns.IsAged ? own.SelectivityReleased ?? own.Selectivity : null;
        return own with
        {
            F = hasAges ? Structure.ByYear * Structure.ByAge : Structure.ByYear,
            M = hasAges && mortality.VariesByAge ? periods * Structure.ByAge : periods,
            Selectivity = null,
            SelectivityReleased = selectsReleased,
            FullAge = own.FullAge ?? (IsFreeByAge(selectsReleased) ? program.Returns.Extent.LastAge : null),
            ReportingRate = Freed(own.ReportingRate)!,
            ReportingRateReleased = Freed(own.ReportingRateReleased),
            Retention = Freed(own.Retention),
            RetentionReleased = Freed(own.RetentionReleased),
            FNew = WithSelectivity(Freed(own.FNew), own.Selectivity),
            FTag = program.Returns.HasReleased ? Freed(own.FTag)! : own.FTag,
            FTagNew = Freed(own.FTagNew),
        };
    }

    /// <summary>The value with an error, if any, that one of the model's quantities was given.</summary>
    public static UncertainInput? InputOf(RateModel model, Quantity quantity)
    {
        Structure? structure = quantity.Name switch
        {
            "reporting_rate" => model.ReportingRate,
            "reporting_rate_released" => model.ReportingRateReleased,
            "retention" => model.Retention,
            "retention_released" => model.RetentionReleased,
            "F_new" => model.FNew,
            "F_tag" => model.FTag,
            "F_tag_new" => model.FTagNew,
            _ => null,
        };
        return structure?.Shape.Input;
    }

    /// <summary>Such a selectivity stays 1 from the oldest age at release, as it is in the program's own fit.</summary>
    private static bool IsFreeByAge(Structure? selectivity) =>
        selectivity?.Shape is { } shape
        && shape.Effects.Any(effect => effect.Ages.IsEach)
        && shape.FixedAges?.Values.Any(value => value > 0) != true;

    /// <summary>
    /// The program's own selectivity gives way to the assessment's, so its newly tagged fish get one by age.
    /// </summary>
    private static Structure? WithSelectivity(Structure? newFish, Structure? selectivity) =>
        selectivity is { Shape.VariesByAge: true }
        && newFish is { Shape: { Effects: [var only], VariesByAge: false } shape }
            ? Structure.Of(shape with { Effects = [only, Structure.ByAge.Shape.Effects[0]] })
            : newFish;
}
