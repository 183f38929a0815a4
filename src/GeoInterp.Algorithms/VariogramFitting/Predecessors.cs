using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Collects the nearest points whose numbers lie below a limit. A point's number is looked up by its index in the tree
/// or, with no table, is that index plus an offset.
/// </summary>
internal struct Predecessors(NearestHeap heap, int limit, int[]? numbers, int offset = 0) : ITreeVisitor
{
    public NearestHeap Heap = heap;

    public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
        squaredDistance <= Heap.SquaredReach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance)
    {
        var number = numbers is null ? index + offset : numbers[index];
        if (number < limit)
        {
            Heap.Offer(number, squaredDistance);
        }
    }
}
