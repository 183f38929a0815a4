namespace GeoInterp.Gdal;

/// <summary>A format for finished rasters. All but plain GeoTIFF come from <see cref="RasterConverter"/>.</summary>
internal sealed record RasterFormat(string Name, string Driver, string Extension)
{
    public static RasterFormat GeoTiff { get; } = new("GeoTIFF", Drivers.GeoTiff, ".tif");

    public static RasterFormat CloudOptimisedGeoTiff { get; } = new("Cloud-Optimised GeoTIFF", "COG", ".tif");

    public static RasterFormat GeoPackage { get; } = new("GeoPackage", Drivers.GeoPackage, ".gpkg");

    public static RasterFormat AsciiGrid { get; } = new("ASCII grid", "AAIGrid", ".asc");

    public static RasterFormat NetCdf { get; } = new("NetCDF", "netCDF", ".nc");

    /// <summary>Whether the format's specification rules out NaN, so that nodata must be a number.</summary>
    public bool NeedsNumericNoData => this == GeoPackage || this == AsciiGrid;

    /// <summary>The format that the extension names.</summary>
    public static RasterFormat Of(string path, bool cloudOptimised = false)
    {
        var format = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".tif" or ".tiff" => GeoTiff,
            ".gpkg" => GeoPackage,
            ".asc" => AsciiGrid,
            ".nc" => NetCdf,
            _ => throw new InputException($"'{path}' names no raster format. End it with .tif, .gpkg, .asc or .nc."),
        };
        InputException.Unless(
            !cloudOptimised || format == GeoTiff,
            $"Only a GeoTIFF can be cloud-optimised. End '{path}' with .tif."
        );
        return cloudOptimised ? CloudOptimisedGeoTiff : format;
    }

    public void RequireHolds(RasterLayout layout, CellType type, int bands)
    {
        if (bands > 1 && (this == GeoPackage || this == AsciiGrid))
        {
            throw new InputException(
                $"A raster in a {Extension} file has one band, and this result needs {bands}. Write a .tif file."
            );
        }

        if (this == GeoPackage && type == CellType.Float64)
        {
            throw new InputException(
                $"A GeoPackage raster holds float32 at most. Use {Setting.Type} float32, or write a .tif or .nc file."
            );
        }

        // For other cells GDAL writes a header that few programs can read.
        if (this == AsciiGrid && Math.Abs(layout.CellWidth - layout.CellHeight) > 1e-9 * layout.CellWidth)
        {
            throw new InputException("An ASCII grid has square cells, and this grid has not. Write a .tif file.");
        }
    }

    public CreationOptions Options(
        IReadOnlyList<string> given,
        RasterLayout layout,
        CellType type,
        string description,
        bool hasCategories
    )
    {
        var options = new CreationOptions(Driver, given);
        if (this == CloudOptimisedGeoTiff)
        {
            options.Default("COMPRESS", "DEFLATE");
            options.Default("BIGTIFF", "IF_SAFER");
            options.Default("NUM_THREADS", "1");

            // The default, cubic, overshoots, which could make a variance negative. Categories have no average.
            options.Default("RESAMPLING", hasCategories ? "MODE" : "AVERAGE");
            if (options["COMPRESS"] is "DEFLATE" or "ZSTD" or "LZW")
            {
                options.Default("PREDICTOR", "YES");
            }
        }
        else if (this == GeoPackage)
        {
            options.Restrict("TILE_FORMAT", "only TIFF tiles hold floating-point cells", "TIFF", "AUTO");

            // Both say "Height" unless they are set.
            options.Default("FIELD_NAME", description);
            options.Default("QUANTITY_DEFINITION", description);
        }
        else if (this == AsciiGrid && options["DECIMAL_PRECISION"] is null)
        {
            options.Default("SIGNIFICANT_DIGITS", type == CellType.Float32 ? "9" : "17");
        }
        else if (this == NetCdf)
        {
            // The history would name the temporary path.
            options.Default("WRITE_GDAL_HISTORY", "NO");

            // NetCDF-4 only where the classic format will not do: after a failed write, HDF5 crashes at exit.
            bool isSmall = (long)layout.Width * layout.Height * sizeof(double) < uint.MaxValue;
            options.Default("FORMAT", isSmall && options["COMPRESS"] != "DEFLATE" ? "NC2" : "NC4C");
        }

        return options;
    }
}
