using Baranov.Assessment;
using Baranov.Assessment.Tags;
using Baranov.Inference;
using Baranov.Studies.Assessment.Advice;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Tagging;
using Q = Baranov.Assessment.StockQuantities;

namespace Baranov.Studies.Assessment.Tags;

/// <summary>The tagging programs of an assessment: how they enter it, and whether they agree with the rest.</summary>
internal sealed class TagProgramReport(AssessmentResult result, ReportSection section)
{
    private const int MostDrawn = 4;

    private static readonly EvidenceSource[] Sources =
    [
        EvidenceSource.Both,
        EvidenceSource.Assessment,
        EvidenceSource.Tags,
    ];

    private readonly Stock _stock = result.Stock;
    private readonly StockCaptions _captions = new(result.Summary);
    private readonly SourceAgreement? _agreement = result.Agreement;

    /// <summary>A conflict comes before every other warning, and is named with the first finding.</summary>
    public void AddWarnings()
    {
        string exact = Wording.List(_stock.Programs.Where(HasExactReporting).Select(program => program.Name));
        if (exact != "" && _stock.Mortality is not null)
            section.Warnings.Add(
                $"The reporting rate of {exact} is assumed, and taken as exact. "
                    + "If it is too high, the tags give too low an F and "
                    + "too high an M, and no interval here allows for that. "
                    + "Give it an se, or take it from a reward study."
            );

        ConflictTest? worst = new[] { _agreement?.OfM, _agreement?.OfAllRates }
            .OfType<ConflictTest>()
            .MinBy(test => test.Probability);
        if (worst is not { FindsConflict: true })
            return;

        bool knowsM = _stock.Mortality is null || _agreement!.HeldM;
        string ofM = knowsM
            ? ""
            : $" Alone, the tags put M at {MeanM(EvidenceSource.Tags)}, "
                + $"and the rest at {MeanM(EvidenceSource.Assessment)}.";
        section.Warnings.Insert(
            0,
            "The tags conflict with the catches and surveys "
                + $"({Show.PValue(worst.Probability)}).{ofM} The joint fit is a "
                + "compromise, and its intervals are too narrow. Check the reporting rate, "
                + "mixing, and the ages and fleets that each program sees."
        );
        section.Findings[0] += " But the tags conflict with the other data.";
    }

    public void AddMethods()
    {
        foreach ((TagProgram program, string model) in _stock.Programs.Zip(result.TagModels))
        {
            string growing = program.GrowsOlder ? ", a year older in each year at large" : "";
            string ages = program.Returns.IsAged
                ? "the F and M of their own ages"
                : "the mean F and M of ages " + $"{Wording.Runs(program.Ages.Values)}{growing}";
            string hooking = program.IsHookingInCatch
                ? "The catches count released fish that die, so hooking mortality × "
                    + "F_tag is taken off F to give the harvest of tagged fish."
                : "Only the F of fish that are kept harvests tagged fish.";
            section.Method(
                $"The returns of {program.Name} are fitted with the catches, "
                    + $"weighted by 1 / ĉ = 1 / {Show.Fixed(program.CHat, 2)}. "
                    + $"Its fish suffer {ages}, from {Wording.List(program.Fleets)}. {hooking} "
                    + $"F_tag, mixing, reporting and retention are as in its model {Spelling.Quote(model)}.",
                References.Jiang2007Ages,
                References.Jiang2007Release
            );
        }

        foreach (SharedInput shared in result.Fit.Model.Tags.Inputs)
            section.Method(
                $"{Wording.Capitalised(shared.Input.Source)} is estimated with the rest, "
                    + $"at {Show.Number(result.Fit.Point[shared.Number])}; "
                    + $"its own study, which is part of the objective, gave {Show.Number(shared.Input.Value)}."
            );
    }

    public void AddExhibits()
    {
        if (_stock.Programs.Length == 0)
            return;

        AddReturns();
        if (_agreement is null)
            return;

        section.Tables.Add(
            ResultTable
                .Of("sources", _agreement.Estimates)
                .Column("source", row => $"{row.Source}".ToLowerInvariant())
                .EstimateColumns(row => EstimateRow.Of("", row.Key, row.Estimate))
        );
        section.Exhibits.Add(BySource());
        AddTests(_agreement);
        foreach (TagProgram program in _stock.Programs.Take(MostDrawn))
            section.Exhibits.Add(Compared(Q.F, program, $"F met by the fish of {program.Name}", _captions.AxisOf(Q.F)));
        if (_stock.Mortality is not null)
            section.Exhibits.Add(
                Compared(
                    Q.M,
                    _stock.Programs[0],
                    $"M of the fish of {_stock.Programs[0].Name}",
                    Axis.FromZero("M (per year)")
                )
            );
        section.Exhibits.Add(Compared(Q.Ssb, _stock.Programs[0], "SSB by source", _captions.AxisOf(Q.Ssb)));
    }

    private static bool HasExactReporting(TagProgram program) =>
        program.Model.ReportingRate.Shape is { IsKnown: true, Input: null } && program.Multiplier.Known is not null;

    private static string Name(EvidenceSource source) => source == EvidenceSource.Both ? "Both" : $"{source} alone";

