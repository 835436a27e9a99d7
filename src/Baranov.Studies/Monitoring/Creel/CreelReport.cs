using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>The report of a [creel] analysis.</summary>
internal sealed class CreelReport(CreelResult result, ReportSection section) : IReport
{
    private readonly CreelStratum[] _strata = result.Data.Strata;
    private readonly double _level = result.Data.Level;

    public void Write()
    {
        section.Tables.Add(EstimateRow.Table(result.Quantities.SelectMany(RowsOf)));

        IEnumerable<string> totals = result.Quantities.Select(quantity =>
            $"{Wording.Spaced(quantity.Name)} {Show.InWords(quantity.Overall, _level, UnitOf(quantity))}"
        );
        section.Findings.Add($"The estimated totals are: {string.Join("; ", totals)}.");

        string[] single = [.. _strata.Where(stratum => stratum.DaysSampled == 1).Select(stratum => stratum.Name)];
        if (single.Length > 0)
            section.Warnings.Add(
                $"Only one day was sampled in {Wording.Some(single)}, "
                    + "so neither it nor the total has a standard error. Merge it with a similar stratum."
            );

        section.Exhibits.Add(Totals());
        section.Exhibits.AddRange(
            result
                .Quantities.Where(quantity => CreelKeys.Counts.Any(count => count.Name == quantity.Name))
                .Take(2)
                .Select(FigureOf)
        );

        string dying = result.Data.ReleaseMortality is double share
            ? $" {Show.Level(share)} of discards are taken to die, with no error in that share."
            : "";
        section.Method(
            "Each shift's counts are divided by the chance that its site and period were chosen, "
                + "which estimates the day's total. "
                + "The mean of the sampled days is expanded to all of the stratum's days, and strata are added. "
                + "Errors come from the spread between days, "
                + "with no finite-population correction, so they err on the large side. "
                + $"Intervals are lognormal, with Student's t for the number of days.{dying}",
            References.Pollock1994
        );
        AddDomains();
    }

    private static string UnitOf(CreelQuantity quantity) => quantity.Unit?.Plural ?? "";

    private static string Heading(CreelQuantity quantity) =>
        Wording.Capitalised(Wording.Spaced(quantity.Name)) + (quantity.Unit is { } unit ? $" ({unit.Plural})" : "");

    /// <summary>"zone lower, month 2024-04".</summary>
    private static string NameOf(CreelDomain domain) =>
        string.Join(", ", domain.Columns.Zip(domain.Values, (column, value) => $"{column} {value}"));

    private void AddDomains()
    {
        foreach (
            var grouping in result.Data.Domains.Index().GroupBy(domain => string.Join(" and ", domain.Item.Columns))
        )
        {
            bool isOfDates = grouping.Any(domain =>
                domain.Item.CutsAcrossDays && domain.Item.Columns.Any(column => column is "month" or "year")
            );
            if (isOfDates && grouping.First().Item.Columns.Length == 1)
                section.Warnings.Add(
                    $"The strata run across more than one {grouping.Key}, so each one's total depends on how "
                        + "many of its days happened to be sampled. The overall total does not. Add "
                        + $"{grouping.Key} to strata, with the days of each."
                );

            section.Exhibits.Add(
                Display
                    .Of($"Totals by {grouping.Key}", grouping)
                    .Columns(
                        grouping.First().Item.Columns.Index(),
                        column => Wording.Capitalised(Wording.Spaced(column.Item)),
                        (domain, column) => domain.Item.Values[column.Index]
                    )
                    .Columns(result.Quantities, Heading, (domain, quantity) =>
                        Show.WithError(quantity.ByDomain[domain.Index])
                    )
                    .Note(Show.ErrorsInBrackets)
            );
        }

        if (result.Data.Domains.Length > 0)
            section.Method(
                "A group's total is estimated in the same way, with every interview outside it counted as "
                    + "zero, so the groups add up to the whole."
            );
        if ((result.Data.HarvestedWeight ?? result.Data.DiscardedWeight) is not null)
            section.Method(
                "A weight from a given mean weight is the number of fish times that mean, whose own error is left out."
            );
    }

    private IEnumerable<EstimateRow> RowsOf(CreelQuantity quantity)
    {
        EstimateRow Row(string group, Estimate total) =>
            new("creel", quantity.Name, total, Group: group)
            {
                Remark = total.StandardError is null ? "a stratum with one day has no error" : null,
            };

        return
        [
            .. _strata.Select((stratum, i) => Row(stratum.Name, quantity.ByStratum[i])),
            Row("all", quantity.Overall),
            .. result.Data.Domains.Select((domain, i) => Row(NameOf(domain), quantity.ByDomain[i])),
        ];
    }

    private Display Totals()
    {
        List<TotalsRow> rows = [];
        foreach ((int index, CreelStratum stratum) in _strata.Index())
            rows.Add(
                new TotalsRow(stratum.Name, stratum.Days, stratum.DaysSampled, quantity => quantity.ByStratum[index])
            );
        rows.Add(
            new TotalsRow("All", rows.Sum(row => row.Days), rows.Sum(row => row.Sampled), quantity => quantity.Overall)
        );

        return Display
            .Of("Totals by stratum", rows)
            .Column("Stratum", row => row.Name)
            .Column("Days", row => Show.Exact(row.Days))
            .Column("Sampled", row => $"{row.Sampled}")
            .Columns(result.Quantities, Heading, (row, quantity) => Show.WithError(row.TotalOf(quantity)))
            .Note(Show.ErrorsInBrackets)
            .InSummary();
    }

    private Figure FigureOf(CreelQuantity quantity)
    {
        string name = Wording.Spaced(quantity.Name);
        Mark[] marks = [.. quantity.ByStratum.Select((total, place) => Show.At(place, total))];
        return new Figure(
            name,
            $"{Wording.Capitalised(name)} by stratum",
            $"Estimated {name}, with {Show.Level(_level)} intervals.",
            Axis.Of("Stratum", _strata.Select(stratum => stratum.Name)),
            Axis.FromZero(name == "effort" ? Unit.Label("Effort", quantity.Unit) : "Fish"),
            [new Bars(null, marks, Width: 0.8)]
        );
    }

    private sealed record TotalsRow(string Name, double Days, int Sampled, Func<CreelQuantity, Estimate> TotalOf);
}
