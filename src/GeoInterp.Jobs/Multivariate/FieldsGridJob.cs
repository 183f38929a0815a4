using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Several fields in, and rasters with a band for each out.</summary>
internal static class FieldsGridJob
{
    private const int TileCells = Tiling.Size * Tiling.Size;

    /// <summary>The first field's request, with every kind of raster that the run writes.</summary>
    public static GridRequest Rasters(FieldsRequest<GridRequest> request) =>
        request.Each[0] with
        {
            OwnBands = [.. request.Each[0].Method.Bands, .. request.WritesFactors ? [FactorBand] : (Band[])[]],
        };

    private static Band FactorBand => new(Product.Factors, "estimate", "{0}");

    public static FieldsResult<GridResult> Run(FieldsRequest<GridRequest> request, JobContext context)
    {
        request.Each.ToList().ForEach(PreparedGrid.Check);
        var first = request.Each[0];
        using var rasters = new RasterSet(Rasters(request), context);
        var set = request.Factors is null ? null : FactorGrids.Load(request, context);
        var grids = set is null ? CommonGrid.Of(request, context) : FactorGrids.Of(set, request, context);
        var grid = grids[0];
        var names = Array.ConvertAll(grids, one => one.Input.Field);
        Band[] bands =
        [
            .. set?.Result.Fields.SelectMany(field => Named(field.Bands, field.Input.Field))
                ?? grids.SelectMany(one => Named(one.Method.Bands, one.Input.Field)),
            .. request.WritesFactors ? names.SelectMany(name => Named([FactorBand], name)) : [],
        ];
        rasters.Check(new(grid.Method, grid.Layout, grid.Type, grid.Levels, bands));

        // The report shows one layer of each field.
        var shown = grid.Levels?.Some(1)[0] ?? 0;
        var label = grid.Levels?.Field.Label(grid.Levels.Values[shown]);
        var results = context.Each(names, i =>
        {
            var fitted = grids[i].Fit(context);
            grids[i].Request.Gates.Admit(fitted);
            GridPreview? preview = first.ForReport ? new(grid.Layout, fitted.Method.Bands) { Label = label } : null;
            return grids[i].Result(fitted, preview);
        });
        var factors = set is null ? null : FactorGrids.Begin(set, first, results, context);
        var header = grid.Header(FieldsText.Options([.. results.Select(one => one.Fitted.Method)], factors));
        rasters.Open(
            header with
            {
                Metadata = new Dictionary<string, string>(header.Metadata)
                {
                    ["GEOINTERP_INPUT"] = FieldsText.Input(first.Input, request.Names),
                },
            }
        );
        context.Stage("estimate", () =>
        {
            var tiling = new Tiling(grid.Layout);
            var done = 0;
            var count = checked(tiling.Count * (grid.Levels?.Count ?? 1));
            var (overTiles, withinTile) = tiling.Share(context.Workers, count);
            overTiles.ForEach(
                count,
                () =>
                    new Scratch(
                        [
                            .. grids.Zip(results, (one, result) =>
                                new TileEstimator(result.Fitted.Surface, one.Layout, one.Mask, withinTile)
                            ),
                        ],
                        [.. factors?.Fields.Select(field => new Predictions(TileCells, field.Bands.Count)) ?? []],
                        set?.NewBatch()
                    ),
                (scratch, item) =>
                {
                    var (layer, tile) = Math.DivRem(item, tiling.Count);
                    Estimate(scratch, tiling[tile].Left, tiling[tile].Top, layer);
                    context.Progress("estimate", (double)Interlocked.Increment(ref done) / count);
                }
            );
            var accounts = factors?.Fields.Select(field => (field.Input.Field, Cells: field.Account!)).ToArray()
                ?? [.. results.Select(one => (one.Input.Field, one.Cells))];
            context.Each(Array.ConvertAll(accounts, one => one.Field), i =>
            {
                PreparedGrid.Conclude(first, accounts[i].Cells, context);
                return i;
            });
            rasters.Complete();
            return done;
        });
        return new(results, factors);

        void Estimate(Scratch scratch, int left, int top, int layer)
        {
            var level = grid.Levels?.Values[layer] ?? 0;
            var kriged = Array.ConvertAll(scratch.Estimators, estimator => estimator.Estimate(left, top, level));
            foreach (var (result, cells) in results.Zip(kriged))
            {
                result.Cells.Add(cells);
                (layer == shown ? result.Preview : null)?.Take(left, top, cells);
            }

            foreach (var (i, cells) in scratch.Restored.Index())
            {
                set!.Scale.Restore(i, kriged, cells, scratch.Batch!);
                factors!.Fields[i].Account!.Add(cells);
                (layer == shown ? factors.Fields[i].Preview : null)?.Take(left, top, cells);
            }

            rasters.WriteTile(
                left / Tiling.Size,
                top / Tiling.Size,
                layer,
                [
                    .. (set is null ? kriged : scratch.Restored).SelectMany(cells => cells.Bands),
                    .. request.WritesFactors ? kriged.Select(cells => cells.Estimates) : [],
                ]
            );
        }
    }

    private static IEnumerable<Band> Named(IEnumerable<Band> bands, string field) =>
        bands.Select(band => band with { Field = field });

    private sealed record Scratch(TileEstimator[] Estimators, Predictions[] Restored, TargetBatch? Batch);
}
