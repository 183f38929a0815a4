namespace GeoInterp.Gdal;

/// <summary>Tells rasters from sources of points.</summary>
internal static class RasterRecognition
{
    public static bool IsRaster(string path)
    {
        if (PostgisConnection.IsConnectionString(path) || !Path.Exists(path))
        {
            return false;
        }

        string fullPath = Path.GetFullPath(path);
        using var scope = GdalScope.Enter();
        nint identified = GdalApi.GDALIdentifyDriverEx(fullPath, OpenModes.Raster, 0, 0);
        string driver = identified == 0 ? "" : NativeText.Read(GdalApi.GDALGetDriverShortName(identified));

        // The XYZ driver takes any table of numbers for a raster.
        if (driver is "" or "XYZ")
        {
            return false;
        }

        using var vectors = GdalApi.GDALOpenEx(fullPath, OpenModes.Vector, null, null, 0);
        if (vectors.IsInvalid && driver is not (Drivers.GeoPackage or Drivers.SpatiaLite))
        {
            // Even if it is damaged, which opening it as a raster will explain.
            return true;
        }

        // Raw formats claim any file that is named like their header.
        if (!vectors.IsInvalid && (Drivers.NameOf(vectors) != driver || MayHoldPoints(new OpenDataset(vectors, path))))
        {
            return false;
        }

        using var raster = GdalApi.GDALOpenEx(fullPath, OpenModes.Raster, null, null, 0);
        return !raster.IsInvalid
            && (GdalApi.GDALGetRasterCount(raster) > 0 || GdalApi.GDALGetMetadata(raster, "SUBDATASETS") != 0);
    }

    private static bool MayHoldPoints(OpenDataset dataset) =>
        dataset.Layers().Any(layer => layer.IsMixed || Geometries.IsPoints(layer.Kind()));
}
