using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>The state of the stock against its reference points, with which an assessment's report opens.</summary>
internal sealed class StatusReport(StockSummary stock, ReportSection section) : IReport
{
    private readonly StockCaptions _captions = new(stock);
    private readonly StockStatus[] _status = stock.Advice.Status;
    private readonly int _year = stock.Years.Last;
    private readonly double _level = stock.Level;

    public void Write()
    {
        Estimate f = stock.Estimates.Last(Q.FReport);
        Estimate ssb = stock.Estimates.Last(Q.Ssb);

        string[] verdicts =
        [
            .. _status
                .Where(status => status.Reference.IsThreshold)
                .OrderBy(status => status.Reference.Quantity != Q.Ssb)
                .Select(Verdict),
        ];
        if (verdicts.Length > 0)
            section.Findings.Add($"In {_year}, {string.Join(", and ", verdicts)}.");

        string fInWords = Show.InWords(f, _level, "per year");
        string ssbInWords = Show.InWords(ssb, _level, stock.Units.Biomass ?? "");
        section.Findings.Add(
            $"In {_year}, {_captions.ReportedF} was {fInWords}, and {_captions.Ssb} "
                + $"was {ssbInWords}.{Wording.After(" ", stock.DoubtOfLastF)}"
        );

        section.Exhibits.Add(new Heading("State of the stock"));
        section.Exhibits.Add(Latest());
        if (_status.Length > 0)
            AddReferencePoints();
        foreach (ReferencePoint lacking in stock.Advice.Lacking)
            section.Warnings.Add(
                $"There is no status against {Name(lacking)}, because no F up to 10 gives that point."
            );

        if (
            f.IsUsable
            && ssb.IsUsable
            && stock.Advice.Limit(Q.FReport) is { } fLimit
            && stock.Advice.Limit(Q.Ssb) is { } ssbLimit
        )
            section.Exhibits.Add(KobePlot.Of(stock, fLimit, ssbLimit));
        new BenchmarkReport(stock, section).Write();
    }

    private static string Verdict(StockStatus status)
    {
        if (status.Reference.Quantity == Q.Ssb)
        {
            string overfished = status.Ratio < 1 ? "overfished" : "not overfished";
            return $"the stock is {overfished} (chance of being so: {Show.Chance(status.ChanceBelow)})";
        }

        string occurring = status.Ratio > 1 ? "occurring" : "not occurring";
        return $"overfishing is {occurring} (chance that it is: {Show.Chance(status.ChanceAbove)})";
    }

    private static string Name(ReferencePoint point)
    {
        StockLevel level = point.Level;
        if (!level.IsEstimated)
            return Wording.Spaced(point.Key);

        string? times = level.Times == 1 ? null : $"{Show.Exact(level.Times)} × ";
        string source = level.Benchmark is { } benchmark
            ? $"at {BenchmarkReport.NameOf(benchmark)}"
            : $"of {level.Year}";
        return $"{Wording.Spaced(point.Key)} ({times}that {source})";
    }

    private double? AdjustedRatio(StockStatus status) =>
        stock.RhoAdjusted(status.Reference.Quantity) / status.Reference.Value;

    private Display Latest()
    {
        Estimate Last(Quantity quantity) => stock.Estimates.Last(quantity);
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
                .Of("status", _status)
                .Column("quantity", row => row.Reference.Quantity.Name)
                .Column("year", _ => _year)
                .Column("reference", row => row.Reference.Kind)
                .Column("value", row => row.Reference.Value)
                .Column("estimate", row => stock.Estimates.Last(row.Reference.Quantity).Value)
                .Column("ratio", row => row.Ratio)
                .Column("probability_above", row => row.ChanceAbove)
                .Column("probability_below", row => row.ChanceBelow)
                .Column("value_se", row => row.Against.Level.StandardError)
                .Column("ratio_se", row => row.Against.Ratio.StandardError)
                .Column("rho_adjusted_ratio", row => AdjustedRatio(row))
        );

        static string Value(StockStatus row) =>
            row.Against.Level.StandardError is null
                ? Show.Number(row.Reference.Value)
                : Show.WithError(row.Against.Level);

        section.Exhibits.Add(
            Display
                .Of("Against the reference points", _status)
                .Column("Reference point", row => Name(row.Reference))
                .Column("Value", Value)
                .Column("Estimate / reference", row => Show.Fixed(row.Ratio, 2))
                .Column("Chance of being above it", row => Show.Chance(row.ChanceAbove))
                .Column("Ratio adjusted by ρ", row => AdjustedRatio(row) is double ratio ? Show.Fixed(ratio, 2) : "")
                .Note(
                    "The chances allow for the error of the estimate and, where one stands in brackets, "
                        + "for that of the reference point. They do not allow for retrospective bias, or a wrong model."
                )
                .InSummary()
        );

        foreach (StockStatus status in _status.Where(status => status.Reference.IsThreshold))
        {
            if (AdjustedRatio(status) is double adjusted && adjusted > 1 != status.Ratio > 1)
                section.Warnings.Add(
                    "Adjusting for Mohn's ρ changes the status: "
                        + $"the ratio to the {Wording.Spaced(status.Reference.Key)} "
                        + $"goes from {Show.Fixed(status.Ratio, 2)} to {Show.Fixed(adjusted, 2)}."
                );
        }
    }
}
