namespace GeoInterp.Gdal;

/// <summary>The creation options of a GeoTIFF that is written tile by tile.</summary>
internal static class GeoTiffOptions
{
    public static CreationOptions From(IReadOnlyList<string> given, int bands)
    {
        var options = new CreationOptions(Drivers.GeoTiff, given);
        string size = $"{GeoTiffWriter.TileSize}";
        string tiled = $"the raster is written in tiles of {size} x {size} cells";
        options.Restrict("TILED", tiled, "YES", "TRUE", "ON");
        options.Restrict("BLOCKXSIZE", tiled, size);
        options.Restrict("BLOCKYSIZE", tiled, size);
        options.Restrict("STREAMABLE_OUTPUT", "tiles are written in any order", "NO", "FALSE", "OFF");
        options.Restrict("PROFILE", "the file would lose its nodata value and metadata", "GDALGEOTIFF");
        options.Restrict("NBITS", $"{Setting.Type} sets the size of a cell");
        string[] sidecars = ["TFW", "RPB", "RPCTXT"];
        foreach (string sidecar in sidecars)
        {
            options.Restrict(sidecar, "the GeoTIFF holds its own georeferencing", "NO", "FALSE", "OFF");
        }

        options.Default("TILED", "YES");
        options.Default("BLOCKXSIZE", size);
        options.Default("BLOCKYSIZE", size);
        options.Default("BIGTIFF", "IF_SAFER");
        if (bands > 1)
        {
            // A band is usually read alone, and compresses better so.
            options.Default("INTERLEAVE", "BAND");
        }

        // Errors on GDAL's own threads would be printed and never reach the writer.
        options.Default("NUM_THREADS", "1");
        options.Default("COMPRESS", "DEFLATE");
        if (options["COMPRESS"] is "DEFLATE" or "ZSTD" or "LZW")
        {
            options.Default("PREDICTOR", "3");
        }

        if (options["COMPRESS"] == "DEFLATE")
        {
            options.Default("ZLEVEL", "1");
        }

        return options;
    }
}
