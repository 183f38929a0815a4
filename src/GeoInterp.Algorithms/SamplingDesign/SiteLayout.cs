using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Algorithms;

/// <summary>
/// The fixed sites, which come first in the list of places, and those chosen so far. Any thread may read it while none
/// changes it.
/// </summary>
internal sealed class SiteLayout(Positions positions, int fixedCount)
{
    public const int NoSite = -1;

    private readonly KdTree? _fixed = fixedCount == 0 ? null : new(positions.Slice(0, fixedCount));

    public List<int> Chosen { get; } = [];

    public int Count => fixedCount + Chosen.Count;

    public IEnumerable<int> All => Enumerable.Range(0, fixedCount).Concat(Chosen);

    /// <summary>The sites nearest a position, as many as there are slots, in no order.</summary>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<(double SquaredDistance, int Index)> Nearest(
        Vector256<double> position,
        (double, int)[] slots,
        List<int> chosen,
        int without = NoSite
    )
    {
        var heap = new NearestHeap(slots, slots.Length, double.PositiveInfinity);
        ReadOnlySpan<double> centre = [position[0], position[1], position[2]];
        _fixed?.Walk(centre[..positions.Axes.Length], ref heap);
        foreach (var site in chosen)
        {
            var squared = Positions.Squared(positions[site] - position);
            if (squared <= heap.SquaredReach && site != without)
            {
                heap.Offer(site, squared);
            }
        }

        return slots.AsSpan(0, heap.Count);
    }

    /// <summary>The chosen sites within a distance of a place.</summary>
    [MethodImpl(Lanes.Hot)]
    public void ListChosen(int place, double reach, int without, List<int> found)
    {
        found.Clear();
        var centre = positions[place];
        foreach (var site in Chosen)
        {
            if (site != without && Positions.Squared(positions[site] - centre) <= reach * reach)
            {
                found.Add(site);
            }
        }
    }

    /// <summary>The distance from a place to its nearest site, or infinity. There must be one slot.</summary>
    public double Gap(int place, (double, int)[] slot, List<int> chosen, int without = NoSite) =>
        Nearest(positions[place], slot, chosen, without) is [var nearest]
            ? Math.Sqrt(nearest.SquaredDistance)
            : double.PositiveInfinity;
}
