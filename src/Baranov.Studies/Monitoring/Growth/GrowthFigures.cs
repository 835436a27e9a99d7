using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.Growth;

/// <summary>The figures of a [growth] analysis.</summary>
internal sealed class GrowthFigures(GrowthData data)
{
    private const int MostLayers = 10;
    private const int MostPoints = 3000;
    private const int StepsInCurve = 40;

    /// <summary>Each group's fish and curve or, if there are no groups, those of all the fish.</summary>
    public Figure LengthAtAge(GroupCurve[] curves)
    {
        var layers = new List<Layer>();
        foreach ((int colour, GroupCurve group) in (curves.Length > 1 ? curves[1..] : curves).Index())
        {
            if (layers.Count >= MostLayers)
                break;

            // Groups are set a little apart, so that their points do not hide one another.
            double offset = 0.05 * layers.Count;
            Mark[] marks = [.. group.Fish.Select(one => new Mark(one.Age + offset, one.Length))];
            layers.Add(new Points(group.Group, marks) { Colour = colour });
            if (group.Curve.Fit is { } fit)
                layers.Add(new Line(null, Fitted(fit, group.Fish)) { Colour = colour, ShowsPoints = false });
        }

        return new Figure(
            "growth",
            "Length at age",
            $"Each aged fish, and the von Bertalanffy curve with its {Show.Level(data.Level)} band.",
            Axis.Ages,
            Axis.FromZero(Unit.Label("Length", data.LengthUnit)),
            layers
        );
    }

    public Figure Increments(GrowthFit fit, Increment[] fish)
    {
        Mark[] marks = [.. fish.Select(one => new Mark(fit.GrowthOf(one), one.After - one.Before))];
        return new Figure(
            "increments",
            "Growth of tagged fish",
            "Each recaptured fish's growth against that predicted from its length at release and time at large.",
            new Axis(Unit.Label("Predicted growth", data.LengthUnit)),
            new Axis(Unit.Label("Observed growth", data.LengthUnit)),
            [new Points(null, marks), Line.Diagonal(0, marks.Max(mark => mark.X)) with { Colour = 1 }]
        );
    }

    public Figure AdvancedAges(GrowthFit fit, AgedFish[] fish)
    {
        int step = 1 + fish.Length / MostPoints;
        Mark[] marks = [.. fish.Where((_, index) => index % step == 0).Select(one => new Mark(one.Age, one.Length))];
        string thinned = step > 1 ? $" One point in {step} is drawn." : "";
        return new Figure(
            "advanced_ages",
            "Length at age of tagged fish",
            "Recaptures at their age at release plus their time at large, any other aged fish, and the von "
                + $"Bertalanffy curve with its {Show.Level(data.Level)} band.{thinned}",
            Axis.Ages,
            Axis.FromZero(Unit.Label("Length", data.LengthUnit)),
            [new Points(null, marks), new Line(null, Fitted(fit, fish)) { Colour = 1, ShowsPoints = false }]
        );
    }

    /// <summary>The fish and line of all together, or those of each species.</summary>
    public Figure WeightAtLength(WeightLine[] lines)
    {
        var layers = new List<Layer>();
        foreach ((int colour, WeightLine weights) in lines.Take(MostLayers / 2).Index())
        {
            Mark[] marks = [.. weights.Fish.OrderBy(one => one.Length).Select(one => new Mark(one.Length, one.Weight))];

            // weight = a · length^b
            double a = Math.Pow(10, weights.Line.Intercept.Value);
            double b = weights.Line.Slope.Value;
            Mark[] curve =
            [
                .. Steps(marks[0].X, marks[^1].X).Select(length => new Mark(length, a * Math.Pow(length, b))),
            ];
            layers.Add(new Points(weights.Group, marks) { Colour = colour });
            layers.Add(new Line(null, curve) { Colour = lines.Length > 1 ? colour : 1, ShowsPoints = false });
        }

        string which = lines.Length > MostLayers / 2 ? $" of the {MostLayers / 2} commonest groups" : "";
        return new Figure(
            "weight_length",
            "Weight at length",
            $"Each weighed fish{which}, and the regression of log weight on log length.",
            new Axis(Unit.Label("Length", data.LengthUnit)),
            Axis.FromZero(Unit.Label("Weight", data.Sample?.WeightUnit)),
            layers
        );
    }

    private static double[] Steps(double from, double to) =>
        [.. Enumerable.Range(0, StepsInCurve + 1).Select(step => from + step * (to - from) / StepsInCurve)];

    private Mark[] Fitted(GrowthFit fit, AgedFish[] fish)
    {
        double[] ages = Steps(fish.Min(one => one.Age), fish.Max(one => one.Age));
        return [.. ages.Zip(fit.LengthsAt(ages, data.Level), (age, length) => Show.At(age, length))];
    }
}
