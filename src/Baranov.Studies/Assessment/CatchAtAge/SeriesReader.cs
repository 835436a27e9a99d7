using Baranov.Assessment;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Assessment.CatchAtAge;

/// <summary>Reads surveys onto the model's years and ages.</summary>
internal sealed class SeriesReader(SeriesFrame frame, StudyContext context)
{
    private readonly int[] _years = frame.Years;
    private readonly int[] _ages = frame.Ages;

    /// <summary>A setting that is one number, or numbers by year.</summary>
    public static double InYear(Setting setting, int year)
    {
        if (setting.IsNumber)
            return setting.Number;

        return new Steps(setting.Need("year").ByWholeKey).At(year)
            ?? throw setting.Error(
                $"{setting.Name} has no value for {year}. Start its list at the first year of data."
            );
    }

    /// <summary>The series that a setting names, or all of them if it is absent.</summary>
    public static Series[] Named(Setting? names, Series[] all, string what)
    {
        Series Find(Setting name) =>
            Array.Find(all, series => series.Name == name.Text)
            ?? throw name.Error(
                $"{Spelling.Quote(name.Text)} is no {what}. "
                    + $"{Spelling.Advice(name.Text, all.Select(series => series.Name))}"
            );

        return names is null ? all : [.. names.Items.Select(Find)];
    }

    /// <summary>A value observed in year y is tied to the model's year y + lag.</summary>
    public Series Survey(Setting survey, IndexSeries index)
    {
        WholeRange counted = AgesCounted(survey);
        int lag = survey["lag"]?.Whole ?? 0;
        double[] totals = Totals(survey, index, lag);

        Setting? composition = survey["composition"];
        Setting? sampleSize = survey["sample_size"];
        double[]?[] shares = composition is null
            ? new double[]?[_years.Length]
            : Composition(composition, survey.Name, counted, lag, totals);
        bool hasSizes = sampleSize is not null || index.Values.Values.Any(value => value.SampleSize is not null);
        if (composition is null ? sampleSize is not null : !hasSizes)
            throw survey.Error(
                $"The survey {Spelling.Quote(survey.Name)} needs composition and sample_size together. "
                    + "Add the one that is missing."
            );

        SelectivityForm usual = composition is null ? SelectivityForm.Flat : SelectivityForm.Logistic;
        SelectivityModel selectivity = frame.Selectivities.Read(survey["selectivity"], usual);
        if (composition is null && !SelectivityReader.IsKnown(selectivity, counted))
            throw survey
                .Need("selectivity")
                .Error(
                    $"The selectivity of {Spelling.Quote(survey.Name)} cannot be estimated without its ages. "
                        + "Add a composition, or give all of the curve's values."
                );

        double CvOf(int year)
        {
            if (index.Values[year].Cv is double own)
                return own;

            Setting cv = survey["cv"]
                ?? frame.Settings["index_cv"]
                ?? throw survey.Error(
                    $"The survey {Spelling.Quote(survey.Name)} has no CV for {year}. "
                        + "Add cv to it, or index_cv to the analysis."
                );
            return InYear(cv, year);
        }

        double[] cvs = [.. _years.Zip(totals, (year, total) => total > 0 ? CvOf(year - lag) : 1)];
        Func<int, double> sizeIn = sampleSize is null
            ? year => index.Values.GetValueOrDefault(year)?.SampleSize ?? 0
            : SampleSizeReader.Read(sampleSize, context);
        double[] sampleSizes = [.. _years.Zip(shares, (year, row) => row is null ? 0 : sizeIn(year - lag))];
        Setting? timing = survey["timing"];
        if (timing is { IsNumber: true, Number: < 0 } && frame.Settings["objective"]?.Text != "asap")
            throw timing.Error(
                $"The timing of {survey.Name} is {Show.Exact(timing.Number)}, which is before the year begins. "
                    + "Only the objective \"asap\" allows that. Set a timing from 0 to 1."
            );

        return new Series(survey.Name, totals, cvs, shares, sampleSizes, selectivity)
        {
            Timing = timing is { IsNumber: true } ? timing.Number : 0,
            IsOverYear = timing is { IsText: true },
            Ages = frame.PositionsOf(counted),
            Emphasis = survey["emphasis"]?.Number ?? 1,
            TotalWeights = frame.Weights(survey["weight"]),
            ShareWeights = frame.Weights(survey["composition_weight"]),
            AgeDistribution = frame.DistributionOf(survey),
            FirstRate = BeliefReader.OfScale(survey["catchability"]),
            Steps = BeliefReader.Spread(survey["drift"]),
        };
    }

