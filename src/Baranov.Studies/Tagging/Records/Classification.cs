namespace Baranov.Studies.Tagging.Records;

/// <summary>One way of dividing recaptures. Each class has a number, such as the year or a label's place.</summary>
internal sealed record Classification(string By, Func<Sighting, int> KeyOf, Func<int, string> NameOf)
{
    public const int Unknown = -1;

    public static Classification TagYear { get; } = Numbered("year", sighting => sighting.Year);

    public static Classification CalendarYear { get; } = Numbered("calendar_year", sighting => sighting.Date.Year);

    public static Classification Month { get; } = Numbered("month", sighting => sighting.Date.Month);

    /// <summary>Whether its classes are words, which are listed with the commonest first.</summary>
    public bool IsOfLabels { get; private init; }

    public static Classification ReleaseYear(Releases releases) =>
        Numbered("release_year", sighting => releases.Years[sighting.Release]);

    /// <summary>The age at recapture, with birthdays on 1 January. Null if no recaptured fish was aged.</summary>
    public static Classification? Age(Ledger ledger)
    {
        int AgeOf(Sighting sighting)
        {
            int birthdays = sighting.Date.Year - sighting.Date.AddDays(-sighting.Days).Year;
            return ledger.Releases.ReadAge(sighting.Release) + birthdays ?? Unknown;
        }

        return Array.Exists(ledger.Sightings, sighting => AgeOf(sighting) != Unknown) ? Numbered("age", AgeOf) : null;
    }

    /// <summary>Null if the recapture file lacks the column.</summary>
    public static Classification? Of(string by, LabelColumn? column) =>
        column is null
            ? null
            : new Classification(
                by,
                sighting => column.Numbers[sighting.Row],
                number => column.Vocabulary[number] ?? "unknown"
            )
            {
                IsOfLabels = true,
            };

    private static Classification Numbered(string by, Func<Sighting, int> keyOf) =>
        new(by, keyOf, key => key == Unknown ? "unknown" : $"{key}");
}
