using Baranov.Studies.Results;

namespace Baranov.Reports.Office;

/// <summary>
/// How one column of a result table is shown in the workbook. Only the look is rounded, never the value.
/// </summary>
internal sealed class ColumnLook(string heading)
{
    private const int WidestText = 60;

    private int _longestText;
    private double _largest;
    private bool _hasNumbers;
    private bool _isWhole = true;

    public CellStyle HeadingStyle => _hasNumbers ? CellStyle.HeadingOfNumbers : CellStyle.Heading;

    /// <summary>In letters. Longer text wraps.</summary>
    public int Width
    {
        get
        {
            // A sign, the digits with their commas, and any decimals.
            int digits = 1 + (int)Math.Log10(Math.Clamp(_largest, 1, 1e12));
            int ofNumbers = _hasNumbers ? 1 + digits + digits / 3 + (_isWhole ? 0 : 6) : 0;
            int ofHeading = heading.Length + heading.Length / 6;
            return 3 + Math.Max(Math.Max(ofHeading, ofNumbers), Math.Min(_longestText, WidestText));
        }
    }

    /// <summary>The lines that a cell's text takes in a column of some width.</summary>
    public static int LinesOf(Value cell, int width = WidestText) => 1 + ((cell.Text?.Length ?? 0) - 1) / width;

    public void Note(Value cell)
    {
        _longestText = Math.Max(_longestText, cell.Flag is null ? cell.Text?.Length ?? 0 : "FALSE".Length);
        if (cell.Number is not double number)
            return;

        _hasNumbers = true;
        _isWhole &= double.IsInteger(number);
        _largest = Math.Max(_largest, Math.Abs(number));
    }

    public CellStyle StyleOf(Value cell) =>
        Math.Abs(cell.Number ?? double.NaN) switch
        {
            double.NaN => CellStyle.Text,
            >= 1e12 => CellStyle.Tiny,
            _ when _isWhole => _largest < 10_000 ? CellStyle.Year : CellStyle.Count,
            >= 100_000 => CellStyle.NoDecimals,
            >= 100 => CellStyle.OneDecimal,
            > 0 and < 0.001 => CellStyle.Tiny,
            _ => CellStyle.ThreeDecimals,
        };
}
