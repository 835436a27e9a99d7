using Baranov.Numerics;

namespace Baranov.Tagging;

/// <summary>
/// Fish tagged together, and the tags that came back from them in each year from the year of release on.
/// </summary>
public sealed record ReleaseCohort
{
    /// <summary>Describes a cohort. Both lists start in the year of release.</summary>
    /// <param name="year">The year of release.</param>
    /// <param name="tagged">The number of fish tagged and released.</param>
    /// <param name="harvested">Tags returned from harvested fish.</param>
    /// <param name="released">Tags cut from fish that were released alive; null in a harvest-only study.</param>
    public ReleaseCohort(int year, int tagged, IEnumerable<int> harvested, IEnumerable<int>? released = null)
        : this(
            year,
            (double)tagged,
            [.. harvested.Select(count => (double)count)],
            released?.Select(count => (double)count).ToArray()
        ) { }

    /// <summary>Counts may be fractions here, so that expected returns can be fitted.</summary>
    internal ReleaseCohort(int year, double tagged, double[] harvested, double[]? released)
    {
        if (harvested.Length == 0 || (released is not null && released.Length != harvested.Length))
            throw new ArgumentException(
                $"The {year} cohort needs one count of each kind for every year from {year} on.",
                nameof(harvested)
            );
        if (tagged < 0 || harvested.Concat(released ?? []).Any(count => !(count >= 0)))
            throw new ArgumentException($"The {year} cohort has a negative count.", nameof(harvested));

        Year = year;
        Tagged = tagged;
        Harvested = harvested;
        Released = released;
        if (Returned > tagged * (1 + 1e-12))
            throw new ArgumentException($"The {year} cohort has more returns than fish tagged.", nameof(tagged));
    }

    /// <summary>The year of release.</summary>
    public int Year { get; }

    /// <summary>The age at release, if fish were aged. The oldest in a study is a plus group.</summary>
    public int? Age
    {
        get;
        init
        {
            if (value < 0)
                throw new ArgumentOutOfRangeException(nameof(Age), value, "An age cannot be negative.");

            field = value;
        }
    }

    /// <summary>A label, such as a sex or a site, by which parameters may differ.</summary>
    public string? Group { get; init; }

    /// <summary>Whether these fish carry high-reward tags, whose reporting rate is known.</summary>
    public bool HighReward { get; init; }

    internal double Tagged { get; }

    internal double[] Harvested { get; }

    internal double[]? Released { get; }

    internal double Returned => Harvested.Sum() + (Released?.Sum() ?? 0);

    internal int LastYear => Year + Harvested.Length - 1;

    /// <summary>The tags of both kinds that came back in a year.</summary>
    internal double ReturnedIn(int year) => Harvested[year - Year] + (Released?[year - Year] ?? 0);

    /// <summary>
    /// Whether both have ages or neither has, and likewise for groups and for returns from released fish.
    /// </summary>
    internal bool HasSameColumns(ReleaseCohort other) =>
        Age.HasValue == other.Age.HasValue
        && (Group is null) == (other.Group is null)
        && (Released is null) == (other.Released is null);

    /// <summary>Whether these are the same fish, with the same returns.</summary>
    internal bool IsSameAs(ReleaseCohort other) =>
        (Year, Age, Group, HighReward, Tagged) == (other.Year, other.Age, other.Group, other.HighReward, other.Tagged)
        && Harvested.SequenceEqual(other.Harvested)
        && (Released ?? []).SequenceEqual(other.Released ?? []);

    /// <summary>As many fish, drawn with replacement from these, each with what became of its tag.</summary>
    internal ReleaseCohort Resampled(RandomStream random)
    {
        double notYetCounted = Tagged;
        int notYetDrawn = (int)Tagged;
        double Draw(double count)
        {
            int drawn = count > 0 ? random.Binomial(notYetDrawn, Math.Min(1, count / notYetCounted)) : 0;
            notYetCounted -= count;
            notYetDrawn -= drawn;
            return drawn;
        }

        return WithCounts(
            Array.ConvertAll(Harvested, Draw),
            Released is null ? null : Array.ConvertAll(Released, Draw)
        );
    }

    internal ReleaseCohort WithCounts(double[] harvested, double[]? released) =>
        new(Year, Tagged, harvested, released)
        {
            Age = Age,
            Group = Group,
            HighReward = HighReward,
        };
}

/// <summary>Tags planted in the catch. The share that is reported measures the reporting rate.</summary>
public sealed record PlantedTags
{
    /// <summary>Describes a planting. Give the year if the reporting rate varies by year.</summary>
    public PlantedTags(int tags, int reported, int? year = null)
        : this((double)tags, reported, year) { }

    internal PlantedTags(double tags, double reported, int? year)
    {
        if (reported < 0 || reported > tags)
            throw new ArgumentOutOfRangeException(
                nameof(reported),
                reported,
                "The number reported must lie from 0 to the number planted."
            );

        Tags = tags;
        Reported = reported;
        Year = year;
    }

    internal double Tags { get; }

    internal double Reported { get; }

    internal int? Year { get; }
}
