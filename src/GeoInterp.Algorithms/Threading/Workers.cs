using System.Runtime.ExceptionServices;

namespace GeoInterp.Algorithms;

/// <summary>How many threads a piece of work may use, and what interrupts it.</summary>
internal sealed record Workers(int Count, CancellationToken Cancellation = default)
{
    public static Workers All { get; } = new(Environment.ProcessorCount);

    /// <summary>Receives the share that is done of a library call's longest step.</summary>
    public Action<double>? Progress { get; init; }

    public Workers Single => this with { Count = 1 };

    /// <summary>
    /// Calls <paramref name="work"/> with a worker's number and each item, handing items out in order. The first
    /// exception stops the rest and is thrown as it is.
    /// </summary>
    public void ForEach(int items, Action<int, int> work)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var others = new Task[Math.Max(0, Math.Min(Count, items) - 1)];
        for (var i = 0; i < others.Length; i++)
        {
            var worker = i + 1;
            others[i] = Task.Run(() => Drain(worker));
        }

        Drain(0);
        Task.WaitAll(others);
        failure?.Throw();

        void Drain(int worker)
        {
            try
            {
                while (failure is null)
                {
                    var item = Interlocked.Increment(ref next);
                    if (item >= items)
                    {
                        return;
                    }

                    Cancellation.ThrowIfCancellationRequested();
                    work(worker, item);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }

    /// <summary>The same, with scratch that each worker makes when it first needs it.</summary>
    public void ForEach<TScratch>(int items, Func<TScratch> create, Action<TScratch, int> work)
        where TScratch : class
    {
        var scratch = new TScratch?[Count];
        ForEach(items, (worker, item) => work(scratch[worker] ??= create(), item));
    }

    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        ForEach(items.Count, (_, item) => results[item] = map(items[item]));
        return results;
    }
}
