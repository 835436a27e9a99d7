using Baranov.Assessment;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.StressTests;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Says how an assessment's data were adjusted: by an ageing error, or by scaling the catch.</summary>
internal sealed class DataChangesReport(AssessmentResult result, ReportSection section) : IReport
{
    public void Write()
    {
        if (result.Data.CatchScale is { } scale)
            section.Method($"The catches in the file were scaled: {TomlWriter.Line(scale)}.");

        List<Misread> fits =
        [
            .. Find(Scenario.Base, result),
            .. result.Scenarios.SelectMany(scenario => Find(scenario.Name, scenario.Refit)),
        ];
        if (fits.Count == 0)
            return;

        var cells =
            from fit in fits
            from row in fit.Error.Chances.Index()
            from chance in row.Item.Index()
            where chance.Item > 0
            select new Cell(fit.Scenario, fit.FirstAge + row.Index, fit.FirstAge + chance.Index, chance.Item);
        section.Tables.Add(
            ResultTable
                .Of("ageing_error", cells)
                .Column("scenario", cell => cell.Scenario)
                .Column("true_age", cell => cell.TrueAge)
                .Column("read_age", cell => cell.ReadAge)
                .Column("proportion", cell => cell.Chance)
        );

        foreach (Misread fit in fits.DistinctBy(fit => (fit.Error.Source, fit.Series)))
        {
            string where =
                fit.Scenario == Scenario.Base ? "The" : $"In the scenario {Spelling.Quote(fit.Scenario)}, the";
            section.Method(
                $"{where} predicted ages of {fit.Series} are read through an ageing error, from {fit.Error.Source}. "
                    + "That matrix, in ageing_error.csv, is taken as exact. "
                    + "Weights and maturity at age are not corrected."
            );
        }
    }

    private static IEnumerable<Misread> Find(string scenario, AssessmentResult fit) =>
        from series in fit.Stock.Series
        where series.AgeingError is not null
        group series.Name by series.AgeingError into same
        select new Misread(scenario, same.Key, fit.Stock.FirstAge, Wording.List(same));

    private sealed record Misread(string Scenario, AgeingError Error, int FirstAge, string Series);

    private sealed record Cell(string Scenario, int TrueAge, int ReadAge, double Chance);
}
