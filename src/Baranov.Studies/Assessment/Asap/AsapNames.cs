using Baranov.Studies.Files;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>
/// Names an ASAP file's fleets and indices, so that each name can be a key, a heading and part of a file's name.
/// </summary>
internal static class AsapNames
{
    private const string Mark = "#$";

    /// <summary>The names are in comments at the end, fleets first. Any that is missing is numbered.</summary>
    public static void Give(AsapFile file, string text)
    {
        string[] written =
        [
            .. text.Split('\n')
                .Select(line => line.Trim())
                .Where(line => line.StartsWith(Mark, StringComparison.Ordinal)),
        ];
        HashSet<string> taken = ["year", "years", "yr", "total", "totals"];

        string Unique(int position, string otherwise)
        {
            string own = position < written.Length ? written[position][Mark.Length..] : "";
            string stem = own.Any(char.IsLetter) ? Study.SafeName(own) : otherwise;

            // Tables take these endings for columns and series that belong to another.
            static string[] Forms(string name) =>
                [.. new[] { "", "cv", "samplesize", "discards" }.Select(ending => Spelling.Plain(name) + ending)];

            string name = stem;
            for (int copy = 2; Forms(name).Any(taken.Contains); copy++)
                name = $"{stem}_{copy}";
            taken.UnionWith(Forms(name));
            return name;
        }

        foreach ((int number, AsapFleet fleet) in file.Fleets.Index())
            fleet.Name = Unique(number, $"fleet_{number + 1}");
        foreach ((int number, AsapIndex index) in file.Indices.Index())
            index.Name = Unique(file.Fleets.Length + number, $"index_{number + 1}");
    }
}