    private WholeRange AgesCounted(Setting survey)
    {
        Setting span = survey.Need("ages");
        (int first, int last) = CommonKeys.OneOrSpan(span);
        if (first < _ages[0] || last > _ages[^1])
            throw span.Error(
                $"The survey {Spelling.Quote(survey.Name)} counts ages {first} to {last}, "
                    + $"but the model's ages are {_ages[0]} to {_ages[^1]}. "
                    + "Correct them; young of the year are usually the first age with lag = 1."
            );

        return new WholeRange(first, last);
    }

    private double[] Totals(Setting survey, IndexSeries index, int lag)
    {
        int lastCatchYear = _years[^1];
        foreach ((int year, IndexValue value) in index.Values)
        {
            if (year > lastCatchYear)
                throw new InputException(
                    value.Where,
                    $"{survey.Name} has a value for {year}, outside the model's years, "
                        + $"which end with the catches in {lastCatchYear}. "
                        + $"Remove it, or set years = [{index.Values.Keys.Min()}, {lastCatchYear}] on the survey."
                );
        }

        double[] totals = Array.ConvertAll(_years, year =>
            index.Values.GetValueOrDefault(year - lag)?.Index ?? double.NaN
        );
        if (!totals.Any(total => total > 0))
            throw survey.Error(
                $"The survey {Spelling.Quote(survey.Name)} has no value above 0 within the model's years, "
                    + $"{_years[0]} to {_years[^1]}. Check its column and its lag, or remove it."
            );

        int[] early = [.. index.Values.Keys.Where(year => year + lag < _years[0])];
        if (early.Length > 0)
            frame.Notes.Add(
                $"{survey.Name} in {Wording.Runs(early)} comes before first_recruitment_year, and is left out."
            );
        if (index.Zeros.Count > 0)
            frame.Notes.Add(
                $"{survey.Name} is 0 in {Wording.Runs(index.Zeros)}, "
                    + "which a lognormal index cannot be; it is treated as missing."
            );
        return totals;
    }

    private double[]?[] Composition(Setting file, string name, WholeRange counted, int lag, double[] totals)
    {
        (int first, int last) = counted;
        AgeTable table = AgeTableReader.Read(file, context);
        if (table.Ages[0] != first || table.Ages[^1] != last)
            throw new InputException(
                table.Headings,
                $"This covers ages {Wording.Runs(table.Ages)}, "
                    + $"but the survey {Spelling.Quote(name)} counts ages {first} to {last}. Make them line up."
            );

        foreach (int late in table.Years)
        {
            if (late > _years[^1])
                throw new InputException(
                    table.Where(late, first),
                    $"{late} is outside the model's years, which end in {_years[^1]}. Remove it."
                );
        }

        bool IsIdle(int observedIn)
        {
            int year = observedIn + lag;
            if (year > _years[^1])
                return false;

            bool hasIndex = year >= _years[0] && totals[year - _years[0]] > 0;
            return !hasIndex && table.Row(observedIn, context.Problems)?.Sum() > 0;
        }

        int[] idle = Array.FindAll(table.Years, IsIdle);
        if (idle.Length > 0)
            frame.Notes.Add(
                $"The ages of {name} in {Wording.Runs(idle)} are left out, because its index is not used there."
            );

        // Ages that the survey does not count have a share of zero.
        double[]? SharesIn(int year) =>
            SeriesFrame.Normalised(table.Row(year - lag, context.Problems)) is { } row
                ? [.. new double[first - _ages[0]], .. row, .. new double[_ages[^1] - last]]
                : null;

        return Array.ConvertAll(_years, SharesIn);
    }
}
