using System.Text;
using System.Text.Json;
using Baranov.Reports;
using Baranov.Studies;

namespace Baranov.Cli;

/// <summary>The account of a run for another program. It is all ASCII, so that no code page can spoil it.</summary>
internal static class JsonSummary
{
    public static void Print(IEnumerable<StudyMessage> errors, Terminal terminal) =>
        Print(terminal, json => WriteMessages(json, "errors", errors));

    public static void Print(StudyResult result, WrittenResults written, Terminal terminal) => Print(terminal, json =>
        {
            json.WriteString("title", result.Title);
            json.WriteString("folder", written.Folder);
            json.WriteString("obstacle", written.Obstacle);
            WriteTexts(json, "kept", written.Kept);
            WriteMessages(json, "notices", result.Notices);
            json.WriteStartArray("analyses");
            foreach (AnalysisResult analysis in result.Analyses)
                WriteAnalysis(json, analysis);
            json.WriteEndArray();
        });

    private static void Print(Terminal terminal, Action<Utf8JsonWriter> write)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteString("version", RunRecord.Version);
            write(json);
            json.WriteEndObject();
        }

        terminal.Output.WriteLine(Encoding.UTF8.GetString(text.ToArray()));
    }

    private static void WriteAnalysis(Utf8JsonWriter json, AnalysisResult analysis)
    {
        json.WriteStartObject();
        json.WriteString("name", analysis.Name);
        json.WriteString("kind", analysis.Kind);
        json.WriteString("title", analysis.Title);
        json.WriteString("failure", analysis.Failure);
        WriteTexts(json, "findings", analysis.Findings);
        WriteTexts(json, "warnings", analysis.Warnings);
        json.WriteStartObject("tables");
        foreach (StudyTable table in analysis.Tables)
            WriteTypes(json, table);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    /// <summary>
    /// CSV cannot tell the label 007 from a number, so each column's type is given: that of its first value.
    /// </summary>
    private static void WriteTypes(Utf8JsonWriter json, StudyTable table)
    {
        json.WriteStartObject(table.Name);
        foreach (string column in table.Columns)
        {
            string type = table.Rows.Select(row => row[column]).FirstOrDefault(cell => cell is not null) switch
            {
                double => "number",
                bool => "flag",
                string => "text",
                _ => "empty",
            };
            json.WriteString(column, type);
        }

        json.WriteEndObject();
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    private static void WriteMessages(Utf8JsonWriter json, string name, IEnumerable<StudyMessage> messages)
    {
        json.WriteStartArray(name);
        foreach (StudyMessage message in messages)
        {
            json.WriteStartObject();
            json.WriteString("file", message.File);
            json.WriteString("place", message.Place);
            if (message.Line is int line)
                json.WriteNumber("line", line);
            json.WriteString("text", message.Text);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
