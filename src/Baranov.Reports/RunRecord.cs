using System.Text.Json;
using Baranov.Studies;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Reports;

/// <summary>
/// Writes run.json: what is needed to repeat a run. It holds no time or path, so the same run gives the same file.
/// </summary>
internal static class RunRecord
{
    public static string Version { get; } = typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    public static void Write(StudyResult study, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("version", Version);
        json.WriteString("title", study.Title);

        json.WriteStartArray("inputs");
        foreach (InputRecord input in study.Inputs)
            WriteInput(json, input);
        json.WriteEndArray();

        json.WriteStartArray("analyses");
        foreach (ReportSection analysis in study.Sections)
            WriteAnalysis(json, analysis);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteInput(Utf8JsonWriter json, InputRecord input)
    {
        json.WriteStartObject();
        json.WriteString("file", input.Name);
        json.WriteString("sha256", input.Sha256.Value);
        json.WriteEndObject();
    }

    private static void WriteAnalysis(Utf8JsonWriter json, ReportSection analysis)
    {
        json.WriteStartObject();
        json.WriteString("name", analysis.Name);
        json.WriteString("status", analysis.Failure is null ? "done" : "failed");
        if (analysis.Seed is long seed)
            json.WriteNumber("seed", seed);

        json.WriteStartArray("warnings");
        foreach (string warning in analysis.Failure is null ? analysis.Warnings : [analysis.Failure])
            json.WriteStringValue(warning);
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
