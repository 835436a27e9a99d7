using Baranov.Assessment;
using Baranov.Monitoring;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Monitoring.AgeKeys;
using Baranov.Studies.Monitoring.Agreement;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>
/// Applies the key <c>ageing_error</c>: a matrix from a table, or from the fish of an [age_agreement] analysis.
/// </summary>
internal sealed class AgeingErrorReader(Setting setting, WholeRange ages, StudyContext context, List<string> notes)
{
    // Chances that were rounded to two decimals may miss their sum by this much.
    private const double Rounding = 0.03;

    private static readonly Column TrueAge = new("true_age", "true", "known age", "otolith", "otolith age", "age");
    private static readonly Column ReadAge = new("read_age", "read", "observed age", "scale", "scale age");

    private readonly Setting? _details = setting.IsTable ? setting : null;

    public static Stock Apply(Setting? setting, Stock stock, StudyContext context, List<string> notes) =>
        setting is null ? stock : new AgeingErrorReader(setting, stock.AgeRange, context, notes).Apply(stock);

    private Stock Apply(Stock stock)
    {
        if (_details is not null && _details.Has("from") == _details.Has("matrix"))
            throw setting.Error("ageing_error needs one of from and matrix. Set one.");

        AgeingError error = _details?["matrix"] is { } file
            ? FromTable(file)
            : FromAgreement(_details?["from"] ?? setting);
        Series[] aged = Array.FindAll(stock.Series, series => stock.YearsObserved(series).Any(series.HasShares));
        Series[] chosen = SeriesReader.Named(_details?["series"], aged, "fleet or survey with ages");
        foreach (Series series in chosen)
            RequireEveryAgeCanBeRead(error, series, stock);

        return stock with
        {
            Series = Array.ConvertAll(stock.Series, series =>
                chosen.Contains(series) ? series with { AgeingError = error } : series
            ),
        };
    }

    private AgeingError FromAgreement(Setting name)
    {
        AgreementData data = context.Find<AgreementAnalysis>(name, "[age_agreement]").Data;

        int? Reading(string key)
        {
            if (_details?[key] is not { } named)
                return null;

            int position = Array.IndexOf(data.Readings, named.Text);
            if (position < 0)
                throw named.Error(
                    $"That analysis has no reading {Spelling.Quote(named.Text)}. "
                        + $"{Spelling.Advice(named.Text, data.Readings)}"
                );
            return position;
        }

        int? stated = Reading("read");
        int truth = Reading("truth") ?? (stated == 0 ? 1 : 0);
        int read = stated ?? (truth == 0 ? 1 : 0);
        AgePair[] fish = [.. data.Pairs(truth, read)];
        if (truth == read || fish.Length < AgeingError.EnoughFish)
            throw name.Error(
                $"An ageing error needs two readings of at least {AgeingError.EnoughFish} fish. "
                    + "Choose other readings with truth and read."
            );
        if (data.PlusAge < ages.Last)
            throw name.Error(
                $"Those readings stop at {data.PlusAge}+, but the model's ages run to {ages.Last}+. "
                    + "Give the older fish their ages, or use a matrix."
            );

        var error = AgeingError.Of(fish, ages);
        if (error.Borrowing.Length > 0)
            notes.Add(
                $"Fewer than {AgeingError.EnoughFish} fish of {name.Text} were of each true age "
                    + $"{Wording.Runs(error.Borrowing.Select(age => ages.First + age))}, "
                    + "so the ageing errors there are taken from the nearest ages too."
            );
        return error with
        {
            Source = $"{data.Readings[read]} against {data.Readings[truth]} in {name.Text}, which is taken as true",
        };
    }

