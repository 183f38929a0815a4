using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The nearest samples in each sector around one target, and a sample on it. Per-thread scratch.</summary>
internal sealed class SectorHeaps(SampleIndex index, Sectors sectors)
{
    private readonly int _quota = Math.Min(sectors.Quota, index.Count);
    private readonly NearestHeap[] _heaps = new NearestHeap[sectors.Count];
    private readonly (double, int)[][] _slots =
    [
        .. Enumerable.Range(0, sectors.Count).Select(_ => new (double, int)[Math.Min(sectors.Quota, index.Count)]),
    ];

    private Position _origin;
    private int _underTarget;

    public void Begin(in Position origin)
    {
        _origin = origin;
        _underTarget = -1;
        for (var sector = 0; sector < _heaps.Length; sector++)
        {
            _heaps[sector] = new NearestHeap(_slots[sector], _quota, index.Radius * index.Radius);
        }
    }

    public double SquaredReach(int sector) => _heaps[sector].SquaredReach;

    /// <summary>Offers a sample to those of the given sectors that hold it, which is one at most.</summary>
    /// <remarks>The first sector holds what lies straight above or below the target, or before or after it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int sample, ReadOnlySpan<double> position, int firstSector, int endSector)
    {
        var (east, north) = (position[0] - _origin[0], position[1] - _origin[1]);
        var ground = (east * east) + (north * north);
        var squared = ground;
        for (var axis = 2; axis < position.Length; axis++)
        {
            squared += (position[axis] - _origin[axis]) * (position[axis] - _origin[axis]);
        }

        _underTarget = squared == 0 ? sample : _underTarget;
        if (ground == 0 && squared > 0 && firstSector == 0)
        {
            _heaps[0].Offer(sample, squared);
        }

        var isBeyond = sectors.Beyond(firstSector, east, north) >= 0;
        for (var sector = firstSector; sector < endSector; sector++)
        {
            var isBeyondNext = sectors.Beyond(sector + 1, east, north) >= 0;
            if (isBeyond & !isBeyondNext)
            {
                _heaps[sector].Offer(sample, squared);
                return;
            }

            isBeyond = isBeyondNext;
        }
    }

    /// <summary>Searches the tree for this target alone, for all sectors in one walk.</summary>
    public void Walk()
    {
        var visitor = new Visitor(this, sectors.Count);
        index.Tree.Walk(((ReadOnlySpan<double>)_origin)[..index.Axes.Length], ref visitor);
    }

    public void ServeTo(NeighbourSets sets)
    {
        sets.FlushIfFull();
        var members = sets.Draft((_heaps.Length * _quota) + 1);
        var count = 0;
        foreach (ref var heap in _heaps.AsSpan())
        {
            foreach (var item in heap.Items)
            {
                members[count++] = item.Index;
            }
        }

        members[count] = _underTarget;
        count += _underTarget >= 0 ? 1 : 0;
        members[..count].Sort();
        sets.Serve(sets.Identify(count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance)
    {
        for (var sector = 0; sector < _heaps.Length; sector++)
        {
            if (squaredDistance <= _heaps[sector].SquaredReach && sectors.Depth(sector, _origin, low, high) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private readonly struct Visitor(SectorHeaps heaps, int sectorCount) : ITreeVisitor
    {
        public bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
            heaps.Wants(low, high, squaredDistance);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance) =>
            heaps.Offer(index, position, 0, sectorCount);
    }
}
