using Baranov.Assessment;
using Baranov.Studies.Results;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>Each projection as one line of advice: its first year's catch, and the stock that it leaves.</summary>
internal sealed class CatchOptionsReport(StockSummary stock, ProjectionOutcome[] options, ReportSection section)
    : IReport
{
    private readonly StockCaptions _captions = new(stock);
    private readonly ReferencePoint? _limit = stock.Advice.Limit(Q.Ssb);

    public void Write()
    {
        section.Tables.Add(
            ResultTable
                .Of("catch_options", options)
                .Column("option", option => option.Name)
                .Column("year", option => option.Years[0].Year)
                .Column("F_report", option => option.Years[0].F.Value)
                .Column("catch", option => option.Years[0].Catch.Value)
                .Column("last_year", option => option.Years[^1].Year)
                .Column("last_SSB", option => option.Years[^1].Ssb.Value)
                .Column("SSB_change", option => Change(option))
                .Column("probability_below_limit", option => Risk(option.Years[^1]))
                .Column("greatest_probability", option => option.Years.Max(Risk))
        );

        int first = options[0].Years[0].Year;
        static string Chance(double? risk) => risk is double chance ? Show.Chance(chance) : "";
        section.Exhibits.Add(
            Display
                .Of("Catch options", options)
                .Column("Option", option => option.Name)
                .Column($"F in {first}", option => Show.Number(option.Years[0].F.Value))
                .Column(_captions.Catch($"Catch in {first}"), option => Show.Number(option.Years[0].Catch.Value))
                .Column("Until", option => $"{option.Years[^1].Year}")
                .Column(_captions.Biomass("SSB then"), option => Show.Number(option.Years[^1].Ssb.Value))
                .Column($"Change from {stock.Years.Last}", option => Show.Change(Change(option)))
                .Column($"Risk of SSB below its {_limit?.Kind} then", option => Chance(Risk(option.Years[^1])))
                .Column("In the worst year", option => Chance(option.Years.Max(Risk)))
                .Note(
                    "These are medians."
                        + (_limit is null ? " Set reference.SSB_threshold to see the risk of each." : "")
                )
                .InSummary()
        );
    }

    private double Change(ProjectionOutcome option) =>
        option.Years[^1].Ssb.Value / stock.Estimates.Last(Q.Ssb).Value - 1;

    private double? Risk(ProjectedSpread year) => _limit is null ? null : year.ChanceSsbBelow(_limit.Value);
}
