using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>The cells of a raster, and how they are stored.</summary>
internal static class GridOptions
{
    public static GridSettings Read(GivenOptions given) =>
        new()
        {
            CellSize = given.Number(CellSize),
            Extent = ReadExtent(given),
            Like = given.Text(Like),
            Mask = given.Text(Mask),
            MaskLayer = given.Text(MaskLayer),
            Levels = DepthTimeOptions.ReadGrid(given),
        };

    public static BoundingBox? ReadExtent(GivenOptions given) =>
        given.Numbers(Extent) is [var minX, var minY, var maxX, var maxY] ? new(minX, minY, maxX, maxY) : null;

    public static MaskRequest? ReadMask(GivenOptions given) =>
        given.Text(Mask) is { } mask ? new(mask, given.Text(MaskLayer)) : null;

    public static RasterStorage ReadStorage(GivenOptions given, bool isDatabase = false) =>
        new()
        {
            Type = given.Choice<CellType>(OptionTable.Type),
            CloudOptimised = !isDatabase && given.Flag(Cog),
            CreationOptions = isDatabase ? [] : given.Texts(Co),
        };

    /// <summary>Where the variance goes: to the estimate's database, or to a file of its own.</summary>
    public static string ReadVarianceOutput(GivenOptions given, string output) =>
        PostgisConnection.IsConnectionString(output)
            ? output
            : given.Text(Variance) ?? GridRequest.VariancePathFor(output);

    /// <summary>The rasters of a method, as files or as tables of a database. The variance is left out.</summary>
    public static GridRequest ReadRequest(GivenOptions given, Interpolator method, string output)
    {
        var isDatabase = PostgisConnection.IsConnectionString(output);
        InputException.Unless(
            !isDatabase || given.Flag(Table),
            "Name the table to write in that database with --table."
        );
        return new(CovariateOptions.ReadInput(given, method), method, output)
        {
            Grid = Read(given),
            ForReport = ReportOptions.AreGiven(given),
            Table = isDatabase ? given.Text(Table) : null,
            Storage = ReadStorage(given, isDatabase),
        };
    }
}
