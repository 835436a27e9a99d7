using Baranov.Inference;

namespace Baranov.Studies.Results;

/// <summary>
/// One series of a retrospective analysis that gets a figure. The key gives its age and group, and has no year.
/// </summary>
internal sealed record RetrospectiveSeries(EstimateKey Key, Axis Axis)
{
    /// <summary>What to call it, if it is only a part of its quantity.</summary>
    public string? Name { get; init; }

    public string Label => Name ?? Key.Quantity.Label;
}

/// <summary>The tables, figures and finding of a retrospective analysis, for any kind of model.</summary>
internal sealed class RetrospectiveReport(Retrospective result, RetrospectiveSeries[] shown, ReportSection section)
    : IReport
{
    // Hurtado-Ferro et al. (2015) suggest concern beyond about this, for long-lived species.
    private const double Concerning = 0.2;

    private const int PeelsInColour = 6;

    public void Write()
    {
        AddTables();
        section.Exhibits.Add(new Heading("Retrospective analysis"));
        section.Exhibits.AddRange(shown.Select(FigureOf));

        MohnRho[] measured = [.. shown.Select(RhoOf).OfType<MohnRho>()];
        if (measured.Length > 0)
        {
            string peels = Wording.Count(result.Peels.Length - result.Failed.Count(), "retrospective peel");
            string rhos = Wording.List(measured.Select(rho => $"{Show.Fixed(rho.Rho, 2)} for {NameOf(rho)}"));
            section.Findings.Add($"Over {peels}, Mohn's ρ is {rhos}.");
        }

        Warn(measured);
        section.Method(
            "The whole analysis was repeated with the last years of data removed in turn. "
                + "Mohn's ρ is the mean of peel / full − 1, each taken at the peel's own last year.",
            References.Mohn1999
        );
    }

    private string NameOf(MohnRho rho) => shown.First(series => series.Key == rho.Key).Label;

    private string Bias(MohnRho rho)
    {
        string side = rho.Rho > 0 ? "above" : "below";
        return $"its {NameOf(rho)} was on average {Show.Percent(Math.Abs(rho.Rho))} {side}";
    }

    private MohnRho? RhoOf(RetrospectiveSeries series) => Array.Find(result.Rhos, rho => rho.Key == series.Key);

    private void AddTables()
    {
        var estimates =
            from peel in result.Peels.Prepend(result.Full)
            from entry in peel.Estimates
            select (peel.LastYear, Row: EstimateRow.Of("", entry));
        section.Tables.Add(
            ResultTable
                .Of("retrospective", estimates)
                .Column("last_year", row => row.LastYear)
                .EstimateColumns(row => row.Row)
        );
        section.Tables.Add(
            ResultTable
                .Of("mohn_rho", result.Rhos)
                .Column("quantity", rho => rho.Key.Quantity.Name)
                .Column("group", rho => rho.Key.Group)
                .Column("age", rho => rho.Key.Age)
                .Column("rho", rho => rho.Rho)
                .Column("peels", rho => rho.Peels)
        );
    }

    private Figure FigureOf(RetrospectiveSeries series)
    {
        Mark[] Marks(Peel peel) =>
            Show.ByYear(peel.Estimates.Where(entry => entry.Key with { Year = null } == series.Key));

        List<Layer> lines = [new Line($"All data, to {result.Full.LastYear}", Marks(result.Full))];
        foreach ((int index, Peel peel) in result.Peels.Index())
        {
            bool inColour = index < PeelsInColour;
            lines.Add(
                new Line(inColour ? $"To {peel.LastYear}" : null, Mark.WithoutIntervals(Marks(peel)))
                {
                    Colour = inColour ? index + 1 : null,
                    ShowsPoints = false,
                }
            );
        }

        string name = series.Label;
        string rho = Show.Fixed(RhoOf(series)?.Rho, 2);
        return new Figure(
            $"retrospective_{series.Name ?? series.Key.Quantity.Name}",
            $"Retrospective {name}",
            $"{Wording.Capitalised(name)} with the last years of data removed in turn. Mohn's ρ is {rho}.",
            Axis.Years,
            series.Axis,
            lines
        );
    }

    private void Warn(MohnRho[] measured)
    {
        string biases = Wording.List(measured.Where(rho => Math.Abs(rho.Rho) > Concerning).Select(Bias));
        if (biases != "")
            section.Warnings.Add(
                $"There is a retrospective pattern. When a year was the latest, {biases} today's estimate. "
                    + "The latest year may be revised likewise."
            );

        string failed = Wording.Runs(result.Failed);
        if (failed != "")
            section.Warnings.Add(
                $"The retrospective fits ending in {failed} did not converge, and are left out of Mohn's ρ."
            );
    }
}
