using System.Runtime.ExceptionServices;

namespace Baranov.Numerics;

/// <summary>How long work is run: on how many threads, who hears of its progress, and what stops it.</summary>
internal sealed record Work(int Threads, Action<string, long, long>? Progress = null, CancellationToken Cancellation = default)
{
    // Batches have a fixed size, so that sums are formed in the same order at any thread count.
    private const int BatchSize = 50;
    private const int BatchesAtOnce = 256;

    public static Work Serial { get; } = new(1);

    /// <summary>The same, for work that already runs inside a parallel loop.</summary>
    public Work Inner => new(1, null, Cancellation);

    /// <summary>Computes one result for each index.</summary>
    public T[] Map<T>(string task, int count, Func<int, T> compute)
    {
        var results = new T[count];
        Each(task, count, () => results, (shared, index) => shared[index] = compute(index));
        return results;
    }

    /// <summary>Runs the body for each index. Each thread builds one worker and reuses it.</summary>
    public void Each<TWorker>(string task, int count, Func<TWorker> newWorker, Action<TWorker, int> body)
        where TWorker : class
    {
        long done = 0;
        Spread(count, new TWorker?[Threads], newWorker, (worker, index) =>
        {
            body(worker, index);
            Progress?.Invoke(task, Interlocked.Increment(ref done), count);
        });
    }

    /// <summary>Adds every replicate to a tally, in memory that does not grow with the number of replicates.</summary>
    public TTally Tally<TWorker, TTally>(string task, int replicates, Func<TWorker> newWorker, Func<TTally> newTally, Action<TWorker, int, TTally> replicate)
        where TWorker : class
        where TTally : class, ITally<TTally>
    {
        TTally total = newTally();
        var workers = new TWorker?[Threads];
        var tallies = new TTally?[BatchesAtOnce];
        long done = 0;
        for (int first = 0; first < replicates; first += BatchSize * BatchesAtOnce)
        {
            int batches = Math.Min(BatchesAtOnce, (replicates - first + BatchSize - 1) / BatchSize);
            Spread(batches, workers, newWorker, (worker, batch) =>
            {
                TTally tally = tallies[batch] ??= newTally();
                int from = first + batch * BatchSize, to = Math.Min(replicates, from + BatchSize);
                for (int index = from; index < to && !Cancellation.IsCancellationRequested; index++)
                    replicate(worker, index, tally);
                Progress?.Invoke(task, Interlocked.Add(ref done, to - from), replicates);
            });
            for (int batch = 0; batch < batches; batch++)
                total.Absorb(tallies[batch]!);
        }
        return total;
    }

    private void Spread<TWorker>(int count, TWorker?[] workers, Func<TWorker> newWorker, Action<TWorker, int> body)
        where TWorker : class
    {
        int next = -1;
        Exception? failure = null;

        // Workers built at the same time interleave in memory, and their threads then fight over cache lines.
        TWorker Build()
        {
            lock (workers)
                return newWorker();
        }

        void Drain(int thread)
        {
            try
            {
                while (failure is null && !Cancellation.IsCancellationRequested && Interlocked.Increment(ref next) is var index && index < count)
                    body(workers[thread] ??= Build(), index);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }

        // Threads of its own start sooner than the pool's, and leave a host program's pool free.
        Thread[] helpers = [.. Enumerable.Range(1, Math.Max(0, Math.Min(Threads, count) - 1)).Select(thread => new Thread(() => Drain(thread)))];
        Array.ForEach(helpers, helper => helper.Start());
        Drain(0);
        Array.ForEach(helpers, helper => helper.Join());
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        Cancellation.ThrowIfCancellationRequested();
    }
}

/// <summary>Running sums over replicates.</summary>
internal interface ITally<in TSelf>
{
    /// <summary>Adds the other tally to this one and empties it.</summary>
    void Absorb(TSelf other);
}
