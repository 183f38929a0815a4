namespace GeoInterp.Algorithms;

/// <summary>
/// The neighbour sets that were found among some samples, for a caller that estimates the same targets under one model
/// after another. It forgets all when it is full. Thread-safe.
/// </summary>
internal sealed class SearchMemory(long capacityInBytes = 128 << 20)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<Key, Found> _found = [];
    private long _bytes;

    /// <summary>The number of batches that needed no search.</summary>
    public int Recalls { get; private set; }

    /// <summary>A search that shares its sets with all others of an equal <paramref name="window"/>.</summary>
    public ISearch NewSearch(object window, NeighbourSets sets, Func<NeighbourSets, ISearch> create) =>
        new Search(this, window, sets.Consume, create);

    private Found? Recall(Key key, double[][] targets)
    {
        using var scope = _gate.EnterScope();
        if (!_found.TryGetValue(key, out var found) || !found.IsFor(targets))
        {
            return null;
        }

        Recalls++;
        return found;
    }

    private void Keep(Key key, Found found)
    {
        using var scope = _gate.EnterScope();
        _bytes += found.Bytes;
        if (_bytes > capacityInBytes)
        {
            _found.Clear();
            _bytes = found.Bytes;
        }

        _found[key] = found;
    }

    private sealed record Key(object Window, int Count, double FirstX, double FirstY);

    private sealed record Found(double[][] Targets, NeighbourSets Sets)
    {
        public long Bytes => Sets.Bytes + ((long)sizeof(double) * Targets.Length * Targets[0].Length);

        public bool IsFor(double[][] others) =>
            Targets.Zip(others).All(axis => axis.Second.AsSpan().StartsWith(axis.First));
    }

    private sealed class Search(
        SearchMemory memory,
        object window,
        Action<NeighbourSets> consume,
        Func<NeighbourSets, ISearch> create
    ) : ISearch
    {
        private ISearch? _search;
        private NeighbourSets? _whole;
        private int _count;

        public void Run(double[][] targets, int count)
        {
            var key = new Key(window, count, targets[0][0], targets[1][0]);
            if (memory.Recall(key, targets) is { } found)
            {
                consume(found.Sets);
                return;
            }

            _whole = null;
            _count = count;
            _search ??= create(new(ISearch.MaxTargets, Take));
            _search.Run(targets, count);
            if (_whole is not null)
            {
                memory.Keep(key, new(Array.ConvertAll(targets, axis => axis[..count]), _whole));
            }
        }

        /// <summary>Passes sets on, and copies them unless they are so large that the batch comes in parts.</summary>
        private void Take(NeighbourSets sets)
        {
            _whole ??= sets.TargetCount == _count ? sets.Copy() : null;
            consume(sets);
        }
    }
}
