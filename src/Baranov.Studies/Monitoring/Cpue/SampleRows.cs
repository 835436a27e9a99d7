namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>One row of a table of samples.</summary>
/// <param name="Line">Its line.</param>
/// <param name="Name">Its sample's name, if the table gives one.</param>
/// <param name="Effort">Null if it is blank.</param>
/// <param name="DateNumber">Its place among the dates of the table.</param>
/// <param name="Labels">Its value in each grouping column that the table has.</param>
internal sealed record SampleRow(
    int Line,
    string? Name,
    double? Effort,
    int DateNumber,
    Dictionary<string, string> Labels
)
{
    /// <summary>What it shares with the other rows of its sample; null if a sample has only one row.</summary>
    public string? HaulKey { get; init; }

    public string? Species { get; init; }

    public double?[] Conditions { get; init; } = [];

    /// <summary>Its place among the catches; null if it has none.</summary>
    public int? Catch { get; init; }

    /// <summary>False if <c>where</c> does not choose its fish. Its sample was still fished.</summary>
    public bool IsChosen { get; init; } = true;
}

/// <summary>Gathers rows into samples.</summary>
internal static class SampleRows
{
    /// <summary>
    /// Rows with the same key are one sample. If they are totals by species, a species that comes again starts another.
    /// </summary>
    public static List<List<SampleRow>> Gather(IEnumerable<SampleRow> rows, bool speciesComeOnce)
    {
        var samples = new List<List<SampleRow>>();
        var byKey = new Dictionary<string, List<List<SampleRow>>>();
        var timesSeen = new Dictionary<(string Key, string? Species), int>();
        foreach (SampleRow row in rows)
        {
            string key = row.HaulKey ?? $"line {row.Line}";
            int repeat = timesSeen.GetValueOrDefault((key, row.Species));
            if (speciesComeOnce)
                timesSeen[(key, row.Species)] = repeat + 1;

            byKey.TryAdd(key, []);
            if (byKey[key].Count == repeat)
            {
                byKey[key].Add([]);
                samples.Add(byKey[key][^1]);
            }

            byKey[key][repeat].Add(row);
        }

        return samples;
    }
}
