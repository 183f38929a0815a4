using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The order in which nodes are simulated, from coarse to fine, and the neighbours of each: samples, and nodes before
/// it. Neighbours are numbered with the samples first, and then the nodes by rank. Immutable.
/// </summary>
/// <remarks>
/// Half a window is simply the nearest. The rest comes from the nodes and from samples thinned to half their spacing,
/// or a cluster, a survey line or a borehole would hide all else from a coarse node.
/// </remarks>
internal sealed class SimulationPath
{
    private const int SmallestTree = 256;

    private readonly double[][] _axes;
    private readonly byte[] _levels;
    private readonly double _squaredRadius;

    /// <summary>Trees over all nodes, the first half of them, the first quarter and so on.</summary>
    private readonly KdTree[] _earlierNodes;
    private readonly KdTree? _allSamples;
    private readonly int[] _samplesByLevel;

    /// <summary>The thinned samples of each level. Null where thinning would keep most samples.</summary>
    private readonly KdTree?[] _thinnedSamples = new KdTree?[MultigridOrder.LevelCount];

    /// <summary>The <paramref name="honoured"/> nodes lie on exact samples, and are left out.</summary>
    public SimulationPath(Samples samples, Samples nodes, IEnumerable<int> honoured, Window window, Workers workers)
    {
        var sampleAxes = Stretched(samples, window);
        var nodeAxes = Stretched(nodes, window);
        var orders = MultigridOrder.Of(workers, nodeAxes, sampleAxes);
        Samples = samples;
        Nodes = nodes;
        (Order, _levels) = orders[0].Without([.. honoured]);
        _samplesByLevel = orders[1].Order;
        _axes = Take(nodeAxes, Order);
        _squaredRadius = Math.Pow(nodes.Space.Chord(window.Radius ?? double.PositiveInfinity), 2);
        Size = (int)Math.Min(window.MaxNeighbours ?? Window.All, (long)samples.Count + nodes.Count);
        var count = 1 + BitOperations.Log2((uint)(Order.Length / SmallestTree));
        int[] ends = [.. Enumerable.Range(0, count).Select(halvings => Order.Length >> halvings)];
        _earlierNodes = workers.Map(ends, end => new KdTree(Array.ConvertAll(_axes, axis => axis[..end])));
        if (samples.Count > 0)
        {
            _allSamples = sampleAxes == samples.Axes ? samples.Tree : new(sampleAxes);
        }

        var trees = new Dictionary<int, KdTree>();
        for (var level = 0; level <= _levels.LastOrDefault(); level++)
        {
            var kept = orders[1].CountUpTo(level + nodeAxes.Length);
            if (kept > 0 && kept <= samples.Count / 2)
            {
                trees[kept] = trees.GetValueOrDefault(kept) ?? new(Take(sampleAxes, _samplesByLevel[..kept]));
                _thinnedSamples[level] = trees[kept];
            }
        }
    }

    public Samples Samples { get; }

    public Samples Nodes { get; }

    /// <summary>The node of each rank.</summary>
    public int[] Order { get; }

    /// <summary>The most neighbours that a node has.</summary>
    public int Size { get; }

    /// <summary>A search for the nodes of a batch, whose first rank is asked for at each run.</summary>
    public ISearch NewSearch(NeighbourSets sets, Func<int> firstRank) => new Search(this, sets, firstRank);

    private static double[][] Stretched(Samples points, Window window)
    {
        if (Stretch.Of(window) is not { } stretch)
        {
            return points.Axes;
        }

        var axes = points.Space.NewAxes(points.Count);
        stretch.Apply(points.Axes, axes, points.Count);
        return axes;
    }

    private static double[][] Take(double[][] axes, int[] points) =>
        Array.ConvertAll(axes, axis => Array.ConvertAll(points, point => axis[point]));

    private sealed class Search(SimulationPath path, NeighbourSets sets, Func<int> firstRank) : ISearch
    {
        private readonly (double SquaredDistance, int Index)[] _found = new (double, int)[2 * path.Size];
        private readonly (double, int)[] _nearest = new (double, int)[(path.Size + 1) / 2];

        /// <summary>
        /// The squared reach that is tried first. Most of a search's time goes on points that it drops again.
        /// </summary>
        private double _guess;

        [MethodImpl(Lanes.Hot)]
        public void Run(double[][] targets, int count)
        {
            _guess = double.PositiveInfinity;
            for (int rank = firstRank(), end = rank + count; rank < end; rank++)
            {
                sets.FlushIfFull();
                var found = Find(rank);
                var members = sets.Draft(found.Length);
                for (var i = 0; i < members.Length; i++)
                {
                    members[i] = found[i].Index;
                }

                sets.Serve(sets.Identify(members.Length));
            }

            sets.EndBatch();
        }

        [MethodImpl(Lanes.Hot)]
        private ReadOnlySpan<(double SquaredDistance, int Index)> Find(int rank)
        {
            Span<double> position = stackalloc double[path._axes.Length];
            for (var axis = 0; axis < position.Length; axis++)
            {
                position[axis] = path._axes[axis][rank];
            }

            var thinned = path._thinnedSamples[path._levels[rank]];
            var heap = Walk(position, rank, thinned, Math.Min(_guess, path._squaredRadius));
            if (heap.Count < path.Size && _guess < path._squaredRadius)
            {
                heap = Walk(position, rank, thinned, path._squaredRadius);
            }

            _guess = 1.3 * heap.SquaredReach;
            return _found.AsSpan(0, thinned is null ? heap.Count : AddNearestSamples(position, heap.Count));
        }

        [MethodImpl(Lanes.Hot)]
        private NearestHeap Walk(ReadOnlySpan<double> position, int rank, KdTree? thinned, double squaredReach)
        {
            var halvings = BitOperations.Log2((uint)(path.Order.Length / (rank + 1)));
            var first = path.Samples.Count;
            var nodes = new Predecessors(new(_found, path.Size, squaredReach), first + rank, null, first);
            path._earlierNodes[Math.Min(halvings, path._earlierNodes.Length - 1)].Walk(position, ref nodes);
            var all = new Predecessors(nodes.Heap, first, thinned is null ? null : path._samplesByLevel);
            (thinned ?? path._allSamples)?.Walk(position, ref all);
            return all.Heap;
        }

        /// <summary>Adds the samples that thinning left out, if they are in the nearer half or there is room.</summary>
        private int AddNearestSamples(ReadOnlySpan<double> position, int count)
        {
            var spread = _found.AsSpan(0, count);
            spread.Sort();
            var room = Math.Max(_nearest.Length, path.Size - count);
            var slots = room == _nearest.Length ? _nearest : new (double, int)[room];
            var squaredReach = count < path.Size ? path._squaredRadius : spread[room - 1].SquaredDistance;
            var nearest = new NearestHeap(slots, room, squaredReach);
            path._allSamples?.Walk(position, ref nearest);
            var end = count;
            foreach (var sample in nearest.Items)
            {
                if (spread.BinarySearch(sample) < 0)
                {
                    _found[end++] = sample;
                }
            }

            var kept = Math.Min(count, path.Size - (end - count));
            Array.Copy(_found, count, _found, kept, end - count);
            return kept + end - count;
        }
    }
}
