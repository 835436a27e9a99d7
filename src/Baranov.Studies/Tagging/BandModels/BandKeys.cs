using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Matrices;
using Baranov.Studies.Tagging.Models;
using Baranov.Studies.Tagging.StressTests;

namespace Baranov.Studies.Tagging.BandModels;

/// <summary>The keys of [band_recovery].</summary>
internal static class BandKeys
{
    public static TableShape All { get; } =
        StressKeys.AddedTo(
            [
                .. MatrixKeys.All,
                new(
                    "mark",
                    Shape.FilePath,
                    "A Program MARK input file of dead recoveries: recovery matrices, or LDLD histories."
                ),
                new("starts", Shape.Year, "The year of the MARK file's first occasion. Default 1."),
                new(
                    "groups",
                    Shape.ListOf(Shape.Text),
                    "Names for the MARK file's groups. Numbers after that many counts are covariates, and are not used."
                ),
                new("group_ages", Shape.ListOf(Shape.Age), "The age at release of each of the MARK file's groups."),
                TagKeys.Models(
                    Shape.Table(QuantityKeys.BandModel) with
                    {
                        Title = "a band model",
                    },
                    "Unless set, one model, called default."
                ),
                .. QuantityKeys.BandModel,
                TagKeys.Effort,
                new(
                    "reporting_rate",
                    QuantityKeys.Reporting with
                    {
                        Title = "a known proportion, or the name of a [reporting_rate] analysis",
                    },
                    "Needed for the live-release bias, exploitation, F and M."
                ),
                QuantityKeys.HookingMortality,
                new("assumed_M", QuantityKeys.Known(Shape.Between(0, 100)), "If set, F is also given as Z less this."),
                .. TagKeys.Options,
            ],
            changeableRates: ["S", "r", "f"]
        );
}
