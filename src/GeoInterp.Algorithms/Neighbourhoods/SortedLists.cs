using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

internal static class SortedLists
{
    /// <summary>Merges two ascending lists. <paramref name="second"/> may be the tail of the result.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Merge(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> merged)
    {
        var i = 0;
        var j = 0;
        while (i < first.Length && j < second.Length)
        {
            var takeFirst = (first[i] - second[j]) >>> 31;
            merged[i + j] = second[j] + ((first[i] - second[j]) & -takeFirst);
            i += takeFirst;
            j += 1 - takeFirst;
        }

        first[i..].CopyTo(merged[(i + j)..]);
        second[j..].CopyTo(merged[(first.Length + j)..]);
    }
}
