using Baranov.Numerics;
using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The part of a [tag_records] report that describes the releases.</summary>
internal sealed class ReleaseReport(ReleaseSummary summary, Axis lengths, ReportSection section) : IReport
{
    public void Write()
    {
        section.Tables.Add(
            ResultTable
                .Of("release_summary", summary.ByYear.Concat(summary.ByRegion))
                .Column("year", fish => fish.Year)
                .Column("region", fish => fish.Region)
                .Column("tagged", fish => fish.Tagged)
                .Column("measured", fish => fish.Lengths.Count)
                .Column("mean_length", fish => fish.Lengths.Mean)
                .Column("sd_length", fish => fish.Lengths.StandardDeviation)
                .Column("min_length", fish => fish.Lengths.Least)
                .Column("max_length", fish => fish.Lengths.Most)
                .Column("aged", fish => fish.Ages.Count)
                .Column("mean_age", fish => fish.Ages.Mean)
                .Column("sd_age", fish => fish.Ages.StandardDeviation)
                .Column("min_age", fish => fish.Ages.Least)
                .Column("max_age", fish => fish.Ages.Most)
                .Column("first_date", fish => Date(fish.Days.Min()))
                .Column("last_date", fish => Date(fish.Days.Max()))
                .Column("tagging_days", fish => fish.Days.Count)
        );

        section.Exhibits.Add(new Heading("Releases"));
        section.Exhibits.Add(
            new Figure(
                "releases",
                "Fish tagged",
                "The releases used in each tag year.",
                Axis.Whole("Tag year"),
                Axis.FromZero("Fish tagged"),
                [new Bars(null, [.. summary.ByYear.Select(fish => new Mark(fish.Year, fish.Tagged))])]
            )
        );
        if (summary.ByLength.Length > 0)
            DescribeLengths();

        section.Exhibits.Add(Shown("Releases by year", summary.ByYear, withRegions: false));
        section.Exhibits.Add(Shown("Releases by year and region", summary.ByRegion, withRegions: true));
    }

    private static string Date(int dayNumber) => $"{DateOnly.FromDayNumber(dayNumber):yyyy-MM-dd}";

    private static Mark MeanLength(ReleaseGroup fish)
    {
        double mean = fish.Lengths.Mean;
        double spread = fish.Lengths.StandardDeviation;
        return new Mark(fish.Year, mean, mean - spread, mean + spread);
    }

    private static Display Shown(string caption, ReleaseGroup[] groups, bool withRegions)
    {
        static string IfAny(Moments measured, string text) => measured.Count == 0 ? "" : text;

        return Display
            .Of(caption, groups)
            .Column("Year", fish => $"{fish.Year}")
            .Column("Region", fish => withRegions ? fish.Region : "")
            .Column("Dates", fish => $"{Date(fish.Days.Min())} to {Date(fish.Days.Max())}")
            .Column("Days", fish => Show.Whole(fish.Days.Count))
            .Column("Tagged", fish => Show.Whole(fish.Tagged))
            .Column("Mean length", fish => IfAny(fish.Lengths, Show.Number(fish.Lengths.Mean)))
            .Column("Shortest", fish => IfAny(fish.Lengths, Show.Exact(fish.Lengths.Least)))
            .Column("Longest", fish => IfAny(fish.Lengths, Show.Exact(fish.Lengths.Most)))
            .Column("Aged", fish => IfAny(fish.Ages, Show.Whole(fish.Ages.Count)))
            .Column("Mean age", fish => IfAny(fish.Ages, Show.Fixed(fish.Ages.Mean, 1)))
            .AsDetail();
    }

    private void DescribeLengths()
    {
        section.Tables.Add(
            ResultTable
                .Of("release_lengths", summary.ByLength)
                .Column("year", size => size.Year)
                .Column("length_from", size => size.Class.From)
                .Column("length_to", size => size.Class.To)
                .Column("tagged", size => size.Tagged)
        );
        section.Exhibits.Add(
            new Figure(
                "release_length",
                "Length at release",
                "The mean length at release, with a band of one standard deviation.",
                Axis.Whole("Tag year"),
                lengths,
                [new Line(null, [.. summary.ByYear.Select(MeanLength)])]
            )
        );
    }
}
