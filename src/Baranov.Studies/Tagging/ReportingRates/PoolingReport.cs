using Baranov.Studies.Results;
using Baranov.Tagging.Checks;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>The part of a [reporting_rate] report that says whether its years may be pooled.</summary>
internal sealed class PoolingReport(RewardResult result, ReportSection section) : IReport
{
    private const double Significant = 0.05;
    private const double FewExpected = 5;

    public void Write()
    {
        if (result.Data.Releases.Length == 0)
            return;

        section.Tables.Add(
            ResultTable
                .Of("pooling", result.Pooling)
                .Column("test", answer => NameOf(answer.Question))
                .Column("group", answer => answer.Region)
                .Column("chi_square", answer => answer.Test.ChiSquare)
                .Column("df", answer => answer.Test.DegreesOfFreedom)
                .Column("p_value", answer => answer.Test.Probability)
                .Column("least_expected", answer => answer.Test.LeastExpected)
        );
        Conclude();
        section.Exhibits.Add(new Heading("May the years be pooled?"));
        section.Exhibits.Add(
            Display
                .Of("Tests of pooling", result.Pooling)
                .Column("Compared", answer => InWords(answer.Question))
                .Column("Region", answer => answer.Region)
                .Column("χ²", answer => Show.Fixed(answer.Test.ChiSquare, 2))
                .Column("df", answer => $"{answer.Test.DegreesOfFreedom}")
                .Column("p", answer => Show.Probability(answer.Test.Probability))
                .Column("Note", answer => answer.Test.LeastExpected < FewExpected ? "few returns, so p is rough" : "")
                .Note(
                    "Only a reporting rate that differs by year speaks against pooling. Return rates also "
                        + "follow fishing effort, and differ by kind of tag whenever reporting is incomplete."
                )
        );
        section.Exhibits.Add(
            Display
                .Of("Returns by year of release", result.Data.Releases)
                .Column("Region", release => release.Region)
                .Column("Year", release => $"{release.Year}")
                .Column("Standard tags", release => Shown(release.AllReturns.Standard))
                .Column("High-reward tags", release => Shown(release.AllReturns.Reward))
                .AsDetail()
        );

        string compared = result.Data.HasRecaptureYears
            ? "Return rates are compared between years by the returns in the year of release."
            : "Earlier releases have had longer to come back; give a recapture_year column to compare like with like.";
        section.Method(
            "Pooling is tested by Pearson's χ² within each region, and the regions' tests are summed. "
                + $"{compared} The test of the reporting rate fits one ratio of return rates to all years, each "
                + "with its own chance of recapture."
        );
    }

    private static string NameOf(PoolingQuestion question) =>
        question switch
        {
            PoolingQuestion.StandardByYear => "standard_by_year",
            PoolingQuestion.RewardByYear => "reward_by_year",
            PoolingQuestion.TagType => "tag_type",
            _ => "reporting_rate_by_year",
        };

    private static string InWords(PoolingQuestion question) =>
        question switch
        {
            PoolingQuestion.StandardByYear => "Return rate of standard tags, by year",
            PoolingQuestion.RewardByYear => "Return rate of high-reward tags, by year",
            PoolingQuestion.TagType => "Return rate, by kind of tag",
            _ => "Reporting rate, by year",
        };

    private static string Shown(ReturnRate rate) =>
        $"{Show.Whole(rate.Returned)} of {Show.Whole(rate.Tagged)} ({Show.Percent(rate.Share, 1)})";

    private void Conclude()
    {
        PoolingTest? test = result
            .Pooling.LastOrDefault(answer => answer.Question == PoolingQuestion.ReportingRateByYear)
            ?.Test;
        if (test is null)
        {
            section.Warnings.Add(
                "Whether the years may be pooled cannot be tested: no region has two years with returns to compare."
            );
            return;
        }

        string evidence =
            $"χ² = {Show.Fixed(test.ChiSquare, 2)} on {test.DegreesOfFreedom} df, {Show.PValue(test.Probability)}";
        if (test.Probability < Significant)
            section.Warnings.Add(
                $"The reporting rate differs between years ({evidence}), so the pooled rate is only their "
                    + "average. Estimate each year's apart, by choosing its rows with where."
            );
        else
            section.Findings.Add($"There is no sign that the reporting rate differs between years ({evidence}).");
    }
}