    /// <summary>
    /// A row for each true age and a column for each age read; or the long form that the results have.
    /// </summary>
    private AgeingError FromTable(Setting file)
    {
        if (_details!.FirstOf("truth", "read") is { } stray)
            throw stray.Error($"{stray.Name} names a reading of an analysis, so it goes with from. Remove it.");

        using TableReader table = context.OpenTable(file, TrueAge);
        int trueColumn = table.Find(TrueAge) ?? (table.Headings is ["", ..] ? 0 : table.Need(TrueAge));
        int? readColumn = table.Find(ReadAge);
        int[] amounts = readColumn is null ? ColumnsOfAges(table) : [table.Need(AgeKeyKeys.Share)];

        double[][] rows = [.. ages.Values.Select(_ => new double[ages.Count])];
        var seen = new HashSet<(int True, int Read)>();
        while (table.Next())
        {
            if (table.RequiredLabel(trueColumn) is not int trueAge)
                continue;

            foreach (int column in amounts)
            {
                double amount = table.Amount(column) ?? 0;
                if (
                    (readColumn is int reads ? table.RequiredLabel(reads) : Labels.Parse(table.Headings[column]))
                    is not int readAge
                )
                    continue;

                if (!seen.Add((trueAge, readAge)))
                    table.Report(trueColumn, $"The true age {trueAge} is given twice. Keep one.");
                else if (trueAge >= ages.First)
                    rows[Position(trueAge)][Position(readAge)] += amount;
            }
        }

        string lacking = Wording.Runs(ages.Values.Where(age => rows[Position(age)].Sum() == 0));
        if (lacking != "")
            throw new InputException(
                table.HeadingAt(trueColumn),
                $"There is nothing for the true age {lacking}. "
                    + $"Give a row for each of the model's ages, {ages.First} to {ages.Last}."
            );

        DoubtSums(rows, table, trueColumn);
        return new AgeingError(Array.ConvertAll(rows, row => Array.ConvertAll(row, amount => amount / row.Sum())))
        {
            Source = table.Reading.File,
        };
    }

    private static int[] ColumnsOfAges(TableReader table)
    {
        int[] columns = [.. table.UnusedColumns.Where(column => Labels.Parse(table.Headings[column]) is not null)];
        if (columns.Length == 0)
            throw new InputException(
                table.HeadingAt(null),
                "These headings do not make an ageing-error matrix. Use true_age and a column for each age read; "
                    + "or true_age, read_age and proportion."
            );

        foreach (int column in columns)
            table.Use(column, "ages read");
        return columns;
    }

    private int Position(int age) => Math.Clamp(age, ages.First, ages.Last) - ages.First;

    /// <summary>Counts need not add up. The plus group may hold several rows.</summary>
    private void DoubtSums(double[][] rows, TableReader table, int trueColumn)
    {
        bool AddsUp(double[] row) => Math.Abs(row.Sum() - 1) <= Rounding || Math.Abs(row.Sum() / 100 - 1) <= Rounding;

        bool areCounts = rows.All(row => row.All(double.IsInteger));
        int[] odd = [.. ages.Values.SkipLast(1).Where(age => !AddsUp(rows[Position(age)]))];
        if (!areCounts && odd.Length > 0)
            table.Doubt(
                [],
                trueColumn,
                $"The chances of the true age {Wording.Runs(odd)} do not sum to 1, and were scaled so that they "
                    + "do. Check that true ages run down the side, and ages read across the top."
            );
    }

    /// <summary>Fish of an age that is never read could not be predicted at all.</summary>
    private void RequireEveryAgeCanBeRead(AgeingError error, Series series, Stock stock)
    {
        bool IsImpossible(int age) =>
            error.Chances[series.Ages].All(row => row[Position(age)] == 0)
            && stock
                .YearsObserved(series)
                .Any(year => series.HasShares(year) && series.Shares[year]![Position(age)] > 0);

        string impossible = Wording.Runs(ages.Values.Where(IsImpossible));
        if (impossible != "")
            throw setting.Error(
                $"With this ageing error no fish is ever read as age {impossible}, but {series.Name} has such fish. "
                    + "Add readings of more fish, or of older ones; or lower the plus group."
            );
    }
}
