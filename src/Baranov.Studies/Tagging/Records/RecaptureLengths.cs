using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Studies.Tagging.Records;

/// <summary>The fish of one length class that were caught, and the share of them that were harvested.</summary>
internal sealed record HarvestShare(Bin Class, int Caught, Estimate Share);

/// <summary>The lengths of the fish that were recaptured.</summary>
internal sealed class RecaptureLengths
{
    private readonly NumberColumn? _atRelease;
    private readonly NumberColumn? _atRecapture;

    public RecaptureLengths(Ledger ledger, double? lengthBin, double level)
    {
        _atRelease = ledger.Releases.Length;
        _atRecapture = ledger.Recaptures.Length;
        Measured = _atRecapture is null ? [] : Array.FindAll(ledger.Sightings, sighting => AtRecapture(sighting) > 0);
        Shrunk = _atRelease is null || _atRecapture is null ? null : Array.FindAll(Measured, Shrank);
        HarvestByLength = SharesByLength(ledger.Sightings, lengthBin, level);
    }

    /// <summary>The fish that were measured at recapture.</summary>
    public Sighting[] Measured { get; }

    /// <summary>Those that were shorter at recapture than at release. Null unless both files have lengths.</summary>
    public Sighting[]? Shrunk { get; }

    /// <summary>By length at recapture if the file has it, and otherwise at release.</summary>
    public HarvestShare[] HarvestByLength { get; }

    public double AtRelease(Sighting sighting) => _atRelease?[sighting.Release] ?? double.NaN;

    public double AtRecapture(Sighting sighting) => _atRecapture?[sighting.Row] ?? double.NaN;

    private bool Shrank(Sighting sighting) => AtRecapture(sighting) > 0 && AtRecapture(sighting) < AtRelease(sighting);

    private double LengthOf(Sighting sighting) => _atRecapture is null ? AtRelease(sighting) : AtRecapture(sighting);

    private HarvestShare[] SharesByLength(Sighting[] all, double? lengthBin, double level)
    {
        var fish = all.Where(sighting => (sighting.IsHarvested || sighting.IsReleasedAlive) && !Shrank(sighting))
            .Select(sighting => (Length: LengthOf(sighting), sighting.IsHarvested))
            .Where(one => one.Length > 0)
            .ToList();
        if (fish.Count == 0)
            return [];

        double width = lengthBin ?? Bin.RoundWidth(fish.ConvertAll(one => one.Length));
        var shares = new List<HarvestShare>();
        foreach (var size in fish.GroupBy(one => Bin.Of(one.Length, width)).OrderBy(size => size.Key.From))
        {
            int caught = size.Count();
            int harvested = size.Count(one => one.IsHarvested);
            shares.Add(new HarvestShare(size.Key, caught, Proportions.Of(harvested, caught, level)));
        }

        return [.. shares];
    }
}
