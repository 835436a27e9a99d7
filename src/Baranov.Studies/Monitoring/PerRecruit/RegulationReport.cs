using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.PerRecruit;

/// <summary>The part of a [per_recruit] report that compares the listed regulations.</summary>
internal sealed class RegulationReport(PerRecruitResult result, ReportSection section) : IReport
{
    private readonly PerRecruitData _data = result.Data;
    private readonly RegulationOutcome[] _outcomes = result.Regulations;
    private readonly RegulationOutcome _baseline = result.Regulations[result.Data.Baseline];

    private bool HasDraws => _baseline.Draws.Length > 0;

    public void Write()
    {
        section.Seed = HasDraws ? _data.Draws.Seed : null;
        section.Tables.Add(Table());
        section.Findings.Add(Finding());
        if (result.Sources.Length > 0)
            section.Findings.Add(SourcesOfVariance());
        section.Exhibits.Add(Changes());
        section.Exhibits.Add(ReferencePoints());
        section.Exhibits.Add(
            AgainstF(
                "yield",
                Unit.Label("Yield per recruit", _data.Units.Weight),
                life => life.Yield / _data.Recruits,
                target: null
            )
        );
        if (_data.HasMaturity)
            section.Exhibits.Add(AgainstF("SPR", "SPR (proportion)", life => life.Spr, _data.TargetSpr));
        section.Method(
            HasDraws
                ? $"Intervals come from {Wording.Count(_baseline.Draws.Length, "draw")} of the "
                    + "inputs that have an error: growth and weight if they were fitted, and the rates that have a CV."
                : "The inputs are taken as exact, so there are no intervals. "
                    + "Set cv, or name the growth and catch-curve analyses, to carry their errors through."
        );
    }

    /// <summary>A reference F, which is null if it lies beyond the highest that was tried.</summary>
    private static string Rate(double? f) => f is null ? $"> {PerRecruitModel.HighestF}" : Show.Number(f);

    private ResultTable Table() =>
        ResultTable
            .Of("regulations", _outcomes)
            .Column("regulation", row => row.Name)
            .Column("minimum", row => row.Rule.Minimum)
            .Column("maximum", row => row.Rule.Maximum)
            .Column("protected_from", row => row.Rule.Slot?.Lower)
            .Column("protected_to", row => row.Rule.Slot?.Upper)
            .Column("cf", row => Math.Round(Units.Conditional(row.Rule.F), 12))
            .Column("cm", row => Math.Round(Units.Conditional(row.Rule.M), 12))
            .Columns(Output.All, output => output.Name, (row, output) => output.Of(row.Life))
            .Columns(
                Output.Compared,
                output => $"{output.Name}_change",
                (row, output) => row.PercentChange(output.Of, _baseline)
            )
            .Column("F_max", row => row.Points.Max)
            .Column("F_0.1", row => row.Points.PointOne)
            .Column("F_spr", row => row.FAtTarget);

    private string SourcesOfVariance()
    {
        string quantity = _data.HasMaturity ? "SPR" : "yield";
        return ErrorSourcesReport.Sentence($"{quantity} under {Spelling.Quote(_baseline.Name)}", result.Sources);
    }

    private string Finding()
    {
        string spr = Show.InWords(_baseline.Of(Output.Spr.Of, _data.Level), _data.Level);
        string mostYield = _outcomes.MaxBy(outcome => outcome.Life.Yield)!.Name;
        string underBaseline = _data.HasMaturity
            ? $"SPR is {spr}"
            : $"the yield of {Wording.Count(_data.Recruits, "recruit")} is "
                + $"{Show.InWords(_baseline.Of(Output.Yield.Of, _data.Level), _data.Level)}";
        string finding =
            $"Under {_baseline.Name}, {underBaseline}. Of the regulations listed, {mostYield} gives the most yield";
        if (_data.TargetSpr is not double target)
            return $"{finding}.";

        RegulationOutcome? mildest = _outcomes
            .Where(outcome => outcome.Life.Spr >= target)
            .MaxBy(outcome => outcome.Life.Harvest);
        return mildest is null
            ? $"{finding}, and none reaches the target."
            : $"{finding}, and {mildest.Name} reaches the target with the most harvest.";
    }

