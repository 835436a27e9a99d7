using Baranov.Assessment;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>
/// The places where ASAP's objective does something that its user may not expect, and this model relies on it.
/// </summary>
internal static class AsapTraps
{
    private const string Remedy = "To see how much that matters, add a scenario with objective = \"likelihood\".";

    public static IEnumerable<string> Of(Stock stock)
    {
        if (stock.Objective != StockObjective.Asap)
            return [];
        return [.. OfRecruitment(stock), .. OfFirstNumbers(stock), .. OfTiming(stock), .. OfCatches(stock)];
    }

    private static IEnumerable<string> OfRecruitment(Stock stock)
    {
        if (stock.Recruitment is not { HasDeviations: true } recruitment)
            yield break;

        if (recruitment.Emphasis > 0 && stock.HasLikelihoodConstants)
            yield return "One of ASAP's likelihood constants is not constant: the sum of log expected recruitment "
                + $"rewards a smaller stock, and so moves the estimates. {Remedy}";
        if (recruitment.Emphasis == 0)
            yield return "The lambda of recruitment is 0, but ASAP still makes its deviations sum to zero. "
                + "That alone sets R0 and SSB0, which are therefore no estimates of an unfished stock.";
    }

    private static IEnumerable<string> OfFirstNumbers(Stock stock)
    {
        if (stock.FirstNumbers is not { IsKnown: false, Penalty.Emphasis: > 0 } first)
            yield break;

        if (first.IsAboutEquilibrium)
            yield return "ASAP's penalty on the first year's numbers adds the "
                + "sum of their log equilibrium values, even "
                + $"with its likelihood constants off. That rewards low recruitment and a high first F. {Remedy}";
        if (stock.Recruitment is { HasDeviations: true, Emphasis: > 0 })
            yield return $"ASAP penalises the recruitment of {stock.FirstYear} twice: "
                + "as a recruitment, and among the first year's numbers.";
    }

    private static IEnumerable<string> OfTiming(Stock stock)
    {
        string[] early =
        [
            .. from survey in stock.Series
            where survey.Timing < 0
            select $"{survey.Name} (month {Show.Exact(1 + 12 * survey.Timing!.Value)})",
        ];
        if (early.Length > 0)
            yield return $"ASAP counts months from 1, so it places {Wording.List(early)} before the year begins, "
                + "with more fish than on 1 January. That is reproduced here. "
                + "If a share of the year was meant, set it as surveys.NAME.timing.";
    }

    private static IEnumerable<string> OfCatches(Stock stock)
    {
        foreach (Series series in stock.Series.Where(series => !series.IsSurvey && series.Emphasis > 0))
        {
            IEnumerable<int> zeros = Enumerable.Range(0, stock.Years).Where(year => series.Totals[year] == 0);
            if (Wording.Runs(zeros.Select(year => stock.FirstYear + year)) is { Length: > 0 } years)
                yield return $"{series.Name} is 0 in {years}. To ASAP that is not missing: "
                    + "it is fitted as a catch of next to nothing.";
        }

        foreach (ObjectiveTerm idle in stock.AddedConstants.Where(term => term.Kind == TermKind.Discards))
            yield return "Discards have a lambda where nothing is released, "
                + $"which adds {Show.Fixed(idle.Value.Value, 2)} "
                + "to ASAP's objective. It moves no estimate, but matters if objectives are compared.";
    }
}
