namespace GeoInterp.Reports;

/// <summary>
/// Keeps a page small by drawing only a random subset of many points, which is the same in every run.
/// </summary>
internal static class Thinning
{
    public const int MostPoints = 3000;

    public static int[] Choose(int count, int most = MostPoints) => Seeded.Choose(Seeded.DefaultSeed, count, most);

    public static T[] Thin<T>(IReadOnlyList<T> all, int most = MostPoints) =>
        Array.ConvertAll(Choose(all.Count, most), i => all[i]);

    public static string Describe(int drawn, int all, string noun) =>
        drawn < all ? $"A random {Text.Count(drawn)} of {Text.Count(all, noun)}" : Text.Count(all, noun);

    /// <summary>The radius of a dot in pixels. The more dots there are, the smaller it is.</summary>
    public static double DotRadius(int dots) => Math.Clamp(55 / Math.Sqrt(dots), 1.5, 3.5);
}
