using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Takes the tiles of a raster through some work, on all threads. It is the one loop over tiles.</summary>
/// <param name="Layout">The raster's cells.</param>
/// <param name="Levels">Its heights or times. Null for a flat map.</param>
internal sealed record TileDriver(RasterLayout Layout, GridLevels? Levels = null)
{
    /// <summary>The numbers of the tiles to take. By default, all.</summary>
    public IReadOnlyList<int>? Numbers { get; init; }

    /// <summary>Whether one thread takes all levels of a tile, in order, for a sink that stores them as one.</summary>
    public bool KeepsLevelsTogether { get; init; }

    /// <summary>Hears the share that is done, on any thread.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>
    /// Estimates each tile, and hands its cells to a <paramref name="sink"/> that any thread may call.
    /// </summary>
    public void Estimate(
        Interpolant interpolant,
        CellMask? mask,
        Workers workers,
        Action<RasterTile, Predictions> sink
    ) => Run(workers, within =>
        {
            var estimator = new TileEstimator(interpolant, Layout, mask, within);
            return tile => sink(tile, estimator.Estimate(tile));
        });

    /// <summary>
    /// Does any work on each tile. Each thread calls <paramref name="newWork"/> once, to make its own scratch, and is
    /// told how many threads may share a tile.
    /// </summary>
    public void Run(Workers workers, Func<Workers, Action<RasterTile>> newWork)
    {
        var tiling = new Tiling(Layout);
        var levels = Levels?.Values ?? [0];
        var tiles = Numbers?.Count ?? tiling.Count;
        var levelsPerItem = KeepsLevelsTogether ? levels.Length : 1;
        var items = checked(tiles * (levels.Length / levelsPerItem));

        // A small raster has too few tiles for the threads, which then share each.
        var inWholeTiles = (double)Layout.Width * Layout.Height / Tiling.Cells * items / tiling.Count;
        var overTiles = workers with { Count = (int)Math.Clamp(inWholeTiles, 1, workers.Count) };
        var withinTile = workers with { Count = workers.Count / overTiles.Count };
        var done = 0;
        overTiles.ForEach(
            items,
            () => newWork(withinTile),
            (work, item) =>
            {
                var (first, index) = Math.DivRem(item, tiles);
                var tile = tiling[Numbers?[index] ?? index];
                for (var level = first; level < first + levelsPerItem; level++)
                {
                    work(tile with { LevelIndex = level, Level = levels[level] });
                }

                Progress?.Invoke((double)Interlocked.Increment(ref done) / items);
            }
        );
    }
}
