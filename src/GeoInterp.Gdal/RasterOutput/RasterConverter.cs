namespace GeoInterp.Gdal;

/// <summary>Copies a GeoTIFF from <see cref="GeoTiffWriter"/> to another format, cell for cell.</summary>
internal static class RasterConverter
{
    // Text headers and coordinate axes round the grid a little.
    private const double ToleranceInCells = 1e-3;

    /// <summary>Converts a few cells, to find what <see cref="Convert"/> would refuse before the work.</summary>
    public static void Check(
        RasterFormat format,
        RasterLayout layout,
        CellType type,
        IReadOnlyList<string> creationOptions,
        int bands = 1
    )
    {
        format.RequireHolds(layout, type, bands);

        // On disk, because the NetCDF library cannot write to GDAL's memory files.
        string folder = CreateTemporaryFolder();
        try
        {
            string sample = Path.Combine(folder, "sample.tif");
            var corner = layout with { Width = Math.Min(layout.Width, 2), Height = Math.Min(layout.Height, 2) };
            Dictionary<string, string> metadata = [];
            string[] descriptions = [.. Enumerable.Repeat("sample", bands)];
            using (var writer = GeoTiffWriter.Create(sample, corner, type, descriptions, metadata, []))
            {
                writer.CompleteWithZeros();
            }

            try
            {
                Convert(sample, Path.Combine(folder, "copy" + format.Extension), format, creationOptions);
            }
            catch (EnvironmentException failure) when (creationOptions.Count > 0)
            {
                throw new CreationOptions(format.Driver, creationOptions).Refusal(failure.GetBaseException().Message);
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>
    /// Writes a new file. Give it its final name, in a folder of its own: a GeoPackage names its table after the
    /// file, and an ASCII grid has .prj and .aux.xml sidecars.
    /// </summary>
    public static void Convert(
        string geoTiffPath,
        string destinationPath,
        RasterFormat format,
        IReadOnlyList<string> creationOptions,
        CubeAxis? cube = null
    )
    {
        cube = format == RasterFormat.NetCdf ? cube : null;
        var layout = RasterLayout.Read(geoTiffPath);
        string source = Path.GetFullPath(geoTiffPath),
            destination = Path.GetFullPath(destinationPath);
        using var scope = GdalScope.Enter().With("GDAL_PAM_ENABLED", format == RasterFormat.AsciiGrid ? "YES" : "NO");
        using var geoTiff = GdalApi.GDALOpenEx(source, OpenModes.Raster, [Drivers.GeoTiff, null], null, 0);
        int bands = GdalApi.GDALGetRasterCount(geoTiff);
        nint band = GdalApi.GDALGetRasterBand(geoTiff, 1);
        var type = GdalApi.GDALGetRasterDataType(band) == PixelType.Float32 ? CellType.Float32 : CellType.Float64;
        format.RequireHolds(layout, type, bands);
        string description = NativeText.Read(GdalApi.GDALGetDescription(band));

        // A cube is one variable, whose size decides the kind of NetCDF.
        var whole = layout with { Height = int.CreateSaturating((long)layout.Height * (cube is null ? 1 : bands)) };
        var options = format.Options(creationOptions, whole, type, description, CategoryNames.Of(band).Length > 0);

        using var view = ConversionSource.Open(source, geoTiff, layout, format, cube);
        scope.RequireWritten(destination, !view.IsInvalid);
        nint driver = Drivers.Get(format.Driver);
        using var copy = GdalApi.GDALCreateCopy(driver, destination, view, strict: 0, options.ToList(), 0, 0);
        scope.RequireWritten(destination, !copy.IsInvalid);
        copy.CloseInScope();
        scope.RequireWritten(destination);

        // In NetCDF each band of a flat map is a variable, which GDAL opens as a raster of its own.
        bool hasVariables = format == RasterFormat.NetCdf && bands > 1 && cube is null;
        RequireSameGrid(layout, hasVariables ? $"NETCDF:\"{destination}\":Band{bands}" : destination, format, options);
    }

    private static string CreateTemporaryFolder()
    {
        try
        {
            return Directory.CreateTempSubdirectory("geointerp-").FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw WriteFailure.Of(Path.GetTempPath(), failure.Message);
        }
    }

    // Drivers resample on some options, and drop what they cannot store, without an error.
    private static void RequireSameGrid(RasterLayout wanted, string name, RasterFormat format, CreationOptions options)
    {
        RasterLayout? written;
        try
        {
            written = RasterLayout.OfDataset(name, name);
        }
        catch (InputException)
        {
            written = null;
        }

        if (written is null || !HaveSameCells(wanted, written))
        {
            throw options.AnyGiven
                ? options.Refusal("The result would not have the grid that was asked for.")
                : new InputException($"{format.Name} cannot hold the position of this grid. Write a .tif file.");
        }

        if (wanted.Crs is not null && written.Crs?.IsSame(wanted.Crs) != true)
        {
            throw new InputException(
                $"{format.Name} cannot hold the CRS {wanted.Crs}. Write a .tif file, or choose another with "
                    + $"{Setting.Crs}."
            );
        }
    }

    private static bool HaveSameCells(RasterLayout first, RasterLayout second)
    {
        double acrossError = Math.Abs(first.CellWidth - second.CellWidth) * first.Width;
        double downError = Math.Abs(first.CellHeight - second.CellHeight) * first.Height;
        return (first.Width, first.Height) == (second.Width, second.Height)
            && Math.Abs(first.Left - second.Left) + acrossError <= ToleranceInCells * first.CellWidth
            && Math.Abs(first.Top - second.Top) + downError <= ToleranceInCells * first.CellHeight;
    }
}
