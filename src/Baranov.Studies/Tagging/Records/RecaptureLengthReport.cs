using Baranov.Numerics;
using Baranov.Studies.Results;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The part of a [tag_records] report that describes the lengths of recaptured fish.</summary>
internal sealed class RecaptureLengthReport(RecaptureLengths lengths, RecordData data, ReportSection section) : IReport
{
    private const int MostPoints = 2000;

    public void Write()
    {
        if (lengths.Shrunk is { } shrunk)
            DescribeShrinkage(shrunk);
        if (lengths.HarvestByLength.Length + lengths.Measured.Length > 0)
            section.Exhibits.Add(new Heading("Lengths of recaptured fish"));
        if (lengths.Measured.Length > 0)
            AddFigures();
        if (lengths.HarvestByLength.Length > 0)
            DescribeHarvest();
    }

    private void AddFigures()
    {
        double[] atRecapture = Array.ConvertAll(lengths.Measured, lengths.AtRecapture);
        section.Exhibits.Add(
            new Figure(
                "recapture_lengths",
                "Length at recapture",
                $"The lengths reported for {Wording.Fish(atRecapture.Length)} at recapture.",
                data.LengthAxis("Length at recapture"),
                Axis.FromZero("Recaptures"),
                [Histogram.Of(atRecapture, data.LengthBin ?? Bin.RoundWidth(atRecapture))]
            )
        );

        int step = 1 + lengths.Measured.Length / MostPoints;
        Mark[] pairs =
        [
            .. lengths
                .Measured.Where((sighting, index) => index % step == 0 && lengths.AtRelease(sighting) > 0)
                .Select(sighting => new Mark(lengths.AtRelease(sighting), lengths.AtRecapture(sighting))),
        ];
        if (pairs.Length == 0)
            return;

        string thinned = step > 1 ? $" One fish in {step} is drawn." : "";
        section.Exhibits.Add(
            new Figure(
                "release_and_recapture_lengths",
                "Length at recapture and at release",
                "Each point is a fish. Those below the line were reported shorter than when they were "
                    + $"tagged.{thinned}",
                data.LengthAxis("Length at release"),
                data.LengthAxis("Length at recapture"),
                [new Points(null, pairs), Line.Diagonal(pairs.Min(pair => pair.X), pairs.Max(pair => pair.X))]
            )
        );
    }

    private void DescribeShrinkage(Sighting[] shrunk)
    {
        RecordFile file = data.Ledger.Recaptures.File;
        section.Tables.Add(
            ResultTable
                .Of("shrank", shrunk)
                .Column("file", _ => file.Name)
                .Column("line", sighting => file.Line(sighting.Row))
                .Column("tag", sighting => file.Tags[sighting.Row].ToString())
                .Column("release_length", sighting => lengths.AtRelease(sighting))
                .Column("recapture_length", sighting => lengths.AtRecapture(sighting))
                .Column("days", sighting => sighting.Days)
        );
        if (shrunk.Length == 0)
            return;

        string warning =
            $"{Wording.Fish(shrunk.Length)} shrank between release and recapture; shrank.csv lists them. They "
            + "still count as returns, but their lengths are not used.";
        if (shrunk.Any(sighting => lengths.AtRecapture(sighting) < lengths.AtRelease(sighting) / 2))
            warning += " Some halved or more: the units look mixed, such as inches among millimetres.";

        section.Warnings.Add(warning);
    }

    private void DescribeHarvest()
    {
        string when = data.Ledger.Recaptures.Length is null ? "release" : "recapture";
        section.Tables.Add(
            ResultTable
                .Of("harvest_by_length", lengths.HarvestByLength)
                .Column("measured_at", _ => when)
                .Column("length_from", size => size.Class.From)
                .Column("length_to", size => size.Class.To)
                .Column("recaptures", size => size.Caught)
                .Column("share_harvested", size => size.Share.Value)
                .LimitColumns(size => size.Share)
        );

        Mark[] marks = [.. lengths.HarvestByLength.Select(size => Show.At(size.Class.Middle, size.Share))];
        section.Exhibits.Add(
            new Figure(
                "harvest_by_length",
                "Share harvested by length",
                $"The share of caught fish that were harvested, by length at {when}, with "
                    + $"{Show.Level(data.Level)} intervals.",
                data.LengthAxis($"Length at {when}"),
                Axis.ZeroToOne("Share harvested"),
                [new Points(null, marks)]
            )
        );
    }
}
