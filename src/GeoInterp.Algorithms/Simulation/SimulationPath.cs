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

    private readonly Samples _samples;
    private readonly double[][] _axes;
    private readonly byte[] _levels;
    private readonly double _squaredRadius;

    /// <summary>Over all nodes, the first half of them, the first quarter and so on.</summary>
    private readonly KdTree[] _earlierNodes;
    private readonly KdTree? _allSamples;
    private readonly int[] _samplesByLevel;

    /// <summary>By level. Null where thinning would keep most samples.</summary>
    private readonly KdTree?[] _thinnedSamples = new KdTree?[MultigridOrder.Count];

    /// <summary>The <paramref name="settled"/> nodes are left out.</summary>
    public SimulationPath(Samples samples, Samples nodes, IEnumerable<int> settled, Window window, Workers workers)
    {
        var sampleAxes = Stretched(samples, window);
        var nodeAxes = Stretched(nodes, window);
        var levels = MultigridOrder.Of(workers, nodeAxes, sampleAxes);
        levels[0] = levels[0].Without([.. settled]);
        (_samples, Order, _levels, _samplesByLevel) = (samples, levels[0].Order, levels[0].OfRank, levels[1].Order);
        _axes = Take(nodeAxes, Order);
        _squaredRadius = Math.Pow(nodes.Space.Chord(window.Radius ?? double.PositiveInfinity), 2);
        Size = (int)Math.Min(window.MaxNeighbours!.Value, (long)samples.Count + nodes.Count);

        int[] ends =
        [
            .. Enumerable
                .Range(0, 1 + BitOperations.Log2((uint)(Order.Length / SmallestTree)))
                .Select(halvings => Order.Length >> halvings),
        ];
        _earlierNodes = workers.Map(ends, end => new KdTree(Array.ConvertAll(_axes, axis => axis[..end])));
        _allSamples =
            samples.Count == 0 ? null
            : sampleAxes == samples.Axes ? samples.Tree
            : new(sampleAxes);
        var trees = new Dictionary<int, KdTree>();
        for (var level = 0; level <= _levels.LastOrDefault(); level++)
        {
            if (levels[1].CountUpTo(level + nodeAxes.Length) is > 0 and var kept && kept <= samples.Count / 2)
            {
                _thinnedSamples[level] = trees[kept] = trees.GetValueOrDefault(kept)
                    ?? new(Take(sampleAxes, _samplesByLevel[..kept]));
            }
        }
    }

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

    /// <summary>Passes on the points below a limit, under their numbers as neighbours.</summary>
    private struct Numbering(NearestHeap heap) : ITreeVisitor
    {
        public NearestHeap Heap = heap;
        public int Limit = int.MaxValue;
        public int Offset;
        public int[]? Numbers;

        public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            squaredDistance <= Heap.SquaredReach;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
        {
            if (index < Limit)
            {
                Heap.Offer(Numbers is null ? index + Offset : Numbers[index], squaredDistance);
            }
        }
    }

    private sealed class Search(SimulationPath route, NeighbourSets sets, Func<int> firstRank) : ISearch
    {
        private readonly (double SquaredDistance, int Index)[] _found = new (double, int)[2 * route.Size];
        private readonly (double, int)[] _nearest = new (double, int)[(route.Size + 1) / 2];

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
            Span<double> position = stackalloc double[route._axes.Length];
            for (var axis = 0; axis < position.Length; axis++)
            {
                position[axis] = route._axes[axis][rank];
            }

            var thinned = route._thinnedSamples[route._levels[rank]];
            var heap = Walk(position, rank, thinned, Math.Min(_guess, route._squaredRadius));
            heap =
                heap.Count < route.Size && _guess < route._squaredRadius
                    ? Walk(position, rank, thinned, route._squaredRadius)
                    : heap;
            _guess = 1.3 * heap.SquaredReach;
            return _found.AsSpan(0, thinned is null ? heap.Count : AddNearestSamples(position, heap.Count));
        }

        [MethodImpl(Lanes.Hot)]
        private NearestHeap Walk(ReadOnlySpan<double> position, int rank, KdTree? thinned, double squaredReach)
        {
            var halvings = BitOperations.Log2((uint)(route.Order.Length / (rank + 1)));
            var visitor = new Numbering(new(_found, route.Size, squaredReach))
            {
                Limit = rank,
                Offset = route._samples.Count,
            };
            route._earlierNodes[Math.Min(halvings, route._earlierNodes.Length - 1)].Walk(position, ref visitor);
            visitor.Limit = int.MaxValue;
            visitor.Offset = 0;
            visitor.Numbers = thinned is null ? null : route._samplesByLevel;
            (thinned ?? route._allSamples)?.Walk(position, ref visitor);
            return visitor.Heap;
        }

        /// <summary>
        /// Lets in the samples that thinning left out, if they are in the nearer half or there is room.
        /// </summary>
        private int AddNearestSamples(ReadOnlySpan<double> position, int count)
        {
            var spread = _found.AsSpan(0, count);
            spread.Sort();
            var room = Math.Max(_nearest.Length, route.Size - count);
            var slots = room == _nearest.Length ? _nearest : new (double, int)[room];
            var nearest = new NearestHeap(
                slots,
                room,
                count < route.Size ? route._squaredRadius : spread[room - 1].SquaredDistance
            );
            route._allSamples!.Walk(position, ref nearest);
            var end = count;
            foreach (var sample in nearest.Items)
            {
                if (spread.BinarySearch(sample) < 0)
                {
                    _found[end++] = sample;
                }
            }

            var kept = Math.Min(count, route.Size - (end - count));
            Array.Copy(_found, count, _found, kept, end - count);
            return kept + end - count;
        }
    }
}
