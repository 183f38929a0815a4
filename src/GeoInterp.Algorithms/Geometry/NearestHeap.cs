using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Keeps the nearest few of the points offered to it. Of equally near points the lower index wins.</summary>
internal struct NearestHeap((double SquaredDistance, int Index)[] slots, int capacity, double squaredLimit)
    : ITreeVisitor
{
    public int Count { get; private set; }

    /// <summary>No point beyond this squared distance can enter.</summary>
    public double SquaredReach { get; private set; } = squaredLimit;

    /// <summary>The points kept, in no order.</summary>
    public readonly ReadOnlySpan<(double SquaredDistance, int Index)> Items => slots.AsSpan(0, Count);

    public readonly bool Wants(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double squaredDistance) =>
        squaredDistance <= SquaredReach;

    public void Visit(int index, ReadOnlySpan<double> position, double squaredDistance) =>
        Offer(index, squaredDistance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int index, double squaredDistance)
    {
        if (squaredDistance <= SquaredReach)
        {
            Insert((squaredDistance, index));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFarther((double SquaredDistance, int Index) a, (double SquaredDistance, int Index) b) =>
        a.SquaredDistance > b.SquaredDistance || (a.SquaredDistance == b.SquaredDistance && a.Index > b.Index);

    [MethodImpl(Lanes.Hot)]
    private void Insert((double SquaredDistance, int Index) item)
    {
        var slot = 0;
        if (Count < capacity)
        {
            for (slot = Count++; slot > 0 && IsFarther(item, slots[(slot - 1) / 2]); slot = (slot - 1) / 2)
            {
                slots[slot] = slots[(slot - 1) / 2];
            }
        }
        else if (IsFarther(item, slots[0]))
        {
            return;
        }
        else
        {
            for (var child = 1; child < Count; slot = child, child = (2 * slot) + 1)
            {
                child += child + 1 < Count && IsFarther(slots[child + 1], slots[child]) ? 1 : 0;
                if (!IsFarther(slots[child], item))
                {
                    break;
                }

                slots[slot] = slots[child];
            }
        }

        slots[slot] = item;
        SquaredReach = Count == capacity ? slots[0].SquaredDistance : SquaredReach;
    }
}
