using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>F, SSB and yield at each SPR and at MSY, in the full fit and in each peel.</summary>
internal sealed class BenchmarkReport(StockSummary stock, ReportSection section) : IReport
{
    private readonly StockCaptions _captions = new(stock);
    private readonly BenchmarkEstimates[] _benchmarks = stock.Advice.Benchmarks;

    public static string NameOf(Benchmark benchmark) => benchmark.Spr is double spr ? $"{Show.Level(spr)} SPR" : "MSY";

    /// <summary>The rows of estimates.csv.</summary>
    public static IEnumerable<EstimateRow> Rows(StockSummary stock)
    {
        foreach ((Benchmark benchmark, KeyedEstimate[] estimates) in stock.Advice.Benchmarks)
        {
            if (estimates.Length == 0)
                yield return EstimateRow.Lacking(stock.Model, benchmark.F.Quantity.Name, WhyLacking(benchmark)) with
                {
                    Group = benchmark.F.Group,
                };
            foreach (KeyedEstimate estimate in estimates)
                yield return EstimateRow.Of(stock.Model, estimate);
        }
    }

    /// <summary>The table of each peel's own benchmarks and status, if there are any.</summary>
    public static IEnumerable<Display> OfPeels(StockSummary stock)
    {
        if (stock.Retrospective is not { } retrospective || stock.Advice.Benchmarks.Length == 0)
            yield break;

        static string Value(Peel peel, EstimateKey key) =>
            peel
                .Estimates.Where(entry => entry.Key == key && entry.Estimate.IsUsable)
                .Select(entry => Show.Number(entry.Estimate.Value))
                .FirstOrDefault(Show.Nothing);

        Benchmark[] benchmarks = [.. stock.Advice.Benchmarks.Select(one => one.Benchmark)];
        yield return Display
            .Of("Reference points of each peel", retrospective.Peels.Prepend(retrospective.Full))
            .Column("Last year", peel => $"{peel.LastYear}")
            .Columns(benchmarks, one => $"F at {NameOf(one)}", (peel, one) => Value(peel, one.F))
            .Columns(benchmarks, one => $"SSB at {NameOf(one)}", (peel, one) => Value(peel, one.Ssb))
            .Columns(
                stock.Advice.References.Where(point => point.Level.Benchmark is not null),
                point => point.Key.Replace("_", " / ", StringComparison.Ordinal),
                (peel, point) => Value(peel, StockStatus.KeyOf(point))
            )
            .Note("Each peel averages its own last years, and takes recruitment from its own past.");
    }

    public void Write()
    {
        if (_benchmarks.Length == 0)
            return;

        IEnumerable<string> rates =
            from one in _benchmarks
            let f = one[one.Benchmark.F]
            where f is { IsUsable: true }
            select $"{Show.InWords(f.Value, stock.Level)} at {NameOf(one.Benchmark)}";
        if (rates.Any())
            section.Findings.Add($"{Wording.Capitalised(_captions.ReportedF)} is {Wording.List(rates)}.");

        section.Exhibits.Add(
            Display
                .Of("Rates of fishing that could last", _benchmarks)
                .Column("At", one => NameOf(one.Benchmark))
                .Column(Wording.Capitalised(_captions.ReportedF), one =>
                    one[one.Benchmark.F] is { } f ? Show.WithError(f) : WhyLacking(one.Benchmark)
                )
                .Column(_captions.Biomass("SSB"), one => Show.WithError(one[one.Benchmark.Ssb]))
                .Column(_captions.Biomass("Landings"), one => Show.WithError(one[one.Benchmark.Yield]))
                .Note($"{Show.ErrorsInBrackets} {_captions.Conditions}.")
                .InSummary()
        );
        section.Method(
            "Reference points follow the plus group to extinction. "
                + $"Those at an SPR take the mean recruitment of {Wording.Runs(stock.Years.Values)}. "
                + "Their errors are those of the estimated parameters; weights and maturity are taken as known."
        );

        if (_benchmarks.Any(one => one.Benchmark == Benchmark.Msy))
            WarnOfMsy();
    }

    private static string WhyLacking(Benchmark benchmark) =>
        benchmark.Spr is null ? "yield has no peak below F = 10" : "no F lowers SPR this far";

    private void WarnOfMsy()
    {
        Estimate? steepness = stock
            .Estimates[StockQuantities.Steepness]
            .Select(entry => (Estimate?)entry.Estimate)
            .FirstOrDefault();
        if (!stock.HasCurve || steepness is { Value: 1 })
            section.Warnings.Add(
                "In this fit recruitment does not fall with SSB, "
                    + "so the F at MSY is only that of the greatest yield per "
                    + "recruit, and is probably too high. Prefer a reference point at an SPR."
            );
        else if (steepness is { Caveats: Caveats.Known } known)
            section.Warnings.Add(
                $"The points at MSY rest on a steepness of {Show.Number(known.Value)} that was assumed. "
                    + "Their errors leave that out."
            );
    }
}
