namespace GeoInterp.Algorithms;

/// <summary>
/// A sample that has the very value of another next to it is most likely the same row with its coordinates rounded
/// differently. To a fit, one such pair proves that there is no nugget; in validation, each gives the other away.
/// </summary>
internal static class Copies
{
    /// <summary>The side of the cells in which copies are looked for.</summary>
    public static double Reach(Samples samples)
    {
        var extent = Spacing.Core(samples).Max(range => range.Max - range.Min);
        return Math.Max(extent / Math.Sqrt(samples.Count) / 100, double.Epsilon);
    }

    /// <summary>The samples less their copies, or the same samples when there are none.</summary>
    public static Samples Without(Samples samples)
    {
        // Two grids, half a cell apart, so that a boundary of one does not part a pair.
        var kept = new List<int>(samples.Count);
        var seen = new HashSet<ulong>(2 * samples.Count);
        var reach = Reach(samples);
        for (var i = 0; i < samples.Count; i++)
        {
            if (seen.Add(Key(i, 0.25)) & seen.Add(Key(i, 0.75)))
            {
                kept.Add(i);
            }
        }

        return kept.Count == samples.Count ? samples : samples.Subset([.. kept]);

        ulong Key(int sample, double offset)
        {
            var value = BitConverter.DoubleToUInt64Bits(samples.Values[sample]);
            var key = Seeded.Mix(Seeded.Mix((ulong)(4 * offset)) ^ value);
            key = samples.Z is null ? key : Seeded.Mix(key + BitConverter.DoubleToUInt64Bits(samples.Z[sample]));
            foreach (var axis in samples.GroundAxes)
            {
                key = Seeded.Mix(key + (ulong)(long)Math.Floor(((axis[sample] - axis[0]) / reach) + offset));
            }

            return key;
        }
    }

    /// <summary>A warning about copies, unless they are under one in a thousand, as may happen by chance.</summary>
    public static IEnumerable<string> Describe(Samples samples, Samples distinct, string consequence)
    {
        var copies = samples.Count - distinct.Count;
        if (1000L * copies >= samples.Count)
        {
            yield return $"{Text.Count(copies, "sample")} had the very value of another less than "
                + $"{Text.Short(1.5 * Reach(samples), 2)} away, as a copied row would. {consequence}";
        }
    }
}
