using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Tells of features without a geometry, which is also how GDAL gives those with a damaged one.</summary>
internal static class MissingGeometry
{
    public static void Warn(long[] featureIds, Func<int, bool> hasGeometry, string place, JobContext context)
    {
        if (featureIds.Where((_, row) => !hasGeometry(row)).ToArray() is [var first, ..] missing)
        {
            context.Warn(
                $"Left out {Text.Count(missing.Length, "feature")} of {place} with an empty or unreadable geometry. "
                    + $"The first is feature {first}. Repair or remove such features."
            );
        }
    }
}
