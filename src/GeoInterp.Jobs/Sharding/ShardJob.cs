namespace GeoInterp.Jobs;

internal sealed record ShardResult(int Shard, int Shards, int Tiles, int Computed, int Samples);

/// <summary>
/// Makes the tiles of one shard. It takes no lock, and a second try makes only what the first left undone.
/// </summary>
internal static class ShardJob
{
    public static ShardResult Run(
        ShardPlan plan,
        int shard,
        GridRequest request,
        StateFolder folder,
        JobContext context
    )
    {
        InputException.Unless(
            shard >= 0 && shard < plan.Shards.Count,
            $"{Setting.Index} must be from 0 to {plan.Shards.Count - 1}: the plan has "
                + $"{Text.Count(plan.Shards.Count, "shard")}."
        );
        var file = context.Stage("read", () =>
        {
            using var reader = plan.Open(ShardPlan.ShardIn(ShardPlan.FolderIn(folder), shard), shard);
            return ShardFile.Read(reader);
        });
        using var store = new TileStore(folder.Tiles, ShardPlan.PackPrefix(shard));
        var fingerprints = plan.Shards[shard].Zip(file.Fingerprints).ToDictionary();
        var missing = Array.FindAll(plan.Shards[shard], tile =>
            store.Find(fingerprints[tile], plan.Data) is not { } stored || stored.Pack.Read(stored) is null
        );
        if (missing.Length > 0)
        {
            var (surface, layout) = Restore(plan, file, request, context);
            var mask = file.Mask is null ? null : new CellMask(file.Mask, layout);
            new TileMaker(
                request,
                new RasterShape(surface.Interpolator, layout, plan.Type),
                surface,
                mask,
                plan.Data
            ).Make(missing, tile => fingerprints[tile], store, context);
            store.Flush();
        }

        return new(
            shard,
            plan.Shards.Count,
            fingerprints.Count,
            missing.Length,
            file.Variables.Sum(samples => samples.Count)
        );
    }

    private static (Surface Surface, Gdal.RasterLayout Layout) Restore(
        ShardPlan plan,
        ShardFile file,
        GridRequest request,
        JobContext context
    )
    {
        var layout = plan.Layout.Restore();
        var samples = file.Variables[0];
        var changed = plan.Rasters.FirstOrDefault(raster => !raster.IsUntouched());
        InputException.Unless(
            changed is null,
            $"'{changed?.Path}' has changed since the plan was made. Run the job again."
        );
        var input = new LoadedSamples(
            samples,
            layout.Crs,
            "the plan",
            plan.Header.Field,
            new(samples.Count, 0, 0, 0, 0, 0),
            sample => $"sample {sample + 1}"
        )
        {
            Categories = plan.Categories,
        };
        var chosen = plan.Choices.ApplyTo(Dataset.WithCategories(request.Method, plan.Categories));
        var dataset = Dataset.Restore(request.Input, chosen, input, file.Variables[1..], context);
        InputException.Unless(
            context.Inputs.Strata == plan.Strata,
            "The strata have changed since the plan was made. Run the job again."
        );
        var method = PreparedGrid.ForCells(dataset.Method, request, layout);

        // Were a fitted parameter missing from the choices, the tiles would be those of another method.
        InputException.Unless(
            Fingerprints.Of(method) == plan.MethodState,
            "The method is not the one that was planned. Run the job again."
        );
        return (new Surface(dataset.Input.Samples, method), layout);
    }
}
