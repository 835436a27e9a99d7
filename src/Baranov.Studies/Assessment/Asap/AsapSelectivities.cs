using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>Writes ASAP's selectivities in a study's keys.</summary>
internal sealed class AsapSelectivities(AsapFile file, AsapWriter write)
{
    // At this slope a limb rises from 0 to 1 between two ages, to 6 decimals. ASAP allows any.
    private const double Steepest = 30;

    /// <summary>The fleets' blocks, by name.</summary>
    public Setting Blocks()
    {
        var used = new List<Setting>();
        foreach ((int number, AsapSelectivity block) in file.Blocks.Index())
        {
            if (file.Fleets.Any(fleet => fleet.Blocks.Contains(number)))
                used.Add(Curve(NameOf(number), block, new WholeRange(1, file.Ages), TermKind.FleetSelectivity));
            else
                write.AddIdlePriors(TermKind.FleetSelectivity, block.Parameters);
        }
        return write.Table("selectivities", used);
    }

    public Setting OfFleet(AsapFleet fleet)
    {
        Setting[] changes = write.Changes(Array.ConvertAll(fleet.Blocks, NameOf));
        return write.Table(
            "selectivity",
            changes is [var only] ? write.Key("blocks", only.Text) : write.Table("blocks", changes)
        );
    }

    public Setting OfIndex(AsapIndex index)
    {
        if (index.LinkedFleet is not int fleet)
            return Curve("selectivity", index.Selectivity, index.Ages, TermKind.SurveySelectivity);

        write.AddIdlePriors(TermKind.SurveySelectivity, index.Selectivity.Parameters);
        return OfFleet(file.Fleets[fleet]);
    }

    private static string NameOf(int block) => $"block_{block + 1}";

    private Setting Curve(string name, AsapSelectivity selectivity, WholeRange ages, TermKind kind)
    {
        AsapParameter[] parameters = selectivity.Parameters;
        Setting form = write.Key("form", SelectivityKeys.NameOf(selectivity.Form));
        if (selectivity.Form == SelectivityForm.Age)
        {
            write.AddIdlePriors(kind, parameters.Where((_, position) => !ages.Contains(position + 1)));
            IEnumerable<Setting> byAge = ages.Values.Select(age => write.Parameter($"{age}", parameters[age - 1]));
            return write.Table(name, form, write.Key("scaled", false), write.Table("age", byAge));
        }

        // Each limb has the age at which it is half way, and then its width.
        string[] names = SelectivityModel.ParametersOf(selectivity.Form);
        Setting Limb(AsapParameter parameter, int position) =>
            position % 2 == 0
                ? write.Parameter(names[position], parameter, new Interval(0, file.Ages))
                : Slope(names[position], parameter, kind);
        return write.Table(name, [form, .. parameters.Select(Limb)]);
    }

    /// <summary>
    /// A slope is 1 / width. A lognormal prior is the same on either, but for the constant ln(guess).
    /// </summary>
    private Setting Slope(string name, AsapParameter width, TermKind kind)
    {
        double slope = 1 / Math.Max(width.Guess, 1e-3);
        if (width is { IsFree: true, Lambda: > 0 } && file.HasLikelihoodConstants)
            write.AddConstant(kind, -2 * width.Lambda * Math.Log(slope));

        double most = width.Lambda > 0 ? Math.Max(Steepest, 10 * slope) : Steepest;
        return write.Parameter(name, width with { Guess = slope }, new Interval(1.0 / file.Ages, most));
    }
}
