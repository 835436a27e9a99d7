using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Tagging.Records;

public class RecaptureSummaryTests
{
    private const string Releases =
        "tag,date,length,age,latitude,longitude|1,2001-10-01,700,5,40,-70|2,2001-10-01,720,6,40,-70"
        + "|3,2001-10-09,810,,40,-70|4,2002-10-01,800,7,40,-70|5,2002-10-02,640,4,40,-70";

    private const string Recaptures =
        "tag,date,disposition,tag removed,state,fisher type,latitude,longitude"
        + "|1,2002-05-01,sold,Y,MA,commercial,41,-70|2,2002-05-11,released,Y,MA,sport,43,-70"
        + "|3,2002-12-01,consumed,Y,NC,sport,,|4,2004-05-01,consumed,Y,MA,sport,40,-70";

    [Fact]
    public void RecapturesAreCrossedByRegionMonthYearAndAge()
    {
        using Sandbox box = Run();

        string Cells(string by, string and) =>
            string.Join(
                ' ',
                box.Rows("t/recaptures_crossed", $"by={by};and_by={and}")
                    .Select(row => $"{row["value"]}:{row["and_value"]}:{row["recaptures"]}")
            );

        Assert.Equal("MA:5:3 NC:12:1", Cells("region", "month"));
        Assert.Equal("MA:2002:2 MA:2004:1 NC:2002:1", Cells("region", "calendar_year"));
        Assert.Equal("6:2002:1 7:2002:1 9:2004:1 unknown:2002:1", Cells("age", "calendar_year"));
        Near.Digits(
            2 / 3.0,
            box.One("t/recaptures_crossed", "by=region;value=MA;and_by=calendar_year;and_value=2002")
                .Number("share_of_and_value"),
            10
        );
        Assert.True(File.Exists(box["results/t/figures/recaptures_by_region_and_month.svg"]));
    }

    [Fact]
    public void TheShareHarvestedIsGivenByYearRegionAndFishery()
    {
        using Sandbox box = Run();

        double Share(string by, string value) =>
            box.One("t/recapture_summary", $"by={by};value={value}").Number("share_harvested");

        Assert.Equal(
            [2 / 3.0, 2 / 3.0, 1, 2 / 3.0],
            [
                Share("year", "2002"),
                Share("region", "MA"),
                Share("fisher_type", "commercial"),
                Share("fisher_type", "sport"),
            ]
        );
    }

    [Fact]
    public void TimeAndDistanceAreSummarisedByYear()
    {
        using Sandbox box = Run();

        Row year = box.One("t/at_large_by_year", "by=calendar_year;year=2002");
        Assert.Equal(
            ["3", "212", "222", "418", "2"],
            [year["recaptures"], year["min_days"], year["median_days"], year["max_days"], year["with_distance"]]
        );

        // A degree of latitude is 111.2 km.
        Near.Absolute(2 * 111.2, year.Number("mean_km"), 0.1);
        Near.Digits(
            (212 + 418) / 2.0,
            box.One("t/at_large_by_year", "by=release_year;year=2001").Number("mean_days"),
            10
        );

        Assert.Equal("3", box.One("t/mean_position", "month=5")["recaptures"]);
        Near.Absolute(42, box.One("t/first_year_position", "month=5").Number("latitude"), 1e-6);

        // The fish of 2002 have not had two years.
        Assert.Equal("year,tagged,returns\n2001,3,3\n", box.Text("results/t/early_returns.csv"));
    }

    [Fact]
    public void ReleasesAreCountedByDayAndLength()
    {
        using Sandbox box = Run();

        Row year = box.One("t/release_summary", "year=2001");
        Assert.Equal(["2001-10-01", "2001-10-09", "2"], [year["first_date"], year["last_date"], year["tagging_days"]]);
        Assert.Equal(
            ["2001 700 2", "2001 800 1", "2002 600 1", "2002 800 1"],
            box.Rows("t/release_lengths").Select(row => $"{row["year"]} {row["length_from"]} {row["tagged"]}")
        );
    }

    private static Sandbox Run()
    {
        Sandbox box = Sandbox.WithStudy(
            "[tag_records.t]\nreleases = \"a.csv\"\nrecaptures = \"b.csv\"\nlength_bin = 100\n"
        );
        box.WithRows("a.csv", Releases).WithRows("b.csv", Recaptures).RunWithReport();
        return box;
    }
}
