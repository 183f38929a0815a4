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

    /// <summary><paramref name="window"/> must tell the search from any that finds other sets.</summary>
    public ISearch NewSearch(object window, NeighbourSets sets, Func<NeighbourSets, ISearch> create) =>
        new Search(this, window, sets.Consume, create);

    private Found? Recall(Key key, double[][] targets)
    {
        using var scope = _gate.EnterScope();
        var found = _found.GetValueOrDefault(key);
        for (var axis = 0; axis < found?.Targets.Length; axis++)
        {
            found = targets[axis].AsSpan(0, key.Count).SequenceEqual(found.Targets[axis]) ? found : null;
        }

        Recalls += found is null ? 0 : 1;
        return found;
    }

    private void Keep(Key key, Found found)
    {
        using var scope = _gate.EnterScope();
        if ((_bytes += found.Bytes) > capacityInBytes)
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
            (_search ??= create(new(ISearch.MaxTargets, Take))).Run(targets, count);
            if (_whole is not null)
            {
                memory.Keep(key, new(Array.ConvertAll(targets, axis => axis[..count]), _whole));
            }
        }

        /// <summary>A batch whose sets are so large that they come in parts is not kept.</summary>
        private void Take(NeighbourSets sets)
        {
            _whole ??= sets.TargetCount == _count ? sets.Copy() : null;
            consume(sets);
        }
    }
}
