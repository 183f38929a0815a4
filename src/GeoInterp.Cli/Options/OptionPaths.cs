using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

/// <summary>Finds the paths among an option's values, which a job file holds relative to itself.</summary>
internal static class OptionPaths
{
    private static readonly string[] RasterExtensions = [".tif", ".tiff", ".vrt", ".asc", ".nc", ".img", ".gpkg"];

    /// <summary>
    /// Passes the path in a value through <paramref name="move"/>. Whether a word is a file is looked up from
    /// <paramref name="folder"/>.
    /// </summary>
    public static string Move(Option option, string value, string folder, Func<string, string> move)
    {
        if (PostgisConnection.IsConnectionString(value))
        {
            return value;
        }

        if (option.Has(NamesFieldOrFile))
        {
            return Split(option, value, folder) switch
            {
                { Field: { } field, Raster: { } file } => $"{field}={Move(OptionTable.InputKey, file, folder, move)}",
                { Raster: { } file } => move(file),
                _ => value,
            };
        }

        var isPath =
            option.Has(NamesFile)
            || (option.Has(NamesFileOrHull) && !MaskPolygons.IsHull(value))
            || (option.Has(NamesCrsOrFile) && File.Exists(Path.Combine(folder, value)));
        return isPath ? move(value) : value;
    }

    /// <summary>
    /// FIELD, FILE or FIELD=FILE. A lone word is a file if the folder has it, or it is named like a raster.
    /// </summary>
    public static Covariate Split(Option option, string text, string folder = ".")
    {
        InputException.Unless(
            !PostgisConnection.IsConnectionString(text),
            $"{option} needs a field's name before the connection: FIELD=PG:..."
        );
        if (File.Exists(Path.Combine(folder, text)) || !text.Contains('='))
        {
            return IsFile(text, folder) ? new(null, text) : new(text, null);
        }

        return text.Split('=', 2) is [{ Length: > 0 } field, { Length: > 0 } file]
            ? new(field, file)
            : throw new InputException($"{option} takes {option.Values}, with a name on each side of the =.");
    }

    public static bool IsFile(string text, string folder) =>
        (File.Exists(Path.Combine(folder, text)) && Path.HasExtension(text))
        || RasterExtensions.Contains(Path.GetExtension(text), StringComparer.OrdinalIgnoreCase);
}
