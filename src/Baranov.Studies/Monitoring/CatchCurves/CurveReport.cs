using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.CatchCurves;

/// <summary>The report of a [catch_curve] analysis.</summary>
internal sealed class CurveReport(CurveResult result, ReportSection section) : IReport
{
    private const string TooFewFish = "too few fish";
    private const int MostGroupsShown = 12;
    private readonly CurveData _data = result.Data;
    private readonly int _youngestAge = result.Data.Catches.YoungestAge;

    /// <summary>The quantities that need M.</summary>
    private readonly string[] _fishing = result.Data.M is null ? [] : ["F", "exploitation"];

    private string[] Shown => ["Z", "A", .. _fishing];

    /// <summary>Each group's years. The curve of all fish together, if there is one, comes last.</summary>
    private SampleCurve[][] Groups =>
        [
            .. result
                .Curves.GroupBy(year => year.Group)
                .OrderBy(group => group.Key is null)
                .Select(group => group.ToArray()),
        ];

    private bool HasGroups => result.Curves[^1].Group is not null;

    public void Write()
    {
        AddTables();
        AddRangeOfGroups();
        if (Groups.Length <= MostGroupsShown)
            section.Findings.AddRange(Groups.Select(Finding).OfType<string>());

        AddTargets();
        AddWarnings();
        foreach (SampleCurve[] years in Groups.Take(MostGroupsShown))
        {
            var figures = new CurveFigures(_data, years);
            if (years.Length > 1)
                section.Exhibits.AddRange(
                    Shown
                        .Where(quantity => quantity is "Z" or "F" || _data.Targets.ContainsKey(quantity))
                        .Select(figures.OverTime)
                );
            section.Exhibits.Add(figures.LatestCurve());
        }

        section.Exhibits.Add(
            Display
                .Of(HasGroups ? "Mortality by group" : "Mortality by year", result.Curves)
                .Column("Group", year => HasGroups ? year.Group ?? "All together" : "")
                .Column("Year", year => $"{year.Year}")
                .Column("Ages used", AgesUsed)
                .Column("Fish used", year => _data.AreCounts ? Show.Whole(year.Curve.Fish) : "")
                .Columns(Shown, Wording.Capitalised, (year, quantity) => EstimateRow.Shown(Preferred(year, quantity)))
                .IntervalColumn(_data.Level, year => year.Preferred?["Z"], of: "Z")
                .Column("If recruitment were steady", year =>
                    year.IsOverdispersed ? Show.Interval(year.ChapmanRobson!["Z"]) : ""
                )
                .Column("Z by regression", year => _data.AreCounts ? EstimateRow.Shown(ByRegression(year, "Z")) : "")
                .Note(Show.ErrorsInBrackets)
        );
        new SeveralMReport(result, section).Write();
        AddMethods();

        CarriedRow[] carried =
        [
            .. result
                .Curves.Where(year => year.Parts is not null)
                .Select(year => new CarriedRow(ByChapmanRobson(year, "Z"), year.Parts!)),
        ];
        new ErrorSourcesReport(carried, headline: [], _data.Level, section).Write();
    }

    /// <summary>" in 1999–2001", " for Deep in 2003", or nothing for a single sample with no year.</summary>
    private string When(IEnumerable<SampleCurve> curves)
    {
        string OfGroup(IGrouping<string?, SampleCurve> group) =>
            Wording.Join(
                " ",
                Wording.After("for ", NameOf(group.Key)),
                Wording.After("in ", Wording.Runs(group.Select(year => year.Year).OfType<int>()))
            );
        return Wording.After(" ", Wording.Some(curves.GroupBy(year => year.Group).Select(OfGroup)));
    }

    private string? NameOf(string? group) =>
        HasGroups ? Grouping.InWords(group, _data.Catches.By) ?? "all groups together" : null;

    /// <summary>"3–9", or "3–13+".</summary>
    private string AgesUsed(SampleCurve year)
    {
        CatchCurve curve = year.Curve;
        if (year.Preferred is null)
            return Show.Nothing;
        if (!_data.AreCounts)
            return $"{_youngestAge + curve.FirstRegressed}–{_youngestAge + curve.SingleAges.Length - 1}";

        string plus = curve.End == CurveEnd.PlusGroup ? "+" : "";
        return $"{_youngestAge + curve.FirstUsed}–{_youngestAge + curve.Catch.Length - 1}{plus}";
    }

    private EstimateRow ByChapmanRobson(SampleCurve year, string quantity)
    {
        string why = _data.AreCounts ? TooFewFish : "needs counts of fish";
        return EstimateRow.OrLacking("chapman_robson", quantity, year.ChapmanRobson?[quantity], why) with
        {
            Year = year.Year,
            Group = year.Group,
        };
    }

    private EstimateRow ByRegression(SampleCurve year, string quantity)
    {
        EstimateRow row = EstimateRow.OrLacking(
            "weighted_regression",
            quantity,
            year.Regression?[quantity],
            TooFewFish
        );
        return row with
        {
            Year = year.Year,
            Group = year.Group,
            Remark = row.Remark ?? (_data.AreCounts ? null : "unweighted"),
        };
    }

