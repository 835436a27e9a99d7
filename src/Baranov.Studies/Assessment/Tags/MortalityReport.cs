using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Numerics;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.Tags;

/// <summary>
/// Natural mortality, where an assessment estimates it: its levels, what informs them, and their profiles.
/// </summary>
internal sealed class MortalityReport(AssessmentResult result, ReportSection section)
{
    private const int MostInFinding = 4;
    private const int MostCurves = 8;

    private readonly Stock _stock = result.Stock;
    private readonly double _level = result.Data.Level;
    private readonly LevelOfM[] _levels = Array.FindAll(result.LevelsOfM, level => !level.Level.IsMultiplier);

    /// <summary>Whether the levels multiply known values, and so are not M itself.</summary>
    private bool IsShaped =>
        _stock.Mortality is { } model
        && (
            model.Shape.Any(year => year.Any(value => value != 1))
            || model.Levels.Shape is { AgeValues: not null } or { YearValues: not null }
        );

    public void AddFinding()
    {
        if (_levels.Length == 0 || !result.Fit.Converged)
            return;

        string unit = IsShaped ? "times its known shape" : "per year";
        string Clause(LevelOfM level) => $"{level.Level.Name} is {Show.InWords(level.Estimate, _level, unit)}";
        string source =
            _stock.Programs.Length > 0
                ? $"With the tags of {Wording.List(_stock.Programs.Select(program => program.Name))}, "
                : "";
        section.Findings.Add($"{source}{Wording.List(_levels.TakeLast(MostInFinding).Select(Clause))}.");
    }

    public void AddWarnings()
    {
        if (!result.Fit.Converged)
            return;

        string Names(Func<LevelOfM, bool> test) => Wording.Some(_levels.Where(test).Select(level => level.Level.Name));
        if (Names(IsUninformed) is { Length: > 0 } uninformed)
            section.Warnings.Add(
                $"Nothing in these data informs {uninformed}: "
                    + "it is at the edge of its range, or is not known even to within "
                    + "a factor of 2. SSB and status rest on it, and must not be used. "
                    + "Add tags or a prior, or give it as known."
            );
        if (Names(IsOnlyPrior) is { Length: > 0 } assumed)
            section.Warnings.Add(
                $"The data add next to nothing to the prior on {assumed}, "
                    + "so that is an assumption, and not an estimate."
            );
        if (Names(level => !IsUninformed(level) && !HasTags(level.Level)) is { Length: > 0 } untagged)
            section.Warnings.Add(
                $"No tags inform {untagged}. "
                    + "Catches and surveys tell M only by how fast old fish vanish, so it rests on "
                    + "the forms of selectivity being right, and may be far less sure than its interval says."
            );
    }

    public void AddExhibits()
    {
        if (result.LevelsOfM.Length == 0)
            return;

        section.Exhibits.Add(
            Display
                .Of(IsShaped ? "Multiples of the known shape of M" : "Natural mortality", result.LevelsOfM)
                .Column("Level", row => row.Level.IsMultiplier ? $"Multiplier on {row.Level.Name}" : row.Level.Name)
                .Column("Estimate (SE)", row => Show.WithError(row.Estimate))
                .IntervalColumn(_level, row => row.Estimate)
        );
        if (result.MortalityProfiles.Length == 0)
            return;

        var points =
            from profile in result.MortalityProfiles
            from source in Curves(profile)
            from mark in source.Marks
            select (profile.Level.Name, Source: source.Label, Mark: mark);
        section.Tables.Add(
            ResultTable
                .Of("M_profile", points)
                .Column("level", row => row.Name)
                .Column("source", row => row.Source)
                .Column("M", row => row.Mark.X)
                .Column("objective_above_least", row => row.Mark.Y)
        );
        section.Exhibits.AddRange(result.MortalityProfiles.Select(FigureOf));
    }

    private static bool IsUninformed(LevelOfM level) => !(level.Estimate.Upper < 4 * level.Estimate.Lower);

    /// <summary>The total first, and then each source, each from its own least.</summary>
    private static Line[] Curves(MortalityProfile profile)
    {
        Line Curve(string name, double[] objective) =>
            new(name, [.. profile.Values.Zip(objective, (m, value) => new Mark(m, value - objective.Min()))])
            {
                ShowsPoints = false,
            };

        static string Name(SourceCurve source) =>
            source.Kind switch
            {
                null => "penalties and priors",
                TermKind.Catch => "catches",
                TermKind.CatchAges => "ages",
                TermKind.Tags => $"tags: {source.Series}",
                _ => source.Series!,
            };

        double[] total = [.. profile.Values.Select((_, i) => profile.Sources.Sum(source => source.Objective[i]))];
        return [Curve("total", total), .. profile.Sources.Select(source => Curve(Name(source), source.Objective))];
    }

    private bool IsOnlyPrior(LevelOfM level) =>
        level.Estimate.StandardError / level.Estimate.Value > 0.9 * _stock.Mortality?.Prior?.Spread.Sigma;

    private bool HasTags(MortalityLevel level) =>
        _stock.Programs.Any(program =>
            program.Returns.Years.Any(year => level.Place.Years?.Contains(year) ?? true)
            && AgesReached(program).Values.Any(age => level.Place.Ages?.Contains(age) ?? true)
        );

    private WholeRange AgesReached(TagProgram program) =>
        program.GrowsOlder || program.Returns.IsAged ? program.Ages.Including(_stock.AgeRange.Last) : program.Ages;

    private Figure FigureOf(MortalityProfile profile, int number)
    {
        Line[] curves = Curves(profile);
        Line[] strongest =
        [
            .. profile
                .Sources.Zip(curves.Skip(1), (source, curve) =>
                    (IsMain: source.Kind is TermKind.Tags or TermKind.CatchAges, Curve: curve)
                )
                .OrderByDescending(source => (source.IsMain, source.Curve.Marks.Max(mark => mark.Y)))
                .Select(source => source.Curve),
        ];
        Line Coloured(Line curve, int rank) =>
            rank < MostCurves - 1 ? curve with { Colour = rank + 1 } : curve with { Label = null, Colour = null };

        return new Figure(
            $"M_profile_{number + 1}",
            $"Profile of {profile.Level.Name}",
            "How much worse each source fits than at its own best, with all else refitted. "
                + "A steep curve has much to say; curves that are lowest far apart are in conflict. "
                + "Any in grey say least.",
            new Axis(IsShaped ? "Multiple of the shape of M" : "M (per year)"),
            Axis.FromZero("Rise in the objective"),
            [.. strongest.Select(Coloured).Reverse(), curves[0] with { ShowsPoints = true }]
        );
    }
}
