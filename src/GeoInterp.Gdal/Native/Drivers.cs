namespace GeoInterp.Gdal;

/// <summary>GDAL's names for the formats that get special treatment.</summary>
internal static class Drivers
{
    public const string GeoTiff = "GTiff";
    public const string GeoPackage = "GPKG";
    public const string Shapefile = "ESRI Shapefile";
    public const string SpatiaLite = "SQLite";
    public const string FlatGeobuf = "FlatGeobuf";
    public const string GeoJson = "GeoJSON";
    public const string Postgis = "PostgreSQL";

    public static nint Get(string name)
    {
        nint driver = GdalApi.GDALGetDriverByName(name);
        return driver != 0
            ? driver
            : throw new EnvironmentException($"This GDAL has no {name} driver. {GdalLocator.InstallAdvice}");
    }

    /// <summary>Creates a dataset for layers, or for bands that are added later.</summary>
    public static DatasetHandle CreateEmpty(string driver, string path, int width = 0, int height = 0) =>
        GdalApi.GDALCreate(Get(driver), path, width, height, bands: 0, PixelType.None, null);

    public static string NameOf(DatasetHandle dataset) =>
        NativeText.Read(GdalApi.GDALGetDriverShortName(GdalApi.GDALGetDatasetDriver(dataset)));
}
