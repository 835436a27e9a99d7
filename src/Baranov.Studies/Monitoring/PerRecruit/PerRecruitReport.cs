using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.PerRecruit;

/// <summary>The report of a [per_recruit] analysis.</summary>
internal sealed class PerRecruitReport(PerRecruitResult result, ReportSection section) : IReport
{
    private const string Model = "per_recruit";
    private const int MostContourRows = 4;
    private readonly PerRecruitData _data = result.Data;
    private readonly VonBertalanffy _growth = result.Model.Growth;

    public void Write()
    {
        AddMethod();
        AddWarnings();
        if (_data.TargetSpr is double target)
            section.Findings.Add(TargetFinding(target));
        if (result.Regulations.Length > 0)
            new RegulationReport(result, section).Write();
        section.Tables.Add(EstimateRow.Table(EstimateRows()));
        if (result.Grid is { } grid)
            AddGrid(grid);
    }

    private void AddMethod()
    {
        string recruits = Wording.Count(_data.Recruits, "recruit");
        string curve =
            $"L∞ = {Show.Number(_growth.LInf)}, K = {Show.Number(_growth.K)}, t0 = {Show.Number(_growth.T0)}";
        string byWeight = (_data.Life.Fecundity ?? _data.Life.LogFecundity) is null
            ? ", as proportional to weight"
            : "";
        string eggs = _data.HasMaturity
            ? $"Eggs are counted at whole ages{byWeight}, and SPR is their number over that with no fishing."
            : "No maturity was given, so there is no SPR, and nothing here shows whether enough fish spawn.";
        section.Method(
            $"{recruits} are followed in continuous time from age 0 to {_data.Life.MaxAge}, "
                + $"with {curve} and M = {Show.Number(_data.M)}. "
                + "Fishing starts at the exact age of each length limit, and fish below the minimum are "
                + "not fished. Protected fish that die after release are counted apart from the harvest. "
                + $"{eggs} These are equilibria with steady recruitment: "
                + "a change of limit takes a fish's lifetime to have its full effect.",
            References.RachelsRicks2015
        );
    }

    private void AddWarnings()
    {
        string lInf = Show.Number(_growth.LInf);
        string beyond = WhereALength(length => length >= _growth.LInf);
        if (beyond != "")
            section.Warnings.Add(
                $"A length in {beyond} lies beyond L∞ ({lInf}), so no fish in this model ever reaches it. "
                    + "Check that limits and growth use the same unit."
            );
        string tiny = WhereALength(length => length < _growth.LInf / 12);
        if (tiny != "")
            section.Warnings.Add(
                $"A length in {tiny} is tiny beside L∞ ({lInf}). "
                    + "The units look mixed, such as inches among millimetres."
            );
        double atAgeZero = _growth.LengthAt(0);
        string early = WhereALength(length => length >= _growth.LInf / 12 && length <= atAgeZero);
        if (early != "")
            section.Warnings.Add(
                $"The growth curve gives fish a length of {Show.Number(atAgeZero)} at age 0, so they reach "
                    + $"a length in {early} before age 0, and a minimum that low protects none of them. A t0 "
                    + $"of {Show.Number(_growth.T0)} usually means that the curve was fitted without young fish."
            );

        if (_data.HasMaturity && !result.HasEggs)
            section.Warnings.Add(
                "No fish lays eggs, even with no fishing, so there is no SPR. "
                    + "Check mature_female, and the units of fecundity."
            );
    }

    /// <summary>Names the regulations and settings that hold a length of which this is true.</summary>
    private string WhereALength(Func<double, bool> test)
    {
        var names = new List<string>();

        void Check(string name, params double[] lengths)
        {
            if (lengths.Any(length => length is > 0 and < double.PositiveInfinity && test(length)))
                names.Add(name);
        }

        foreach ((string name, Regulation rule) in _data.Regulations)
            Check(name, rule.Minimum, rule.Maximum, rule.Slot?.Lower ?? 0, rule.Slot?.Upper ?? 0);
        Check("the grid", _data.Grid?.Minimum ?? []);
        Check("trophy_length", _data.TrophyLength);
        return Wording.Some(names.Distinct());
    }

