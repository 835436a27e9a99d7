using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>Keys that mean the same in several kinds of analysis, with their defaults.</summary>
internal static class CommonKeys
{
    public static Key Level { get; } =
        new("level", Shape.OpenProportion, "The confidence level of intervals. Default 0.95.");

    public static Key Seed { get; } = new("seed", Shape.Whole(0), "The seed of everything drawn at random. Default 1.");

    public static Key Replicates { get; } =
        new("replicates", Shape.Whole(2, Limits.StoredReplicates), "Replicates in each bootstrap. Default 1,000.");

    /// <summary>A <c>columns</c> key that gives the user's own heading for each of these columns.</summary>
    public static Key Columns(IEnumerable<Column> columns)
    {
        Key[] headings =
        [
            .. columns.Select(column => new Key(column.Name, Shape.Text, $"The heading of the {column.Name} column.")),
        ];
        string names = Wording.List(columns.Select(column => $"`{column.Name}`"));
        return new Key(
            "columns",
            Shape.Table(headings) with
            {
                Title = "a table of headings",
            },
            $"Your own headings, where they differ, for {names}."
        );
    }

    public static double LevelOf(Setting settings) => settings["level"]?.Number ?? 0.95;

    public static long SeedOf(Setting settings) => settings["seed"]?.Whole ?? 1;

    public static int ReplicatesOf(Setting settings) => settings["replicates"]?.Whole ?? 1000;

    /// <summary>A setting written as [first, last].</summary>
    public static WholeRange Span(Setting setting)
    {
        if (setting.Wholes is not [var first, var last] || first > last)
            throw setting.Error($"{setting.Name} must give the first and then the last, with the smaller first.");
        return new WholeRange(first, last);
    }

    /// <summary>A setting written as one year or age, or as [first, last].</summary>
    public static WholeRange OneOrSpan(Setting setting) =>
        setting.IsList ? Span(setting) : new WholeRange(setting.Whole, setting.Whole);
}

/// <summary>The settings of an analysis that draws at random.</summary>
internal sealed record Resampling(int Replicates, long Seed)
{
    public static Resampling Read(Setting settings) =>
        new(CommonKeys.ReplicatesOf(settings), CommonKeys.SeedOf(settings));
}
