using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Tagging.Models;

namespace Baranov.Studies.Exploring;

/// <summary>The years that an analysis's data cover, for a timeline of its periods.</summary>
internal static class DataYears
{
    /// <summary>
    /// Null if they are not known. Until an analysis can be read, its tables' headings may still tell.
    /// </summary>
    public static WholeRange? Of(IAnalysis? analysis, IEnumerable<string> headings)
    {
        if (analysis is TagAnalysis { Setup.Returns.Extent: var extent })
            return new WholeRange(extent.FirstYear, extent.LastYear);

        int[] years =
        [
            .. headings.Select(heading => Labels.Parse(heading)).OfType<int>().Where(year => year > Limits.Ages),
        ];
        return years.Length > 1 && years.Max() - years.Min() < Limits.Years
            ? new WholeRange(years.Min(), years.Max())
            : null;
    }
}
