using Baranov.Numerics;
using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The part of a [tag_records] report that gives time and distance at large year by year.</summary>
internal sealed class YearlyReport(YearlyRecaptures yearly, ReportSection section) : IReport
{
    private const int FewestYearsDrawn = 3;

    public void Write()
    {
        section.Tables.Add(
            ResultTable
                .Of("at_large_by_year", yearly.ByRecaptureYear.Concat(yearly.ByReleaseYear))
                .Column("by", year => year.Classification.By)
                .Column("year", year => year.Year)
                .Column("fate", year => year.Fate)
                .Column("recaptures", year => year.Days.Count)
                .Column("min_days", year => year.Days.Least)
                .Column("mean_days", year => year.Days.Mean)
                .Column("median_days", year => year.Days.Median)
                .Column("max_days", year => year.Days.Most)
                .Column("with_distance", year => year.Kilometres?.Count ?? 0)
                .Column("min_km", year => year.Kilometres?.Least)
                .Column("mean_km", year => year.Kilometres?.Mean)
                .Column("median_km", year => year.Kilometres?.Median)
                .Column("max_km", year => year.Kilometres?.Most)
        );
        section.Tables.Add(
            ResultTable
                .Of("early_returns", yearly.Early)
                .Column("year", year => year.Year)
                .Column("tagged", year => year.Tagged)
                .Column("returns", year => year.Returns)
        );

        section.Exhibits.Add(new Heading("Year by year"));
        section.Exhibits.Add(
            Shown("Time and distance at large, by calendar year of recapture", yearly.ByRecaptureYear)
        );
        section.Exhibits.Add(
            Shown("Time and distance at large of harvested fish, by year of release", yearly.ByReleaseYear).AsDetail()
        );
        if (yearly.Early.Length >= FewestYearsDrawn)
            section.Exhibits.Add(EarlyFigure());
    }

    private static string IfKnown(Quartiles? sample, Func<Quartiles, string> shown) =>
        sample is null ? "" : shown(sample);

    private static string Range(Quartiles sample) => $"{Show.Whole(sample.Least)} to {Show.Whole(sample.Most)}";

    private static DisplayBuilder<YearAtLarge> Shown(string caption, YearAtLarge[] years) =>
        Display
            .Of(caption, years)
            .Column("Year", year => $"{year.Year}")
            .Column("Recaptures", year => Show.Whole(year.Days.Count))
            .Column("Mean days", year => Show.Whole(year.Days.Mean))
            .Column("Median days", year => Show.Whole(year.Days.Median))
            .Column("Range (days)", year => Range(year.Days))
            .Column("Mean km", year => IfKnown(year.Kilometres, distances => Show.Whole(distances.Mean)))
            .Column("Range (km)", year => IfKnown(year.Kilometres, Range));

    private Figure EarlyFigure()
    {
        int most = yearly.Early.Max(year => year.Tagged);
        return new Figure(
            "early_returns",
            "Returns within two years",
            "Each point is a year of releases that has had two years to come back. The line is their pooled "
                + $"rate, {Show.Percent(yearly.EarlyRate, 1)}.",
            Axis.FromZero("Fish tagged"),
            Axis.FromZero("Returns within two years"),
            [
                new Line(null, [new Mark(0, 0), new Mark(most, most * yearly.EarlyRate)])
                {
                    Colour = null,
                    ShowsPoints = false,
                },
                new Points(null, [.. yearly.Early.Select(year => new Mark(year.Tagged, year.Returns))]),
            ]
        );
    }
}
