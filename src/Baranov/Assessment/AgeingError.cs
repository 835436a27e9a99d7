using Baranov.Monitoring;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// How the ages that are read differ from the true ones. Ages are positions, and the last is a plus group.
/// </summary>
/// <param name="Chances">By true age, the chance of each age being read. Each row sums to 1.</param>
internal sealed record AgeingError(double[][] Chances)
{
    /// <summary>With fewer fish than this, one odd reading would move a tenth of an age's catch.</summary>
    public const int EnoughFish = 10;

    /// <summary>
    /// The positions of the true ages that had too few fish, and so took errors from their neighbours.
    /// </summary>
    public int[] Borrowing { get; init; } = [];

    /// <summary>Where it comes from, in words.</summary>
    public string Source { get; init; } = "";

    /// <summary>
    /// From fish that were aged both ways. An age with too few takes the errors, read − true, of the nearest ages too.
    /// </summary>
    public static AgeingError Of(AgePair[] fish, WholeRange ages)
    {
        int Position(double age) => Math.Clamp((int)age, ages.First, ages.Last) - ages.First;

        // Fish that are older than the plus age belong to it. Those that are too young for the model belong to none.
        double Distance(AgePair one, int age) => Math.Abs(Math.Min(one.Reference, ages.Last) - age);

        var chances = new double[ages.Count][];
        var borrowing = new List<int>();
        foreach (int age in ages.Values)
        {
            double reach = fish.Select(one => Distance(one, age)).Order().Take(EnoughFish).Last();
            AgePair[] near = Array.FindAll(fish, one => Distance(one, age) <= reach);
            if (reach > 0)
                borrowing.Add(Position(age));

            double[] row = chances[Position(age)] = new double[ages.Count];
            foreach (AgePair one in near)
                row[Position(Distance(one, age) == 0 ? one.Other : age + one.Difference)] += 1.0 / near.Length;
        }

        return new AgeingError(chances) { Borrowing = [.. borrowing] };
    }

    /// <summary>
    /// read(b) = Σ over a of caught(a) · chance(a is read as b), within the ages that a series counts.
    /// </summary>
    public Var[] AsRead(ReadOnlySpan<Var> caught, Range counted)
    {
        int first = counted.GetOffsetAndLength(Chances.Length).Offset;
        var read = new Var[caught.Length];
        for (int trueAge = 0; trueAge < caught.Length; trueAge++)
        {
            ReadOnlySpan<double> chances = Chances[first + trueAge].AsSpan(counted);
            for (int readAge = 0; readAge < read.Length; readAge++)
            {
                if (chances[readAge] > 0)
                    read[readAge] += chances[readAge] * caught[trueAge];
            }
        }

        return read;
    }
}
