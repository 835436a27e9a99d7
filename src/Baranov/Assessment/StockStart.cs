using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// Finds starting values from the data, in whatever units they come, so that no phases or guesses are needed.
/// </summary>
internal static class StockStart
{
    private const int Passes = 4;

    private static readonly double[] SteadyMultiples = [1, 3, 9];

    /// <summary>A start at which the fleets together have about this fully selected F.</summary>
    public static double[] Of(StockParameters model, double f)
    {
        double[] point = model.Typical();
        SetFirstNumbers(model, point);
        SetFishing(model, point, f / model.Stock.Series.Count(series => series.IsFleet));
        for (int pass = 0; pass < Passes; pass++)
        {
            ScaleYearClasses(model, point);
            ScaleFishing(model, point);
        }

        return WithCatchabilities(model, point);
    }

    /// <summary>
    /// The same, unless steady recruitment fits better. It does where a model holds recruitment close to its curve
    /// through years of small catches, which say nothing of the size of their year classes.
    /// </summary>
    public static double[] Best(StockParameters model, double f)
    {
        double[] byYearClass = Of(model, f);
        if (model.Stock.Recruitment is null)
            return byYearClass;

        double meanRecruits = At(model, byYearClass).N.Average(year => year[0].Value);
        double ObjectiveAt(double[] point) =>
            new StockLikelihood(model, Var.Constants(model.WithinBounds(point))).Total.Value is var value
            && double.IsFinite(value)
                ? value
                : double.MaxValue;
        return SteadyMultiples
            .Select(times => Steady(model, times * meanRecruits))
            .Prepend(byYearClass)
            .MinBy(ObjectiveAt)!;
    }

    /// <summary>Values scattered about these.</summary>
    public static double[] Scattered(StockParameters model, double[] centre, RandomStream random)
    {
        // The whole stock is rescaled as well, since its size against F is what such models know least.
        double logSize = 0.5 * random.Normal();
        HashSet<int> recruits = [.. model.LogRecruitment, .. model.LogFirstNumbers];
        HashSet<int> fishing = [.. model.LogF.SelectMany(fleet => fleet)];

        double Moved(double value, int parameter)
        {
            if (recruits.Contains(parameter))
                return value + logSize + 0.3 * random.Normal();
            if (fishing.Contains(parameter))
                return value - logSize + 0.3 * random.Normal();
            return value * Math.Exp(0.4 * random.Normal());
        }

        return WithCatchabilities(model, model.WithinBounds(centre.Select(Moved)));
    }

    /// <summary>
    /// An unfished stock with the same recruitment every year, from which the catches are then taken.
    /// </summary>
    private static double[] Steady(StockParameters model, double recruits)
    {
        const double SlightF = 0.01;
        double[] point = model.Typical();
        Array.ForEach(model.LogRecruitment, parameter => point[parameter] = Math.Log(recruits));
        SetFishing(model, point, SlightF);

        Population population = At(model, point);
        Var[] perRecruit = population.BiologyIn(0).PerRecruit(population.F[0]);
        foreach ((int age, int first) in model.LogFirstNumbers.Index().Where(age => IsSeen(model, age.Index)))
            point[first] = Math.Log(recruits * perRecruit[age].Value);

        for (int pass = 0; pass < Passes; pass++)
            ScaleFishing(model, point);
        return WithCatchabilities(model, point);
    }

    /// <summary>
    /// Whether a first number needs a start. One that is given, and too old for any catch, stays as it is.
    /// </summary>
    private static bool IsSeen(StockParameters model, int age)
    {
        Stock stock = model.Stock;
        bool isCaught = stock.Series.Any(series => series.IsFleet && age < series.Ages.End.GetOffset(stock.Ages));
        return model.LogFirstNumbers[age] != StockParameters.Absent && (isCaught || stock.FirstNumbers!.Values is null);
    }

