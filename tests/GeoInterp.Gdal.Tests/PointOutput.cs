namespace GeoInterp.Gdal.Tests;

/// <summary>Writes points through the writers of any features.</summary>
internal static class PointOutput
{
    public static IReadOnlyList<string> WritePoints(string path, PointFeatures points, Crs? crs) =>
        FeatureFileWriter.Write(path, FeatureRows.Of(points), crs);

    public static IReadOnlyList<string> Write(
        this PostgisTable table,
        PointFeatures points,
        Crs? crs,
        bool overwrite,
        CancellationToken cancellation = default
    ) => table.Write(FeatureRows.Of(points), crs, overwrite, cancellation);
}
