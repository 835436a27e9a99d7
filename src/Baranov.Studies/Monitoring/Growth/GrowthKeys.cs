using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>The keys and columns of [growth].</summary>
internal static class GrowthKeys
{
    public static readonly Column Before = new(
        "release_length",
        "length at release",
        "l1",
        "tagging length",
        "length at tagging",
        "mark length"
    )
    {
        Measures = Dimension.Length,
    };
    public static readonly Column After = new("recapture_length", "length at recapture", "l2", "recap length")
    {
        Measures = Dimension.Length,
    };
    public static readonly Column Days = new(
        "days",
        "days at large",
        "days at liberty",
        "years",
        "years at large",
        "years at liberty",
        "months",
        "months at large",
        "time at large",
        "time at liberty"
    )
    {
        Measures = Dimension.Time,
    };

    public static TableShape All { get; } =
        Shape.Table(
            new(
                "file",
                TableFile.Shape,
                "One row for each fish, with its length, and its age or weight or both. "
                    + "A count column lets a row stand for several."
            ),
            new(
                "from",
                Shape.Text,
                "In place of file: an [age_length_key] analysis. "
                    + "Each aged fish is weighted by the fish that it stands for."
            ),
            new(
                "increments",
                TableFile.Shape,
                "One row for each recaptured fish: "
                    + "release_length, recapture_length, days or years at large, and its age at release if known."
            ),
            new("records", Shape.Text, "In place of increments: a [tag_records] analysis."),
            new(
                "first_age",
                Shape.Age,
                "Curves leave out fish that were younger than this when measured, as when the gear takes only "
                    + "the largest of them."
            ),
            new("last_age", Shape.Age, "Curves leave out fish that were older than this when measured."),
            new(
                "release_ages",
                Shape.ListOf(Shape.Age, 2, 2),
                "With records: the first and last age at which the release lengths of all tagged fish, "
                    + "recaptured or not, join the curve of advanced ages."
            ),
            CommonKeys.Columns([FishTable.Length, Column.Age, FishTable.Weight, FishTable.Count, Before, After, Days]),
            Grouping.Key,
            FishTable.RowWeight,
            new(
                "length_unit",
                Shape.Choice("mm", "cm", "in"),
                "The unit of length. Default: the one that the table gives."
            ),
            new(
                "time_unit",
                Shape.Choice("days", "months", "years"),
                "The unit of the time at large in increments. Default: the one that the table gives, or days."
            ),
            new("temperature", Shape.Between(0.1, 40), "The mean water temperature in °C, for Pauly's M."),
            new("max_age", Shape.Positive, "The oldest age, for Hoenig's M. Default: the oldest in the data."),
            CommonKeys.Level
        );
}
