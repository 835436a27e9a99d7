using Baranov.Studies.Results;

namespace Baranov.Studies.Assessment.Advice;

/// <summary>The stock's path through the four quadrants that its F and SSB limits make.</summary>
internal static class KobePlot
{
    // Places in the palette.
    private const int Bad = 1;

    private const int Good = 2;
    private const int Mixed = 4;
    private const int Latest = 6;
    private const int Adjusted = 3;

    public static Figure Of(StockSummary stock, ReferencePoint f, ReferencePoint ssb)
    {
        Mark[] fishing = RelativeTo(f, stock);
        Mark[] spawners = RelativeTo(ssb, stock);
        Mark[] path = [.. spawners.Zip(fishing, (x, y) => new Mark(x.Y, y.Y))];
        double? adjustedSsb = stock.RhoAdjusted(ssb.Quantity) / ssb.Value;
        double? adjustedF = stock.RhoAdjusted(f.Quantity) / f.Value;
        double right = AxisEnd(spawners, adjustedSsb);
        double top = AxisEnd(fishing, adjustedF);

        // The last year has its interval in both directions.
        Mark last = fishing[^1] with { X = spawners[^1].Y };
        Mark[] ssbInterval = [new(spawners[^1].Lower ?? last.X, last.Y), new(spawners[^1].Upper ?? last.X, last.Y)];

        Layer[] adjusted = [];
        if (adjustedSsb is double across && adjustedF is double up)
            adjusted =
            [
                new Line(null, [new Mark(last.X, last.Y), new Mark(across, up)])
                {
                    Colour = Adjusted,
                    ShowsPoints = false,
                    IsBackdrop = true,
                },
                new Points($"{stock.Years.Last}, adjusted by ρ", [new Mark(across, up)]) { Colour = Adjusted },
            ];
        return new Figure(
            "kobe",
            "Kobe plot",
            $"The stock's path from {stock.Years.First} to {stock.Years.Last}, with the last year's "
                + $"intervals. At the lower right, SSB is above its {ssb.Kind} and F below its {f.Kind}.",
            new Axis($"SSB / {ssb.Kind}") { Least = 0, Most = right },
            new Axis($"F / {f.Kind}") { Least = 0, Most = top },
            [
                Box(0, 1, 1, top, Bad),
                Box(1, right, 0, 1, Good),
                Box(0, 1, 0, 1, Mixed),
                Box(1, right, 1, top, Mixed),
                new Rule(null, 1) { Colour = null },
                new Rule(null, 1, IsVertical: true) { Colour = null },
                new Line("Each year", path),
                new Line(null, ssbInterval)
                {
                    Colour = Latest,
                    ShowsPoints = false,
                    IsBackdrop = true,
                },
                new Points($"{stock.Years.Last}", [last]) { Colour = Latest },
                .. adjusted,
                new Tag($"{stock.Years.First}", path[0].X + 0.05 * right, path[0].Y + 0.03 * top),
            ]
        );
    }

    private static Mark[] RelativeTo(ReferencePoint limit, StockSummary stock) =>
        [
            .. Show.ByYear(stock.Estimates[limit.Quantity])
                .Select(mark => new Mark(
                    mark.X,
                    mark.Y / limit.Value,
                    mark.Lower / limit.Value,
                    mark.Upper / limit.Value
                )),
        ];

    private static double AxisEnd(Mark[] ratios, double? adjusted)
    {
        double highest = Math.Max(ratios.Max(mark => mark.Y), ratios[^1].Upper ?? 0);
        return 1.12 * Math.Max(Math.Max(1.5, adjusted ?? 0), highest);
    }

    private static Region Box(double left, double right, double bottom, double top, int colour) =>
        new(null, [new(left, bottom), new(right, bottom), new(right, top), new(left, top)]) { Colour = colour };
}
