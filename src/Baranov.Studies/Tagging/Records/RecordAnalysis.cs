using Baranov.Numerics;
using Baranov.Studies.Tagging.Matrices;
using Baranov.Tagging;

namespace Baranov.Studies.Tagging.Records;

/// <summary>
/// The summaries of a tagging program's records. One that the records cannot support, or that was not asked for, is
/// null.
/// </summary>
internal sealed record RecordResult(
    RecordData Data,
    ReleaseSummary Releases,
    RecaptureResult? Recaptures,
    Movement? Movement,
    RegionModel? RegionModel
);

internal sealed record RecaptureResult(RecaptureSummary Counts, RecaptureLengths Lengths, YearlyRecaptures Yearly);

/// <summary>Summarises release and recapture records (Nelson et al. 2015).</summary>
internal sealed class RecordAnalysis(RecordData data) : IAnalysis<RecordResult>, IReturnsSource
{
    private const int OtherDraws = 30;

    public string Name => data.Name;

    public Ledger Ledger => data.Ledger;

    public TagReturns Returns => Ledger.Returns;

    public RecordResult Run(Work work)
    {
        var releases = ReleaseSummary.Of(Ledger.Releases, data.LengthBin);
        var movement = Movement.Of(Ledger, data.Network);
        RecaptureResult? recaptures =
            Ledger.Sightings.Length == 0
                ? null
                : new RecaptureResult(
                    new RecaptureSummary(Ledger),
                    new RecaptureLengths(Ledger, data.LengthBin, data.Level),
                    new YearlyRecaptures(Ledger, releases, movement)
                );
        RegionModel? regionModel = data.Regions is null ? null : RegionModel.Fit(data.Regions, data.Level);
        return new RecordResult(data, releases, recaptures, movement, regionModel);
    }

    public IReadOnlyList<TagReturns> Redrawn =>
        field ??= [
            .. Enumerable.Range(0, Ledger.Releases.KeyedFish > 0 ? OtherDraws : 0).Select(Ledger.WithAgesRedrawn),
        ];
}
