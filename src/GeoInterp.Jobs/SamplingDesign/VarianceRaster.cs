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

    public void Write(Interpolant interpolant, RegionCells cells, DesignResult result)
    {
        var transform = result.Method.Transform;
        _raster.Open(
            cells.Layout,
            storage.Type
                ?? (result.Stages[^1].Variance.Max is > 1e-30 and < 1e30 ? CellType.Float32 : CellType.Float64),
            [$"kriging variance{(transform == Transform.None ? "" : $" on the {Text.Hyphenated(transform)} scale")}"],
            new Dictionary<string, string>
            {
                ["GEOINTERP_VERSION"] = JobContext.Version,
                ["GEOINTERP_OPTIONS"] = OptionText.Join(
                    OptionText.All(result.Method),
                    GridLayout.Options(cells.Layout)
                ),
            }
        );
        new TileDriver(cells.Layout).Estimate(interpolant, cells.Mask, context.Workers, (tile, found) =>
            _raster.WriteTile(tile.Column, tile.Row, [found.Variances])
        );
        _raster.Complete();
    }

    public void Dispose() => _raster.Dispose();
}
