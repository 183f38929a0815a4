using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Finds the nearest samples of a batch of targets, exactly. The tree is asked once for a large patch. As the patch
/// is split, bounds decide most samples as in or out for all its targets, and only the few that are left are
/// ranked target by target. Per-thread scratch.
/// </summary>
internal sealed class NearestSearch(SampleIndex index, NeighbourSets sets) : ISearch
{
    private const double Slack = 1e-12;
    private const int CandidateLimit = 2048;

    private readonly PatchRanking _ranking = new(index, sets);
    private readonly (double, int)[] _heap =
        index.MaxNeighbours < index.Count ? new (double, int)[index.MaxNeighbours] : [];
    private double[][] _targets = [];
    private int[] _stack = new int[4 * CandidateLimit];
    private double[] _distances = [];
    private double[] _spreads = [];
    private double[] _selection = [];

    public void Run(double[][] targets, int count)
    {
        _targets = targets;
        if (index.IsGlobal)
        {
            var all = sets.Draft(index.Count);
            for (var i = 0; i < all.Length; i++)
            {
                all[i] = i;
            }

            ServeAll(count, all.Length);
        }
        else
        {
            Query(new Patch(targets, 0, count));
        }

        sets.EndBatch();
    }

    private void ServeAll(int targets, int draftSize)
    {
        var id = sets.Identify(draftSize);
        for (var i = 0; i < targets; i++)
        {
            sets.Serve(id);
        }
    }

    private void Query(in Patch patch)
    {
        var centre = ((ReadOnlySpan<double>)patch.Centre)[.._targets.Length];
        var reach = index.Radius;
        if (_heap.Length > 0)
        {
            var nearest = new NearestHeap(_heap, _heap.Length, reach * reach);
            index.Tree.Walk(centre, ref nearest);
            reach = Math.Sqrt(nearest.SquaredReach);
        }

        // A patch that is small beside its reach would gain little from a split.
        var limit = patch.Radius <= reach / 4 ? int.MaxValue : CandidateLimit + (4 * _heap.Length);
        var ball = (Math.Min(reach + patch.Radius, index.Radius) + patch.Radius) * (1 + Slack);
        var found = new Collector(_stack, ball * ball, limit);
        index.Tree.Walk(centre, ref found);
        _stack = found.Indexes;
        if (found.Count <= limit)
        {
            Array.Sort(_stack, 0, found.Count);
            Refine(patch, new Lists(0, 0, 0, found.Count), found.Count);
            return;
        }

        for (int done = 0, size = patch.PartSize; done < patch.Count; done += size)
        {
            Query(new Patch(_targets, patch.Start + done, Math.Min(size, patch.Count - done)));
        }
    }

    private void Refine(in Patch patch, Lists parent, int top)
    {
        var lists = Classify(patch, parent, top);
        var members = _stack.AsSpan(lists.Members, lists.MemberCount);
        var open = _stack.AsSpan(lists.Open, lists.OpenCount);
        sets.FlushIfFull();
        if (open.IsEmpty || members.Length == index.MaxNeighbours)
        {
            members.CopyTo(sets.Draft(members.Length));
            ServeAll(patch.Count, members.Length);
        }
        else if (PatchRanking.IsCheap(patch.Count, open.Length))
        {
            _ranking.Serve(_targets, patch, members, open);
        }
        else
        {
            for (int done = 0, size = patch.PartSize; done < patch.Count; done += size)
            {
                var part = new Patch(_targets, patch.Start + done, Math.Min(size, patch.Count - done));
                Refine(part, lists, lists.Open + lists.OpenCount);
            }
        }
    }

    /// <summary>Makes members of the open samples that all targets use, and drops those that none uses.</summary>
    [MethodImpl(Lanes.Hot)]
    private Lists Classify(in Patch patch, Lists parent, int top)
    {
        var count = parent.OpenCount;
        var places = index.MaxNeighbours - parent.MemberCount;
        var openStart = top + parent.MemberCount + count + 1;
        Reserve(openStart + count + 1, count);
        var open = _stack.AsSpan(parent.Open, count);
        var distances = _distances.AsSpan(0, count);
        var spreads = _spreads.AsSpan(0, count);
        Measure(patch, open);

        // Whatever surely lies beyond enough others is out; whatever surely lies before enough others is in.
        var (outBeyond, inBefore) =
            count > places ? Thresholds(count, places) : (double.PositiveInfinity, double.PositiveInfinity);
        var outer = (index.Radius + patch.Radius) * (1 + Slack);
        var inner = double.MaxNative(0, (index.Radius * (1 - Slack)) - patch.Radius);
        var joining = _stack.AsSpan(top + parent.MemberCount, count + 1);
        var stillOpen = _stack.AsSpan(openStart, count + 1);
        var joined = 0;
        var left = 0;
        for (var i = 0; i < open.Length; i++)
        {
            var isIn = (distances[i] + spreads[i] < inBefore) & (distances[i] < inner * inner);
            var isOut = (distances[i] - spreads[i] > outBeyond) | (distances[i] > outer * outer);
            joining[joined] = stillOpen[left] = open[i];
            joined += Unsafe.BitCast<bool, byte>(isIn);
            left += 1 - Unsafe.BitCast<bool, byte>(isIn | isOut);
        }

        var merged = _stack.AsSpan(top, parent.MemberCount + joined);
        SortedLists.Merge(_stack.AsSpan(parent.Members, parent.MemberCount), joining[..joined], merged);
        return new Lists(top, merged.Length, openStart, left);
    }

