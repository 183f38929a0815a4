using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Sorts coordinates by dealing them into equal intervals, twice, before any are compared. That is several times as
/// quick as comparing throughout, unless nearly all lie in one interval, and then about as quick.
/// </summary>
internal static class BucketSort
{
    private const int Buckets = 1024;
    private const int FewKeys = 24;

    /// <summary>Sorts finite keys and their items. Equal keys end up in any order.</summary>
    public static void Sort(Span<double> keys, Span<int> items) =>
        Sort(keys, items, new double[keys.Length], new int[keys.Length], passes: 2);

    /// <summary>Sorts without buckets, for one of many runs that are mostly very short.</summary>
    public static void SortRun(Span<double> keys, Span<int> items) => Sort(keys, items, [], [], passes: 0);

    [MethodImpl(Lanes.Hot)]
    private static void Sort(Span<double> keys, Span<int> items, Span<double> keyCopy, Span<int> itemCopy, int passes)
    {
        if (keys.Length <= FewKeys)
        {
            SortByInsertion(keys, items);
            return;
        }

        var (min, max) = BoundingBox.Range(keys);
        var scale = (Buckets - 1) / (max - min);
        if (passes == 0 || !double.IsNormal(scale))
        {
            keys.Sort(items);
            return;
        }

        Span<int> ends = stackalloc int[Buckets + 1];
        foreach (var key in keys)
        {
            ends[(int)((key - min) * scale) + 1]++;
        }

        for (var bucket = 1; bucket <= Buckets; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        for (var i = 0; i < keys.Length; i++)
        {
            var place = ends[(int)((keys[i] - min) * scale)]++;
            (keyCopy[place], itemCopy[place]) = (keys[i], items[i]);
        }

        keyCopy[..keys.Length].CopyTo(keys);
        itemCopy[..keys.Length].CopyTo(items);
        for (int bucket = 0, start = 0; bucket < Buckets; start = ends[bucket++])
        {
            if (ends[bucket] - start > 1)
            {
                Sort(keys[start..ends[bucket]], items[start..ends[bucket]], keyCopy, itemCopy, passes - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortByInsertion(Span<double> keys, Span<int> items)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            var key = keys[i];
            var item = items[i];
            var place = i;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                (keys[place], items[place]) = (keys[place - 1], items[place - 1]);
            }

            keys[place] = key;
            items[place] = item;
        }
    }
}
