namespace GeoInterp.Jobs;

/// <summary>Publishes the rasters of a plan, if every tile is there. The caller holds the job's lock.</summary>
internal static class MergeJob
{
    public static EstimateAccount Run(ShardPlan plan, GridRequest request, StateFolder folder, JobContext context)
    {
        UInt128[] fingerprints;
        using (var reader = plan.Open(ShardPlan.FingerprintsIn(ShardPlan.FolderIn(folder)), ^1))
        {
            fingerprints = reader.ReadArray<UInt128>();
        }

        using var store = new TileStore(folder.Tiles);
        var found = Array.ConvertAll(fingerprints, fingerprint => store.Find(fingerprint, plan.Data));
        var tiles = found.OfType<StoredTile>().ToArray();
        if (tiles.Length < found.Length)
        {
            throw Incomplete(plan, [.. Enumerable.Range(0, found.Length).Where(tile => found[tile] is null)]);
        }

        var method = Dataset.WithCategories(request.Method, plan.Categories);
        var layout = plan.Layout.Restore();
        var cells = PreparedGrid.NewAccount(plan.Data, layout, method);
        Array.ForEach(tiles, tile => cells.Add(tile.Tally));
        PreparedGrid.Conclude(request, cells, context);
        using (var rasters = new RasterSet(request, context))
        {
            rasters.Check(new(method, layout, plan.Type));
            TileAssembly.Write(rasters, plan.Header, tiles, Damaged, context);
        }

        folder.Publish(plan.State, context);
        store.TryTidy(fingerprints, context);
        ShardPlanner.Discard(folder);
        return cells;

        // The next plan would take a damaged tile for a good one.
        StoredTile[] Damaged(int[] damaged)
        {
            Array.ForEach(damaged, tile => File.Delete(tiles[tile].Pack.Path));
            throw Incomplete(plan, [.. damaged]);
        }
    }

    private static EnvironmentException Incomplete(ShardPlan plan, HashSet<int> missing)
    {
        string[] shards =
        [
            .. plan.Shards.Index().Where(shard => shard.Item.Any(missing.Contains)).Select(shard => $"{shard.Index}"),
        ];
        var named = shards.Length > 10 ? [.. shards[..10], $"{shards.Length - 10} more"] : shards;
        return new(
            $"{Text.Count(missing.Count, "tile")} {(missing.Count == 1 ? "is" : "are")} missing or damaged"
                + (shards.Length == 0 ? "" : $", of {(shards.Length == 1 ? "shard" : "shards")} {Text.List(named)}")
                + ". No output was changed. Run the job again: it keeps the tiles that are finished."
        );
    }
}
