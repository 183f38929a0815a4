namespace GeoInterp.Gdal;

/// <summary>Finds a bad creation option or a lost CRS before the real work.</summary>
internal static class GeoTiffRehearsal
{
    /// <summary>Whether GDAL can store the CRS as its code: that needs WKT 1 and a code of 15 bits.</summary>
    public static bool IsStoredByCode(Crs crs)
    {
        using var scope = GdalScope.Enter();
        using var reference = crs.CreateHandle();
        return crs.Code?.Split(':') is ["EPSG", string number]
            && short.TryParse(number, out _)
            && SpatialReferences.ToWkt(reference, "WKT1").Length > 0;
    }

    /// <summary>Writes one cell in memory.</summary>
    public static void Run(
        RasterLayout layout,
        CellType type,
        IReadOnlyList<string> descriptions,
        CreationOptions options
    )
    {
        string path = VirtualFile.NewMemoryPath();
        try
        {
            using (var writer = new GeoTiffWriter(path, layout, type, descriptions.Count, options))
            {
                writer.Describe(descriptions, new Dictionary<string, string>());
                writer.CompleteWithZeros();
            }

            using var written = GdalApi.GDALOpenEx(path, OpenModes.Raster, [Drivers.GeoTiff, null], null, 0);
            if (layout.Crs is { } crs && Crs.FromDataset(GdalApi.GDALGetSpatialRef(written))?.IsSame(crs) != true)
            {
                throw new InputException(
                    $"A GeoTIFF from GDAL {GdalLibrary.Version} cannot hold the CRS {crs}. Choose another with "
                        + $"{Setting.Crs}."
                );
            }
        }
        catch (EnvironmentException failure) when (options.AnyGiven && failure.InnerException is { } reason)
        {
            throw options.Refusal(reason.Message.Replace(path + ": ", "").Replace(Path.GetFileName(path) + ": ", ""));
        }
        finally
        {
            _ = CplApi.VSIUnlink(path);
        }
    }
}
