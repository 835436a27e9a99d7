using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>
/// A fleet's removals at age in each year, null where they are unknown, and the table that gave their years and ages.
/// </summary>
internal sealed record FleetRemovals(AgeTable Layout, Dictionary<int, double[]?> Rows)
{
    /// <summary>The totals, where a table of their own gives them.</summary>
    public Dictionary<int, YearlyTotal>? Totals { get; init; }

    /// <summary>Reads a fleet's catch, or its landings and the releases that die.</summary>
    public static FleetRemovals Read(Setting fleet, StudyContext context, bool areDiscards = false)
    {
        bool oneSource = fleet.Has("catch") != fleet.Has("landings");
        bool releasesFit = fleet.Has("releases")
            ? fleet.Has("landings") && fleet.Has("release_mortality")
            : !fleet.Has("release_mortality");
        if (!oneSource || !releasesFit)
            throw fleet.Error(
                $"The fleet {Spelling.Quote(fleet.Name)} needs either catch, or landings; "
                    + "releases go with landings and a release_mortality. Set one of those combinations."
            );

        int reports = context.Problems.Reports;
        AgeTable kept = AgeTableReader.Read(fleet.FirstOf("catch", "landings")!, context);
        AgeTable? released = fleet["releases"] is { } file ? AgeTableReader.Read(file, context) : null;
        string skipped = Wording.Runs(WholeRange.Around(kept.Years).Values.Except(kept.Years));
        if (skipped != "")
            throw new InputException(
                kept.Headings,
                $"The years skip {skipped}. Give every year: "
                    + "leave its cells blank if the catch is unknown, or write zeros if there was no fishing."
            );
        if (released is not null)
            RequireSameLayout(released, kept);

        double[]? RemovedIn(int year)
        {
            double[]? landed = kept.Row(year, context.Problems);
            if (released is null)
                return landed;
            if (released.Row(year, context.Problems) is not { } freed || landed is null)
                return null;

            double dying = SeriesReader.InYear(fleet.Need("release_mortality"), year);
            return [.. landed.Select((count, age) => count + dying * freed[age])];
        }

        Dictionary<int, double[]?> rows = kept.Years.ToDictionary(year => year, RemovedIn);
        context.Problems.StopIfAnySince(reports);
        Dictionary<int, YearlyTotal>? totals = fleet["total"] is { } table
            ? YearlyTotal.Read(table, kept.Years, context)
            : null;
        bool hasCatch = totals?.Values.Any(year => year.Total > 0) ?? rows.Values.Any(row => row?.Sum() > 0);
        if (!hasCatch && !areDiscards)
            throw new InputException(
                kept.Headings,
                "There is no catch in any year. Fill in the table, or remove the fleet."
            );

        return new FleetRemovals(kept, rows) { Totals = totals };
    }

    public static void RequireSameLayout(AgeTable table, AgeTable first)
    {
        if (!table.Years.SequenceEqual(first.Years) || !table.Ages.SequenceEqual(first.Ages))
            throw new InputException(
                table.Headings,
                $"This covers {table.Coverage}, but {first.Headings.File} covers {first.Coverage}. Make them line up."
            );
    }
}
