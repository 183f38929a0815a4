using GeoInterp.Algorithms;

namespace GeoInterp.Reports;

/// <summary>Keeps a page small by drawing a seeded random part of what is many.</summary>
internal static class Thinning
{
    public const int MostPoints = 3000;

    public static T[] Thin<T>(IReadOnlyList<T> all, int most = MostPoints) =>
        Array.ConvertAll(Seeded.Choose(Seeded.DefaultSeed, all.Count, most), i => all[i]);

    public static string Describe(int drawn, int all, string noun) =>
        drawn < all ? $"A random {Text.Count(drawn)} of {Text.Count(all, noun)}" : Text.Count(all, noun);

    /// <summary>The more dots there are, the smaller each is.</summary>
    public static double DotRadius(int dots) => Math.Clamp(55 / Math.Sqrt(dots), 1.5, 3.5);
}
