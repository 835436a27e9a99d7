using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Tagging.ReportingRates;

/// <summary>The keys and columns of [reporting_rate].</summary>
internal static class RewardKeys
{
    public static readonly Column StandardTagged = new("standard_tagged", "standard released");
    public static readonly Column RewardTagged = new("reward_tagged", "high reward tagged", "reward released");
    public static readonly Column StandardReturned = new("standard_returned", "standard returns");
    public static readonly Column RewardReturned = new("reward_returned", "high reward returned", "reward returns");
    public static readonly Column[] Counts = [StandardTagged, RewardTagged, StandardReturned, RewardReturned];

    public static readonly Column Region = new("region", "state", "area", "program");

    public static readonly Column Sector = new("sector", "fishery");

    public static readonly Column Landings = new("landings", "harvest");

    public static readonly Column Year = new("year", "release year", "year released", "tag year");
    public static readonly Column RecaptureYear = new("recapture_year", "return year", "year recaptured");

    public static readonly Column[] Columns = [Region, Sector, .. Counts, Landings, Year, RecaptureYear];

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "file",
                TableFile.Shape,
                "One row for each region and sector, and for each year of release and of recapture if they are "
                    + "kept apart. Releases are repeated in each row that they gave rise to.",
                Required: true
            ),
            CommonKeys.Columns(Columns),
            new(
                "trusted_sector",
                Shape.Text,
                "The sector whose reward tags are believed. Setting it adds the landings method."
            ),
            new(
                "reward_reporting_rate",
                Shape.Between(0.01, 1),
                "The share of high-reward tags that are reported. Default 1."
            ),
            CommonKeys.Level
        );
}