    private static EstimateRow WithRecruitment(SampleCurve year, string quantity) =>
        EstimateRow.OrLacking("varying_recruitment", quantity, year.WithRecruitment?[quantity], TooFewFish) with
        {
            Year = year.Year,
            Group = year.Group,
        };

    private EstimateRow Preferred(SampleCurve year, string quantity)
    {
        if (!_data.AreCounts)
            return ByRegression(year, quantity);
        return year.IsOverdispersed ? WithRecruitment(year, quantity) : ByChapmanRobson(year, quantity);
    }

    private void AddTables()
    {
        string[] quantities = ["Z", "A", "S", .. _fishing];
        var rows = new List<EstimateRow>();
        foreach (SampleCurve year in result.Curves)
        {
            rows.AddRange(quantities.Select(quantity => ByChapmanRobson(year, quantity)));
            rows.AddRange(quantities.Select(quantity => ByRegression(year, quantity)));
        }

        foreach (SampleCurve year in result.Curves.Where(_ => _data.AreCounts))
            rows.AddRange(quantities.Select(quantity => WithRecruitment(year, quantity)));

        section.Tables.Add(EstimateRow.Table(rows));
        section.Tables.Add(
            ResultTable
                .Of("samples", result.Curves)
                .Column("year", year => year.Year)
                .Column("total", year => year.Curve.Catch.Sum())
                .Column("peak_age", year => _youngestAge + year.Curve.Peak)
                .Column("first_age", year => _youngestAge + year.Curve.FirstUsed)
                .Column("last_age", year => _youngestAge + year.Curve.Catch.Length - 1)
                .Column("fish_used", year => year.Curve.Fish)
                .Column("c_hat", year => year.CHat)
                .Column("group", year => year.Group)
        );
    }

    private void AddRangeOfGroups()
    {
        static double Z(SampleCurve year) => year.Preferred!["Z"].Value;
        SampleCurve[] latest =
        [
            .. Groups
                .Select(years => years.LastOrDefault(year => year is { Group: not null, Preferred: not null }))
                .OfType<SampleCurve>()
                .OrderBy(Z),
        ];
        if (latest.Length < 2)
            return;

        string End(SampleCurve year) => Show.Number(Z(year)) + When([year]);
        section.Findings.Add($"Among {latest.Length} groups, Z runs from {End(latest[0])} to {End(latest[^1])}.");
    }

    /// <summary>The rates of a group's last year that has any.</summary>
    private string? Finding(SampleCurve[] years)
    {
        if (years.LastOrDefault(year => year.Preferred is not null) is not { Preferred: { } rates } last)
            return null;

        if (HasGroups && last.Group is null && Grouping.AreSpecies(_data.Catches.By))
            return null;

        string Clause(string quantity)
        {
            string name = quantity == "A" ? "annual mortality" : quantity;
            return $"{name} was {Show.InWords(rates[quantity], _data.Level)}";
        }

        string whose = Wording.After("for ", NameOf(last.Group));
        string opening = Wording.Capitalised(Wording.Join(" ", whose, Wording.After("in ", $"{last.Year}")));
        string allowance = last.IsOverdispersed ? ", allowing for varying recruitment" : "";
        return $"{Wording.Join(", ", opening, Wording.List(Shown.Select(Clause)))}{allowance}.";
    }

    private void AddTargets()
    {
        var rows = new List<AgainstTarget>();
        foreach ((string quantity, double target) in _data.Targets)
        {
            foreach (SampleCurve year in result.Curves)
            {
                if (year.Preferred is { } rates && rates.TryGetValue(quantity, out Estimate estimate))
                    rows.Add(new AgainstTarget(quantity, year.Group, year.Year, estimate, target));
            }
        }

        if (rows.Count == 0)
            return;

        section.Tables.Add(
            ResultTable
                .Of("target", rows)
                .Column("quantity", row => row.Quantity)
                .Column("year", row => row.Year)
                .Column("estimate", row => row.Estimate.Value)
                .Column("target", row => row.Target)
                .Column("above", row => row.IsAbove)
                .Column("interval_above", row => row.IsWhollyAbove)
                .Column("group", row => row.Group)
        );
        foreach (IGrouping<string, AgainstTarget> years in rows.GroupBy(row => row.Quantity))
        {
            string target = Show.Exact(_data.Targets[years.Key]);
            int above = years.Count(year => year.IsAbove);
            int whollyAbove = years.Count(year => year.IsWhollyAbove);
            string under =
                _data.EachM.Length > 1 && years.Key != "Z" ? $", with M = {Show.Exact(_data.EachM[0])}," : "";
            section.Findings.Add(
                $"{Wording.Capitalised(years.Key)}{under} was above its target of {target} in {above} of "
                    + $"{Wording.Count(years.Count(), HasGroups ? "curve" : "year")}, "
                    + $"and its whole interval was in {whollyAbove}."
            );
        }
    }

