using Baranov.Inference;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.RateModels;

/// <summary>What the report of a [tag_returns] analysis says about rate models alone.</summary>
internal sealed class RateReport(TagResult result, ReportSection section) : TagReport(result, section)
{
    private const int MostPeriods = 6;

    private RateSetup Setup => (RateSetup)Outcome.Setup;

    /// <summary>Keys with no effect are allowed, so that programs can share a set of models.</summary>
    protected override IEnumerable<string> SetupWarnings()
    {
        RateModel[] models = Setup.RateModels;
        string idle = Returns.HasReleased ? "" : Wording.List(Setup.ReleasedFishKeys);
        if (idle != "")
            yield return $"There is no matrix of released fish, so {idle} had no effect. "
                + "If tags are cut from released fish, add that matrix: without it, those losses are counted in M.";

        bool measuresReporting = Returns.Planted.Length > 0 || Returns.Cohorts.Any(cohort => cohort.HighReward);
        if (!measuresReporting && models.Any(model => !model.ReportingRate.Shape.IsKnown))
            yield return "The reporting rate is estimated from the returns alone. Z and S are little affected, but the "
                + "split into F and M then leans hard on the model. Supply the rate, or add reward or planted tags.";

        int oldestNamed = models.SelectMany(AgesNamed).DefaultIfEmpty(0).Max();
        if (oldestNamed > Returns.Extent.LastAge)
            yield return $"The oldest age at release, {Returns.Extent.LastAge}, "
                + "is a plus group, so the settings for older ages had no effect.";
    }

    protected override void DescribeModels()
    {
        Exhibit[] exhibits =
        [
            .. Returns.IsAged ? AgeExhibits() : [],
            .. Mixing(Quantities.F, Quantities.FNew),
            .. Mixing(Quantities.FTag, Quantities.FTagNew),
        ];
        if (exhibits.Length > 0)
            Section.Exhibits.Add(new Heading(Topic()));
        Section.Exhibits.AddRange(exhibits);
        AddMethods();
    }

    /// <summary>The ages at which a model's settings start a new value.</summary>
    private static IEnumerable<int> AgesNamed(RateModel model)
    {
        Structure?[] byAge = [model.M, model.F, model.Selectivity, model.SelectivityReleased];
        var ages = new List<int>();
        foreach (Structure structure in byAge.OfType<Structure>())
        {
            ages.AddRange(structure.Shape.Effects.SelectMany(effect => effect.Ages.Starts));
            ages.AddRange(structure.Shape.AgeValues?.Starts ?? []);
        }

        return ages;
    }

    private string Topic()
    {
        if (!Returns.IsAged)
            return "Mixing";
        return Outcome.Estimates(Quantities.FNew) ? "Age and mixing" : "Age";
    }

    private void AddMethods()
    {
        if (Returns.HasReleased)
            Section.Method(
                "Returns follow the instantaneous-rates catch-and-release model (Jiang et al. "
                    + "2007b), fitted by maximum likelihood. A tag survives a year with chance exp(−F − F′ − M), "
                    + "where F′ is tag removal: the rate at which tags are taken from fish that are then released. "
                    + "A fish survives with chance S = exp(−Z), where Z = F + hooking mortality · F′ + M.",
                References.Hoenig1998,
                References.Jiang2007Release
            );
        else
            Section.Method(
                "Returns follow the instantaneous-rates harvest model (Hoenig et al. 1998), fitted by "
                    + "maximum likelihood. A fish survives a year with chance S = exp(−Z), where Z = F + M.",
                References.Hoenig1998
            );

        if (Returns.IsAged)
            Section.Method(
                "Rates depend on age as in Jiang et al. (2007a). "
                    + $"F is that of fully selected fish, and age {Returns.Extent.LastAge} is a plus group.",
                References.Jiang2007Ages
            );

        RateModel[] models = Setup.RateModels;
        Section.Method(ModelWords.Settings(models, Returns) + ModelWords.Origins(Setup));

        string mixing = models.All(model => model.FNew is null) ? "; and that newly tagged fish mix at once" : "";
        Section.Method(
            "The models assume that tagged fish represent the stock, that their fates are independent, and "
                + $"that each return is recorded in the right year{mixing}. Fish that leave the fished area for good "
                + "are counted in M. A reporting rate that is set too high gives too low an F and too high an M."
        );
    }

