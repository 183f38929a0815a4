namespace GeoInterp.Jobs;

/// <summary>
/// The pipeline with the cells of a grid as its targets, and rasters as its sink. Each raster has a band for each
/// field, and each tile is written as it is finished.
/// </summary>
internal sealed class GridJob(
    FieldsRequest<GridRequest> request,
    Pipeline pipeline,
    PreparedGrid[] grids,
    RasterSet rasters
)
{
    private static readonly Band FactorBand = new(Product.Factors, "estimate", "{0}");

    /// <summary>The level that the previews show.</summary>
    private readonly int _shownLevel = grids[0].Levels?.Some(1)[0] ?? 0;

    /// <summary>The first field's grid, whose cells all share.</summary>
    private PreparedGrid Grid => grids[0];

    private JobContext Context => pipeline.Context;

    /// <summary>The first field's request, with every kind of raster that the run writes.</summary>
    public static GridRequest Rasters(FieldsRequest<GridRequest> request) =>
        request.WritesFactors
            ? request.First with
            {
                OwnBands = [.. request.First.Method.Bands, FactorBand],
            }
            : request.First;

    public static FieldsResult<GridResult> Run(FieldsRequest<GridRequest> request, JobContext context)
    {
        foreach (var one in request.Each)
        {
            PreparedGrid.Check(one);
        }

        WarmUp.Start(request.First.Method, request.First.BlockPoints, context.Workers);
        using var rasters = new RasterSet(Rasters(request), context);
        var residuals = ResidualTable.Claim(request.First.Residuals, context);
        var (pipeline, grids) = PreparedGrid.Of(request, context);
        var job = new GridJob(request, pipeline, grids, rasters);
        rasters.Check(job.Shape());
        var result = job.Fit();
        residuals?.WriteFit(result.Each[0].Fitted.Surface, grids[0].Input);
        return context.Stage("estimate", () => job.Evaluate(result));
    }

    private RasterShape Shape()
    {
        var fields = pipeline.Factors?.Result.Fields.SelectMany(field => Named(field.Bands, field.Input))
            ?? grids.SelectMany(grid => Named(grid.Method.Bands, grid.Input));
        var factors = request.WritesFactors ? grids.SelectMany(grid => Named([FactorBand], grid.Input)) : [];
        return new(Grid.Method, Grid.Layout, Grid.Type, Grid.Levels, [.. fields, .. factors]);

        static IEnumerable<Band> Named(IEnumerable<Band> bands, LoadedSamples input) =>
            bands.Select(band => band with { Field = input.Field });
    }

    /// <summary>Fits each field or factor. No cell is counted yet.</summary>
    private FieldsResult<GridResult> Fit()
    {
        var results = pipeline.Each(
            (_, i) =>
            {
                var fitted = grids[i].Fit(Context);
                request.First.Gates.Admit(fitted);

                // A report shows several levels of one field, or one level of several.
                return request.IsSeveral || Grid.Levels is null
                    ? grids[i].Result(fitted, NewPreview(fitted.Method))
                    : Grid.ResultWithSlices(fitted, Context.Workers);
            }
        );
        if (pipeline.Factors?.Validate(Array.ConvertAll(results, one => one.Fitted), Context) is not { } factors)
        {
            return new(results);
        }

        var fields = factors.Fields.Select(field =>
            field with
            {
                Account = PreparedGrid.NewAccount(
                    DataSpan.Of(field.Input, field.Method),
                    Grid.Layout,
                    field.Method,
                    Grid.Levels
                ),
                Preview = NewPreview(field.Method),
            }
        );
        return new(results, factors with { Fields = [.. fields] });
    }

    private GridPreview? NewPreview(Interpolator method) =>
        request.First.ForReport
            ? new(Grid.Layout, method.Bands) { Label = Grid.Levels?.Field.Label(Grid.Levels.Values[_shownLevel]) }
            : null;

    private FieldsResult<GridResult> Evaluate(FieldsResult<GridResult> result)
    {
        var options = FieldsText.Options([.. result.Each.Select(one => one.Fitted.Method)], result.Factors);
        rasters.Open(Grid.Header(options, names: request.IsSeveral ? request.Names : null));
        var driver = new TileDriver(Grid.Layout, Grid.Levels)
        {
            Progress = share => Context.Progress("estimate", share),
        };
        driver.Run(Context.Workers, within => NewWork(result, within));

        var written = result.Factors?.Fields.Select(field => field.Account).OfType<EstimateAccount>().ToArray()
            ?? [.. result.Each.Select(one => one.Cells)];
        Context.Each(request.Names, field =>
        {
            PreparedGrid.Conclude(request.First, written[field], Context);
            return field;
        });
        rasters.Complete();
        return result;
    }

    /// <summary>
    /// One thread's work on a tile: estimates it, brings any factors back to fields, and writes those.
    /// </summary>
    private Action<RasterTile> NewWork(FieldsResult<GridResult> result, Workers within)
    {
        TileEstimator[] estimators =
        [
            .. grids.Zip(result.Each, (grid, one) =>
                new TileEstimator(one.Fitted.Surface.Interpolant, grid.Layout, grid.Mask, within)
            ),
        ];
        var restore = pipeline.Factors?.NewRestorer(Tiling.Cells);
        return tile =>
        {
            var kriged = Array.ConvertAll(estimators, estimator => estimator.Estimate(tile));
            var fields = restore?.Invoke(kriged) ?? kriged;
            for (var i = 0; i < kriged.Length; i++)
            {
                Count(tile, kriged[i], result.Each[i].Cells, result.Each[i].Preview);
            }

            for (var i = 0; i < result.Factors?.Fields.Count; i++)
            {
                Count(tile, fields[i], result.Factors.Fields[i].Account, result.Factors.Fields[i].Preview);
            }

            var factorBands = request.WritesFactors ? kriged.Select(cells => cells.Estimates) : [];
            rasters.WriteTile(tile, [.. fields.SelectMany(cells => cells.Bands), .. factorBands]);
        };
    }

    private void Count(RasterTile tile, Predictions cells, EstimateAccount? account, GridPreview? preview)
    {
        account?.Add(cells);
        if (tile.LevelIndex == _shownLevel)
        {
            preview?.Take(tile, cells);
        }
    }
}