    /// <summary>Sets each catchability to the geometric mean of index over abundance.</summary>
    private static double[] WithCatchabilities(StockParameters model, double[] point)
    {
        foreach (int[] byYear in model.LogCatchability.Where(byYear => byYear[0] != StockParameters.Absent))
            Array.ForEach(byYear, parameter => point[parameter] = point[byYear[0]]);

        Population population = At(model, point);
        foreach ((int index, Series survey) in model.Stock.Series.Index())
        {
            if (!survey.IsSurvey)
                continue;

            double LogRatio(int year) =>
                Math.Log(survey.Totals[year] / Math.Max(1e-30, population.Total(index, year).Value));
            double shift = model.Stock.YearsObserved(survey).Average(LogRatio);
            foreach (int parameter in model.LogCatchability[index].Distinct())
                point[parameter] += shift;
        }
        return point;
    }

    /// <summary>
    /// Starts recruitment on the scale of any first numbers that are given, or else those on its scale.
    /// </summary>
    private static void SetFirstNumbers(StockParameters model, double[] point)
    {
        const double TypicalZ = 0.4;
        if (model.Stock.FirstNumbers is not { } first)
            return;

        if (first.Values is not null)
            Array.ForEach(model.LogRecruitment, parameter => point[parameter] = Math.Log(first.Values.Max()));
        for (int age = 1; first.Values is null && age < model.Stock.Ages; age++)
            point[model.LogFirstNumbers[age]] = -TypicalZ * age;
    }

    public static Population At(StockParameters model, double[] point) => new(model, Var.Constants(point));

    /// <summary>Gives every fleet this fully selected F in every year.</summary>
    private static void SetFishing(StockParameters model, double[] point, double f)
    {
        Population population = At(model, point);
        double[] before = [.. point];
        for (int fleet = 0; fleet < model.LogF.Length; fleet++)
        {
            foreach (int year in model.YearsFished(fleet))
            {
                int logF = model.LogF[fleet][year];
                point[logF] = before[logF] + (Math.Log(f) - population.LogF(fleet, year).Value);
            }
        }
    }

    /// <summary>
    /// Scales each year class by its observed over its predicted catches. One that was barely caught leans on the rest.
    /// </summary>
    private static void ScaleYearClasses(StockParameters model, double[] point)
    {
        Stock stock = model.Stock;
        Population population = At(model, point);
        var observed = new double[point.Length];
        var predicted = new double[point.Length];
        foreach ((int index, Series fleet) in stock.Series.Index().Where(series => series.Item.IsFleet))
        {
            int firstAge = fleet.Ages.Start.GetOffset(stock.Ages);
            foreach (int year in stock.YearsObserved(fleet))
            {
                // A catch that was not aged is taken to have the ages predicted.
                double[]? numbers = fleet.NumbersAtAge(year);
                double ratio = numbers is null ? fleet.Totals[year] / population.Total(index, year).Value : 0;
                foreach ((int position, Var caught) in population.Caught(index, year).Index())
                {
                    int yearClass = model.OfYearClass(year, firstAge + position);
                    observed[yearClass] += numbers?[firstAge + position] ?? ratio * caught.Value;
                    predicted[yearClass] += caught.Value;
                }
            }
        }

        IEnumerable<int> firstNumbers = model.LogFirstNumbers.Where((_, age) => IsSeen(model, age));

        double addedToObserved = 0.002 * observed.Sum() / stock.Years;
        double addedToPredicted = 0.002 * predicted.Sum() / stock.Years;
        foreach (int yearClass in model.LogRecruitment.Concat(firstNumbers).Distinct())
            point[yearClass] += Math.Log(
                (observed[yearClass] + addedToObserved) / (predicted[yearClass] + addedToPredicted)
            );
    }

    /// <summary>Scales each year's F by its observed over its predicted catch.</summary>
    private static void ScaleFishing(StockParameters model, double[] point)
    {
        Population population = At(model, point);
        foreach ((int index, Series fleet) in model.Stock.Series.Index())
        {
            if (!fleet.HasYearlyRate)
                continue;

            foreach (int year in model.YearsFished(index).Where(year => fleet.Totals[year] >= 0))
            {
                int logF = model.LogF[index][year];
                double predicted = Math.Max(1e-30, population.Total(index, year).Value);
                double now = population.LogF(index, year).Value;
                point[logF] += Math.Clamp(now + Math.Log(fleet.Totals[year] / predicted), -20, 0.5) - now;
            }
        }
    }
}
