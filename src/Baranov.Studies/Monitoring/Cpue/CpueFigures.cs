using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Cpue;

/// <summary>The figures of a [cpue] analysis.</summary>
internal sealed class CpueFigures(CpueData data)
{
    private const int MostBars = 40;
    private const int MostLines = 7;

    private readonly string _intervals = $"with {Show.Level(data.Level)} intervals";
    private readonly Axis _rate = Axis.FromZero($"Fish per {data.EffortUnit}");

    /// <summary>The figures of one grouping. One with very many groups has none.</summary>
    public IEnumerable<Figure> Of(string by, GroupRates[] groups)
    {
        string[] columns = groups[0].Group.Columns;
        int years = Array.IndexOf(columns, "year");
        int? YearOf(GroupRates rates) => years < 0 ? null : Labels.Parse(rates.Group.Values[years]);

        bool isOverYears = groups.Select(YearOf).OfType<int>().Distinct().Count() > 1;
        if (
            isOverYears
            && columns.Length == 2
            && groups.DistinctBy(rates => rates.Group.Values[1 - years]).Count() <= MostLines
        )
            yield return LinesByYear(by, groups.Where(rates => YearOf(rates) is not null), years);
        else if (groups.Length <= MostBars)
            yield return BarsOf(by, groups);

        if (isOverYears && columns.Length == 1 && groups.Any(rates => rates.Daily?.Days > 1))
            yield return Daily([.. groups.Where(rates => YearOf(rates) is not null && rates.Daily is not null)]);
    }

    public Figure Against(string condition, int place) =>
        new(
            $"cpue_and_{condition}",
            $"CPUE and {condition}",
            $"Each sample's catch per {data.EffortUnit}, against its {condition}.",
            new Axis(Wording.Capitalised(condition)),
            _rate,
            [
                new Points(
                    null,
                    [
                        .. from sample in data.Samples
                        where sample.Conditions[place] is not null
                        select new Mark(
                            sample.Conditions[place]!.Value,
                            sample.Catch.Sum(fish => fish.Count) / sample.Effort
                        ),
                    ]
                ),
            ]
        );

    private static int YearAt(int place, GroupRates rates) => Labels.Parse(rates.Group.Values[place])!.Value;

    private Figure BarsOf(string by, GroupRates[] groups)
    {
        string Tick(GroupRates rates)
        {
            // A date is marked without its year.
            string label = string.Join(", ", rates.Group.Values);
            return by is "week" or "date" && label.Length == "yyyy-MM-dd".Length ? label["yyyy-".Length..] : label;
        }

        Mark[] marks = [.. groups.Select((rates, place) => Show.At(place, rates.Numbers.Mean))];
        return new Figure(
            $"cpue_by_{by}",
            $"CPUE by {Wording.Spaced(by)}",
            $"Mean catch per {data.EffortUnit}, {_intervals}.",
            Axis.Of(Wording.Capitalised(Wording.Spaced(by)), groups.Select(Tick)),
            _rate,
            [new Bars(null, marks, Width: 0.85)]
        );
    }

    private Figure LinesByYear(string by, IEnumerable<GroupRates> groups, int years)
    {
        Line LineOf(IGrouping<string, GroupRates> same, int index)
        {
            bool isOfAges = same.First().Group.Columns[1 - years] is CpueGroup.ByAgeGroup or CatchRows.Age;
            string label = isOfAges ? Wording.Capitalised(AgeGroups.InWords(same.Key)) : same.Key;
            return new Line(label, [.. same.Select(rates => Show.At(YearAt(years, rates), rates.Numbers.Mean))])
            {
                Colour = index,
            };
        }

        return new Figure(
            $"cpue_by_{by}",
            $"CPUE by {Wording.Spaced(by)}",
            $"Mean catch per {data.EffortUnit}, {_intervals}.",
            Axis.Years,
            _rate,
            [.. groups.GroupBy(rates => rates.Group.Values[1 - years]).Select(LineOf)]
        );
    }

    private Figure Daily(GroupRates[] years) =>
        new(
            "daily_cpue",
            "Daily CPUE by year",
            $"The mean of each year's daily catch rates, {_intervals}, and the highest of them.",
            Axis.Years,
            _rate,
            [
                new Line("Mean", [.. years.Select(rates => Show.At(YearAt(0, rates), rates.Daily!.Mean))]),
                new Points("Peak", [.. years.Select(rates => new Mark(YearAt(0, rates), rates.Daily!.Peak))])
                {
                    Colour = 1,
                },
            ]
        );
}
