using Baranov.Inference;
using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>The report of a [growth] analysis.</summary>
internal sealed class GrowthReport(GrowthResult result, ReportSection section) : IReport
{
    private const int MostGroupsInFindings = 10;

    // Its rows have a table of their own, so that a study of increments has one K in estimates.csv.
    private const string James = "james";

    private static readonly CurveModel OfAges = new("von_bertalanffy", "", ["L_inf", "K", "t0"]);
    private static readonly CurveModel Fabens = new("fabens", " from tag increments", ["L_inf", "K"]);

    private static readonly CurveModel AdvancedAges = new(
        "advanced_ages",
        " with recaptures' ages advanced",
        OfAges.Parameters
    );

    private readonly GrowthData _data = result.Data;
    private readonly GrowthFigures _figures = new(result.Data);
    private readonly List<EstimateRow> _rows = [];
    private readonly HashSet<string> _namedColumns = [];

    public void Write()
    {
        string weighting = _data.IsFromKey
            ? " Each aged fish is weighted by the fish that it stands for in the age-length key."
            : "";
        if (result.Curves.Any(group => group.Curve.HasSandwich))
            weighting += _data.IsFromKey
                ? " Errors come from the fish's own residuals, and allow for their being chosen by length."
                : " Where the scatter of length changes with size, errors come from the fish's own residuals.";
        if (result.Curves is [{ IsOfMeans: true }, ..])
            weighting += " Each age has one row, which is taken for a mean length and weighted by its count.";
        if (_data.Window is { } ages)
            weighting +=
                " Only fish of ages "
                + $"{ages.First}{(ages.Last == Limits.Ages ? " and over" : $" to {ages.Last}")} when "
                + "measured are in the curves.";
        if (_data.Sample?.PlusAge is int plusAge)
            weighting +=
                $" Fish of {plusAge}+ have no known age, "
                + "so they are left out of the curve, and Hoenig's M needs max_age.";
        section.Method(
            "Curves are fitted by least squares, with constant variance. The von Bertalanffy curve is L(t) "
                + "= L∞ · (1 − exp(−K(t − t0))); it describes the ages sampled, and should not be read beyond them."
                + weighting
        );
        foreach (GroupCurve group in result.Curves)
            AddLengthsAtAge(group);
        if (result.Curves.Length > 0)
            section.Exhibits.Add(_figures.LengthAtAge(result.Curves));
        if (result.Tagged is { } tagged)
            AddTagged(tagged);
        if (result.Weights.Length > 0)
            AddWeights();
        AddMortality();

        if (section.Findings.Count == 0 && _rows.Exists(row => row is { Group: not null, HasNumber: true }))
            section.Findings.Add("Each group has its own estimates, in the table below.");

        EstimateRow[] rows = [.. _rows.Select(MarkedIfPooled)];
        section.Tables.Add(EstimateRow.CorrectedTable(rows.Where(row => row.Model != James)));
        if (rows.Any(row => row.Model == James))
            section.Tables.Add(EstimateRow.Table(rows.Where(row => row.Model == James), James));
        section.Exhibits.Add(
            Display
                .Of("Estimates", rows)
                .Column("Model", row => Wording.Spaced(row.Model))
                .Column("Group", row => row.Group ?? "")
                .Column("Quantity", row => row.Quantity)
                .EstimateColumns(_data.Level)
                .InSummary()
        );
        if (result.Comparison is { } comparison)
            AddComparison(comparison);
    }

    private EstimateRow MarkedIfPooled(EstimateRow row)
    {
        bool poolsSpecies =
            _data.IsBySpecies && row.Group is null && Math.Max(result.Curves.Length, result.Weights.Length) > 2;
        return poolsSpecies ? row with { Remark = Wording.Join("; ", row.Remark, "species pooled") } : row;
    }

    /// <summary>
    /// A finding is given for all of the fish, unless they are several species, and for each of a few groups.
    /// </summary>
    private bool IsWorthAFinding(string? group, int groups) =>
        group is null ? !_data.IsBySpecies || groups == 0 : groups <= MostGroupsInFindings;

    private string Whose(string? group, int groups) =>
        Wording.After(" for ", Grouping.InWords(group, _data.By) ?? (groups > 0 ? "all groups together" : null));

    /// <summary>
    /// "212 aged fish and the columns "tl" and "age"". Only the first finding of a kind names the columns.
    /// </summary>
    private string Source(double fish, string noun, string? heading)
    {
        string count = Wording.Fish(fish, noun);
        return _namedColumns.Add(noun)
            ? $"{count} and the columns {Spelling.Quote(_data.Sample!.LengthHeading)} and {Spelling.Quote(heading)}"
            : count;
    }

