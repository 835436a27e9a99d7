using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging.Likelihood;

namespace Baranov.Tagging;

/// <summary>
/// The data of a tagging study: its cohorts, all followed to the same last year, and any planted tags.
/// </summary>
public sealed class TagReturns
{
    private readonly Lazy<CellLayout> _mixed;
    private readonly Lazy<CellLayout> _unmixed;

    /// <summary>Gathers cohorts. Years with no releases may be left out.</summary>
    public TagReturns(IEnumerable<ReleaseCohort> cohorts, IEnumerable<PlantedTags>? planted = null)
        : this(cohorts, planted, plusAge: null) { }

    /// <summary>The same, for aged fish that are followed to an age beyond the oldest at release.</summary>
    internal TagReturns(IEnumerable<ReleaseCohort> cohorts, IEnumerable<PlantedTags>? planted, int? plusAge)
    {
        Cohorts =
        [
            .. cohorts
                .Where(cohort => cohort.Tagged > 0)
                .OrderBy(cohort => (cohort.HighReward, cohort.Age, cohort.Year)),
        ];
        Planted = [.. (planted ?? []).Where(planting => planting.Tags > 0)];
        if (Cohorts.Length == 0)
            throw new ArgumentException("No fish were tagged.", nameof(cohorts));

        ReleaseCohort first = Cohorts[0];
        if (Array.Exists(Cohorts, cohort => cohort.LastYear != first.LastYear))
            throw new ArgumentException("Every cohort's returns must run to the same last year.", nameof(cohorts));
        if (Array.Exists(Cohorts, cohort => !cohort.HasSameColumns(first)))
            throw new ArgumentException(
                "Ages, groups and returns from released fish must each be given for all cohorts or for none.",
                nameof(cohorts)
            );

        Extent = new Extent(
            Cohorts.Min(cohort => cohort.Year),
            first.LastYear,
            Cohorts.Min(cohort => cohort.Age),
            plusAge ?? Cohorts.Max(cohort => cohort.Age)
        );
        _mixed = new(() => new CellLayout(this, separateNewFish: false));
        _unmixed = new(() => new CellLayout(this, separateNewFish: true));
        Groups = [.. Cohorts.Select(cohort => cohort.Group).Distinct()];
    }

    /// <summary>The first year in which fish were tagged.</summary>
    public int FirstYear => Extent.FirstYear;

    /// <summary>The last year of returns.</summary>
    public int LastYear => Extent.LastYear;

    internal ReleaseCohort[] Cohorts { get; }

    internal PlantedTags[] Planted { get; }

    internal Extent Extent { get; }

    /// <summary>The groups in order of appearance, or a single null.</summary>
    internal string?[] Groups { get; }

    internal bool IsAged => Extent.FirstAge is not null;

    internal bool HasReleased => Cohorts[0].Released is not null;

    internal double Tagged => Cohorts.Sum(cohort => cohort.Tagged);

    internal IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear + 1);

    /// <summary>The ages from the youngest to the plus group, or a single null.</summary>
    internal IEnumerable<int?> Ages =>
        Extent is { FirstAge: int first, LastAge: int last }
            ? Enumerable.Range(first, last - first + 1).Select(age => (int?)age)
            : [null];

    /// <summary>The cells of this study, which all of its models share.</summary>
    internal CellLayout Layout(bool separateNewFish) => (separateNewFish ? _unmixed : _mixed).Value;

    /// <summary>The cohorts released in these years, with their returns up to the last of them.</summary>
    public TagReturns Between(int firstYear, int lastYear)
    {
        ReleaseCohort Cut(ReleaseCohort cohort)
        {
            int years = Math.Min(lastYear, LastYear) - cohort.Year + 1;
            return cohort.WithCounts(cohort.Harvested[..years], cohort.Released?[..years]);
        }

        var kept = new WholeRange(firstYear, lastYear);
        return new TagReturns(
            Cohorts.Where(cohort => kept.Contains(cohort.Year)).Select(Cut),
            Planted.Where(planting => planting.Year is not int year || kept.Contains(year))
        );
    }
}
