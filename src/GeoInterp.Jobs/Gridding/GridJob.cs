namespace GeoInterp.Jobs;

/// <summary>Points in, rasters of the estimate and its variance out. Each tile is written as it is finished.</summary>
internal static class GridJob
{
    public static GridResult Run(GridRequest request, JobContext context)
    {
        PreparedGrid.Check(request);
        WarmUp.Start(request.Method, request.BlockPoints, context.Workers);
        using var rasters = new RasterSet(request, context);
        var residuals = ResidualTable.Claim(request.Residuals, context);
        var grid = PreparedGrid.Of(request, context);
        rasters.Check(grid.Shape);

        var fitted = grid.Fit(context);
        request.Gates.Admit(fitted);
        residuals?.WriteFit(fitted.Surface, grid.Input);
        var result = grid.Result(fitted, () => new(grid.Layout, grid.Method.Bands), context.Workers);
        return context.Stage("estimate", () =>
        {
            rasters.Open(grid.Header(fitted.Method));
            var tiling = new Tiling(grid.Layout);
            var done = 0;
            var levels = grid.Levels?.Values ?? [0];
            var count = checked(tiling.Count * levels.Length);
            var (overTiles, withinTile) = tiling.Share(context.Workers, count);
            overTiles.ForEach(
                count,
                () => new TileEstimator(fitted.Surface, grid.Layout, grid.Mask, withinTile),
                (estimator, item) =>
                {
                    var (layer, tile) = Math.DivRem(item, tiling.Count);
                    var (left, top, _, _) = tiling[tile];
                    var cells = estimator.Estimate(left, top, levels[layer]);
                    result.Cells.Add(cells);
                    result.Preview?.Take(left, top, cells);
                    rasters.WriteTile(left / Tiling.Size, top / Tiling.Size, layer, cells.Bands);
                    context.Progress("estimate", (double)Interlocked.Increment(ref done) / count);
                }
            );
            PreparedGrid.Conclude(request, result.Cells, context);
            rasters.Complete();
            return result;
        });
    }
}