    private IEnumerable<Exhibit> AgeExhibits()
    {
        Quantity[] possible = [Quantities.Selectivity, Quantities.SelectivityReleased];
        Quantity[] selectivities = [.. possible.Where(Outcome.Has)];
        if (selectivities.Length > 0)
            yield return SelectivityFigure(selectivities);

        int[][] periods = [.. PeriodsOfM().TakeLast(MostPeriods)];
        if (periods.Any(years => MVariesByAge(years[0])))
            yield return NaturalMortalityFigure(periods);

        int last = Returns.LastYear;
        yield return Display
            .Of($"Estimates by age in {last}", Returns.Ages)
            .Column("Age", age => Captions.Age(age, Returns))
            .Columns([.. selectivities, Quantities.M, Quantities.Z, Quantities.S], Captions.Heading, (age, quantity) =>
                Show.WithError(Outcome.At(age, last, quantity))
            )
            .Note(Show.ErrorsInBrackets);
    }

    private Figure SelectivityFigure(Quantity[] selectivities)
    {
        Line LineOf(Quantity selectivity, int index)
        {
            string kind = index == 0 ? "Harvested" : "Released";
            Mark[] marks = Show.ByAge(Outcome.AgeSeries(selectivity, Returns.LastYear));
            return new Line(selectivities.Length > 1 ? kind : null, marks) { Colour = index };
        }

        return new Figure(
            "selectivity",
            "Selectivity",
            $"The share of the full fishing rate that falls on each age. {Captions.Source(Outcome)}.",
            Axis.Ages,
            Axis.FromZero("Selectivity (proportion)"),
            [.. selectivities.Select(LineOf)]
        );
    }

    private KeyedEstimate[] MByAge(int year) => Outcome.AgeSeries(Quantities.M, year);

    private bool MVariesByAge(int year) => MByAge(year).DistinctBy(entry => entry.Estimate.Value).Count() > 1;

    /// <summary>Years that share all of their values are one period.</summary>
    private IEnumerable<int[]> PeriodsOfM() =>
        Returns.Years.GroupBy(year => EstimateExhibits.Fingerprint(MByAge(year))).Select(years => years.ToArray());

    private Figure NaturalMortalityFigure(int[][] periods)
    {
        Line LineOf(int[] years, int index) =>
            new(Wording.Runs(years), Show.ByAge(MByAge(years[0]))) { Colour = index };

        return new Figure(
            "M_by_age",
            "Natural mortality by age and period",
            "M at each age, for each period in which it is constant (the last six at most). "
                + $"{Captions.Source(Outcome)}.",
            Axis.Ages,
            Captions.Axis(Quantities.M),
            [.. periods.Select(LineOf)]
        );
    }

    private IEnumerable<Figure> Mixing(Quantity mixed, Quantity fresh)
    {
        if (!Outcome.Estimates(fresh))
            yield break;
        Mark[] previously = Show.ByYear(Outcome.Series(mixed).Where(entry => !Outcome.IsBeforeMixing(entry.Key)));
        Mark[] newly = Show.ByYear(Outcome.Series(fresh));
        yield return new Figure(
            fresh.Name,
            $"{Captions.Heading(mixed)} of newly and previously tagged fish",
            $"{Captions.Heading(mixed)} in a cohort's first year and afterwards. "
                + $"A gap between them suggests that new releases have not mixed. {Captions.Source(Outcome)}.",
            Axis.Years,
            Captions.Axis(mixed),
            [new Line("Previously tagged", previously), new Line("Newly tagged", newly) { Colour = 1 }]
        );
    }
}
