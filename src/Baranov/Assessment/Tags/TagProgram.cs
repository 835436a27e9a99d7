using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;

namespace Baranov.Assessment.Tags;

/// <summary>A tagging program whose returns join an assessment, which supplies its F and M.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Returns">Its data, within the years of catch.</param>
/// <param name="Model">All else that it assumes or estimates, such as its reporting rate and F_tag.</param>
/// <param name="CHat">Its log-likelihood is divided by this.</param>
internal sealed record TagProgram(string Name, TagReturns Returns, RateModel Model, double CHat)
{
    /// <summary>The ages whose mean rates its fish suffer; for aged fish, those released.</summary>
    public required WholeRange Ages { get; init; }

    /// <summary>Whether that range moves up a year with each year at large.</summary>
    public bool GrowsOlder { get; init; }

    /// <summary>The fleets that catch its fish.</summary>
    public required string[] Fleets { get; init; }

    /// <summary>Of those fleets' F, in its area.</summary>
    public Belief Multiplier { get; init; } = new() { Known = 1 };

    /// <summary>Whether the assessment's catch counts the released fish that die, as well as those kept.</summary>
    public bool IsHookingInCatch { get; init; }

    /// <summary>The values in its model that have an error of their own, and so are estimated with it.</summary>
    public UncertainInput[] Inputs
    {
        get
        {
            Structure?[] released = Returns.HasReleased
                ? [Model.ReportingRateReleased, Model.RetentionReleased, Model.FTag, Model.FTagNew]
                : [];
            Structure?[] structures = [Model.ReportingRate, Model.Retention, Model.FNew, .. released];
            return [.. structures.Select(structure => structure?.Shape.Input).OfType<UncertainInput>().Distinct()];
        }
    }

    /// <summary>The program as it stood in an earlier year; null if it had not begun.</summary>
    public TagProgram? Through(int year) =>
        year < Returns.FirstYear ? null : this with { Returns = Returns.Between(Returns.FirstYear, year) };
}