    private void AddWarnings()
    {
        if (!_data.AreCounts)
            section.Warnings.Add(
                "Chapman-Robson needs counts of fish, and these numbers look like CPUE or proportions, "
                    + "so only an unweighted regression is given. "
                    + "Supply the counts; or, if they are counts expanded by a key, set counts = true."
            );

        WarnOfShapes();
        SampleCurve[] sparse = Array.FindAll(result.Curves, year => year.Preferred is null);
        if (sparse.Length > 0)
            section.Warnings.Add(
                $"There are too few fish, or too few ages past the peak, for an estimate{When(sparse)}."
            );

        static bool IsImpossible(Estimate rate) => rate.Caveats.HasFlag(Caveats.OutOfRange);

        SampleCurve[] negative = Array.FindAll(result.Curves, year => year.Preferred?.Values.Any(IsImpossible) == true);
        if (negative.Length > 0)
            section.Warnings.Add(
                $"Z is below M, or below zero{When(negative)}. The negative rates are shown as calculated."
            );

        if (_data.M is null && (_data.Targets.ContainsKey("F") || _data.Targets.ContainsKey("exploitation")))
            section.Warnings.Add("The target cannot be judged without M. Add M.");
    }

    private void WarnOfShapes()
    {
        SampleCurve[] spiked = Array.FindAll(result.Curves, year => year.AgeAfterSpike is not null);
        if (spiked.Length > 0)
            section.Warnings.Add(
                $"The peak{When(spiked)} looks like a spike of young fish: the steady decline seems to "
                    + $"start only at age {Wording.Runs(spiked.Select(year => year.AgeAfterSpike!.Value))}. "
                    + "Z is biased if the curve starts too early. Set first_age to the first fully recruited age."
            );

        // In one year of many, a pile of the oldest fish is more likely a strong year class.
        SampleCurve[] piled = Array.FindAll(result.Curves, year => year.MayEndInPlusGroup);
        if (3 * piled.Length < result.Curves.Length)
            return;

        int oldest = _youngestAge + piled[0].Curve.Catch.Length - 1;
        section.Warnings.Add(
            $"Age {oldest} has many more fish than age {oldest - 1}{When(piled)}, "
                + "and was fitted as one age. If it holds all older fish too, Z is biased: "
                + $"add plus_age = {oldest}. To leave it out, add last_age = {oldest - 1}."
        );
    }

    private void AddMethods()
    {
        if (_data.AreFromKey)
        {
            string share = result.Curves.LastOrDefault(year => year.Group is null)?.Parts
                is { Effects: [var key] } parts
                ? $", which is {Show.Percent(parts.ShareOf(key))} of the latest Z's sampling variance"
                : "";
            section.Method(
                "The counts are expanded from an age-length key. "
                    + $"Chapman-Robson's errors include that of the key{share}."
            );
        }

        string method = _data.AreCounts
            ? "Z is the Chapman-Robson estimate, corrected for bias and overdispersion, "
                + "from one age after the peak to the oldest caught. The regression of log "
                + "catch on age starts at the peak, and is weighted by the predicted log catch. "
            : "Z is the slope of log catch on age, from the peak on. ";
        if (_data.FirstAge is int firstAge)
            method += $"Here both start at age {firstAge}. ";
        method += MethodOfEnds();
        if (result.Curves.Any(year => year.IsOverdispersed))
            method +=
                "Where the ages scatter more than sampling explains, "
                + "the interval lets year classes vary in size, by an amount judged from that scatter. "
                + "Chapman-Robson's own interval is given beside it. ";
        if (_data.M is double m)
            method += $"F = Z − {Show.Exact(m)}, with M taken as exact, and exploitation is F · A / Z. ";
        method +=
            "A catch curve assumes no trend in recruitment or mortality, and that the ages used are equally "
            + "catchable; it reflects the years that those fish lived through, not the latest alone.";
        section.Method(method, References.Smith2012, References.RachelsRicks2015);
    }

    private string MethodOfEnds()
    {
        bool HasEnd(CurveEnd end) => result.Curves.Any(year => year.Curve.End == end);
        if (HasEnd(CurveEnd.CutOff))
        {
            string ofCounts = _data.AreCounts
                ? ", so Chapman-Robson gives the likeliest Z for ages that stop there"
                : "";
            return $"Ages above {_data.LastAge} are left out{ofCounts}. ";
        }

        string reached = _data.AreCounts
            ? ", and Chapman-Robson takes its fish as known only to have reached that age"
            : "";
        return HasEnd(CurveEnd.PlusGroup)
            ? $"The regression leaves out the plus group, {_data.Catches.PlusAge}+{reached}. "
            : "";
    }

    private sealed record AgainstTarget(string Quantity, string? Group, int? Year, Estimate Estimate, double Target)
    {
        public bool IsAbove => Estimate.Value > Target;

        public bool IsWhollyAbove => Estimate.Lower > Target;
    }
}
