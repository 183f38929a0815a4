namespace GeoInterp.Gdal;

internal static class RasterGeoreference
{
    /// <summary>Gives a dataset the layout's position and CRS, and returns zero on success.</summary>
    public static int Set(DatasetHandle dataset, RasterLayout layout)
    {
        int status = GdalApi.GDALSetGeoTransform(
            dataset,
            [layout.Left, layout.CellWidth, 0, layout.Top, 0, -layout.CellHeight]
        );
        using var reference = layout.Crs?.CreateHandle();
        return reference is null ? status : status | GdalApi.GDALSetSpatialRef(dataset, reference);
    }
}