    private void AddLengthsAtAge(GroupCurve group)
    {
        int groups = result.Curves.Length - 1;
        string whose = Whose(group.Group, groups);
        AddCurve(OfAges, group.Curve, group.Group);
        if (group.Curve.Fit is not null && IsWorthAFinding(group.Group, groups))
            AddFinding(group.Curve, whose, Source(group.Count, "aged fish", _data.Sample!.AgeHeading));

        if (group.AgesBelowZero is [_, ..] ages)
            section.Warnings.Add(
                $"The curve{whose} predicts a negative length at age {Wording.Some(ages.Select(Show.Exact))}, "
                    + $"where fish were measured: t0 is {Show.Number(group.Curve.Parameters[2].Value)}. "
                    + "Do not use it for the youngest fish."
            );
    }

    private void AddFinding(GrowthCurve curve, string whose, string source)
    {
        if (curve.Fit is null)
            return;

        string lInf = Show.InWords(curve.LInf, _data.Level, _data.LengthUnit?.Plural ?? "");
        string k = Show.InWords(curve.K, _data.Level, "per year");
        section.Findings.Add($"L∞{whose} is {lInf}, and K is {k}, from {source}.");
    }

    private void AddCurve(CurveModel model, GrowthCurve curve, string? group = null)
    {
        string whose = model.Words + Wording.After(" for ", Grouping.InWords(group, _data.By));
        if (curve.Fit is not { } fit)
        {
            section.Warnings.Add(
                curve.HasEnoughFish
                    ? $"The data{whose} show no asymptote: length does not level off over the sizes sampled, "
                        + "so L∞ and K cannot be estimated. Add older fish, or describe growth by a straight line."
                    : $"There are too few fish or ages{whose} to fit a growth curve. "
                        + "It needs at least four fish and three ages."
            );
            string why = curve.HasEnoughFish ? "no asymptote" : "too few fish";
            _rows.AddRange(
                model.Parameters.Select(name => EstimateRow.Lacking(model.Name, name, why) with { Group = group })
            );
            return;
        }

        if (curve.IsWeak)
        {
            string unconverged = fit.Fit.Converged ? "" : ", and the fit did not converge";
            section.Warnings.Add(
                $"The data{whose} show little sign of an asymptote{unconverged}: "
                    + $"L∞ is {Show.WithError(curve.LInf)}, and the longest fish {Show.Exact(fit.Longest)}. "
                    + "The curve may fit the ages sampled, but L∞ and K mean little on their own."
            );
        }

        foreach ((string name, Estimate estimate) in model.Parameters.Zip(curve.Parameters))
            _rows.Add(new EstimateRow(model.Name, name, curve.Flagged(estimate), Group: group));
    }

    private void AddTagged(TaggedGrowth tagged)
    {
        if (tagged.Halved > 0)
            section.Warnings.Add(
                $"{Wording.Fish(tagged.Halved, "recaptured fish")} had less "
                    + "than half of the length at release, and are left out of growth."
            );
        if (tagged.OutsideWindow > 0)
            section.Method(
                $"The increments of {Wording.Fish(tagged.OutsideWindow, "recaptured fish")} are left out: they "
                    + "were unaged, or outside the window of ages at release or at recapture."
            );
        if (_data.Releases.Length > 0)
            section.Method(
                "The curve of advanced ages also holds the lengths at release of "
                    + $"{Wording.Fish(_data.Releases.Sum(one => one.Count))}. A recaptured one counts twice, so "
                    + "the errors are a little too small. Any length limit on the releases biases the youngest "
                    + "ages upwards."
            );

        AddCurve(Fabens, tagged.Fabens);
        AddFinding(tagged.Fabens, Fabens.Words, Wording.Fish(tagged.Fish.Length, "recaptured fish"));
        if (tagged.Fabens.Fit is not null)
            AddJames(tagged.James, tagged.Fabens);

        if (tagged.AdvancedAges is { } advanced)
        {
            AddCurve(AdvancedAges, advanced);
            AddFinding(
                advanced,
                AdvancedAges.Words,
                Wording.Count(tagged.AtAge.Sum(one => one.Count), "length at a known age", "lengths at known ages")
            );
            if (advanced.Fit is { } curve)
                section.Exhibits.Add(_figures.AdvancedAges(curve, tagged.AtAge));
        }
        if (tagged.Fabens.Fit is { } fit)
            section.Exhibits.Add(_figures.Increments(fit, tagged.Fish));
        section.Method(
            "Tagged fish follow Fabens's form, growth = (L∞ − length at release) · (1 "
                + "− exp(−K · years at large)). Its L∞ is not strictly that of length at age. "
                + "Where the age at release is known, it is also advanced by the time at large, "
                + "and the recapture is fitted as a length at age, with any other aged fish.",
            References.Nelson2015
        );
    }

    private void AddJames(Estimate[]? parameters, GrowthCurve fabens)
    {
        const string Caution = "That curve takes all fish to share one L∞, and is biased if they do not.";
        if (parameters is not [var lInf, var k])
        {
            section.Findings.Add($"{Caution} The times at large are too much alike, or too few, to check it.");
            return;
        }

        _rows.Add(new EstimateRow(James, "L_inf", lInf));
        _rows.Add(new EstimateRow(James, "K", k));
        section.Findings.Add(
            $"{Caution} If each has its own, "
                + $"the mean L∞ is {Show.InWords(lInf, _data.Level, _data.LengthUnit?.Plural ?? "")}, "
                + $"and K is {Show.InWords(k, _data.Level, "per year")}."
        );
        if (!k.Covers(fabens.K.Value))
            section.Warnings.Add(
                "Fabens's K lies outside the interval of James's, so the tagged fish probably differ in L∞. "
                    + "Use James's estimates, which are in james.csv."
            );
        section.Method(
            "James's method lets each tagged fish have its own L∞. "
                + "It learns K only from the spread of the times at large, so its intervals are wider.",
            References.James1991
        );
    }

