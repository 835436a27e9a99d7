using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Matrices;
using Baranov.Studies.Tagging.Models;
using Baranov.Studies.Tagging.StressTests;

namespace Baranov.Studies.Tagging.RateModels;

/// <summary>The keys and columns of [tag_returns].</summary>
internal static class RateKeys
{
    public static readonly Column PlantedColumn = new("tags", "planted", "tags planted");

    public static readonly Column ReportedColumn = new("reported", "returned", "tags reported");

    private static readonly TableShape Planting = Shape.Table(
        new("tags", Shape.Whole(1, Limits.FishInCohort), "The number of tags planted in the catch.", Required: true),
        new("reported", Shape.Whole(0, Limits.FishInCohort), "How many of them were reported.", Required: true),
        new("year", Shape.Year, "The year of planting. Needed if the reporting rate varies by year.")
    );

    public static Key RewardReportingRate { get; } =
        new("reporting_rate", Shape.Proportion, "The known reporting rate of high-reward tags. Default 1.");

    public static TableShape All { get; } =
        StressKeys.AddedTo(
            [
                .. MatrixKeys.All,
                new("irate", Shape.FilePath, "An IRATE input file. Its own model is fitted under the name irate."),
                new(
                    "planted",
                    Shape.Either(TableFile.Details, Planting, Shape.ListOf(Planting), Shape.FilePath) with
                    {
                        Title = "a table, a list of tables, or a table file with the same columns",
                    },
                    "Planted tags, which inform the reporting rate."
                ),
                new(
                    "high_reward",
                    Shape.Table(
                        MatrixKeys.Harvested with
                        {
                            Required = true,
                        },
                        MatrixKeys.Released,
                        RewardReportingRate
                    ),
                    "High-reward cohorts, which share the rates and have a known reporting rate."
                ),
                TagKeys.Effort,
                TagKeys.Models(
                    Shape.Table(QuantityKeys.RateModel) with
                    {
                        Title = "a rate model",
                    },
                    "Unless set, one model, called default."
                ),
                .. QuantityKeys.RateModel,
                .. TagKeys.Options,
            ],
            changeableRates: ["M", "F", "F_tag", "reporting_rate"]
        );
}
