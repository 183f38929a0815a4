namespace GeoInterp.Gdal;

/// <summary>A file with one georeferenced raster, open for reading. One thread at a time.</summary>
internal sealed class RasterFile : IDisposable
{
    private const int AlphaColour = 6;

    private readonly string _path;
    private readonly DatasetHandle _dataset;

    public RasterFile(string path)
    {
        string fullPath = LocalFile.Require(path);
        using var scope = GdalScope.Enter();
        _path = path;
        _dataset = GdalApi.GDALOpenEx(fullPath, OpenModes.Raster | OpenModes.ReportErrors, null, null, 0);
        try
        {
            BandCount = _dataset.IsInvalid ? 0 : GdalApi.GDALGetRasterCount(_dataset);
            InputException.Unless(
                BandCount > 0,
                $"Cannot read '{path}' as one raster: "
                    + $"{(_dataset.IsInvalid ? scope.Reason : "It holds several or none.")} "
                    + "Make one from points with the grid command, or take one out with gdal_translate."
            );
            RasterIntegrity.Check(_dataset, fullPath, path);
            InputException.Unless(
                GdalApi.GDALGetGeoTransform(_dataset, Affine) == 0
                    && Affine.All(double.IsFinite)
                    && Affine[1] * Affine[5] != Affine[2] * Affine[4],
                $"The raster '{path}' is not georeferenced. Give it an extent with gdal_translate -a_ullr."
            );
            Width = GdalApi.GDALGetRasterXSize(_dataset);
            Height = GdalApi.GDALGetRasterYSize(_dataset);
            Crs = Crs.FromDataset(GdalApi.GDALGetSpatialRef(_dataset));
            Files = NativeText.TakeList(GdalApi.GDALGetFileList(_dataset));
            HasAlpha = BandCount > 1 && GdalApi.GDALGetRasterColorInterpretation(Band(BandCount)) == AlphaColour;
        }
        catch
        {
            _dataset.Dispose();
            throw;
        }
    }

    public int Width { get; }

    public int Height { get; }

    public int BandCount { get; }

    /// <summary>Whether the last band says which cells are transparent.</summary>
    public bool HasAlpha { get; }

    /// <summary>GDAL's geotransform.</summary>
    public double[] Affine { get; } = new double[6];

    public Crs? Crs { get; }

    public IReadOnlyList<string> Files { get; }

    /// <summary>
    /// Reads a window into rows that start <paramref name="stride"/> apart, with scale and offset applied and NaN for
    /// nodata.
    /// </summary>
    public void Read(int band, CellWindow window, Span<double> cells, int stride)
    {
        ObjectDisposedException.ThrowIf(_dataset.IsClosed, this);

        // Otherwise the lost part of a JPEG reads as grey.
        using var scope = GdalScope.Enter().With("GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE");
        var reader = new CellReader(Band(band), HasAlpha && band < BandCount ? Band(BandCount) : 0);
        if (!reader.TryRead(window, cells, stride) || scope.Error is not null)
        {
            throw new InputException($"The cells of '{_path}' cannot be read: {scope.Reason} Get a whole copy of it.");
        }
    }

    public void Dispose() => _dataset.Dispose();

    private nint Band(int number) => GdalApi.GDALGetRasterBand(_dataset, number);
}
