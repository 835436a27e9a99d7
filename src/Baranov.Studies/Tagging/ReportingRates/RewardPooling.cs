using Baranov.Tagging.Checks;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>The tags that a region released in one year, and their returns from all sectors.</summary>
/// <param name="Region">Where they were released.</param>
/// <param name="Year">When they were released.</param>
/// <param name="AllReturns">With the returns of every year.</param>
/// <param name="Compared">With those of the year of release alone, where the table tells them apart.</param>
internal sealed record RewardRelease(string Region, int Year, RewardYear AllReturns, RewardYear Compared);

/// <summary>What a test of pooling compares.</summary>
internal enum PoolingQuestion
{
    StandardByYear,
    RewardByYear,
    TagType,
    ReportingRateByYear,
}

/// <summary>One test, in one region or in all together.</summary>
internal sealed record PoolingAnswer(PoolingQuestion Question, string Region, PoolingTest Test);

/// <summary>Whether the years of a reward study may be pooled.</summary>
internal static class RewardPooling
{
    /// <summary>
    /// Each region is tested on its own, since regions differ in their fishing, and the tests are then summed.
    /// </summary>
    public static PoolingAnswer[] Test(RewardRelease[] releases)
    {
        var answers = new List<PoolingAnswer>();
        foreach (PoolingQuestion question in Enum.GetValues<PoolingQuestion>())
        {
            PoolingAnswer[] byRegion =
            [
                .. from region in releases.GroupBy(release => release.Region)
                let test = Test(question, [.. region])
                where test is not null
                select new PoolingAnswer(question, region.Key, test),
            ];
            answers.AddRange(byRegion.Where(answer => answer.Region != RewardData.All));
            if (PoolingTest.Sum([.. byRegion.Select(answer => answer.Test)]) is { } together)
                answers.Add(new PoolingAnswer(question, RewardData.All, together));
        }

        return [.. answers];
    }

    private static PoolingTest? Test(PoolingQuestion question, RewardRelease[] years)
    {
        ReturnRate standard = ReturnRate.Pool([.. years.Select(year => year.AllReturns.Standard)]);
        ReturnRate reward = ReturnRate.Pool([.. years.Select(year => year.AllReturns.Reward)]);
        return question switch
        {
            PoolingQuestion.StandardByYear => PoolingTest.OfRates(years.Select(year => year.Compared.Standard)),
            PoolingQuestion.RewardByYear => PoolingTest.OfRates(years.Select(year => year.Compared.Reward)),
            PoolingQuestion.TagType => PoolingTest.OfRates([standard, reward]),
            _ => PoolingTest.OfRatios(years.Select(year => year.AllReturns)),
        };
    }
}
