using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>Reads the reference points and harvest plans of an assessment that has catches in these years.</summary>
internal sealed class AdviceReader(Setting settings, WholeRange years)
{
    public AdviceRequest Request(bool hasCurve)
    {
        ReferencePoint[] references = [.. (settings["reference"]?.Entries ?? []).Select(Reference)];
        IEnumerable<Benchmark> asked = (settings["spr"]?.Numbers ?? []).Select(spr => new Benchmark(spr));
        if (settings["msy"]?.Flag ?? hasCurve)
            asked = asked.Append(Benchmark.Msy);

        IEnumerable<Benchmark> needed = references.Select(point => point.Level.Benchmark).OfType<Benchmark>();
        return new AdviceRequest(references, [.. asked.Union(needed)]);
    }

    /// <summary>The years of <c>biology_years</c>, counted back from the last, which is 0.</summary>
    public WholeRange BiologyYearsBack(int usual)
    {
        if (settings["biology_years"] is not { } setting)
            return new WholeRange(0, Math.Min(usual, years.Count) - 1);

        WholeRange chosen = setting.IsNumber
            ? new WholeRange(years.Last - setting.Whole + 1, years.Last)
            : CommonKeys.Span(setting);
        if (!years.Contains(chosen.First) || !years.Contains(chosen.Last))
            throw setting.Error(
                $"biology_years must lie within the years of catch, {years.First} to {years.Last}. Correct it."
            );
        return new WholeRange(years.Last - chosen.Last, years.Last - chosen.First);
    }

    public PlanRequest Plan(Setting plan)
    {
        if (new[] { "F", "catch", "rule" }.Count(plan.Has) != 1)
            throw plan.Error($"The projection {plan.Name} needs one of F, catch and rule. Set one.");
        if (plan["rule"] is not { } rule)
            return new PlanRequest(
                plan["F"] is { } f ? new FixedF(f.Numbers) : new FixedCatch(plan.Need("catch").Numbers),
                Rule: null
            );

        StockLevel Ssb(string key) => rule[key] is { } level ? Level(level, Q.Ssb) : new StockLevel(Q.Ssb, 0);
        return new PlanRequest(
            Given: null,
            new RuleLevels(Level(rule.Need("F"), Q.FReport), Ssb("SSB_trigger"), Ssb("SSB_cutoff"))
        );
    }

    /// <summary>One of F_target, F_threshold, SSB_target and SSB_threshold.</summary>
    private ReferencePoint Reference(Setting point) =>
        new(
            Level(point, point.Name.StartsWith('F') ? Q.FReport : Q.Ssb),
            IsThreshold: point.Name.EndsWith("threshold", StringComparison.Ordinal)
        );

    private StockLevel Level(Setting level, Quantity quantity)
    {
        if (level.IsNumber)
            return new StockLevel(quantity, level.Number);
        if (level.IsText)
            return NamedLevel(level, quantity);

        bool isMsy = level["msy"]?.Flag ?? false;
        int sources = new[] { "year", "spr", "value" }.Count(level.Has) + (isMsy ? 1 : 0);
        if (sources != 1 || (level.Has("se") && !level.Has("value")))
            throw level.Error($"{level.Name} needs one of year, spr, msy and value; se goes with value. Set one.");

        int? year = level["year"]?.Whole;
        if (year < years.First || year >= years.Last)
            throw level.Error($"The year of {level.Name} must be from {years.First} to {years.Last - 1}. Correct it.");

        double times = level["times"]?.Number ?? 1;
        return new StockLevel(quantity, times * (level["value"]?.Number ?? 1))
        {
            Year = year,
            Benchmark = isMsy || level.Has("spr") ? new Benchmark(level["spr"]?.Number) : null,
            StandardError = times * level["se"]?.Number,
        };
    }

    private StockLevel NamedLevel(Setting name, Quantity quantity)
    {
        ReferencePoint[] ofKind =
        [
            .. (settings["reference"]?.Entries ?? []).Select(Reference).Where(point => point.Quantity == quantity),
        ];
        if (Array.Find(ofKind, point => point.Key == name.Text) is { } found)
            return found.Level;

        string advice = Spelling.Advice(name.Text, ofKind.Select(point => point.Key));
        throw name.Error($"{Spelling.Quote(name.Text)} is no reference point that {name.Name} can use. {advice}");
    }
}
