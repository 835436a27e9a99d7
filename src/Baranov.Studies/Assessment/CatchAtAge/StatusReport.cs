using Baranov.Inference;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The state of the stock against its reference points, with which an assessment's report opens.</summary>
internal sealed class StatusReport(AssessmentResult result, ReportSection section) : IReport
{
    private readonly StockCaptions _captions = new(result);
    private readonly int _year = result.Stock.LastYear;
    private readonly double _level = result.Data.Level;

    public static EstimateRow RowOf(SprPoint point) =>
        EstimateRow.OrLacking(StockCaptions.Model, "F_spr", point.F, "no F lowers SPR this far") with
        {
            Group = Show.Exact(point.Spr),
        };

    public void Write()
    {
        Estimate f = result.Estimates.Last(Q.FReport);
        Estimate ssb = result.Estimates.Last(Q.Ssb);
        string[] verdicts =
        [
            .. result
                .Status.Where(status => status.Reference.IsThreshold)
                .OrderBy(status => status.Reference.Quantity != Q.Ssb)
                .Select(Verdict),
        ];
        if (verdicts.Length > 0)
            section.Findings.Add($"In {_year}, {string.Join(", and ", verdicts)}.");
        string fInWords = Show.InWords(f, _level, "per year");
        string ssbInWords = Show.InWords(ssb, _level, result.Data.BiomassUnit ?? "");
        section.Findings.Add($"In {_year}, {_captions.ReportedF} was {fInWords}, and female SSB was {ssbInWords}.");

        section.Exhibits.Add(new Heading("State of the stock"));
        section.Exhibits.Add(Latest());
        if (result.Status.Length > 0)
            AddReferencePoints();
        if (
            f.IsUsable
            && ssb.IsUsable
            && result.Data.Limit(Q.FReport) is { } fLimit
            && result.Data.Limit(Q.Ssb) is { } ssbLimit
        )
            section.Exhibits.Add(KobePlot.Of(result, fLimit, ssbLimit));
        if (result.SprPoints.Length > 0)
            AddSpr();
    }

    private static string Verdict(StockStatus status)
    {
        double estimate = status.Estimate.Value;
        double threshold = status.Reference.Value;
        if (status.Reference.Quantity == Q.Ssb)
        {
            string overfished = estimate < threshold ? "overfished" : "not overfished";
            return $"the stock is {overfished} (chance of being so: {Show.Chance(status.ChanceBelow)})";
        }

        string occurring = estimate > threshold ? "occurring" : "not occurring";
        return $"overfishing is {occurring} (chance that it is: {Show.Chance(status.ChanceAbove)})";
    }

    private Display Latest()
    {
        Estimate Last(Quantity quantity) => result.Estimates.Last(quantity);

        string Label(Quantity quantity) =>
            quantity == Q.FReport ? Wording.Capitalised(_captions.ReportedF) : _captions.AxisOf(quantity).Label;

        return Display
            .Of($"Estimates for {_year}", [Q.FReport, Q.Ssb, Q.Recruitment, Q.Abundance, Q.Biomass])
            .Column("Quantity", Label)
            .Column("Estimate", quantity => Show.WithError(Last(quantity) with { StandardError = null }))
            .Column("SE", quantity => Show.Number(Last(quantity).StandardError))
            .IntervalColumn(_level, quantity => Last(quantity))
            .InSummary();
    }

    private void AddReferencePoints()
    {
        section.Tables.Add(
            ResultTable
                .Of("status", result.Status)
                .Column("quantity", row => row.Reference.Quantity.Name)
                .Column("year", _ => _year)
                .Column("reference", row => row.Reference.Kind)
                .Column("value", row => row.Reference.Value)
                .Column("estimate", row => row.Estimate.Value)
                .Column("ratio", row => row.Ratio)
                .Column("probability_above", row => row.ChanceAbove)
                .Column("probability_below", row => row.ChanceBelow)
        );

        static string Name(ReferencePoint point)
        {
            string? times = point.From is { Times: not 1 } multiple ? $"{Show.Exact(multiple.Times)} × " : null;
            return Wording.Spaced(point.Key) + (point.From is null ? "" : $" ({times}that of {point.From.Year})");
        }

        section.Exhibits.Add(
            Display
                .Of("Against the reference points", result.Status)
                .Column("Reference point", row => Name(row.Reference))
                .Column("Value", row => Show.Number(row.Reference.Value))
                .Column("Estimate / reference", row => Show.Fixed(row.Ratio, 2))
                .Column("Chance of being above it", row => Show.Chance(row.ChanceAbove))
                .Note(
                    "The chances allow for estimation error only, "
                        + "not for retrospective bias, or error in M or in reference points that were given as numbers."
                )
                .InSummary()
        );
    }

    private void AddSpr()
    {
        section.Exhibits.Add(
            Display
                .Of("F at a spawning potential ratio", result.SprPoints)
                .Column("SPR", point => Show.Level(point.Spr))
                .Column($"{Wording.Capitalised(_captions.ReportedF)} (SE)", point => EstimateRow.Shown(RowOf(point)))
        );
        section.Method(
            $"SPR uses the selectivity, M, weights and maturity of {_year}, and follows the plus group to extinction."
        );
    }
}
