using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Items that <see cref="Selection.Partition"/> can compare and move.</summary>
internal interface IKeyed
{
    double Key(int item);

    void Swap(int first, int second);
}

/// <summary>Order statistics in linear time.</summary>
internal static class Selection
{
    private const int CountingLimit = 96;

    /// <summary>Moves items until none before <paramref name="nth"/> is larger and none after it is smaller.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Partition<TItems>(TItems items, int start, int end, int nth)
        where TItems : struct, IKeyed
    {
        var last = end - 1;
        var random = 0x9E3779B9u;
        while (start < last)
        {
            // Scattered probes: fixed ones take quadratic time on survey lines and other patterned data.
            random = (random * 1664525) + 1013904223;
            var a = items.Key(start + (int)(((ulong)random * (uint)(last - start)) >> 32));
            var b = items.Key(nth);
            var c = items.Key(start + ((last - start) / 2));
            var pivot = double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
            var left = start;
            var right = last;
            while (left <= right)
            {
                while (items.Key(left) < pivot)
                {
                    left++;
                }

                while (items.Key(right) > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    items.Swap(left++, right--);
                }
            }

            start = right < nth ? left : start;
            last = nth < left ? right : last;
        }
    }

    /// <summary>
    /// The <paramref name="k"/>th smallest, counted from 1, of the first <paramref name="count"/> values, which
    /// are not negative. The array needs room for one more vector, and is left in any order.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static double KthSmallest(double[] values, int count, int k)
    {
        var groups = (k + (k / 2) + 8) & ~7;
        if (count >= 2 * groups && groups <= CountingLimit)
        {
            count = DropLarge(values, count, k, groups);
        }

        if (count > CountingLimit)
        {
            Partition(new Plain(values), 0, count, k - 1);
            return values[k - 1];
        }

        return ByCounting(values, count, k);
    }

    /// <summary>
    /// Keeps little more than the smallest <paramref name="k"/>, as the kth among the least values of groups bounds
    /// them. Returns how many are left.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static int DropLarge(Span<double> values, int count, int k, int groups)
    {
        Span<double> least = stackalloc double[CountingLimit + 8];
        for (var group = 0; group < groups; group += Vector<double>.Count)
        {
            var own = new Vector<double>(values[group..]);
            for (var i = group + groups; i + Vector<double>.Count <= count; i += groups)
            {
                own = Vector.MinNative(own, new Vector<double>(values[i..]));
            }

            own.CopyTo(least[group..]);
        }

        var bound = ByCounting(least, groups, k);
        var kept = 0;
        foreach (var value in values[..count])
        {
            values[kept] = value;
            kept += Unsafe.BitCast<bool, byte>(value <= bound);
        }

        return kept;
    }

    /// <summary>Finds the kth by counting smaller values, which is quadratic but has no branch to mispredict.</summary>
    [MethodImpl(Lanes.Hot)]
    private static double ByCounting(Span<double> values, int count, int k)
    {
        Vector.Create(double.PositiveInfinity).CopyTo(values[count..]);
        var best = Vector<double>.Zero;
        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            var own = new Vector<double>(values[i..]);
            var smaller = Vector<long>.Zero;
            foreach (var other in values[..count])
            {
                smaller -= Vector.LessThan(Vector.Create(other), own);
            }

            best = Vector.MaxNative(best, own & Vector.LessThan(smaller, Vector.Create((long)k)).As<long, double>());
        }

        var kth = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            kth = double.MaxNative(kth, best[lane]);
        }

        return kth;
    }

    private readonly struct Plain(double[] values) : IKeyed
    {
        public double Key(int item) => values[item];

        public void Swap(int first, int second) => (values[first], values[second]) = (values[second], values[first]);
    }
}
