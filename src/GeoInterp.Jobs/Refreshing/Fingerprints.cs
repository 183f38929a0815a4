using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Hashes of what a map, and each of its tiles, is made from.</summary>
internal sealed class Fingerprints(PreparedGrid grid, JobContext context)
{
    /// <summary>A digest of the grid, the mask, the strata and the rasters.</summary>
    private readonly string _layoutAndSources = LayoutAndSources(grid, context);

    /// <summary>
    /// A digest of this build. Tiles of two builds are never mixed, as one may have corrected a result.
    /// </summary>
    public static string Program { get; } =
        new Digest()
            .Add(
                new[] { typeof(Surface), typeof(Crs), typeof(Fingerprints) }.Select(type =>
                    $"{type.Module.ModuleVersionId}"
                )
            )
            .ToString();

    /// <summary>
    /// A digest of everything that was read, and of the gates that it passed. The order of the rows, and fields that
    /// are not used, play no part. Refresh state stores it, so it must stay as it is.
    /// </summary>
    public string Inputs =>
        new Digest()
            .Add(_layoutAndSources, $"{grid.Request.Gates.MaxRmse} {grid.Request.Gates.MaxEmpty}")
            .Add<ulong>(Array.ConvertAll(Influence.VariablesOf(grid.Input.Samples), Influence.Hash))
            .ToString();

    /// <summary>A digest of a fitted method's canonical state, in which no password has a part.</summary>
    public static string Of(Interpolator fitted) =>
        new Digest()
            .Add(CanonicalState.Of(fitted.Plan).Select(word => word is null ? null : PostgisConnection.Redact(word)))
            .ToString();

    public UInt128[] OfTiles(Interpolator fitted, Influence influence)
    {
        var request = grid.Request;
        var tiling = new Tiling(grid.Layout);
        var shape = new RasterShape(fitted, grid.Layout, grid.Type, grid.Levels);
        var shared = new Digest()
            .Add(Program, _layoutAndSources, Of(fitted), $"{grid.Type} {request.Input.Resampling}")
            .Add(
                request.Products.SelectMany(product =>
                    shape
                        .BandsOf(product)
                        .Select(band => band.Band.Description)
                        .Concat(RasterOutput.TileOptions(request.FormatOf(product), request.Storage))
                        .Append("|")
                )
            )
            .Add<double>([
                .. influence.Variables.SelectMany(samples =>
                    samples.Space.Numbers.Append(samples.Frame.Extent).Append(samples.Frame.Resolution)
                ),
            ])
            .Value;
        return context.Workers.Map([.. Enumerable.Range(0, tiling.Count)], tile =>
            new Digest().Add(shared).Add(tile).Add<ulong>([.. tiling.Patches(tile).Select(influence.Hash)]).Value
        );
    }

    private static string LayoutAndSources(PreparedGrid grid, JobContext context)
    {
        var layout = grid.Layout;
        var log = context.Inputs;
        var digest = new Digest()
            .Add(layout.Width, layout.Height, layout.Left, layout.Top, layout.CellWidth, layout.CellHeight)
            .Add(layout.Crs?.Wkt, log.Strata)
            .Add(grid.Polygons ?? [])
            .Add(grid.Input.Categories ?? [])
            .Add(context.Workers.Map(log.Rasters.Where(File.Exists).ToArray(), Checksum.OfFile));
        return $"{(grid.Levels is null ? digest : digest.Add(grid.Options))}";
    }
}
