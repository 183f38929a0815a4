namespace GeoInterp.Gdal;

/// <summary>Publishes GeoTIFFs as PostGIS raster tables. The tables of one call share a connection string.</summary>
internal static class PostgisRasters
{
    /// <summary>Throws, before the work is done, if the database, the CRS or an existing table is in the way.</summary>
    public static void Check(IReadOnlyList<PostgisTable> tables, Crs? crs, bool overwrite)
    {
        if (tables.Count == 0)
        {
            return;
        }

        using var database = Connect(tables);
        _ = database.SridOf(crs, tables[0].Place);
        foreach (var table in tables)
        {
            _ = RasterTableState.RequireWritable(database, table, overwrite);
        }
    }

    /// <summary>
    /// Creates or replaces all the tables in one transaction, and starts again if the connection is lost.
    /// <paramref name="pauses"/> are those of <see cref="PostgisRetry"/>.
    /// </summary>
    public static void Publish(
        IReadOnlyList<(PostgisTable Table, string GeoTiff)> rasters,
        string runId,
        bool overwrite,
        Action<string> note,
        CancellationToken cancellation,
        IReadOnlyList<TimeSpan>? pauses = null
    )
    {
        if (rasters.Count == 0)
        {
            return;
        }

        List<RasterTiles> tiles = [];
        var publication = new RasterPublication([.. rasters.Select(raster => raster.Table)], tiles, runId, overwrite);
        try
        {
            foreach (var raster in rasters)
            {
                tiles.Add(new RasterTiles(raster.GeoTiff));
            }

            _ = PostgisRetry.Run(Attempt, note, cancellation, pauses);
        }
        catch (EnvironmentException failure) when (PostgisRetry.IsOutage(failure))
        {
            string outcome = publication.IsInDoubt
                ? "The commit was not confirmed, so the tables are either all old or all new."
                : "No table was changed.";
            throw new EnvironmentException(
                $"Gave up writing {rasters[0].Table.Place}. {outcome} {Diagnostic.Of(failure)}"
            );
        }
        finally
        {
            tiles.ForEach(raster => raster.Dispose());
        }

        bool Attempt()
        {
            publication.Attempt(note, cancellation);
            return true;
        }
    }

    /// <summary>The run that published the table; null if it is missing or not ours.</summary>
    public static string? RunIdOf(PostgisTable table)
    {
        using var database = PostgisDataset.OpenForReading(table.Connection);
        return RasterTableState.Read(database, table) is { RasterColumn: not null } state ? state.RunId : null;
    }

    /// <summary>Opens the tables' database, unless it cannot hold rasters.</summary>
    public static PostgisDataset Connect(IReadOnlyList<PostgisTable> tables)
    {
        if (tables.Any(table => table.Connection != tables[0].Connection))
        {
            throw new InputException("Tables are published together, in one transaction. Give them one connection.");
        }

        string place = tables[0].Place;
        var database = PostgisDataset.OpenForWriting(tables[0].Connection);
        try
        {
            InputException.Unless(
                database.Value("SELECT 1 FROM pg_extension WHERE extname = 'postgis_raster'", place) is not null,
                $"Cannot write {place}: the database has no raster support. "
                    + "Run CREATE EXTENSION postgis_raster CASCADE in it."
            );
            InputException.Unless(
                database.Value("SELECT current_setting('transaction_read_only')", place) == "off",
                $"Cannot write {place}: the connection is read-only. Connect to the primary server, as a writing role."
            );
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }
}
