using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Records;

namespace Baranov.Studies.Tagging.AtLarge;

/// <summary>The report of a [times_at_large] analysis.</summary>
internal sealed class AtLargeReport(AtLargeResult result, ReportSection section) : IReport
{
    // Follow-up is long if it covers most of the window, or of five years.
    private const double LongYears = 5;

    private const double MostOfIt = 0.8;
    private const int MostFullNames = 8;
    private readonly AtLargeData _data = result.Data;

    public void Write()
    {
        section.Seed = _data.Uses(AtLargeKeys.Gulland) ? _data.Resampling.Seed : null;
        AddTables();
        AddFinding();
        Warn();
        AddFigure(Quantities.Z);
        AddFigure(Quantities.F);
        section.Exhibits.Add(
            Display
                .Of("Z by cohort and method", result.Cohorts)
                .Column("Released", Name)
                .Column("Tagged", cohort => Show.Whole(cohort.Released))
                .Column("Harvested", cohort => Show.Whole(cohort.Times.Length))
                .Column("Tags removed", cohort => _data.Ledger.Returns.HasReleased ? Show.Whole(cohort.Removed) : "")
                .Columns(_data.Methods, method => Wording.Capitalised(InWords(method)), ShownZ)
                .Note(Show.ErrorsInBrackets)
        );

        if (result.Joint is { } joint)
            new JointReport(joint, _data, section).Write();
        AddMethod();

        CarriedRow[] carried =
        [
            .. result
                .Rates.Where(rate => rate.Parts is not null)
                .Select(rate => new CarriedRow(RowOf(rate), rate.Parts!)),
        ];
        new ErrorSourcesReport(
            carried,
            Array.FindAll(carried, one => one.Row.Year == Latest()?.FirstYear),
            _data.Level,
            section
        ).Write();
    }

    private void AddMethod()
    {
        string window = double.IsFinite(_data.Window) ? $", up to {Show.Exact(_data.Window)} years" : "";
        string replicates = Wording.Count(_data.Resampling.Replicates, "bootstrap replicate");
        string? About(string method) =>
            method switch
            {
                AtLargeKeys.CompetingRisks => "The competing-risks estimate finds the rate at which tags are lost, "
                    + "from both kinds of return, and takes from it the rate at which they "
                    + "are removed from released fish. Deaths after release are not in it.",
                AtLargeKeys.Truncated => "The truncated estimate cuts each harvested fish's "
                    + "exponential time off at the window or at the end of the data.",
                AtLargeKeys.MultiCohort =>
                    "In the multi-cohort model, cohorts share M and the share of tags that are effective. "
                        + "It is fitted with F by cohort, and again by calendar year. "
                        + "It follows the title of Tanaka (2006), and has not been checked against that paper.",
                AtLargeKeys.Gulland => $"Gulland's errors come from {replicates}.",
                _ => null,
            };

        section.Method(
            $"Times at large are in days / 365.25{window}. A cohort's mortality is taken "
                + $"as constant over its life. {Wording.Join(" ", _data.Methods.Select(About))}",
            References.Nelson2015
        );
    }

    private static string Name(TimesAtLarge cohort) =>
        cohort.FirstYear == cohort.LastYear ? $"{cohort.FirstYear}" : $"{cohort.FirstYear}–{cohort.LastYear}";

    private static string InWords(string method) => method.Replace('_', '-');

    private static bool CountsRemovals(string method) =>
        method is AtLargeKeys.Truncated or AtLargeKeys.Chapman or AtLargeKeys.Gulland;

    private string? RemarkOn(string method) =>
        method == AtLargeKeys.MultiCohort && result.Joint?.YearsFitBetter == true ? JointReport.FitsWorse : null;

    private EstimateRow RowOf(CohortRate rate)
    {
        TimesAtLarge cohort = rate.Cohort;
        EstimateRow row = EstimateRow.OrLacking(rate.Method, rate.Quantity.Name, rate.Estimate, "too few returns");
        bool hasRemovals = cohort.Removed > 0 && CountsRemovals(rate.Method) && rate.Quantity != Quantities.F;
        return row with
        {
            Year = cohort.FirstYear,
            Group = cohort.FirstYear == cohort.LastYear ? null : Name(cohort),
            Remark = row.Remark ?? (hasRemovals ? "includes tag removal" : RemarkOn(rate.Method)),
        };
    }

    private bool HasLongFollowUp(TimesAtLarge cohort) =>
        cohort.Fish.All(fish => fish.Years >= MostOfIt * Math.Min(_data.Window, LongYears));

    private string ShownZ(TimesAtLarge cohort, string method) =>
        result.Z(method, cohort) is { } z
            ? (z.Estimate is null ? EstimateRow.Shown(RowOf(z)) : Show.WithError(z.Estimate))
            : Show.Nothing;

    /// <summary>What the cohorts share in the multi-cohort model.</summary>
    private EstimateRow[] SharedRows()
    {
        const string Model = AtLargeKeys.MultiCohort;
        EstimateRow Row(string quantity, Estimate estimate) =>
            new(Model, quantity, estimate) { Remark = RemarkOn(Model) };
        if (result.Joint?.ByCohort is { } joint)
            return [Row("M", joint.M), Row("effective_share", joint.EffectiveShare)];
        return _data.Uses(Model) ? [EstimateRow.Lacking(Model, "M", "needs returns from two cohorts or more")] : [];
    }

