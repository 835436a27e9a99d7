using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>The labels, axes and lines that the parts of an assessment's report share.</summary>
internal sealed class StockCaptions(StockSummary stock)
{
    /// <summary>"F at ages 8–11" or "fully selected F".</summary>
    public string ReportedF
    {
        get
        {
            if (stock.ReportAges is not { } ages)
                return "fully selected F";
            if (ages.Count == 1)
                return $"F at age {ages.First}";

            string weighted = stock.ReportWeighting switch
            {
                ReportWeighting.Numbers => "N-weighted ",
                ReportWeighting.Biomass => "biomass-weighted ",
                _ => "",
            };
            return $"{weighted}F at ages {ages.First}–{ages.Last}";
        }
    }

    public string Ssb => stock.IsFemale ? "female SSB" : "SSB";

    /// <summary>Ends every caption.</summary>
    public string Caveat => stock.Converged ? "" : " The fit did not converge.";

    /// <summary>"are those of 2018", or "are the means of 2014–2018".</summary>
    public string Conditions =>
        "Selectivity, M, weights and maturity are "
        + (stock.BiologyYears.Count == 1 ? "those of " : "the means of ")
        + Wording.Runs(stock.BiologyYears.Values);

    public string Numbers(string name) => Wording.InUnits(name, stock.Units.Numbers);

    public string Biomass(string name) => Wording.InUnits(name, stock.Units.Biomass);

    public string Catch(string name) => stock.IsCatchInWeight ? Biomass(name) : Numbers(name);

    public Mark[] Marks(Quantity quantity) => Show.ByYear(stock.Estimates[quantity]);

    public Axis AxisOf(Quantity quantity) =>
        Axis.FromZero(
            quantity.Name switch
            {
                "SSB" => Biomass(Wording.Capitalised(Ssb)),
                "biomass" or "group_biomass" => Biomass("Biomass"),
                "recruitment" => Numbers($"Age-{stock.FirstAge} fish"),
                "abundance" or "group_abundance" => Numbers("Fish"),
                _ => "F (per year)",
            }
        );

    /// <summary>A line at each of a quantity's reference points.</summary>
    public IEnumerable<Layer> ReferenceLines(Quantity quantity) =>
        stock
            .Advice.References.Where(point => point.Quantity == quantity)
            .Select(point => new Rule(Wording.Capitalised(point.Kind), point.Value)
            {
                Colour = point.IsThreshold ? 1 : 2,
            });

    /// <summary>A yearly series with its intervals and reference points.</summary>
    public Figure OverTime(Quantity quantity, string title) =>
        new(
            quantity.Name,
            title,
            $"{title} by year, with {Show.Level(stock.Level)} intervals.{Caveat}",
            Axis.Years,
            AxisOf(quantity),
            [.. ReferenceLines(quantity), new Line(null, Marks(quantity))]
        );
}
