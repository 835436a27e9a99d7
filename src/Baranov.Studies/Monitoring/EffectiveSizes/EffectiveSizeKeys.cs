using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.Cpue;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.EffectiveSizes;

/// <summary>The keys and columns of [effective_sample_size].</summary>
internal static class EffectiveSizeKeys
{
    public static readonly Column Site = new("site", "station");
    public static readonly Column HaulCatch = new("haul_catch", "haul total", "sample catch", "sample total");

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "file",
                TableFile.Shape,
                "One row for each measured fish: its sample and length, and a year or date. "
                    + "A count column lets a row stand for several. "
                    + "If only part of a haul was measured, haul_catch gives all that it caught.",
                Required: true
            ),
            CommonKeys.Columns([
                FishTable.Sample,
                Site,
                Column.Year,
                CpueKeys.Date,
                FishTable.Length,
                FishTable.Count,
                HaulCatch,
            ]),
            Grouping.Key with
            {
                Help = "The heading of a column, such as survey. Each of its groups gets its own sizes.",
            },
            DateColumn.OrderKey,
            CommonKeys.Replicates,
            CommonKeys.Level,
            CommonKeys.Seed
        );
}
