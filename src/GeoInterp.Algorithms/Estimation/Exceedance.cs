namespace GeoInterp.Algorithms;

/// <summary>The probability that a value exceeds a threshold.</summary>
internal static class Exceedance
{
    public static string Describe(double threshold) => $"probability that {{0}} > {Text.Exact(threshold)}";

    public static IEnumerable<string> Warnings(IEnumerable<double> thresholds, Samples samples)
    {
        foreach (var threshold in thresholds)
        {
            var (least, most) = BoundingBox.Range(samples.Values);
            if (threshold < least || threshold >= most)
            {
                yield return $"The threshold {Text.Exact(threshold)} is outside the data, which run from "
                    + $"{Text.Short(least)} to {Text.Short(most)}: {(threshold < least ? "every" : "no")} sample "
                    + "exceeds it. Check its units.";
            }
        }
    }
}
