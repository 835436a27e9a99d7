using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;
using MathNet.Numerics.Statistics;

namespace Baranov.Studies.Tagging.Models;

/// <summary>
/// Carries the errors of an analysis's inputs into its estimates, by repeating it: with each uncertain value at its
/// limits, and with each other draw of the ages that came from a key.
/// </summary>
internal sealed class InputErrors
{
    private readonly Repeat _original;
    private readonly Dictionary<(UncertainInput Input, double Value), Repeat?> _atLimits;
    private readonly Repeat[] _redrawn;

    public InputErrors(TagSetup setup, ModelComparison comparison, Work work)
    {
        _original = new Repeat(setup, comparison);

        FitOptions plain = setup.Options.ForRepeats(comparison.CHat);
        Repeat? Refit(TagSetup changed)
        {
            try
            {
                return new Repeat(changed, new ModelComparison(changed.Returns, changed.Models, plain, work.Inner));
            }
            catch (ModelException)
            {
                return null;
            }
        }

        // A value that enters only the catch equation leaves the fits as they are.
        bool IsFitted(UncertainInput input) => setup.Models.Any(entry => entry.Model.Inputs().Contains(input));
        Repeat? With(UncertainInput input, double value) =>
            IsFitted(input) ? Refit(setup.With(input, value)) : new Repeat(setup.With(input, value), comparison);

        (UncertainInput Input, double Value)[] limits =
        [
            .. setup.Inputs.SelectMany(input => new[] { (input, input.Limits.Lower), (input, input.Limits.Upper) }),
        ];
        Repeat?[] atLimits = work.Map("errors of inputs", limits, limit => With(limit.Input, limit.Value));
        _atLimits = limits.Zip(atLimits).ToDictionary();
        _redrawn =
        [
            .. work.Map("ages drawn again", setup.Records?.Redrawn ?? [], other =>
                    Refit(setup with { Returns = InPlaceOf(setup.Returns, other) })
                )
                .OfType<Repeat>(),
        ];
    }

    /// <summary>All that one model reports, or the average if none is named.</summary>
    public OrderedDictionary<EstimateKey, CarriedEstimate> Of(string? model)
    {
        EstimateFinder? FinderAt(UncertainInput input, double value) => _atLimits[(input, value)]?.Finder(model);
        InputRefits[] refits =
        [
            .. _original.Setup.Inputs.Select(input => new InputRefits(
                input,
                FinderAt(input, input.Limits.Lower),
                FinderAt(input, input.Limits.Upper)
            )),
        ];
        EstimateFinder[] redrawn = Array.ConvertAll(_redrawn, repeat => repeat.Finder(model));

        var estimates = new OrderedDictionary<EstimateKey, CarriedEstimate>();
        foreach ((EstimateKey key, Estimate own) in _original.Estimates(model))
            estimates[key] = new CarriedEstimate(
                own,
                [.. InputRefits.EffectsOn(refits, key, own), .. EffectOfAges(redrawn, key)]
            );
        return estimates;
    }

    /// <summary>
    /// Other counts of the standard tags, over the same years and with the same planted and high-reward tags.
    /// </summary>
    private static TagReturns InPlaceOf(TagReturns returns, TagReturns other)
    {
        IEnumerable<ReleaseCohort> standard = other.Between(returns.FirstYear, returns.LastYear).Cohorts;
        return new TagReturns(standard.Concat(returns.Cohorts.Where(cohort => cohort.HighReward)), returns.Planted);
    }

    /// <summary>The variance between draws, which Rubin's rule for imputed values adds to that within one.</summary>
    private InputEffect[] EffectOfAges(EstimateFinder[] redrawn, EstimateKey key)
    {
        if (redrawn.Length == 0)
            return [];

        double sd = redrawn
            .Select(fit => fit(key))
            .OfType<Estimate>()
            .Where(estimate => estimate.IsUsable)
            .Select(estimate => estimate.Value)
            .StandardDeviation();
        return sd > 1e-9
            ?
            [
                InputEffect.Normal(
                    $"the ages drawn in {_original.Setup.Records!.Name}",
                    sd,
                    _original.Setup.Options.Level
                ),
            ]
            : [];
    }

    private sealed record Repeat(TagSetup Setup, ModelComparison Comparison)
    {
        public IEnumerable<KeyedEstimate> Estimates(string? model) =>
            Setup.Estimates(
                model is null ? Comparison.Average : Comparison.Models.First(entry => entry.Name == model).Fit,
                Comparison.CHat
            );

        public EstimateFinder Finder(string? model)
        {
            Dictionary<EstimateKey, Estimate?> found = Estimates(model)
                .ToDictionary(entry => entry.Key, entry => (Estimate?)entry.Estimate);
            return key => found.GetValueOrDefault(key);
        }
    }
}