    private string TargetFinding(double target)
    {
        string needs = result.LeastMinimum switch
        {
            null => "cannot be reached by a length limit",
            0 => "is reached with no length limit",
            double least => $"needs a minimum length of at least {Show.Number(least)}"
                + Wording.After(" ", _data.Units.Length?.Plural),
        };
        return $"At cf = {Show.Fixed(Units.Conditional(_data.F), 2)}, an SPR of {Show.Exact(target)} {needs}.";
    }

    private IEnumerable<EstimateRow> EstimateRows()
    {
        foreach (RegulationOutcome outcome in result.Regulations)
        {
            foreach (Output output in Output.All.Where(output => !double.IsNaN(output.Of(outcome.Life))))
                yield return new EstimateRow(
                    Model,
                    output.Name,
                    outcome.Of(output.Of, _data.Level),
                    Group: outcome.Name
                );
        }

        if (_data.TargetSpr is not null)
        {
            Estimate? least = result.LeastMinimum is double length ? new Estimate(length) : null;
            yield return EstimateRow.OrLacking(Model, "least_minimum_length", least, "no limit reaches the target");
        }
    }

    private void AddGrid(GridOutcome grid)
    {
        section.Tables.Add(
            ResultTable
                .Of("grid", grid.Outputs)
                .Column("minimum", cell => cell.Key.Minimum)
                .Column("cf", cell => cell.Key.Cf)
                .Column("cm", cell => cell.Key.Cm)
                .Columns(Output.All, output => output.Name, (cell, output) => output.Of(cell.Value))
        );
        if (_data.TargetSpr is not null)
            section.Tables.Add(
                ResultTable
                    .Of("least_limit", grid.LeastLimits)
                    .Column("cf", limit => limit.Cf)
                    .Column("cm", limit => limit.Cm)
                    .Column("minimum", limit => limit.Minimum)
            );

        if (section.Findings.Count == 0)
        {
            (GridPoint best, LifetimeOutput life) = grid.Outputs.MaxBy(cell => cell.Value.Yield);
            string spr = _data.HasMaturity ? $"; SPR there is {Show.Fixed(life.Spr, 2)}" : "";
            section.Findings.Add(
                $"Of {Wording.Count(grid.Outputs.Count, "model")}, yield is greatest with a "
                    + $"minimum length of {Show.Exact(best.Minimum)} and cf = {Show.Exact(best.Cf)}, "
                    + $"at cm = {Show.Exact(best.Cm)}{spr}."
            );
        }

        if (grid.Ranges.Minimum.Length < 2 || grid.Ranges.Cf.Length < 2)
            return;

        section.Exhibits.Add(new Heading("Minimum length against fishing mortality"));
        foreach (double cm in grid.Ranges.Cm.Take(MostContourRows))
        {
            section.Exhibits.Add(
                ContourFigure(
                    grid,
                    cm,
                    "Yield per recruit",
                    Unit.Label("yield per recruit", _data.Units.Weight),
                    life => life.Yield / _data.Recruits
                )
            );
            if (_data.HasMaturity)
                section.Exhibits.Add(ContourFigure(grid, cm, "SPR", "SPR", life => life.Spr));
        }

        foreach (double cm in grid.Ranges.Cm.Take(MostContourRows))
            section.Exhibits.Add(
                ContourFigure(grid, cm, "Harvest per recruit", "the share of recruits that is harvested,", life =>
                    life.Harvest / _data.Recruits
                )
            );
    }

    private Figure ContourFigure(
        GridOutcome grid,
        double cm,
        string name,
        string inCaption,
        Func<LifetimeOutput, double> output
    )
    {
        RegulationGrid ranges = grid.Ranges;
        var values = new double[ranges.Cf.Length, ranges.Minimum.Length];
        for (int i = 0; i < ranges.Cf.Length; i++)
        {
            for (int j = 0; j < ranges.Minimum.Length; j++)
            {
                double value = output(grid.Outputs[new GridPoint(ranges.Minimum[j], ranges.Cf[i], cm)]);
                values[i, j] = double.IsFinite(value) ? value : 0;
            }
        }

        return new Figure(
            $"{name}_cm_{Show.Exact(cm)}",
            $"{name} at cm = {Show.Exact(cm)}",
            $"Contours of {inCaption} over the minimum length and conditional fishing mortality.",
            new Axis("cf (proportion a year)"),
            new Axis(Unit.Label("Minimum length", _data.Units.Length)),
            [new Contours(ranges.Cf, ranges.Minimum, values)]
        );
    }
}