    private void AddWeights()
    {
        int groups = result.Weights.Length - 1;
        var odd = new List<string>();
        foreach (WeightLine group in result.Weights)
        {
            _rows.Add(new EstimateRow("weight_length", "intercept", group.Line.Intercept, Group: group.Group));
            _rows.Add(new EstimateRow("weight_length", "slope", group.Line.Slope, Group: group.Group));

            (double intercept, double slope) = LengthRelation.Of(group.Line);
            bool isOfOneSpecies = (group.Group is not null) == (_data.IsBySpecies && groups > 0);
            if (isOfOneSpecies && slope is < 2 or > 4)
                odd.Add(group.Group ?? "");

            // Beside their growth curves, the lines of sexes or waters would be too much to read.
            if (!IsWorthAFinding(group.Group, groups) || (!isOfOneSpecies && result.Curves.Length > 0))
                continue;

            string line = $"{Show.Fixed(intercept, 4)} {(slope < 0 ? '−' : '+')} {Show.Fixed(Math.Abs(slope), 3)}";

            string source = Source(group.Fish.Sum(one => one.Count), "weighed fish", _data.Sample!.WeightHeading);
            section.Findings.Add($"log10 weight = {line} · log10 length{Whose(group.Group, groups)}, from {source}.");
        }

        if (odd.Count > 0)
            section.Warnings.Add(
                "The slope of log weight on log length is far from "
                    + $"3{Wording.After(" for ", Wording.Some(odd))}. "
                    + "Look for mixed units, or a narrow range of lengths."
            );
        WeightLine[] drawn =
            _data.IsBySpecies && groups > 0
                ? [.. result.Weights[1..].OrderByDescending(line => line.Fish.Length)]
                : result.Weights[..1];
        section.Exhibits.Add(_figures.WeightAtLength(drawn));
    }

    private void AddMortality()
    {
        if (result.PaulyM is Estimate pauly)
            _rows.Add(new EstimateRow("pauly", "M", pauly));
        if (result.HoenigM is { } hoenig)
            _rows.Add(
                new EstimateRow("hoenig", "M", new Estimate(hoenig.M))
                {
                    Remark = $"from an oldest age of {Show.Exact(hoenig.OldestAge)}",
                }
            );
        if (result.PaulyM is not null || result.HoenigM is not null)
            section.Method(
                "M from life history is rough, often out by a factor of two. Hoenig's (1983) regression on "
                    + "the oldest age gives Z, not M, if fishing has removed the old fish. Pauly's (1980) uses L∞, "
                    + "K and temperature; its interval is the scatter of the stocks that he fitted."
            );
    }

    private void AddComparison(GrowthComparison comparison)
    {
        const string NotConverged = "not converged";
        (string Shared, FTest Test)[] tests =
        [
            ("all", comparison.SharingAll),
            ("L_inf", comparison.SharingLInf),
            ("K", comparison.SharingK),
            ("t0", comparison.SharingT0),
        ];
        section.Tables.Add(
            ResultTable
                .Of("comparison", tests)
                .Column("shared", row => row.Shared)
                .Column("F", row => row.Test.F)
                .Column("df", row => row.Test.DegreesOfFreedom)
                .Column("residual_df", row => row.Test.ResidualDegreesOfFreedom)
                .Column("p_value", row => row.Test.Probability)
                .Column("note", row => double.IsNaN(row.Test.F) ? NotConverged : null)
        );
        section.Exhibits.Add(
            Display
                .Of("Do the groups grow alike?", tests)
                .Column("Parameters shared", row => row.Shared.Replace("L_inf", "L∞"))
                .Column("F", row => double.IsNaN(row.Test.F) ? NotConverged : Show.Fixed(row.Test.F, 2))
                .Column("df", row => $"{row.Test.DegreesOfFreedom}, {row.Test.ResidualDegreesOfFreedom}")
                .Column("p", row => Show.Probability(row.Test.Probability))
                .Note("Each row tests sharing against wholly separate curves. A small p means that the groups differ.")
        );

        double p = comparison.SharingAll.Probability;
        if (double.IsNaN(p))
            return;

        string verdict = p < 0.05 ? "The groups' curves differ" : "The data do not show that the groups' curves differ";
        section.Findings.Add($"{verdict} ({Show.PValue(p)}).");
    }

    /// <summary>
    /// A way of fitting the curve: its name in the tables, the words that mark it in a sentence, and its parameters.
    /// </summary>
    private sealed record CurveModel(string Name, string Words, string[] Parameters);
}
