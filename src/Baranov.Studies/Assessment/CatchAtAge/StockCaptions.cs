using Baranov.Inference;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The labels, axes and lines that the parts of an assessment's report share.</summary>
internal sealed class StockCaptions(AssessmentResult result)
{
    public const string Model = "catch_at_age";

    public string NumbersUnit => result.Data.NumbersUnit ?? "units of the catch";

    public string BiomassUnit => result.Data.BiomassUnit ?? "numbers × weight";

    /// <summary>"F at ages 8–11" or "fully selected F".</summary>
    public string ReportedF =>
        result.Stock.ReportAges is { } ages ? $"F at ages {ages.First}–{ages.Last}" : "fully selected F";

    /// <summary>Ends every caption.</summary>
    public string Caveat => result.Fit.Converged ? "" : " The fit did not converge.";

    public Mark[] Marks(Quantity quantity) => Show.ByYear(result.Estimates[quantity]);

    public Axis AxisOf(Quantity quantity) =>
        Axis.FromZero(
            quantity.Name switch
            {
                "SSB" => $"Female SSB ({BiomassUnit})",
                "biomass" or "group_biomass" => $"Biomass ({BiomassUnit})",
                "recruitment" => $"Age-{result.Stock.FirstAge} fish ({NumbersUnit})",
                "abundance" or "group_abundance" => $"Fish ({NumbersUnit})",
                _ => "F (per year)",
            }
        );

    /// <summary>A line at each of a quantity's reference points.</summary>
    public IEnumerable<Layer> ReferenceLines(Quantity quantity) =>
        result
            .Data.References.Where(point => point.Quantity == quantity)
            .Select(point => new Rule(Wording.Capitalised(point.Kind), point.Value)
            {
                Colour = point.IsThreshold ? 1 : 2,
            });
}
