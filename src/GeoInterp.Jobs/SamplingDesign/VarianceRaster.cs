using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The raster of a design's kriging variance. Its path is claimed before the work starts.</summary>
internal sealed class VarianceRaster(string path, RasterStorage storage, JobContext context) : IDisposable
{
    private readonly RasterOutput _raster = new(
        context.Outputs.Claim(path),
        RasterFormat.Of(path, storage.CloudOptimised),
        storage
    );

    public void Check(RasterLayout layout) => _raster.Check(layout, storage.Type ?? CellType.Float32);

    public void Write(Survey survey, RegionCells cells, DesignResult result)
    {
        var interpolant = survey.Interpolant() ?? throw new InvalidOperationException("The design has no variance.");
        var transform = result.Method.Transform;
        var scale = transform == Transform.None ? "" : $" on the {Text.Hyphenated(transform)} scale";
        var fittingType = result.Stages[^1].Variance.Max is > 1e-30 and < 1e30 ? CellType.Float32 : CellType.Float64;
        var metadata = new Dictionary<string, string>
        {
            ["GEOINTERP_VERSION"] = JobContext.Version,
            ["GEOINTERP_OPTIONS"] = OptionText.Join(OptionText.All(result.Method), GridLayout.Options(cells.Layout)),
        };
        _raster.Open(cells.Layout, storage.Type ?? fittingType, [$"kriging variance{scale}"], metadata);
        new TileDriver(cells.Layout).Estimate(interpolant, cells.Mask, context.Workers, (tile, found) =>
            _raster.WriteTile(tile.Column, tile.Row, [found.Variances])
        );
        _raster.Complete();
    }

    public void Dispose() => _raster.Dispose();
}
