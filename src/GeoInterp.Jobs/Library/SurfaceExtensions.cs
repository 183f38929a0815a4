using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>Estimates grids and polygons, on all cores. They must be in the samples' CRS, or state none.</summary>
public static class SurfaceExtensions
{
    /// <summary>Estimates at the centre of each cell, or over the kriging's block around it.</summary>
    /// <param name="surface">The fitted method.</param>
    /// <param name="grid">The cells. If it has no CRS, the result has the samples'.</param>
    /// <param name="mask">A polygon or several. A cell whose centre lies outside them is nodata.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The CRSs differ, or no cell gets an estimate.</exception>
    public static GridPrediction PredictGrid(
        this Surface surface,
        GridDefinition grid,
        Geometry? mask = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(surface);
        ArgumentNullException.ThrowIfNull(grid);
        using var run = new LibraryRun(progress, cancellationToken);
        var context = run.Context;
        context.Warn(surface.Report.Warnings);
        var input = MemoryInputs.Load(surface.Samples);
        var (layout, kept) = MemoryInputs.Cells(grid, mask, input, context);
        var estimate = new Raster(new(layout), new double[grid.Columns * grid.Rows]);
        var variance = new Raster(estimate.Grid, new double[grid.Columns * grid.Rows]);
        var account = PreparedGrid.NewAccount(DataSpan.Of(input, surface.Interpolator), layout, surface.Interpolator);
        var driver = new TileDriver(layout) { Progress = share => context.Progress("estimate", share) };
        driver.Estimate(surface.Interpolant, kept, context.Workers, (tile, cells) =>
        {
            account.Add(cells);
            CopyTile(tile, cells.Estimates, estimate);
            CopyTile(tile, cells.Variances, variance);
        });
        Conclude(account, "cell", "the grid", context);
        return new(estimate, variance, run.Warnings);
    }

    /// <summary>
    /// Estimates the mean of each polygon, and the variance of its error. A polygon that is not valid is repaired.
    /// </summary>
    /// <param name="surface">The fitted method. Its block, if it has one, plays no part.</param>
    /// <param name="polygons">Polygons and multipolygons.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The CRSs differ, one is no polygon, or none gets an estimate.</exception>
    public static PolygonPrediction PredictPolygons(
        this Surface surface,
        IEnumerable<Geometry> polygons,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(surface);
        ArgumentNullException.ThrowIfNull(polygons);
        using var run = new LibraryRun(progress, cancellationToken);
        var context = run.Context;
        context.Warn(surface.Report.Warnings);
        var input = MemoryInputs.Load(surface.Samples);

        // A collection enumerates itself before its parts.
        var all = polygons is GeometryCollection whole ? whole.Geometries : [.. polygons];
        var targets = TargetSet.OfPolygons(MemoryInputs.Targets(all, input, context), null, input, _ => { }, context);
        var means = surface
            .OverPolygons()
            .Predict(targets.Places, context.Workers, progress: share => context.Progress("estimate", share));
        var method = surface.Interpolator;
        var account = new EstimateAccount(DataSpan.Of(input, method), all.Length, "polygon", "without an area", method);
        account.Add(means);
        Conclude(account, "polygon", "the polygons", context);
        return new(means.Estimates, means.Variances, run.Warnings);
    }

    private static void Conclude(EstimateAccount account, string noun, string targets, JobContext context)
    {
        account.Conclude($"{targets} and the CRS", context);
        if (account[Outcome.NoCovariate] > 0)
        {
            context.Warn(
                $"There is no estimate for {Text.Count(account[Outcome.NoCovariate], noun)}, where a drift or a "
                    + "covariable has no value."
            );
        }
    }

    private static void CopyTile(RasterTile tile, double[] cells, Raster raster)
    {
        for (var row = 0; row < tile.Height; row++)
        {
            var first = ((tile.Top + row) * raster.Grid.Columns) + tile.Left;
            Array.Copy(cells, row * Tiling.Size, raster.Values, first, tile.Width);
        }
    }
}