    private void AddTables()
    {
        EstimateRow[] rows = [.. SharedRows(), .. result.Rates.Select(RowOf)];
        IEnumerable<EstimateRow> byYear = result.Joint is { } joint
            ? new JointReport(joint, _data, section).RowsByYear()
            : [];
        section.Tables.Add(
            EstimateRow.Table(rows.OrderBy(row => Array.IndexOf(_data.Methods, row.Model)).Concat(byYear))
        );
        section.Tables.Add(
            ResultTable
                .Of("cohorts", result.Cohorts)
                .Column("year", cohort => cohort.FirstYear)
                .Column("last_year", cohort => cohort.LastYear)
                .Column("tagged", cohort => cohort.Released)
                .Column("returns", cohort => cohort.Times.Length)
                .Column("mean_years_at_large", cohort => cohort.MeanTime)
                .Column("shortest_follow_up", cohort => cohort.Fish.Min(fish => fish.Years))
                .Column("removed", cohort => cohort.Removed)
        );
    }

    /// <summary>The latest cohort with an estimate by the leading method, and with long follow-up if any has.</summary>
    private TimesAtLarge? Latest()
    {
        TimesAtLarge[] estimated =
        [
            .. result.Cohorts.Where(cohort => result.Z(_data.Methods[0], cohort)?.Estimate?.Value >= 0),
        ];
        return estimated.LastOrDefault(HasLongFollowUp) ?? estimated.LastOrDefault();
    }

    private void AddFinding()
    {
        if (Latest() is not { } latest)
            return;

        string method = _data.Methods[0];

        string why = HasLongFollowUp(latest) ? ", the latest with long follow-up" : "";
        string z = Show.InWords(result.Z(method, latest)!.Estimate!.Value, _data.Level, "per year");
        section.Findings.Add($"For fish released in {Name(latest)}{why}, Z is {z} by the {InWords(method)} method.");
    }

    private void Warn()
    {
        WarnOfRemovals();

        if (_data.Uses(AtLargeKeys.Chapman) || _data.Uses(AtLargeKeys.Gulland))
            section.Warnings.Add(
                "Chapman's and Gulland's estimators assume endless follow-up, so they overstate Z here, "
                    + "most of all for recent cohorts. Gulland's F also assumes that every tag is reported. "
                    + "The truncated estimate allows for the follow-up."
            );

        string[] sparse = [.. result.Cohorts.Where(cohort => cohort.Times.Length < 3).Select(Name)];
        if (sparse.Length > 0)
            section.Warnings.Add(
                $"Fewer than three fish were harvested from {Wording.Some(sparse)}. Pool cohorts with the key groups."
            );
    }

    private void WarnOfRemovals()
    {
        int removed = result.Cohorts.Sum(cohort => cohort.Removed);
        if (removed == 0)
            return;

        string tags = Wording.Count(removed, "tag was", "tags were");
        string[] biased = [.. _data.Methods.Where(CountsRemovals)];
        if (biased.Length > 0)
            section.Warnings.Add(
                $"{tags} removed from fish that were released alive. Z by {Wording.List(biased)} "
                    + $"counts those as deaths, and is too high. Use the competing risks method."
            );
        if (_data.Uses(AtLargeKeys.CompetingRisks) && _data.ReportingRate is null)
            section.Warnings.Add(
                "The competing-risks Z takes every removed tag to have been reported, "
                    + "and is still too high if some were not. Add reporting_rate."
            );
    }

    private void AddFigure(Quantity quantity)
    {
        List<CohortRate> rates = result.Rates.FindAll(rate => rate.Quantity == quantity);
        if (rates.Count == 0)
            return;

        TimesAtLarge[] followed = Array.FindAll(result.Cohorts, HasLongFollowUp);
        TimesAtLarge[] shown = followed.Length > 0 ? followed : result.Cohorts;

        // The methods stand side by side at each cohort's tick.
        Points PointsOf(string method, int index)
        {
            double offset = 0.15 * (index - (_data.Methods.Length - 1) / 2.0);
            IEnumerable<Mark> marks = rates
                .Where(rate => rate.Method == method && shown.Contains(rate.Cohort))
                .Select(rate => Show.At(Array.IndexOf(shown, rate.Cohort) + offset, rate.Estimate));
            return new Points(InWords(method), [.. marks]) { Colour = index };
        }

        string title = Captions.Title(quantity);
        string omitted =
            shown.Length < result.Cohorts.Length ? " Recent cohorts with short follow-up are in the table only." : "";
        IEnumerable<string> ticks = shown.Select(cohort =>
            shown.Length > MostFullNames ? $"{cohort.FirstYear}" : Name(cohort)
        );
        section.Exhibits.Add(
            new Figure(
                quantity.Name,
                title,
                $"{title} of each cohort by each method, with {Show.Level(_data.Level)} intervals.{omitted}",
                Axis.Of("Release year", ticks),
                Captions.Axis(quantity),
                [.. _data.Methods.Select(PointsOf).Where(points => points.Marks.Count > 0)]
            )
        );
    }
}
