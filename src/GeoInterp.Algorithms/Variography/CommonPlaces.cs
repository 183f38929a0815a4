namespace GeoInterp.Algorithms;

internal static class CommonPlaces
{
    /// <summary>The first variable's samples where the second is measured too, and its values there, or null.</summary>
    public static (Samples First, double[] Second)? Of(Samples first, Samples second)
    {
        var twins = first.X.Select((x, i) => second.IndexOf(x, first.Y[i], first.ZOf(i))).ToArray();
        int[] shared = [.. Enumerable.Range(0, first.Count).Where(i => twins[i] >= 0)];
        return shared.Length == 0
            ? null
            : (first.Subset(shared), Array.ConvertAll(shared, i => second.Values[twins[i]]));
    }
}
