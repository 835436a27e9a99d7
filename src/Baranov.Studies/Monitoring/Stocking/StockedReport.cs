using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.Stocking;

/// <summary>The report of a [stocked_cohorts] analysis.</summary>
internal sealed class StockedReport(StockedResult result, ReportSection section) : IReport
{
    private const string Model = "stocked_cohorts";
    private readonly StockedData _data = result.Data;
    private readonly int _year = result.Data.Year;

    public void Write()
    {
        section.Tables.Add(EstimateRow.Table(result.Parts.SelectMany(RowsOf)));
        section.Tables.Add(
            ResultTable
                .Of("life_table", result.LifeTable)
                .Column("year_class", row => row.YearClass)
                .Column("age", row => row.Age)
                .Column("year", row => row.YearClass + row.Age)
                .Column("abundance", row => row.Abundance)
        );

        string weighing = result.Biomass is { } biomass ? $", weighing {Total(biomass, _data.WeightUnit)}" : "";
        section.Findings.Add(
            $"In {_year}, the stocked year classes should have left {Total(result.Abundance)} "
                + $"fish of age {_data.Stock.AdultAge} and older{weighing}."
        );
        AddExhibits();
        if (_data.Cryptic is { } cryptic)
            AddCryptic(cryptic.Removals);

        string survivals = _data.AdultSurvival is Estimate adult
            ? $"; adult survival, {Show.Number(adult.Value)}, is that of the catch curve's last year"
            : ", which are taken as exact";
        section.Method(
            "Each year class is the number stocked times the survival of each age since. "
                + "This counts no wild fish and no migration, and rests wholly on the survivals given"
                + $"{survivals}.",
            References.RachelsRicks2015
        );
    }

    private IEnumerable<EstimateRow> RowsOf(StockPart part)
    {
        foreach ((int age, Estimate estimate) in part.ByAge)
            yield return new EstimateRow(Model, part.Name, estimate, _year, age);
        yield return new EstimateRow(Model, $"{part.Name}_total", part.Total, _year);
    }

    private string Total(StockPart part, Unit? unit = null)
    {
        string total = Wording.Join(" ", Show.Number(part.Total.Value), unit?.Plural);
        return _data.AdultSurvival is null
            ? total
            : $"{total} ({Show.Interval(part.Total)} over the interval of adult survival)";
    }

    private void AddExhibits()
    {
        Mark[] marks = [.. result.Abundance.ByAge.Select(age => Show.At(age.Key, age.Value))];
        section.Exhibits.Add(
            new Figure(
                "abundance",
                $"Stocked fish alive in {_year}",
                "The survivors of each stocked year class.",
                Axis.Ages,
                Axis.FromZero("Fish"),
                [new Bars(null, marks)]
            )
        );

        // The row with no age holds the totals.
        int?[] ages = [.. result.Abundance.ByAge.Keys, null];

        static string Heading(StockPart part) =>
            Wording.Capitalised(part.Name.Replace("_", ", ", StringComparison.Ordinal));

        static string Cell(int? age, StockPart part) =>
            Show.Whole((age is null ? part.Total : part.ByAge[age.Value]).Value);

        section.Exhibits.Add(
            Display
                .Of($"The stock in {_year}", ages)
                .Column("Age", age => age is null ? "Total" : $"{age}")
                .Columns(result.Parts, Heading, Cell)
        );
    }

    private void AddCryptic(Removal[] removals)
    {
        DeathBudget[] budgets = result.Budgets;
        section.Tables.Add(
            ResultTable
                .Of("cryptic_mortality", budgets)
                .Column("S", row => row.S)
                .Column("cm", row => row.Cm)
                .Column("biomass", row => row.Biomass)
                .Column("deaths", row => row.Deaths)
                .Column("natural", row => row.Natural)
                .Column("removals", row => row.Removals)
                .Column("cryptic", row => row.Cryptic)
                .Column("cryptic_u", row => row.CrypticShare)
                .Column("removals_u", row => row.RemovalsShare)
        );
        section.Exhibits.Add(
            Display
                .Of("Deaths by weight under each scenario", budgets)
                .Column("S", row => Show.Number(row.S))
                .Column("cm", row => Show.Exact(row.Cm))
                .Column("Biomass", row => Show.Number(row.Biomass))
                .Column("Natural", row => Show.Number(row.Natural))
                .Columns(
                    removals,
                    removal => Wording.Capitalised(removal.Name),
                    (_, removal) => Show.Number(removal.Weight)
                )
                .Column("Cryptic", row => Show.Number(row.Cryptic))
                .Column("Cryptic / biomass", row => Show.Fixed(row.CrypticShare, 2))
        );

        string least = Show.Percent(budgets.Min(budget => budget.CrypticShare));
        string most = Show.Percent(budgets.Max(budget => budget.CrypticShare));
        section.Findings.Add(
            $"Deaths that nothing known explains take {least} to {most} of the biomass each year, "
                + $"over {Wording.Count(budgets.Length, "scenario")}."
        );
        if (budgets.Any(budget => budget.Cryptic < 0))
            section.Warnings.Add(
                "Cryptic mortality is negative in some scenarios: the known deaths exceed all deaths, "
                    + "so the stock must be larger, or its survival lower, than is assumed there."
            );
        section.Method("Cryptic mortality is (1 − S) · biomass, less cm · biomass and the known removals.");
    }
}
