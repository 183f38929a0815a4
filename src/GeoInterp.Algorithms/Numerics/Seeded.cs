namespace GeoInterp.Algorithms;

/// <summary>Random draws that depend on a seed and an index, and not on threads or the runtime.</summary>
internal static class Seeded
{
    public const int DefaultSeed = 1;

    /// <summary>Uniform from 0 up to 1.</summary>
    public static double Uniform(int seed, long index) =>
        (Mix(((ulong)index + 1 + ((ulong)seed << 40)) * 0x9E3779B97F4A7C15) >> 11) / (double)(1L << 53);

    /// <summary>The SplitMix64 mixing function.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>The numbers below <paramref name="count"/> in a random order.</summary>
    public static int[] Shuffle(int seed, int count)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var other = (int)(Uniform(seed, i) * (i + 1));
            order[i] = order[other];
            order[other] = i;
        }

        return order;
    }

    /// <summary>At most <paramref name="most"/> of the numbers below <paramref name="count"/>, ascending.</summary>
    public static int[] Choose(int seed, int count, int most)
    {
        var chosen = new int[Math.Min(count, most)];
        for (int i = 0, taken = 0; taken < chosen.Length; i++)
        {
            if (Uniform(seed, i) * (count - i) < chosen.Length - taken)
            {
                chosen[taken++] = i;
            }
        }

        return chosen;
    }
}
