using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>What the commands that write lines or polygons share.</summary>
internal static class VectorOptions
{
    public static readonly OptionSpec Mask = new(
        "mask",
        "POLYGONS",
        "A layer of polygons, or the samples' convex-hull or concave-hull."
    );
    public static readonly OptionSpec MaskLayer = new(
        "mask-layer",
        "NAME",
        "The mask's layer, where there are several.",
        "use with --mask"
    );

    private static readonly OptionSpec Output = RunOptions.Output(
        "LAYER",
        "A .gpkg, .shp, .geojson, .fgb or .csv file, or a PostGIS connection."
    );

    public static OptionGroup OutputGroup { get; } = new("Output", Output, InputOptions.Table);

    public static TableDestination ReadOutput(GivenOptions given) =>
        InputOptions.Destination(given, given.Required(Output))!;

    public static MaskRequest? ReadMask(GivenOptions given) =>
        given.Text(Mask) is { } mask ? new(mask, given.Text(MaskLayer)) : null;

    /// <summary>For rows that are kept whole, so that of duplicates the first is taken by default.</summary>
    public static InputRequest ReadWholeRows(GivenOptions given) =>
        given.Flag(InputOptions.Group.Options.Single(option => option.Name == "duplicates"))
            ? InputOptions.Read(given)
            : InputOptions.Read(given) with
            {
                Duplicates = Duplicates.First,
            };
}
