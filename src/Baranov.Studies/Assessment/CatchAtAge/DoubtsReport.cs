using Baranov.Assessment;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Warns where the model asks more of the data than they hold, or contradicts them.</summary>
internal sealed class DoubtsReport(AssessmentResult result, ReportSection section) : IReport
{
    private readonly StockFit _fit = result.Fit;
    private readonly Stock _stock = result.Stock;

    /// <summary>A sentence on the last year's F, if some catch of that year is blank.</summary>
    public static string? OfLastF(Stock stock)
    {
        string blank = Wording.List(
            stock
                .Series.Where(series => series.IsFleet && double.IsNaN(series.Totals[stock.Years - 1]))
                .Select(fleet => fleet.Name)
        );
        return blank == ""
            ? null
            : $"The catch of {blank} in {stock.LastYear} is blank, so that year's F is not an estimate from the catch.";
    }

    public void Write()
    {
        if (OfLastF(_stock) is { } blank)
            section.Warnings.Add(
                $"{blank} It comes from a penalty, or from nothing, and the overfishing status must not be used. "
                    + $"Fill in that catch, or end the catches in {_stock.LastYear - 1}."
            );

        WarnOfUnagedBlocks();
        WarnOfImpossibleFish();
        WarnOfImpossibleDiscards();
        AddLimitingShapes();
        foreach (SaturatedCurve curve in _fit.Converged ? SaturatedCurve.Of(_fit) : [])
            section.Warnings.Add(
                $"{Wording.Capitalised(curve.Block.Name)} has saturated: "
                    + "a limb lies beyond the ages, or between two of "
                    + $"them, and its {curve.Parameter} has a standard error of {Show.Number(curve.StandardError)}. "
                    + "The curve may be sound, but its parameters mean little. Fix that one, or use a simpler form."
            );
    }

    private void WarnOfUnagedBlocks()
    {
        bool HasAges(SelectivityUse use) =>
            use.Years.Any(year => use.Series.HasShares(year) || _stock.DiscardsBy(use.Series)?.HasShares(year) == true);

        foreach (
            SelectivityBlock block in _fit.Model.AllBlocks.Where(block =>
                block.Parameters.Length > 0 && !block.Uses.Any(HasAges)
            )
        )
        {
            string years = Wording.Runs(
                block.Uses.SelectMany(use => use.Years).Select(year => _stock.FirstYear + year)
            );
            string source = block.Priors.Count > 0 ? "its priors and the totals" : "the totals alone";
            section.Warnings.Add(
                $"{Wording.Capitalised(block.Name)} is estimated, but has no aged catch in its years, {years}. "
                    + $"It rests on {source}. Give it known values, or join it to a block that has ages."
            );
        }
    }

    private void WarnOfImpossibleFish()
    {
        foreach ((int index, Series series) in _stock.Series.Index().Where(series => series.Item.AgeingError is null))
        {
            var found = (
                from year in Enumerable.Range(0, _stock.Years).Where(series.HasShares)
                from age in Enumerable.Range(0, _stock.Ages)
                where series.Shares[year]![age] > 0 && _fit.Model.Selectivity[index][year]?.IsKnownZero(age) == true
                select (Year: _stock.FirstYear + year, Age: _stock.FirstAge + age)
            ).ToList();

            if (found.Count > 0)
                section.Warnings.Add(
                    $"{series.Name} caught fish of age {Wording.Runs(found.Select(cell => cell.Age))} in "
                        + $"{Wording.Runs(found.Select(cell => cell.Year))}, where its selectivity is fixed at 0. "
                        + "The model cannot predict them, and gives their part of the total to other ages. "
                        + "Estimate that selectivity, or check the ages."
                );
        }
    }

    private void WarnOfImpossibleDiscards()
    {
        foreach (
            (int index, Series discards) in _stock.Series.Index().Where(series => series.Item.DiscardsOf is not null)
        )
        {
            IEnumerable<int> years = _stock
                .YearsObserved(discards)
                .Where(year => _fit.Population.Total(index, year).Value == 0);
            if (Wording.Runs(years.Select(year => _stock.FirstYear + year)) is { Length: > 0 } runs)
                section.Warnings.Add(
                    $"{discards.DiscardsOf} has dead discards in {runs}, "
                        + "where the share released or its mortality is 0. "
                        + "Those discards kill no fish in the model. Correct one or the other."
                );
        }
    }

    private void AddLimitingShapes()
    {
        string Advice(IGrouping<SelectivityForm, LimitingShape> same) =>
            $"\"{SelectivityKeys.NameOf(same.Key)}\" for {Wording.List(same.Select(Name))}";

        string Name(LimitingShape shape) =>
            _stock.Series.First(series => series.Name == shape.Series).Selectivity.Periods.Length == 0
                ? shape.Series
                : $"{shape.Series} from {shape.FirstYear}";

        var parts = new List<string>();
        if (_fit.ParametersAtBounds is { Length: > 0 } bound)
            parts.Add($"At the edge of the allowed range, and held there for the standard errors: {bound}.");
        if (_fit.Converged && _fit.HeldParameters.Length > 0)
            parts.Add(
                $"Flat, and held for the standard errors: {_fit.Model.Describe(_fit.HeldParameters)}. "
                    + "Their curves have saturated, so these change neither them nor the fit."
            );
        if (_fit.Converged && LimitingShape.Of(_fit).GroupBy(shape => shape.Simpler).ToArray() is [_, ..] simpler)
            parts.Add($"A simpler form would give much the same curve: {string.Join("; ", simpler.Select(Advice))}.");

        if (parts.Count > 0)
            section.Warnings.Add(string.Join(' ', parts));
    }
}
