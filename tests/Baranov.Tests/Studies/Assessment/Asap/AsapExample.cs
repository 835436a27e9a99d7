using Baranov.Numerics;
using Baranov.Studies;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.Asap;

/// <summary>The bundled ASAP file, with no other keys, and ways to change its items.</summary>
internal static class AsapExample
{
    public const string File = "stock.dat";

    public static Sandbox With(string keys = "") =>
        Sandbox.WithExample("simulated-asap").With("study.toml", $"[catch_at_age.s]\nasap = \"{File}\"\n{keys}\n");

    /// <summary>Replaces lines below a heading, from the given one on. A bar separates lines.</summary>
    public static Sandbox Set(this Sandbox box, string heading, string rows, int from = 0)
    {
        string[] lines = box.Text(File).Split('\n');
        rows.Split('|').CopyTo(lines, box.LineOf(heading) + from);
        return box.With(File, string.Join('\n', lines));
    }

    /// <summary>The number of a heading's line, counting from 1.</summary>
    public static int LineOf(this Sandbox box, string heading)
    {
        int position = Array.FindIndex(box.Text(File).Split('\n'), line =>
            line.StartsWith($"# {heading}", StringComparison.Ordinal)
        );
        Assert.True(position >= 0, heading);
        return position + 1;
    }

    public static double Objective(this Sandbox box, string analysis = "s") =>
        box.One($"{analysis}/models").Number("objective");

    public static AssessmentResult Fit(this Sandbox box)
    {
        var problems = new Problems();
        Study? study = Study.Load(box["study.toml"], problems);
        Assert.True(study is not null, string.Join('\n', problems.Listed));
        return ((AssessmentAnalysis)study["s"]).Run(Work.Serial);
    }
}
