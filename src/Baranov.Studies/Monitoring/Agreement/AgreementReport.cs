using Baranov.Monitoring;
using Baranov.Studies.Results;

namespace Baranov.Studies.Monitoring.Agreement;

/// <summary>The report of an [age_agreement] analysis.</summary>
internal sealed class AgreementReport(AgreementResult result, ReportSection section) : IReport
{
    private const string Model = "agreement";
    private readonly string _reference = result.Data.Readings[0];
    private readonly double _level = result.Data.Level;

    public void Write()
    {
        AddTables();

        string percent = Show.Fixed(result.PercentAgreement.Value, 1);
        string acv = Show.InWords(result.Acv, _level, "percent");
        section.Findings.Add(
            $"The readings agree for {percent}% of {Wording.Fish(result.FishCompared)}, "
                + $"and the average coefficient of variation is {acv}."
        );
        section.Findings.AddRange(result.Comparisons.Select(Verdict));

        int leftOut = result.Data.Fish.Count - result.FishCompared;
        if (leftOut > 0)
            section.Warnings.Add(
                $"{Wording.Count(leftOut, "fish has", "fish have")} fewer than two readings, "
                    + "and so no part in the comparison."
            );

        section.Exhibits.AddRange(result.Comparisons.Select(BiasFigure));
        section.Exhibits.Add(
            Display
                .Of($"Each reading against {_reference}", result.Comparisons)
                .Column("Reading", reading => reading.Name)
                .Column("Fish", reading => Show.Whole(reading.Bias.Pairs.Length))
                .Column("Agreement (%)", reading => Show.Fixed(reading.Bias.PercentAgreement.Value, 1))
                .Column("ACV (%)", reading => Show.Fixed(reading.Bias.Acv.Value, 1))
                .Column("Evans-Hoenig p", reading => Show.Probability(reading.Bias.EvansHoenig.Probability))
                .Column("Bowker p", reading => Show.Probability(reading.Bias.Bowker.Probability))
                .Column("McNemar p", reading => Show.Probability(reading.Bias.McNemar.Probability))
        );
        section.Method(
            "Agreement is the share of fish whose readings are all the same. "
                + "ACV is the mean over fish of the standard deviation of the readings divided by their mean. "
                + "The symmetry tests ask whether disagreements fall more to one side; "
                + "Evans and Hoenig's is the one quoted. None of this shows which reading is right."
        );
    }

    private void AddTables()
    {
        section.Tables.Add(
            EstimateRow.Table([
                new(Model, "percent_agreement", result.PercentAgreement),
                new(Model, "ACV", result.Acv),
                new(Model, "APE", result.Ape),
            ])
        );

        var tests =
            from reading in result.Comparisons
            from test in new[] { reading.Bias.EvansHoenig, reading.Bias.Bowker, reading.Bias.McNemar }
            select (Reading: reading, Test: test);
        section.Tables.Add(
            ResultTable
                .Of("symmetry", tests)
                .Column("reading", row => row.Reading.Name)
                .Column("test", row => row.Test.Name)
                .Column("fish", row => row.Reading.Bias.Pairs.Length)
                .Column("chi_square", row => row.Test.ChiSquare)
                .Column("df", row => row.Test.DegreesOfFreedom)
                .Column("p_value", row => row.Test.Probability)
        );

        var means =
            from reading in result.Comparisons
            from age in reading.Bias.ByAge
            select (reading.Name, age.ReferenceAge, age.Readings, age.Mean);
        section.Tables.Add(
            ResultTable
                .Of("age_bias", means)
                .Column("reading", row => row.Name)
                .Column("age", row => row.ReferenceAge)
                .Column("fish", row => row.Readings.Count)
                .Column("mean", row => row.Mean.Value)
                .Column("se", row => row.Mean.StandardError)
                .LimitColumns(row => row.Mean)
                .Column("min", row => row.Readings.Least)
                .Column("median", row => row.Readings.Median)
                .Column("max", row => row.Readings.Most)
        );
    }

    private string Verdict(ComparedReading reading)
    {
        double p = reading.Bias.EvansHoenig.Probability;
        string test = $"Evans-Hoenig {Show.PValue(p)}";
        if (p >= 0.05)
            return $"There is no sign of bias between {reading.Name} and {_reference} ({test}).";

        double difference = reading.Bias.MeanDifference;
        string years = Show.Fixed(Math.Abs(difference), 2);
        string direction = difference < 0 ? "younger" : "older";
        return $"{reading.Name} differs systematically from {_reference}: "
            + $"it is {years} years {direction} on average ({test}).";
    }

    private Figure BiasFigure(ComparedReading reading)
    {
        static Mark MarkOf(MeanReading age) => Show.At(age.ReferenceAge, age.Mean);

        string name = reading.Name;
        double oldest = reading.Bias.Pairs.Max(pair => Math.Max(pair.Reference, pair.Other));
        return new Figure(
            $"age_bias_{name}",
            $"{name} against {_reference}",
            $"The mean {name} age of fish with each {_reference} age, with {Show.Level(_level)} intervals. "
                + "Agreement follows the diagonal.",
            Axis.Whole($"{_reference} (years)"),
            Axis.FromZero($"{name} (years)") with
            {
                Most = 1.1 * oldest + 1,
            },
            [Line.Diagonal(0, oldest), new Points(null, [.. reading.Bias.ByAge.Select(MarkOf)])]
        );
    }
}
