using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The cells of a raster, and how they are stored.</summary>
internal static class GridOptions
{
    private static readonly OptionSpec Type = new(
        "type",
        "TYPE",
        "float32 or float64. Default: float32, unless the values need more."
    );
    private static readonly OptionSpec Cog = new("cog", "", "Write Cloud-Optimised GeoTIFFs.", "files");
    private static readonly OptionSpec CreationOption = new(
        "co",
        "KEY=VALUE",
        "A GDAL creation option. May be repeated.",
        "files"
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec CellSize = new(
        "cell-size",
        "SIZE",
        "In the CRS's units. Default: a round size that suits the samples."
    );
    private static readonly OptionSpec Extent = new(
        "extent",
        "XMIN YMIN XMAX YMAX",
        "Outer edges. Default: around the samples or the mask."
    );
    private static readonly OptionSpec Like = new("like", "RASTER", "Copy this raster's grid and CRS.");
    private static readonly OptionSpec Mask = new(
        "mask",
        "POLYGONS",
        "Keep the cells whose centres are in these polygons, or in the samples' convex-hull or concave-hull."
    );
    private static readonly OptionSpec MaskLayer = new(
        "mask-layer",
        "NAME",
        "The mask's layer, where there are several."
    );

    public static OptionGroup Group { get; } = new("Grid", CellSize, Extent, Like, Mask, MaskLayer);

    public static OptionSpec[] Storage => [Type, Cog, CreationOption];

    public static GridSettings Read(GivenOptions given) =>
        new()
        {
            CellSize = given.Number(CellSize),
            Extent = given.Numbers(Extent) is [var minX, var minY, var maxX, var maxY]
                ? new BoundingBox(minX, minY, maxX, maxY)
                : null,
            Like = given.Text(Like),
            Mask = given.Text(Mask),
            MaskLayer = given.Text(MaskLayer),
            Levels = ThirdOptions.ReadGrid(given),
        };

    public static RasterStorage ReadStorage(GivenOptions given, bool isDatabase = false) =>
        new()
        {
            Type = given.Choice<CellType>(Type),
            CloudOptimised = !isDatabase && given.Flag(Cog),
            CreationOptions = isDatabase ? [] : given.Texts(CreationOption),
        };

    /// <summary>The rasters of a method, as files or as tables of a database. The variance is left out.</summary>
    public static GridRequest ReadRequest(GivenOptions given, Interpolator method, string output)
    {
        var isDatabase = PostgisConnection.IsConnectionString(output);
        InputException.Unless(
            !isDatabase || given.Flag(InputOptions.Table),
            "Name the table to write in that database with --table."
        );
        return new(CovariateOptions.ReadInput(given, method), method, output)
        {
            Grid = Read(given),
            ForReport = ReportOptions.AreGiven(given),
            Table = isDatabase ? given.Text(InputOptions.Table) : null,
            Storage = ReadStorage(given, isDatabase),
        };
    }
}
