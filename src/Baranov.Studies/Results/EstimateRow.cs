using Baranov.Inference;

namespace Baranov.Studies.Results;

/// <summary>One row of estimates.csv, which every kind of analysis writes in the same layout.</summary>
internal sealed record EstimateRow(
    string Model,
    string Quantity,
    Estimate Estimate,
    int? Year = null,
    int? Age = null,
    string? Group = null
)
{
    public const string Average = "average";

    /// <summary>Words for the note column, beyond the estimate's caveats.</summary>
    public string? Remark { get; init; }

    public string? Note =>
        Wording.Join("; ", Show.Note(Estimate.Caveats), Remark) is { Length: > 0 } note ? note : null;

    public bool HasNumber => !double.IsNaN(Estimate.Value);

    public static EstimateRow Of(string model, EstimateKey key, Estimate estimate) =>
        new(model, key.Quantity.Name, estimate, key.Year, key.Age, key.Group);

    public static EstimateRow Of(string model, KeyedEstimate entry) => Of(model, entry.Key, entry.Estimate);

    /// <summary>The estimate if there is one, or else a row that says why there is none.</summary>
    public static EstimateRow OrLacking(string model, string quantity, Estimate? estimate, string why) =>
        estimate is null ? Lacking(model, quantity, why) : new EstimateRow(model, quantity, estimate.Value);

    /// <summary>A row that has no number, and says why.</summary>
    public static EstimateRow Lacking(string model, string quantity, string why) =>
        new(model, quantity, new Estimate(double.NaN)) { Remark = why };

    /// <summary>
    /// The table estimates.csv. Another table may hold the same rows, with its own word for what a model is.
    /// </summary>
    public static ResultTable Table(
        IEnumerable<EstimateRow> rows,
        string name = "estimates",
        string modelColumn = "model"
    ) => ResultTable.Of(name, rows).Column(modelColumn, row => row.Model).EstimateColumns(row => row);

    /// <summary>
    /// The same, for an analysis whose intervals may rest on a corrected error, and not on the Hessian's.
    /// </summary>
    public static ResultTable CorrectedTable(
        IEnumerable<EstimateRow> rows,
        string name = "estimates",
        string modelColumn = "model"
    ) =>
        ResultTable
            .Of(name, rows)
            .Column(modelColumn, row => row.Model)
            .EstimateColumns(row => row)
            .Column("se_corrected", row => row.Estimate.StandardError);

    /// <summary>"0.123 (0.012)", with any note, or the reason that there is no number.</summary>
    public static string Shown(EstimateRow? row)
    {
        if (row is not { HasNumber: true })
            return row?.Remark ?? Show.Nothing;
        return Show.WithError(row.Estimate) + (row.Remark is null ? "" : $" [{row.Remark}]");
    }
}

/// <summary>The columns in which estimates are always laid out.</summary>
internal static class EstimateLayout
{
    /// <summary>The columns of estimates.csv after the first.</summary>
    public static TableBuilder<T> EstimateColumns<T>(this TableBuilder<T> table, Func<T, EstimateRow> of) =>
        table
            .Column("quantity", row => of(row).Quantity)
            .Column("group", row => of(row).Group)
            .Column("year", row => of(row).Year)
            .Column("age", row => of(row).Age)
            .Column("estimate", row => of(row).Estimate.Value)
            .Column("se", row => of(row).Estimate.UncorrectedError ?? of(row).Estimate.StandardError)
            .Column("se_weighted", row => of(row).Estimate.WeightedStandardError)
            .LimitColumns(row => of(row).Estimate)
            .Column("note", row => of(row).Note);

    /// <summary>The estimate, its error, its interval and its note. A value that cannot be used is not shown.</summary>
    public static DisplayBuilder<EstimateRow> EstimateColumns(this DisplayBuilder<EstimateRow> display, double level) =>
        display
            .Column("Estimate", row => row.Estimate.IsUsable ? Show.Number(row.Estimate.Value) : Show.Nothing)
            .Column("SE", row => Show.Number(row.Estimate.StandardError))
            .IntervalColumn(level, row => row.Estimate)
            .Column("Note", row => row.Note ?? "");
}
