using Baranov.Studies.Settings;

namespace Baranov.Studies.Files;

/// <summary>The units of a study's lengths and weights, wherever a table does not give its own.</summary>
internal sealed record StudyUnits(Unit? Length, Unit? Weight)
{
    public static StudyUnits None { get; } = new(null, null);

    public static Key Key { get; } =
        new(
            "units",
            Shape.Table(
                new("length", Shape.Choice(NamesOf(Dimension.Length)), "The unit of lengths."),
                new("weight", Shape.Choice(NamesOf(Dimension.Weight)), "The unit of weights.")
            ),
            "The units of every length and weight whose heading gives none. Reports then name them."
        );

    public static StudyUnits Read(Setting? setting) =>
        new(Unit.Named(setting?["length"]?.Text), Unit.Named(setting?["weight"]?.Text));

    public Unit? Of(Dimension? dimension) =>
        dimension switch
        {
            Dimension.Length => Length,
            Dimension.Weight => Weight,
            _ => null,
        };

    private static string[] NamesOf(Dimension dimension) =>
        [.. Unit.All.Where(unit => unit.Dimension == dimension).Select(unit => unit.Name)];
}
