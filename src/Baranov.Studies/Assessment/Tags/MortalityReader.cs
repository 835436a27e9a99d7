using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Inference;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Settings;
using Baranov.Studies.Tagging.Models;

namespace Baranov.Studies.Assessment.Tags;

/// <summary>Reads an assessment's M where it is estimated.</summary>
internal static class MortalityReader
{
    private const double TypicalM = 0.2;

    private static readonly string[] OfEstimate = ["estimate", "ages", "fixed", "shape", "prior", "cv", "value", "se"];

    /// <summary>
    /// A list of years is no list of rates, which are at most 10. Text is a file, unless it starts with a way for M to
    /// vary.
    /// </summary>
    public static bool IsEstimated(Setting m, StudyContext context)
    {
        if (m.IsList)
            return m.Numbers.All(number => double.IsInteger(number) && number is < 0 or > 10);
        if (!m.IsText)
            return m.IsTable && m.FirstOf(OfEstimate) is not null;

        string first = m.Text.Split('*', '+')[0].Trim();
        bool isNamed = context.Root["periods"]?.Has(first) == true || context.Root["ages"]?.Has(first) == true;
        return isNamed
            || first is "constant" or "year" or "age"
            || (!m.Text.Contains('.') && !context.Files.Exists(m.Text));
    }

    public static MortalityModel Read(Setting m, Setting analysis, ScheduleReader schedules, StudyContext context)
    {
        Setting? details = m.IsTable ? m : null;
        if (details?["file"] is { } file)
            throw file.Error("An M that is estimated takes its file as a shape. Write M = { shape = \"FILE\" }.");

        Structure levels = new StructureReader(analysis, context).Read(details is null ? m : Form(details))!;
        if (levels.Shape is { IsLogistic: true } or { VariesByGroup: true })
            throw m.Error("An assessment's M may vary by year, period, age or group of ages. Choose from those.");

        Prior? prior = ReadPrior(details);
        bool isShaped = details?.FirstOf("shape", "age", "year") is not null;
        double[][] shape = schedules.Read(details?["shape"] ?? new Setting("shape", m.Where, 1.0), most: 10);
        return new MortalityModel(levels, shape) { Prior = prior, Start = prior?.Median ?? (isShaped ? 1 : TypicalM) };
    }

    /// <summary>The keys that a tag model's M has too. With no other division, there is one level.</summary>
    private static Setting Form(Setting m)
    {
        Setting form = m.Without("shape", "prior", "cv", "value", "se");
        return form.FirstOf("estimate", "ages", "fixed") is null
            ? form.With([new Setting("estimate", m.Where, "constant")])
            : form;
    }

    private static Prior? ReadPrior(Setting? m)
    {
        string[] given = m is null ? [] : Array.FindAll(["prior", "cv", "value", "se"], m.Has);
        return given switch
        {
            [] => null,
            ["prior", "cv"] => new Prior(m!.Need("prior").Number, new Spread(m.Need("cv").Number)),
            ["value", "se"] => new Prior(
                m!.Need("value").Number,
                new Spread(m.Need("se").Number / m.Need("value").Number)
            ),
            _ => throw m!.Error("A prior on M needs prior and cv, or else value and se. Give one of those pairs."),
        };
    }
}
