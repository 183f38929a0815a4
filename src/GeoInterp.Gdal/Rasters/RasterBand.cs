namespace GeoInterp.Gdal;

/// <summary>
/// One band in memory, row by row, with its scale and offset applied and NaN for nodata. <paramref name="Affine"/> is
/// GDAL's geotransform, and <paramref name="Files"/> are those that the raster is stored in.
/// </summary>
internal sealed record RasterBand(
    int Width,
    int Height,
    double[] Cells,
    double[] Affine,
    Crs? Crs,
    int BandCount,
    IReadOnlyList<string> Files
)
{
    private const long MostCells = 500_000_000;

    /// <summary>The value of a cell; NaN beyond the edges.</summary>
    public double this[int column, int row] =>
        (uint)column < Width && (uint)row < Height ? Cells[(row * Width) + column] : double.NaN;

    public static RasterBand Read(string path, int number, CancellationToken cancellation)
    {
        using var file = new RasterFile(path);
        int width = file.Width;
        int height = file.Height;
        int bands = file.BandCount;
        InputException.Unless(
            number >= 1 && number <= bands,
            $"'{path}' has {Text.Count(bands, "band")}, so {Setting.Band} must be from 1 to {bands}."
        );
        InputException.Unless(
            (long)width * height <= MostCells,
            $"'{path}' has {Text.Count((long)width * height)} cells, and the limit is {Text.Count(MostCells)}. Crop "
                + "or coarsen it with gdal_translate."
        );

        double[] cells = new double[width * height];
        for (int row = 0; row < height; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            file.Read(number, new(0, row, width, 1), cells.AsSpan(row * width), width);
        }

        return new(width, height, cells, file.Affine, file.Crs, bands, file.Files);
    }
}
