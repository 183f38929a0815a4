using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The claimed map of a design's variance.</summary>
internal sealed class VarianceRaster(string path, RasterStorage storage, JobContext context) : IDisposable
{
    private readonly RasterOutput _raster = new(
        context.Outputs.Claim(path),
        RasterFormat.Of(path, storage.CloudOptimised),
        storage
    );

    public void Check(RasterLayout layout) => _raster.Check(layout, storage.Type ?? CellType.Float32);

    public void Write(Surface surface, RegionCells cells, DesignResult result)
    {
        var tiling = new Tiling(cells.Layout);
        var transform = result.Method.Transform;
        _raster.Open(
            cells.Layout,
            storage.Type
                ?? (result.Stages[^1].Variance.Max is > 1e-30 and < 1e30 ? CellType.Float32 : CellType.Float64),
            [$"kriging variance{(transform == Transform.None ? "" : $" on the {KrigingText.Name(transform)} scale")}"],
            new Dictionary<string, string>
            {
                ["GEOINTERP_VERSION"] = JobContext.Version,
                ["GEOINTERP_OPTIONS"] = OptionText.Join(
                    OptionText.All(result.Method),
                    GridLayout.Options(cells.Layout)
                ),
            }
        );
        var (overTiles, withinTile) = tiling.Share(context.Workers, tiling.Count);
        overTiles.ForEach(
            tiling.Count,
            () => new TileEstimator(surface, cells.Layout, cells.Mask, withinTile),
            (estimator, tile) =>
            {
                var (left, top, _, _) = tiling[tile];
                _raster.WriteTile(left / Tiling.Size, top / Tiling.Size, [estimator.Estimate(left, top).Variances]);
            }
        );
        _raster.Complete();
    }

    public void Dispose() => _raster.Dispose();
}
