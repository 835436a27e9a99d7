using System.Globalization;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Matrices;
using Baranov.Tagging;
using Baranov.Tagging.Records;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The report of a [tag_records] analysis.</summary>
internal sealed class RecordReport(RecordResult result, ReportSection section) : IReport
{
    private readonly Ledger _ledger = result.Data.Ledger;

    public void Write()
    {
        TagReturns returns = _ledger.Returns;
        section.Tables.Add(RecoveryMatrix.Table("harvested", returns, cohort => cohort.Harvested));
        section.Tables.Add(
            RecoveryMatrix.Table("released", returns, cohort => cohort.Released ?? new double[cohort.Harvested.Length])
        );
        section.Seed = _ledger.Releases.KeyedFish > 0 ? result.Data.Seed : null;
        section.Method(Method(), References.Nelson2015);

        new LedgerReport(_ledger, section).Write();
        new ReleaseReport(result.Releases, result.Data.LengthAxis("Length"), section).Write();
        if (result.Recaptures is { } recaptures)
            Describe(recaptures);
        else
            section.Warnings.Add("None of the fish used was recaptured.");
        if (result.Movement is { } movement)
            new MovementReport(movement, section).Write();
        if (result.RegionModel is { } model)
            new RegionModelReport(model, section).Write();
    }

    private void Describe(RecaptureResult recaptures)
    {
        new RecaptureReport(recaptures.Counts, result.Data.Level, section).Write();
        new CrossedReport(recaptures.Counts, section).Write();
        new RecaptureLengthReport(recaptures.Lengths, result.Data, section).Write();
        new YearlyReport(recaptures.Yearly, section).Write();
    }

    private string Method()
    {
        TagYear calendar = _ledger.Calendar;
        string firstDay = calendar.FirstDay(2001).ToString("d MMMM", CultureInfo.InvariantCulture);
        string namedBy = calendar.NamedByEnd ? "ends" : "starts";
        string text =
            $"A tag year starts on {firstDay}, and is named after the calendar year in which it {namedBy}. "
            + "Fish that were consumed, sold, killed for research or killed by accident count as harvested; "
            + "fish released alive with the tag removed count as released. Only a tag's first such recapture "
            + "is a return. Summaries use every distinct recapture of the fish that were kept, returns or not.";

        if (result.Data.Filters.Length > 0)
            text += $" Filters: {string.Join("; ", result.Data.Filters.Select(TomlWriter.Line))}.";

        int keyed = _ledger.Releases.KeyedFish;
        if (keyed > 0)
            text +=
                $" {Wording.Fish(keyed, "unaged fish")} were each given an age at random "
                + "from the age-length key; tag models that use these records add the error of that.";
        return text;
    }
}
