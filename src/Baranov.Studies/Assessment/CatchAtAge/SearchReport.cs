using Baranov.Assessment;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The part of a [catch_at_age] report that is about finding the minimum, and any others.</summary>
internal sealed class SearchReport(AssessmentResult result, ReportSection section) : IReport
{
    private const int MostShown = 6;

    private readonly StockFit _fit = result.Fit;
    private readonly StockMinimum[] _minima = result.Minima.Distinct;

    public void Write()
    {
        section.Tables.Add(
            ResultTable
                .Of("minima", _minima)
                .Column("objective", minimum => minimum.Objective)
                .Column("last_SSB", minimum => minimum.LastSsb)
                .Column("last_F", minimum => minimum.LastF)
                .Column("note", minimum => minimum.IsUsable ? null : "not converged")
        );
        string others =
            _minima.Length > 1
                ? $"{Wording.Count(_minima.Length - 1, "other minimum", "other minima")}, listed in minima.csv"
                : "no other minimum";
        section.Method(
            "Each selectivity curve was searched for better shapes, "
                + $"and the model was refitted from those that promised well. That found {others}."
        );

        if (result.Restarts is { } restarts)
            AddRestarts(restarts);
        section.Warnings.AddRange(result.LateGains.Select(Warning));
        if (!_fit.Converged)
            return;

        if (result.Minima.GainIfUnbounded is double gain)
            WarnOfUnboundedStock(gain);
        if (result.Minima.Rivals is [_, ..] rivals)
            WarnOf(rivals);
    }

    /// <summary>The table of the minima that fit nearly as well, if any differs.</summary>
    public void AddExhibit()
    {
        if (!_fit.Converged || result.Minima.Rivals is not [_, ..] rivals)
            return;

        StockMinimum best = _minima[0];
        string Change(double value, double reported) =>
            Show.Number(value) + (value == reported ? "" : $" ({Show.Change(value / reported - 1)})");
        section.Exhibits.Add(
            Display
                .Of("Other minima that fit nearly as well", rivals.Take(MostShown).Prepend(best))
                .Column("Objective above the best", minimum =>
                    minimum == best ? "reported" : Show.Fixed(minimum.Objective - best.Objective, 2)
                )
                .Column($"SSB in {result.Stock.LastYear}", minimum => Change(minimum.LastSsb, best.LastSsb))
                .Column($"F_report in {result.Stock.LastYear}", minimum => Change(minimum.LastF, best.LastF))
                .Note(
                    $"The data cannot choose between minima that lie within {OtherMinima.NearlyAsGood} of each other."
                )
        );
    }

    private static string Warning(LateGain late)
    {
        string finder = late.By switch
        {
            Lead.Restart => "A restart",
            Lead.Peel => "A retrospective peel",
            _ => "A profile",
        };
        return $"{finder} found a better minimum, lower by {Show.Number(late.Gain)}. "
            + "The results use it; the objective has more than one.";
    }

    private void AddRestarts(StockRestarts restarts)
    {
        section.Tables.Add(
            ResultTable
                .Of("restarts", restarts.Tries.Index())
                .Column("restart", row => row.Index + 1)
                .Column("objective", row => row.Item.Objective)
                .Column("converged", row => row.Item.IsUsable)
                .Column("last_SSB", row => row.Item.LastSsb)
        );
        section.Method(
            $"Of {Wording.Count(restarts.Tries.Length, "refit")} from scattered values, "
                + $"{restarts.Reached(_fit)} reached the minimum reported, and {restarts.Failed} did not converge."
        );
    }

    private void WarnOfUnboundedStock(double gain)
    {
        string fits =
            gain > OtherMinima.NearlyAsGood ? $"better, by {Show.Fixed(gain, 1)} in the objective" : "about as well";
        section.Warnings.Insert(
            0,
            "These selectivities do not fix the size of the stock: "
                + $"a stock without limit, with an F near 0, fits {fits}. "
                + "The results are those of the best finite minimum, and their intervals leave that out. "
                + "Before using them, make one fleet's or survey's selectivity flat-topped, or check M."
        );
    }

    private void WarnOf(StockMinimum[] rivals)
    {
        if (!result.Minima.HasSeriousRival)
            return;

        StockMinimum[] all = [_minima[0], .. rivals];
        string Range(Func<StockMinimum, double> of) => $"{Show.Number(all.Min(of))} to {Show.Number(all.Max(of))}";
        section.Warnings.Add(
            "Other minima fit nearly as well, with other selectivities. "
                + $"Among them, SSB in {result.Stock.LastYear} runs from {Range(one => one.LastSsb)}, "
                + $"and F from {Range(one => one.LastF)}. "
                + "The intervals are of the best alone. Simpler selectivity has fewer minima."
        );
    }
}
