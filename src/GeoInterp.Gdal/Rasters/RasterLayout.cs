namespace GeoInterp.Gdal;

/// <summary>A north-up grid: its size in cells, its top-left corner and its positive cell size.</summary>
internal sealed record RasterLayout(
    int Width,
    int Height,
    double Left,
    double Top,
    double CellWidth,
    double CellHeight,
    Crs? Crs
)
{
    // A skew of less than this share of a cell, over the whole raster, is rounding in the file.
    private const double NegligibleSkew = 1e-6;

    /// <summary>The grid of an existing raster. A south-up one gives the same cells, north-up.</summary>
    public static RasterLayout Read(string path) => OfDataset(LocalFile.Require(path), path);

    /// <summary>The grid of whatever GDAL opens by that name. Messages call it <paramref name="path"/>.</summary>
    public static RasterLayout OfDataset(string name, string path)
    {
        using var scope = GdalScope.Enter();
        using var dataset = GdalApi.GDALOpenEx(name, OpenModes.Raster | OpenModes.ReportErrors, null, null, 0);
        if (dataset.IsInvalid || GdalApi.GDALGetRasterCount(dataset) == 0)
        {
            string reason = dataset.IsInvalid ? scope.Reason : "It holds several rasters or none.";
            throw new InputException($"Cannot read a grid from '{path}': {reason} Give a file with one raster.");
        }

        double[] affine = new double[6];
        string orOwnGrid = $"or use {Setting.Extent} and {Setting.CellSize}.";
        InputException.Unless(
            GdalApi.GDALGetGeoTransform(dataset, affine) == 0 && affine.All(double.IsFinite),
            $"The raster '{path}' has no georeferenced grid. Give another, {orOwnGrid}"
        );

        int width = GdalApi.GDALGetRasterXSize(dataset),
            height = GdalApi.GDALGetRasterYSize(dataset);
        double cellWidth = Math.Abs(affine[1]),
            cellHeight = Math.Abs(affine[5]);
        bool isRotated =
            Math.Abs(affine[2]) * height >= NegligibleSkew * cellWidth
            || Math.Abs(affine[4]) * width >= NegligibleSkew * cellHeight;
        InputException.Unless(
            !isRotated,
            $"The grid of '{path}' is rotated. Make it north-up with gdalwarp, {orOwnGrid}"
        );

        double left = affine[0] + Math.Min(0, affine[1] * width),
            top = affine[3] + Math.Max(0, affine[5] * height);
        var crs = Crs.FromDataset(GdalApi.GDALGetSpatialRef(dataset));
        return new(width, height, left, top, cellWidth, cellHeight, crs);
    }

    /// <summary>Gives a dataset this position and CRS, and returns zero on success.</summary>
    public int Georeference(DatasetHandle dataset)
    {
        int status = GdalApi.GDALSetGeoTransform(dataset, [Left, CellWidth, 0, Top, 0, -CellHeight]);
        using var reference = Crs?.CreateHandle();
        return reference is null ? status : status | GdalApi.GDALSetSpatialRef(dataset, reference);
    }
}

internal enum CellType
{
    Float32,
    Float64,
}
