using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>Finds the paths among an option's values, which a job file holds relative to itself.</summary>
internal static class JobPaths
{
    private static readonly string[] Paths =
    [
        "RASTER",
        "TABLE",
        "LAYER",
        "FILE",
        "FOLDER",
        "POLYGONS",
        "TARGETS",
        "POINTS",
    ];

    /// <summary>
    /// Passes the path in a value through <paramref name="move"/>. Whether a word is a file is looked up from
    /// <paramref name="folder"/>. The input has no option.
    /// </summary>
    public static string Move(OptionSpec? option, string value, string folder, Func<string, string> move)
    {
        if (PostgisConnection.IsConnectionString(value) || (option?.Name == "mask" && MaskPolygons.IsHull(value)))
        {
            return value;
        }

        if (option is null || Paths.Contains(option.Values.Split('.')[0]))
        {
            return move(value);
        }

        if (CovariateOptions.MayNameFile(option))
        {
            return CovariateOptions.Split(option, value, folder) switch
            {
                { Raster: null } => value,
                { Field: null } => move(value),
                var both => $"{both.Field}={Move(null, both.Raster!, folder, move)}",
            };
        }

        return option.Values == "CRS" && File.Exists(Path.Combine(folder, value)) ? move(value) : value;
    }
}
