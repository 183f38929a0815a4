using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Estimates tiles, compresses them, and puts them in a store.</summary>
internal sealed class TileMaker(GridRequest request, RasterShape shape, Surface surface, CellMask? mask, DataSpan data)
{
    public void Make(IReadOnlyList<int> tiles, Func<int, UInt128> fingerprintOf, TileStore store, JobContext context) =>
        context.Stage("estimate", () =>
        {
            var tiling = new Tiling(shape.Layout);
            var done = 0;
            var account = PreparedGrid.NewAccount(data, shape.Layout, shape.Method);
            var rasters = Array.ConvertAll(request.Products, product =>
                (
                    Bands: shape.BandsOf(product),
                    Options: RasterOutput.TileOptions(request.FormatOf(product), request.Storage)
                )
            );
            var (overTiles, withinTile) = tiling.Share(context.Workers, tiles.Count);
            overTiles.ForEach(
                tiles.Count,
                () => new TileEstimator(surface, shape.Layout, mask, withinTile),
                (estimator, item) =>
                {
                    var (left, top, width, height) = tiling[tiles[item]];
                    var bands = new double[shape.Bands.Count][];
                    Tally? tally = null;
                    foreach (var (layer, level) in (shape.Levels?.Values ?? [0]).Index())
                    {
                        var cells = estimator.Estimate(left, top, level);
                        tally = account.Count(cells).Plus(tally);
                        foreach (var (band, values) in cells.Bands.Index())
                        {
                            bands[(band * shape.Depth) + layer] = shape.Depth == 1 ? values : [.. values];
                        }
                    }

                    var packed = Array.ConvertAll(rasters, raster =>
                        PackedTiff.Pack(
                            width,
                            height,
                            shape.Type,
                            raster.Options,
                            Array.ConvertAll(raster.Bands, band => bands[band.Index])
                        )
                    );
                    store.Add(fingerprintOf(tiles[item]), tally!, packed);
                    context.Progress("estimate", (double)Interlocked.Increment(ref done) / tiles.Count);
                }
            );
            return done;
        });
}