    private string MeanM(EvidenceSource source) => Show.InWords(_agreement!.MeanMOf(source), result.Data.Level);

    /// <summary>The assessment's SSB is of no one program.</summary>
    private IEnumerable<KeyedEstimate> Series(EvidenceSource source, Quantity quantity, TagProgram program) =>
        from entry in _agreement!.Estimates
        where
            entry.Source == source
            && entry.Key.Quantity == quantity
            && (entry.Key.Group ?? program.Name) == program.Name
        select new KeyedEstimate(entry.Key, entry.Estimate);

    private void AddReturns()
    {
        var years =
            from program in _stock.Programs.Zip(result.ExpectedReturns, (own, expected) =>
                (own.Name, Observed: own.Returns, Expected: expected)
            )
            from year in program.Observed.Years
            select (
                program.Name,
                Year: year,
                Observed: Returned(program.Observed, year),
                Expected: Returned(program.Expected, year)
            );
        static double Returned(TagReturns returns, int year) =>
            returns.Cohorts.Where(cohort => cohort.Year <= year).Sum(cohort => cohort.ReturnedIn(year));

        section.Tables.Add(
            ResultTable
                .Of("tag_fitted", years)
                .Column("program", row => row.Name)
                .Column("year", row => row.Year)
                .Column("observed", row => row.Observed)
                .Column("expected", row => row.Expected)
        );
        foreach (var program in years.GroupBy(row => row.Name).Take(MostDrawn))
            section.Exhibits.Add(
                new Figure(
                    $"returns_{program.Key}",
                    program.Key,
                    $"Observed (points) and predicted (line) tags returned.{_captions.Caveat}",
                    Axis.Years,
                    Axis.FromZero("Tags"),
                    [
                        new Line(null, [.. program.Select(row => new Mark(row.Year, row.Expected))])
                        {
                            ShowsPoints = false,
                        },
                        new Points(null, [.. program.Select(row => new Mark(row.Year, row.Observed))]) { Colour = 1 },
                    ]
                )
                {
                    IsSmall = true,
                }
            );
    }

    private Display BySource()
    {
        TagProgram first = _stock.Programs[0];
        string Last(EvidenceSource source, Quantity quantity, TagProgram program) =>
            Show.WithError(
                Series(source, quantity, program).First(entry => entry.Key.Year == program.Returns.LastYear).Estimate
            );

        string held = _agreement!.HeldM
            ? " Alone, the assessment cannot estimate M, and was given the joint fit's."
            : "";
        return Display
            .Of("What each source says", Sources)
            .Column("Source", Name)
            .Column("Mean M", source => Show.WithError(_agreement.MeanMOf(source)))
            .Columns(
                _stock.Programs.Take(MostDrawn),
                program => $"F in {program.Returns.LastYear}: {program.Name}",
                (source, program) => Last(source, Q.F, program)
            )
            .Column(_captions.Biomass($"SSB in {first.Returns.LastYear}"), source => Last(source, Q.Ssb, first))
            .Note(
                $"{Show.ErrorsInBrackets} Rates are those of each program's ages and years. Tags count no fish: "
                    + $"their SSB is the one that would give the catch at the rates of {first.Name}.{held}"
            )
            .InSummary();
    }

    private void AddTests(SourceAgreement agreement)
    {
        (string Name, string Words, ConflictTest? Test)[] asked =
        [
            ("all_rates", "Every F and M that they share", agreement.OfAllRates),
            ("mean_M", "Mean M", agreement.OfM),
        ];
        var made = Array.FindAll(asked, row => row.Test is not null);
        section.Tables.Add(
            ResultTable
                .Of("conflict", made)
                .Column("test", row => row.Name)
                .Column("chi_square", row => row.Test!.ChiSquare)
                .Column("df", row => row.Test!.DegreesOfFreedom)
                .Column("p", row => row.Test!.Probability)
        );

        if (made.Length == 0)
        {
            section.Warnings.Add(
                "The tags or the assessment did not converge alone, so they could not be tested for conflict."
            );
            return;
        }
        section.Exhibits.Add(
            Display
                .Of("Do the tags agree with the rest?", made)
                .Column("On", row => row.Words)
                .Column("χ²", row => Show.Fixed(row.Test!.ChiSquare, 1))
                .Column("df", row => $"{row.Test!.DegreesOfFreedom}")
                .Column("p", row => Show.Probability(row.Test!.Probability))
                .Note("A p below 0.01 is taken as conflict. Agreement does not show that the reporting rate is right.")
        );
    }

    private Figure Compared(Quantity quantity, TagProgram program, string title, Axis axis)
    {
        Line LineOf(EvidenceSource source)
        {
            Mark[] marks = Show.ByYear(Series(source, quantity, program));
            return new Line(Name(source), source == EvidenceSource.Both ? marks : Mark.WithoutIntervals(marks))
            {
                Colour = (int)source,
                ShowsPoints = source == EvidenceSource.Tags,
            };
        }

        return new Figure(
            $"sources_{quantity.Name}_{program.Name}",
            title,
            "From the tags alone, from the catches and surveys alone, and from both, "
                + $"with its {Show.Level(result.Data.Level)} interval.",
            Axis.Years,
            axis,
            [.. Sources.Select(LineOf)]
        );
    }
}
