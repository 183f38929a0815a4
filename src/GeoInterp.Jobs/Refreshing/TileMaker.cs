using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The sink of a refresh or a shard: compresses each estimated tile, and puts it in a store.</summary>
internal sealed class TileMaker(GridRequest request, RasterShape shape, Surface surface, CellMask? mask, DataSpan data)
{
    public void Make(IReadOnlyList<int> tiles, Func<int, UInt128> fingerprintOf, TileStore store, JobContext context) =>
        context.Stage("estimate", () =>
        {
            var driver = new TileDriver(shape.Layout, shape.Levels)
            {
                Numbers = tiles,
                KeepsLevelsTogether = true,
                Progress = share => context.Progress("estimate", share),
            };
            driver.Run(context.Workers, within => NewWork(within, fingerprintOf, store));
            return tiles;
        });

    /// <summary>One thread's work: gathers the levels of a tile, and stores it after the last.</summary>
    private Action<RasterTile> NewWork(Workers within, Func<int, UInt128> fingerprintOf, TileStore store)
    {
        var estimator = new TileEstimator(surface.Interpolant, shape.Layout, mask, within);
        var account = PreparedGrid.NewAccount(data, shape.Layout, shape.Method);
        var rasters = Array.ConvertAll(request.Products, product =>
            (
                Bands: shape.BandsOf(product),
                Options: RasterOutput.TileOptions(request.FormatOf(product), request.Storage)
            )
        );
        var bands = new double[shape.Bands.Count][];
        Tally? tally = null;
        return tile =>
        {
            var cells = estimator.Estimate(tile);
            tally = account.Count(cells).Plus(tile.LevelIndex == 0 ? null : tally);
            foreach (var (band, values) in cells.Bands.Index())
            {
                // The estimator writes the next level over this one.
                bands[(band * shape.Depth) + tile.LevelIndex] = shape.Depth == 1 ? values : [.. values];
            }

            if (tile.LevelIndex == shape.Depth - 1)
            {
                var packed = Array.ConvertAll(rasters, raster =>
                    PackedTiff.Pack(
                        tile.Width,
                        tile.Height,
                        shape.Type,
                        raster.Options,
                        Array.ConvertAll(raster.Bands, band => bands[band.Index])
                    )
                );
                store.Add(fingerprintOf(tile.Number), tally, packed);
            }
        };
    }
}
