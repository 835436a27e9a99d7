using Baranov.Inference;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The labels, axes and lines that the parts of an assessment's report share.</summary>
internal sealed class StockCaptions(AssessmentResult result)
{
    public const string Model = "catch_at_age";

    public string Numbers(string name) => Wording.InUnits(name, result.Data.NumbersUnit);

    public string Biomass(string name) => Wording.InUnits(name, result.Data.BiomassUnit);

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
                "SSB" => Biomass("Female SSB"),
                "biomass" or "group_biomass" => Biomass("Biomass"),
                "recruitment" => Numbers($"Age-{result.Stock.FirstAge} fish"),
                "abundance" or "group_abundance" => Numbers("Fish"),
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
