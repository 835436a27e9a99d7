using System.Globalization;
using System.Text.Json.Nodes;
using Baranov.Studies.Files;

namespace Baranov.Studies.Settings;

/// <summary>
/// What a setting may hold. Each kind of analysis declares its keys once, as shapes; the checks, the JSON Schema and
/// the reference of keys all come from that declaration.
/// </summary>
internal abstract record Shape
{
    public static Shape Text { get; } = new TextShape([]);

    public static Shape FilePath { get; } = Text with { Use = ShapeUse.File };

    public static Shape Flag { get; } = new FlagShape();

    public static Shape Number { get; } = new NumberShape(double.NegativeInfinity, double.PositiveInfinity);

    public static Shape NotNegative { get; } = new NumberShape(0, double.PositiveInfinity);

    public static Shape Positive { get; } = new NumberShape(0, double.PositiveInfinity, Open: true);

    public static Shape Proportion { get; } = new NumberShape(0, 1);

    public static Shape OpenProportion { get; } = new NumberShape(0, 1, Open: true);

    public static Shape Year { get; } = new NumberShape(0, 9999, IsWhole: true) { Title = "a year" };

    public static Shape Age { get; } = new NumberShape(0, Limits.Ages, IsWhole: true) { Title = "an age" };

    /// <summary>A short name for a shape that recurs, in place of its full description.</summary>
    public string? Title { get; init; }

    /// <summary>What it is for, where a form can offer more than its type alone suggests.</summary>
    public ShapeUse Use { get; init; }

    /// <summary>Completes "must be …".</summary>
    public abstract string Expects { get; }

    public static Shape Between(double least, double most) => new NumberShape(least, most);

    public static Shape Whole(int least, int most = int.MaxValue) => new NumberShape(least, most, IsWhole: true);

    public static Shape Choice(params string[] choices) => new TextShape(choices);

    public static Shape ListOf(Shape item, int least = 1, int most = 10_000) => new ListShape(item, least, most);

    /// <summary>One value, or a list of them.</summary>
    public static Shape OneOrMore(Shape item) => Either(item, ListOf(item));

    public static TableShape Table(params Key[] keys) => new(keys);

    /// <summary>A table whose keys are the user's own names.</summary>
    public static Shape Named(Shape entry) => new MapShape(entry, WholeKeys: false);

    /// <summary>A table whose keys are years or ages.</summary>
    public static Shape Numbered(Shape entry) => new MapShape(entry, WholeKeys: true);

    /// <summary>Alternatives of different TOML types.</summary>
    public static Shape Either(params Shape[] options) => new EitherShape(options);

    /// <summary>Reports each fault in a setting, and marks the parts at fault as invalid.</summary>
    public void Check(Setting setting, Problems problems)
    {
        string? fault = HasType(setting.Value) ? Fault(setting, problems) : Mismatch(setting);
        if (fault is null)
            return;

        problems.Add(setting.Where, fault);
        setting.IsInvalid = true;
    }

    public abstract bool HasType(object value);

    public abstract JsonObject Schema();

    /// <summary>
    /// What is wrong with a value of the right type, or null. Faults of its parts go straight to the problems.
    /// </summary>
    public abstract string? Fault(Setting setting, Problems problems);

    protected string Mismatch(Setting setting)
    {
        string found = setting.Value switch
        {
            string text => $"the text {Spelling.Quote(text)}",
            double number => number.ToString(CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            List<Setting> list => $"a list of {list.Count}",
            _ => "a table",
        };
        bool isQuotedNumber =
            setting.Value is string quoted && double.TryParse(quoted, CultureInfo.InvariantCulture, out _);
        string hint = isQuotedNumber && HasType(0.0) ? " Remove the quotes." : "";
        return $"{Spelling.Printable(setting.Name)} is {found}, but it must be {Expects}.{hint}";
    }
}

internal enum ShapeUse
{
    Plain,

    /// <summary>The path of a data file.</summary>
    File,

    /// <summary>The years in which periods start.</summary>
    Periods,

    /// <summary>A quantity of a tag model, which may be known or estimated.</summary>
    ModelQuantity,

    /// <summary>One model of a set.</summary>
    Model,
}

/// <summary>One key of a table.</summary>
/// <param name="Name">The key.</param>
/// <param name="Shape">What it may hold.</param>
/// <param name="Help">What it means, and its default. Editors and docs/keys.md show this.</param>
/// <param name="Required">Whether it must be set.</param>
internal sealed record Key(string Name, Shape Shape, string Help, bool Required = false);