    /// <summary>
    /// Squared distances from the patch's centre, and how far each can move against the others within the patch.
    /// Only differences matter, so the move is measured from the samples' own middle: that keeps the bound tight
    /// for targets far from all data.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Measure(in Patch patch, ReadOnlySpan<int> open)
    {
        var vectors = (open.Length + Vector<double>.Count - 1) / Vector<double>.Count;
        var distances = MemoryMarshal.Cast<double, Vector<double>>(_distances.AsSpan())[..vectors];
        var spreads = MemoryMarshal.Cast<double, Vector<double>>(_spreads.AsSpan())[..vectors];
        var places = MemoryMarshal.Cast<double, Vector<double>>(_selection.AsSpan())[..vectors];
        var gathered = _selection.AsSpan(0, open.Length);
        var least = Vector.Create(Slack * patch.Radius * patch.Radius);
        for (var axis = 0; axis < _targets.Length && vectors > 0; axis++)
        {
            var coordinates = index.Axes[axis];
            var centre = patch.Centre[axis];
            var sum = 0.0;
            places[^1] = Vector.Create(centre);
            for (var i = 0; i < gathered.Length; i++)
            {
                sum += gathered[i] = coordinates[open[i]];
            }

            var middle = Vector.Create((sum / open.Length) - centre);
            var size = Vector.Create(2 * patch.HalfSize[axis]);
            for (var i = 0; i < places.Length; i++)
            {
                var step = places[i] - Vector.Create(centre);
                var square = step * step;
                distances[i] = (axis == 0 ? default : distances[i]) + square;
                spreads[i] = (axis == 0 ? least : spreads[i]) + ((Vector.Abs(step - middle) * size) + (Slack * square));
            }
        }
    }

    /// <summary>The farthest that any of the nearest samples can become, and the nearest that any other can.</summary>
    [MethodImpl(Lanes.Hot)]
    private (double OutBeyond, double InBefore) Thresholds(int count, int places)
    {
        Array.Copy(_distances, _selection, count);
        var kth = Vector.Create(Selection.KthSmallest(_selection, count, places));
        var far = Vector.Create(double.PositiveInfinity);
        far.CopyTo(_distances, count);
        var highestNear = Vector<double>.Zero;
        var lowestFar = far;
        var lowestAtKth = far;
        var near = Vector<long>.Zero;
        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            var distance = new Vector<double>(_distances, i);
            var spread = new Vector<double>(_spreads, i);
            var isNear = Vector.LessThanOrEqual(distance, kth);
            near -= isNear;
            highestNear = Vector.MaxNative(highestNear, (distance + spread) & isNear.As<long, double>());
            lowestFar = Vector.MinNative(lowestFar, Vector.ConditionalSelect(isNear, far, distance - spread));
            var atKth = Vector.ConditionalSelect(Vector.Equals(distance, kth), distance - spread, far);
            lowestAtKth = Vector.MinNative(lowestAtKth, atKth);
        }

        // With a tie for the last place, those in it may be among the rest.
        lowestFar = Vector.Sum(near) > places ? Vector.MinNative(lowestFar, lowestAtKth) : lowestFar;
        var outBeyond = 0.0;
        var inBefore = double.PositiveInfinity;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            outBeyond = double.MaxNative(outBeyond, highestNear[lane]);
            inBefore = double.MinNative(inBefore, lowestFar[lane]);
        }

        return (outBeyond, inBefore);
    }

    private void Reserve(int stackSize, int candidates)
    {
        if (_stack.Length < stackSize)
        {
            Array.Resize(ref _stack, 2 * stackSize);
        }

        if (_distances.Length < candidates + Vector<double>.Count)
        {
            var size = (2 * candidates) + Vector<double>.Count;
            _distances = new double[size];
            _spreads = new double[size];
            _selection = new double[size];
        }
    }

    /// <summary>Two ascending lists on the stack: samples that every target uses, and those still undecided.</summary>
    private readonly record struct Lists(int Members, int MemberCount, int Open, int OpenCount);
}
