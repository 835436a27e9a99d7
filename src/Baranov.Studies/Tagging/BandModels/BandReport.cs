using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Derived;

namespace Baranov.Studies.Tagging.BandModels;

/// <summary>What the report of a [band_recovery] analysis says about band models alone.</summary>
internal sealed class BandReport(TagResult result, ReportSection section) : TagReport(result, section)
{
    private BandSetup Setup => (BandSetup)Outcome.Setup;

    protected override void DescribeModels()
    {
        AddModelMethod();
        if (Setup.Equation?.AssumedM is { } assumedM)
            Section.Method($"F with an assumed M is Z less an M of {StructureWords.Of(assumedM, Returns.Extent)}.");

        if (Setup.HasReportingRate)
        {
            AddCatchEquationExhibits();
            AddCatchEquationMethod(Setup.Equation!);
            WarnOfYearsWithNoReleases();
        }
        else if (Returns.HasReleased)
        {
            Section.Warnings.Add(
                "Tags cut from released fish count as deaths here, so S is too low. "
                    + "Add reporting_rate and hooking_mortality to correct it."
            );
        }
    }

    private static string ChanceOfReturn(NamedModel entry) =>
        ((BandModel)entry.Model).IsSeber ? "(1 − S) · r (Seber's form)" : "f (Brownie's form)";

    private void AddModelMethod()
    {
        string summed = Returns.HasReleased ? " of both kinds are summed, and" : "";
        string forms = Wording.List(Setup.Models.Select(ChanceOfReturn).Distinct(), "or");
        Section.Method(
            $"Returns{summed} follow band-recovery models fitted by maximum likelihood. A tagged fish survives "
                + $"a year with chance S, and its tag is returned with chance {forms}. The models assume that tagged "
                + "fish represent the stock, keep their tags, are unharmed by tagging and have independent fates.",
            References.Brownie1985
        );
    }

    private void AddCatchEquationExhibits()
    {
        Line Series(string label, Quantity quantity, int colour) =>
            new(label, Show.ByYear(Outcome.Series(quantity))) { Colour = colour };

        Section.Exhibits.Add(new Heading("From survival to F and M"));
        Section.Exhibits.Add(
            new Figure(
                "exploitation",
                "Catch and exploitation rates",
                "The shares of each year's releases caught, and killed, "
                    + "within that year, after allowing for unreported tags.",
                Axis.Years,
                Axis.FromZero("Share of fish tagged (proportion)"),
                [
                    Series("Caught", Quantities.CatchRate, colour: 1),
                    Series("Killed", Quantities.Exploitation, colour: 0),
                ]
            )
        );
        if (Outcome.Has(Quantities.FWithAssumedM))
        {
            Section.Exhibits.Add(
                new Figure(
                    "F_two_ways",
                    "F by two methods",
                    $"F from the catch equation, and as Z less an assumed M. {Captions.Source(Outcome)}.",
                    Axis.Years,
                    Captions.Axis(Quantities.F),
                    [
                        Series("Assumed M", Quantities.FWithAssumedM, colour: 1),
                        Series("Catch equation", Quantities.F, colour: 0),
                    ]
                )
            );
        }

        Quantity[] steps =
        [
            Quantities.CatchRate,
            Quantities.Exploitation,
            Quantities.LiveReleaseBias,
            Quantities.Z,
            Quantities.FWithAssumedM,
        ];
        Section.Exhibits.Add(new EstimateExhibits(Outcome).ByYear("The steps between", steps));
    }

    private void AddCatchEquationMethod(CatchEquation equation)
    {
        string reportingRate = StructureWords.Of(equation.ReportingRate, Returns.Extent);
        string hookingMortality = StructureWords.Of(equation.HookingMortality, Returns.Extent);
        Section.Method(
            $"With a reporting rate of {reportingRate} and a hooking mortality of {hookingMortality}, the "
                + "exploitation rate μ comes from each cohort's first-year returns. Survival is divided by 1 + bias "
                + "to allow for fish released alive without their tags; then Z = −ln S, F = μZ / (1 − S) and M = Z "
                + $"− F. Their errors treat S and μ as independent, and the bias as known.{ModelWords.Origins(Setup)}",
            References.Asmfc2009
        );
    }

    private void WarnOfYearsWithNoReleases()
    {
        IEnumerable<int> measured = Outcome[Quantities.Exploitation].Select(entry => entry.Key.Year!.Value);
        int[] idle = [.. Returns.Years.Except(measured)];
        if (idle.Length == 0)
            return;

        string those = idle.Length == 1 ? "that year" : "those years";
        Section.Warnings.Add(
            $"No fish were tagged in {Wording.Runs(idle)}, so there is no exploitation rate, F or M for {those}."
        );
    }
}
