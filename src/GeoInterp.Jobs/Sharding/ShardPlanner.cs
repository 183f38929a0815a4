namespace GeoInterp.Jobs;

/// <summary>Deals the missing tiles of a fitted grid out to shards, and writes what each needs.</summary>
internal static class ShardPlanner
{
    public static void Check(GridRequest request, int shards)
    {
        InputException.Unless(
            shards is >= 1 and <= ShardPlan.MaxShards,
            $"The number of shards must be from 1 to {ShardPlan.MaxShards}."
        );
        InputException.Unless(
            request.Input.Points.Third == default,
            $"A map with {Setting.Z} or {Setting.Time} is not made in shards. Give each run some of its levels or "
                + "times instead."
        );
        InputException.Unless(
            !request.ForReport && request.Residuals is null,
            "A merge has no samples, so a map in shards takes no report, plots or residuals. Ask for them in a "
                + "validate map of the same job."
        );
    }

    /// <summary>
    /// Each shard gets a run of tiles, which may be empty: whoever drives them can count on their number.
    /// </summary>
    public static ShardPlan Write(
        GridRefresh refresh,
        RefreshFit fit,
        int shards,
        JobSource job,
        RefreshState state,
        StateFolder folder,
        JobContext context
    ) => context.Stage("plan", () =>
        {
            var grid = refresh.Grid;
            var missing = fit.Missing;
            var path = ShardPlan.FolderIn(folder);
            Discard(folder);
            Directory.CreateDirectory(path);
            int[][] parts = [.. Enumerable.Range(0, shards).Select(shard => missing[Edge(shard)..Edge(shard + 1)])];
            var digests = context.Workers.Map([.. Enumerable.Range(0, shards)], shard =>
            {
                var samples = fit.Influence.Within(parts[shard].SelectMany(new Tiling(grid.Layout).Patches));
                return Save(
                    ShardPlan.ShardIn(path, shard),
                    new ShardFile(Array.ConvertAll(parts[shard], tile => fit.Tiles[tile]), samples, grid.Polygons).Write
                );
            });
            var plan = new ShardPlan(
                Fingerprints.Program,
                job,
                state,
                StoredLayout.Of(grid.Layout),
                grid.Type,
                grid.Header(OptionText.All(fit.Fitted.Method), state.RunId),
                grid.Input.Categories,
                Choices.Of(fit.Fitted.Method),
                Fingerprints.Of(fit.Fitted.Method),
                refresh.Data,
                [.. context.Inputs.Rasters.Select(FileStamp.Of)],
                context.Inputs.Strata,
                parts,
                [.. digests, Save(ShardPlan.FingerprintsIn(path), writer => writer.WriteArray<UInt128>(fit.Tiles))]
            );
            plan.Write(path);
            return plan;

            int Edge(int shard) => (int)((long)missing.Length * shard / shards);
        });

    /// <summary>Removes a plan that is merged or out of date. The tiles of its shards stay in the store.</summary>
    public static void Discard(StateFolder folder)
    {
        if (Directory.Exists(ShardPlan.FolderIn(folder)))
        {
            Directory.Delete(ShardPlan.FolderIn(folder), recursive: true);
        }
    }

    private static string Save(string path, Action<BinaryWriter> write)
    {
        Renames.Attempt(path, () =>
        {
            using var writer = new BinaryWriter(File.Create(path));
            write(writer);
        });
        return Checksum.OfFile(path);
    }
}
