using Baranov.Numerics;

namespace Baranov.Assessment.Tags;

/// <summary>
/// One source of data, by the kind of its terms and its series, and its part of the objective at each M.
/// </summary>
internal sealed record SourceCurve(TermKind? Kind, string? Series, double[] Objective);

/// <summary>
/// The objective, source by source, as one level of M is held at each of some values and all else is refitted.
/// </summary>
/// <param name="Level">The level.</param>
/// <param name="Values">Those at which the refit converged, in order.</param>
/// <param name="Sources">Catches, ages, each survey, each program, and with no kind, the penalties and priors.</param>
internal sealed record MortalityProfile(MortalityLevel Level, double[] Values, SourceCurve[] Sources)
{
    private const int MostLevels = 4;
    private const int StepsEachWay = 4;

    /// <summary>Of the levels of the latest years and oldest ages.</summary>
    public static MortalityProfile[] Of(StockFit fit, Work work)
    {
        MortalityLevel[] levels = fit.Model.Mortality.Levels;
        int[] positions =
        [
            .. Enumerable
                .Range(0, levels.Length)
                .Where(position => !levels[position].IsMultiplier)
                .TakeLast(MostLevels),
        ];
        return work.Map("profiles of M", positions, position => Of(fit, position, work.Inner));
    }

    private static MortalityProfile Of(StockFit fit, int position, Work work)
    {
        MortalityLevel level = fit.Model.Mortality.Levels[position];
        SquareMatrix covariance = fit.Fit.Information.Covariance;
        double variance = covariance[level.Number, level.Number];

        // The range is four standard errors each way, and wide enough to show where a source would rather be.
        double step = Math.Clamp(4 * Math.Sqrt(variance), 0.4, 1) / StepsEachWay;
        var found = new SortedDictionary<double, ObjectiveTerm[]>
        {
            [Math.Exp(fit.Point[level.Number])] = fit.Parts.DataTerms(fit.Parts.AssumedVariance),
        };
        foreach (int sign in new[] { -1, 1 })
        {
            // Each refit starts along the line through the two before it; the first, along the covariance.
            double[] last = fit.Point;
            double[] move =
            [
                .. last.Select((_, i) => variance > 0 ? sign * step * covariance[level.Number, i] / variance : 0),
            ];
            for (int steps = 1; steps <= StepsEachWay; steps++)
            {
                double value = Math.Exp(fit.Point[level.Number] + sign * steps * step);
                var held = new StockParameters(
                    fit.Stock with
                    {
                        Mortality = fit.Stock.Mortality! with { Held = new HeldLevel(position, value) },
                    }
                );
                StockMinimum refit = new StockDescent(held, work).From(Ahead(held, last, move), mostSteps: 50);
                if (!refit.Descent.Converged)
                    break;

                found[value] = new StockLikelihood(held, Var.Constants(refit.Point)).DataTerms(
                    fit.Parts.AssumedVariance
                );
                move = [.. refit.Point.Zip(last, (now, before) => now - before)];
                last = refit.Point;
            }
        }

        return new MortalityProfile(level, [.. found.Keys], CurvesBySource(found));
    }

    /// <summary>Each source's terms, summed at each M.</summary>
    private static SourceCurve[] CurvesBySource(SortedDictionary<double, ObjectiveTerm[]> termsByM)
    {
        var curves = new OrderedDictionary<(TermKind? Kind, string? Series), double[]>();
        foreach ((int position, ObjectiveTerm[] terms) in termsByM.Values.Index())
        {
            foreach (ObjectiveTerm term in terms)
            {
                curves.TryAdd(SourceOf(term), new double[termsByM.Count]);
                curves[SourceOf(term)][position] += term.Value.Value;
            }
        }
        return [.. curves.Select(curve => new SourceCurve(curve.Key.Kind, curve.Key.Series, curve.Value))];
    }

    /// <summary>A parameter that the move would take out of its range stays where it was.</summary>
    private static double[] Ahead(StockParameters model, double[] from, double[] move) =>
        [.. from.Select((value, i) => model.Bounds[i].IsAtEdge(value + move[i]) ? value : value + move[i])];

    private static (TermKind? Kind, string? Series) SourceOf(ObjectiveTerm term) =>
        term.Kind switch
        {
            TermKind.Catch or TermKind.Discards => (TermKind.Catch, null),
            TermKind.CatchAges or TermKind.DiscardAges or TermKind.IndexAges => (TermKind.CatchAges, null),
            TermKind.Index or TermKind.Tags or TermKind.TagInput => (term.Kind, term.Series),
            _ => (null, null),
        };
}
