using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>A series, and the positions of the years in which it uses some selectivity.</summary>
internal sealed record SelectivityUse(Series Series, int[] Years);

/// <summary>Gives each series a selectivity block in each year. A named curve is one block, whoever uses it.</summary>
internal static class SelectivityLayout
{
    /// <summary>The blocks by series and year.</summary>
    public static SelectivityBlock?[][] Of(Stock stock, Func<Series, IEnumerable<int>> yearsActive, AddParameter add)
    {
        IEnumerable<Period> periods =
            from series in stock.Series.Index()
            from year in yearsActive(series.Item)
            group year by (series.Index, Period: series.Item.Selectivity.PeriodOf(stock.FirstYear + year)) into years
            select new Period(
                years.Key.Index,
                years.Key.Period,
                new SelectivityUse(stock.Series[years.Key.Index], [.. years])
            );

        SelectivityBlock?[][] blocks = Array.ConvertAll(stock.Series, _ => new SelectivityBlock?[stock.Years]);
        foreach (IGrouping<string, Period> sharing in periods.GroupBy(period => period.Name(stock)))
        {
            int AddNamed(string name, Bounds bounds, double start)
            {
                string part = char.IsDigit(name[0]) ? $"age {name}" : name;
                return add($"{sharing.Key} ({part})", bounds, start);
            }

            Period first = sharing.First();
            SelectivityUse[] uses = [.. sharing.Select(period => period.Use)];
            var block = new SelectivityBlock(stock, first.Model, first.Number, uses, AddNamed) { Name = sharing.Key };
            foreach (Period period in sharing)
            {
                foreach (int year in period.Use.Years)
                    blocks[period.SeriesIndex][year] = block;
            }
        }
        return blocks;
    }

    private sealed record Period(int SeriesIndex, int Number, SelectivityUse Use)
    {
        public SelectivityModel Model =>
            Use.Series.Selectivity is { Shared: [_, ..] shared } ? shared[Number] : Use.Series.Selectivity;

        public string Name(Stock stock)
        {
            if (Model.Name is { } name)
                return $"the selectivity {name}";

            string from = Model.Periods.Length == 0 ? "" : $" from {stock.FirstYear + Use.Years[0]}";
            return $"the selectivity of {Use.Series.Name}{from}";
        }
    }
}
