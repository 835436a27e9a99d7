using Baranov.Studies.Assessment.Asap;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Init;

/// <summary>Writes the analysis of an ASAP file: one that names the file, or one that does without it.</summary>
internal static class AsapDraft
{
    /// <summary>Tables whose entries each get a heading of their own.</summary>
    private static readonly string[] Sections = ["selectivities", "fleets", "surveys"];

    /// <summary>Tables that are written a key to a line.</summary>
    private static readonly string[] Spelt = ["recruitment", "first_numbers", "discards", "selectivity", "age"];

    public static void Add(StudyDraft draft, Setting path, InputFile input)
    {
        AsapFile file = AsapReader.Read(input);
        string comment = draft.Converts
            ? "The data and model of an ASAP file. Its ages count from 1."
            : "An ASAP file, fitted as it is.";
        string name = draft.Begin("catch_at_age", Path.GetFileNameWithoutExtension(path.Text), comment);
        var study = AsapStudy.Of(file, table => $"{name}-{table}.csv");

        draft.Remarks.Add($"{path.Text}: an ASAP file.");
        if (!draft.Converts)
        {
            draft.Add(
                $"asap = {TomlWriter.Text(path.Text)}",
                "# Any other key adds to the file or changes it, as these would:",
                "# retrospective = 5",
                "# reference = { F_threshold = { spr = 0.4 }, SSB_threshold = { spr = 0.4, times = 0.5 } }"
            );
            return;
        }

        draft.Remarks.AddRange(study.Notes);
        draft.Tables.AddRange(study.Tables.Select(table => table with { Name = $"{name}-{table.Name}" }));
        draft.Add(study.Settings.Without(Sections).Entries.SelectMany(Lines));
        foreach (string section in Sections)
        {
            foreach (Setting entry in study.Settings.Need(section).Entries)
                draft.Add([
                    "",
                    $"[{TomlWriter.Name(["catch_at_age", name, section, entry.Name])}]",
                    .. entry.Entries.SelectMany(Lines),
                ]);
        }
    }

    private static IEnumerable<string> Lines(Setting setting) =>
        setting.IsTable && Spelt.Contains(setting.Name)
            ? setting.Entries.SelectMany(Lines).Select(line => $"{setting.Name}.{line}")
            : [TomlWriter.Line(setting)];
}