    private Display Changes() =>
        Display
            .Of(
                $"Amounts from {Wording.Count(_data.Recruits, "recruit")}, and their change from {_baseline.Name}",
                _outcomes
            )
            .Column("Regulation", row => row.Name)
            .Column("cf", row => Show.Fixed(Units.Conditional(row.Rule.F), 2))
            .Column("Harvest", row => Change(row, Output.Harvest))
            .Column("Yield", row => Change(row, Output.Yield))
            .Column("Biomass", row => Change(row, Output.Biomass))
            .Column("Trophy fish", row => Change(row, Output.Trophy))
            .Column("Eggs", row => Change(row, Output.Eggs))
            .Column("SPR", row => _data.HasMaturity ? Show.Fixed(row.Life.Spr, 2) : "")
            .Column($"{Show.Level(_data.Level)} interval", row =>
                HasDraws && _data.HasMaturity ? Show.Interval(row.Of(Output.Spr.Of, _data.Level)) : ""
            )
            .Column("Deaths after release", row =>
                row.Life.ReleaseDeaths > 0 ? Show.Number(row.Life.ReleaseDeaths) : ""
            )
            .Note("Harvest and trophy fish are numbers. Yield and biomass are in the unit of the length-weight line.")
            .InSummary();

    /// <summary>
    /// "1,240 (+12%)", or the baseline's amount alone. A large percentage of almost nothing is then plain to see.
    /// </summary>
    private string Change(RegulationOutcome outcome, Output output)
    {
        double amount = output.Of(outcome.Life);
        if (double.IsNaN(amount))
            return "";

        double change = outcome.PercentChange(output.Of, _baseline);
        if (ReferenceEquals(outcome, _baseline) || !double.IsFinite(change))
            return Show.Compact(amount);

        string percent = change >= 0.5 ? $"+{Show.Whole(change)}%" : Show.Percent(change / 100);
        return $"{Show.Compact(amount)} ({percent})";
    }

    private Display ReferencePoints()
    {
        // If fishing takes nothing, as when no fish reaches the minimum, then yield has no best F.
        static string OfYield(RegulationOutcome row, double? f) =>
            row.Life.Yield > 0 || row.Rule.F == 0 ? Rate(f) : Show.Nothing;

        return Display
            .Of("Reference points under each set of limits", _outcomes)
            .Column("Regulation", row => row.Name)
            .Column("F", row => Show.Number(row.Rule.F))
            .Column("F0.1", row => OfYield(row, row.Points.PointOne))
            .Column("Fmax", row => OfYield(row, row.Points.Max))
            .Column($"F at SPR {Show.Exact(_data.TargetSpr ?? 0)}", row =>
                _data.TargetSpr is null ? "" : Rate(row.FAtTarget)
            )
            .Note("All are per year. Deaths after release are taken to rise and fall with F.");
    }

    private Figure AgainstF(string name, string axisLabel, Func<LifetimeOutput, double> output, double? target)
    {
        var layers = new List<Layer>();
        if (target is double spr)
            layers.Add(new Rule("Target", spr) { Colour = null });
        foreach ((int colour, FishingCurve curve) in result.Curves.Index())
        {
            Mark[] marks = [.. curve.F.Zip(curve.Outputs, (f, life) => new Mark(f, output(life)))];
            layers.Add(new Line(curve.Name, marks) { Colour = colour, ShowsPoints = false });
        }

        string title = Wording.Capitalised(name);
        string which = result.Curves.Length < result.DistinctLimits ? "seven of the sets" : "each set";
        return new Figure(
            $"{name}_by_F",
            $"{title} against F",
            $"{title} as fishing rises, under {which} of limits.",
            Axis.FromZero("F (per year)"),
            Axis.FromZero(axisLabel),
            layers
        );
    }
}
