using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Finds the nearest samples in each sector around each target, exactly, and a sample that lies on the target. Where
/// targets are dense, the tree is asked once for the candidates of a whole patch; elsewhere, for each target.
/// </summary>
internal sealed class SectorSearch(SampleIndex index, Sectors sectors, NeighbourSets sets) : ISearch
{
    private const int LargestPatch = 256;
    private const int SmallestPatch = 16;
    private const double Slack = 1 + 1e-9;

    private readonly SectorHeaps _heaps = new(index, sectors);
    private readonly (double, int)[] _slots = new (double, int)[Math.Min(sectors.Quota, index.Count)];
    private readonly List<Candidate> _candidates = [];
    private readonly int[] _ends = new int[sectors.Count];
    private double[][] _targets = [];

    public void Run(double[][] targets, int count)
    {
        _targets = targets;
        for (var start = 0; start < count; start += LargestPatch)
        {
            Query(new Patch(targets, start, Math.Min(LargestPatch, count - start)));
        }

        sets.EndBatch();
    }

    private void Query(in Patch patch)
    {
        var isShared = patch.Count >= SmallestPatch && TryCollect(patch);
        if (!isShared && patch.Count > SmallestPatch)
        {
            for (int done = 0, size = patch.PartSize; done < patch.Count; done += size)
            {
                Query(new Patch(_targets, patch.Start + done, Math.Min(size, patch.Count - done)));
            }

            return;
        }

        for (var target = patch.Start; target < patch.Start + patch.Count; target++)
        {
            var origin = default(Position);
            for (var axis = 0; axis < _targets.Length; axis++)
            {
                origin[axis] = _targets[axis][target];
            }

            _heaps.Begin(origin);
            if (isShared)
            {
                OfferCandidates(patch, origin);
            }
            else
            {
                _heaps.Walk();
            }

            _heaps.ServeTo(sets);
        }
    }

    /// <summary>Collects a patch's candidates, unless they are so many that smaller patches are quicker.</summary>
    private bool TryCollect(in Patch patch)
    {
        var centre = ((ReadOnlySpan<double>)patch.Centre)[.._targets.Length];
        var radius = patch.Radius * Slack;
        _candidates.Clear();
        for (var sector = 0; sector < sectors.Count; sector++)
        {
            // Samples in the narrowed wedge are in this sector for every target, and so bound its reach.
            var wedge = new Wedge(sectors, sector, patch.Centre, radius);
            var sure = new InWedge(wedge, new NearestHeap(_slots, _slots.Length, index.Radius * index.Radius));
            index.Tree.Walk(centre, ref sure);
            var reach = (Math.Min(Math.Sqrt(sure.Heap.SquaredReach) + radius, index.Radius) + radius) * Slack;
            var limit = (sector + 1) * ((4 * _slots.Length) + 40);
            var possible = new Gatherer(wedge with { Margin = -radius }, reach * reach, _candidates, limit);
            index.Tree.Walk(centre, ref possible);
            if (_candidates.Count > limit)
            {
                return false;
            }

            _ends[sector] = _candidates.Count;
        }

        for (int sector = 0, start = 0; sector < sectors.Count; start = _ends[sector++])
        {
            CollectionsMarshal.AsSpan(_candidates)[start.._ends[sector]].Sort();
        }

        return true;
    }

    [MethodImpl(Lanes.Hot)]
    private void OfferCandidates(in Patch patch, in Position origin)
    {
        var shift = 0.0;
        for (var axis = 0; axis < _targets.Length; axis++)
        {
            shift += (origin[axis] - patch.Centre[axis]) * (origin[axis] - patch.Centre[axis]);
        }

        shift = Math.Sqrt(shift) * Slack;
        var candidates = CollectionsMarshal.AsSpan(_candidates);
        for (int sector = 0, start = 0; sector < sectors.Count; start = _ends[sector++])
        {
            foreach (ref var candidate in candidates[start.._ends[sector]])
            {
                var least = candidate.Distance - shift;
                if (least > 0 && least * least > _heaps.SquaredReach(sector) * Slack)
                {
                    break;
                }

                _heaps.Offer(candidate.Index, candidate.Position[.._targets.Length], sector, sector + 1);
            }
        }
    }

    private struct Candidate : IComparable<Candidate>
    {
        public Position Position;
        public double Distance;
        public int Index;

        public readonly int CompareTo(Candidate other) => Distance.CompareTo(other.Distance);
    }

    /// <summary>A sector around a centre, with both edges moved inwards by a margin.</summary>
    private readonly record struct Wedge(Sectors Sectors, int Sector, Position Centre, double Margin)
    {
        /// <summary>Whether a box meets it. Rounding shrinks a narrowed wedge and grows a widened one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Meets(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance)
        {
            var excess = Sectors.Depth(Sector, Centre, low, high) - Margin;
            var rounding = 1e-24 * squaredDistance;
            return double.IsNegative(Margin)
                ? excess >= 0 || excess * excess <= rounding
                : excess > 0 && excess * excess > rounding;
        }
    }

    private struct InWedge(Wedge wedge, NearestHeap heap) : ITreeVisitor
    {
        public NearestHeap Heap = heap;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            squaredDistance <= Heap.SquaredReach && wedge.Meets(low, high, squaredDistance);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
        {
            if (Wants(position, position, squaredDistance))
            {
                Heap.Offer(index, squaredDistance);
            }
        }
    }

    private readonly struct Gatherer(Wedge wedge, double squaredReach, List<Candidate> found, int limit) : ITreeVisitor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            squaredDistance <= squaredReach && found.Count <= limit && wedge.Meets(low, high, squaredDistance);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
        {
            if (Wants(position, position, squaredDistance))
            {
                var candidate = new Candidate { Distance = Math.Sqrt(squaredDistance), Index = index };
                position.CopyTo(candidate.Position);
                found.Add(candidate);
            }
        }
    }
}
