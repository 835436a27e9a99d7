using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>The part of a [catch_at_age] report that comes from the key <c>age_groups</c>.</summary>
internal sealed class AgeGroupReport(AssessmentResult result, ReportSection section) : IReport
{
    private const int MostLines = 7;

    private readonly AgeGroup[] _groups = result.Stock.AgeGroups;
    private readonly StockCaptions _captions = new(result.Summary);
    private readonly double _level = result.Data.Level;
    private readonly int _lastYear = result.Stock.LastYear;

    public void Write()
    {
        if (_groups.Length == 0)
            return;

        if (result.Fit.Converged)
        {
            string number = Show.InWords(
                At(Q.GroupAbundance, _groups[0], _lastYear),
                _level,
                result.Data.Units.Numbers ?? ""
            );
            string weight = Show.InWords(
                At(Q.GroupBiomass, _groups[0], _lastYear),
                _level,
                result.Data.Units.Biomass ?? ""
            );
            section.Findings.Add(
                $"In {_lastYear}, the abundance of {AgeGroups.InWords(_groups[0].Name)} was {number}, "
                    + $"and the biomass {weight}."
            );
        }

        section.Exhibits.Add(new Heading("Groups of ages"));
        section.Exhibits.AddRange(Q.OfGroups.Select(FigureOf));
        section.Exhibits.Add(
            Display
                .Of(
                    $"Groups of ages in {_lastYear}",
                    from ages in _groups
                    from quantity in Q.OfGroups
                    select (Ages: ages, Quantity: quantity)
                )
                .Column("Group", row => row.Ages.Name)
                .Column("Quantity", row => Heading(row.Quantity))
                .Column("Estimate", row => Show.WithError(At(row.Quantity, row.Ages, _lastYear)))
                .IntervalColumn(_level, row => At(row.Quantity, row.Ages, _lastYear))
                .Column("Mohn's ρ", row => Rho(row.Quantity, row.Ages))
                .Note(Show.ErrorsInBrackets)
        );
        section.Exhibits.AddRange(_groups.Select(ByYear));

        IEnumerable<string> ranges = _groups.Select(group => $"{group.Name} is {Wording.Runs(group.Ages.Values)}");
        section.Method(
            $"Of the groups of ages, {Wording.List(ranges)}. Abundance and biomass are those of 1 January. "
                + "F is averaged over the ages plainly, and weighted by their numbers. "
                + $"Intervals in {_lastYear} come from the profile likelihood."
        );
    }

    private Estimate At(Quantity quantity, AgeGroup group, int year) =>
        result.Estimates.Of(quantity, group.Name).First(entry => entry.Key.Year == year).Estimate;

    private string Rho(Quantity quantity, AgeGroup group)
    {
        var series = new EstimateKey(quantity, Group: group.Name);
        MohnRho? found = result.Retrospective?.Rhos.FirstOrDefault(rho => rho.Key == series);
        return found is null ? "" : Show.Fixed(found.Rho, 2);
    }

    private string Heading(Quantity quantity)
    {
        string? unit = quantity == Q.GroupAbundance ? result.Data.Units.Numbers : null;
        unit ??= quantity == Q.GroupBiomass ? result.Data.Units.Biomass : null;
        return Wording.Capitalised(quantity.Words) + (unit is null ? "" : $" ({unit})");
    }

    /// <summary>The first group leads, and it alone has an interval.</summary>
    private Figure FigureOf(Quantity quantity)
    {
        Line LineOf(AgeGroup group, int index)
        {
            Mark[] marks = Show.ByYear(result.Estimates.Of(quantity, group.Name));
            return new Line(
                Wording.Capitalised(AgeGroups.InWords(group.Name)),
                index == 0 ? marks : Mark.WithoutIntervals(marks)
            )
            {
                Colour = index,
                ShowsPoints = index == 0,
            };
        }

        string name = Wording.Capitalised(quantity.Words);
        return new Figure(
            quantity.Name,
            $"{name} by group of ages",
            $"{name} by year, "
                + $"with {Show.Level(_level)} intervals for {AgeGroups.InWords(_groups[0].Name)}.{_captions.Caveat}",
            Axis.Years,
            _captions.AxisOf(quantity),
            [.. _groups.Take(MostLines).Select(LineOf)]
        );
    }

    private Display ByYear(AgeGroup group) =>
        Display
            .Of(
                $"{Wording.Capitalised(AgeGroups.InWords(group.Name))} by year",
                new WholeRange(result.Stock.FirstCatchYear, _lastYear).Values
            )
            .Column("Year", year => $"{year}")
            .Columns(Q.OfGroups, Heading, (year, quantity) => Show.WithError(At(quantity, group, year)))
            .Note(Show.ErrorsInBrackets)
            .AsDetail();
}
