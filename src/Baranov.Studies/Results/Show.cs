using System.Globalization;
using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Studies.Results;

/// <summary>Rounds and words numbers for people. Result tables keep full precision.</summary>
internal static class Show
{
    public const string Nothing = "–";

    /// <summary>The note under a table whose cells come from <see cref="WithError(Estimate?)"/>.</summary>
    public const string ErrorsInBrackets = "Standard errors are in brackets.";

    private static readonly OrderedDictionary<Caveats, string> Notes = new()
    {
        [Caveats.NotConverged] = "not converged",
        [Caveats.Confounded] = "confounded",
        [Caveats.Known] = "known",
        [Caveats.AtBound] = "at bound",
        [Caveats.WeaklyIdentified] = "weakly identified",
        [Caveats.OutOfRange] = "out of range",
        [Caveats.PartialAverage] = "some models left out",
    };

    public static string Fixed(double? number, int decimals)
    {
        if (number is not double value || !double.IsFinite(value))
            return Nothing;

        // Adding zero turns −0 into 0.
        double rounded = Math.Round(value, decimals) + 0;
        return rounded.ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');
    }

    /// <summary>"1,200".</summary>
    public static string Whole(double? number) => Fixed(number, 0);

    /// <summary>"450–500".</summary>
    public static string Class(Bin bin) => $"{Exact(bin.From)}–{Exact(bin.To)}";

    /// <summary>
    /// Three decimals for rates and proportions, fewer for large numbers, and three digits for tiny ones.
    /// </summary>
    public static string Number(double? number) =>
        Math.Abs(number ?? 0) switch
        {
            >= 100 => Fixed(number, 0),
            >= 10 => Fixed(number, 1),
            > 1e-12 and < 5e-4 => number!.Value.ToString("0.00e0", CultureInfo.InvariantCulture).Replace('-', '−'),
            _ => Fixed(number, 3),
        };

    /// <summary>The same, but with three digits for any small number, such as a catchability.</summary>
    public static string Small(double? number) =>
        Math.Abs(number ?? 0) switch
        {
            >= 0.01 and < 0.1 => Fixed(number, 4),
            >= 1e-4 and < 0.01 => Fixed(number, 5),
            _ => Number(number),
        };

    /// <summary>As <see cref="Number"/>, but "2.41 million" for a large number.</summary>
    public static string Compact(double number)
    {
        static string ThreeDigits(double part) =>
            Fixed(
                part,
                part < 10 ? 2
                    : part < 100 ? 1
                    : 0
            );
        return number switch
        {
            >= 1e9 => $"{ThreeDigits(number / 1e9)} billion",
            >= 1e6 => $"{ThreeDigits(number / 1e6)} million",
            _ => Number(number),
        };
    }

    /// <summary>A setting as the user wrote it.</summary>
    public static string Exact(double number) => number.ToString("0.######", CultureInfo.InvariantCulture);

    public static string Percent(double? share, int decimals = 0) =>
        share is double value && double.IsFinite(value) ? $"{Fixed(100 * value, decimals)}%" : Nothing;

    /// <summary>"+12%" or "−3%".</summary>
    public static string Change(double share) => (Math.Round(100 * share) > 0 ? "+" : "") + Percent(share);

    /// <summary>A chance, which is never shown as certain.</summary>
    public static string Chance(double chance) =>
        chance switch
        {
            < 0.005 => "< 1%",
            > 0.995 => "> 99%",
            _ => Percent(chance),
        };

    /// <summary>"95%".</summary>
    public static string Level(double level) => $"{Exact(100 * level)}%";

    public static string Probability(double? p) => p < 0.001 ? "< 0.001" : Fixed(p, 3);

    /// <summary>"p = 0.042" or "p &lt; 0.001".</summary>
    public static string PValue(double p) => p < 0.001 ? "p < 0.001" : $"p = {Fixed(p, 3)}";

    /// <summary>The caveats as they appear in the note column.</summary>
    public static string? Note(Caveats caveats)
    {
        if (caveats == Caveats.None)
            return null;
        return string.Join("; ", Notes.Where(note => caveats.HasFlag(note.Key)).Select(note => note.Value));
    }

    public static string Interval(Estimate? estimate) => Interval(estimate, Number);

    public static string Interval(Estimate? estimate, Func<double?, string> digits)
    {
        if (estimate is not { IsUsable: true } usable || (usable.Lower ?? usable.Upper) is null)
            return Nothing;
        string lower = usable is { Lower: 0, Upper: >= 10 } ? "0" : digits(usable.Lower);
        return $"{lower} to {digits(usable.Upper)}";
    }

    /// <summary>"0.123 (0.012)" for a table. A confounded value is never shown, and every caveat is.</summary>
    public static string WithError(Estimate? estimate) => WithError(estimate, Number);

    public static string WithError(Estimate? estimate, Func<double?, string> digits)
    {
        if (estimate is not Estimate shown)
            return Nothing;
        if (shown.Caveats.HasFlag(Caveats.Confounded))
            return "confounded";

        string text = digits(shown.Value);
        if (shown.StandardError is double se)
        {
            // The error of a large estimate needs no more decimals than the estimate has.
            bool oneDecimal = Math.Abs(shown.Value) >= 10 && se is >= 1 and < 10;
            text += $" ({(oneDecimal ? Fixed(se, 1) : digits(se))})";
        }

        return Note(shown.Caveats) is { } note ? $"{text} [{note}]" : text;
    }

    /// <summary>"0.123 (95% interval 0.101 to 0.149)" for a sentence.</summary>
    public static string InWords(Estimate estimate, double level, string unit = "")
    {
        if (estimate.Caveats.HasFlag(Caveats.Confounded))
            return "not estimable";

        string value = $"{Number(estimate.Value)} {unit}".TrimEnd();
        string? interval = Interval(estimate) == Nothing ? null : $"{Level(level)} interval {Interval(estimate)}";
        string details = Wording.Join("; ", interval, Note(estimate.Caveats));
        return details == "" ? value : $"{value} ({details})";
    }

    /// <summary>A point for a figure. An estimate that cannot be used leaves a gap.</summary>
    public static Mark At(double x, Estimate? estimate) =>
        estimate is { IsUsable: true } usable
            ? new Mark(x, usable.Value, usable.Lower, usable.Upper)
            : new Mark(x, double.NaN);

    /// <summary>A series as points by year.</summary>
    public static Mark[] ByYear(IEnumerable<KeyedEstimate> series) =>
        [.. series.Select(entry => At(entry.Key.Year!.Value, entry.Estimate))];

    /// <summary>A series as points by age.</summary>
    public static Mark[] ByAge(IEnumerable<KeyedEstimate> series) =>
        [.. series.Select(entry => At(entry.Key.Age!.Value, entry.Estimate))];
}
