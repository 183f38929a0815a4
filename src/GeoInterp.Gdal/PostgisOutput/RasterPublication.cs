namespace GeoInterp.Gdal;

/// <summary>The transaction that replaces some tables together. It can be tried again after any failure.</summary>
internal sealed class RasterPublication(
    IReadOnlyList<PostgisTable> tables,
    IReadOnlyList<RasterTiles> rasters,
    string runId,
    bool overwrite
)
{
    // A session whose client vanished would keep its locks from the retry. The default compression is several times
    // slower than LZ4, which not every server has.
    private const string Settings = $"""
        SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
        SET LOCAL idle_in_transaction_session_timeout = '5min';
        SET LOCAL {RasterConstraints.Waiver} = 'on';
        SELECT set_config(name, 'lz4', true) FROM pg_settings
        WHERE name = 'default_toast_compression' AND 'lz4' = ANY (enumvals)
        """;

    private bool _sawAnotherRun;

    /// <summary>Whether the server may have committed without being able to say so.</summary>
    public bool IsInDoubt { get; private set; }

    public void Attempt(Action<string> note, CancellationToken cancellation)
    {
        string place = tables[0].Place;
        using var database = PostgisRasters.Connect(tables);
        database.Begin(place);
        try
        {
            database.Execute(Settings, place);
            var locks = new PostgisLocks(database, note, cancellation);
            locks.AgainstOtherRuns(tables);
            if (IsPublished(database))
            {
                return;
            }

            locks.AgainstWriters([
                .. tables.Where(table => RasterTableState.RequireWritable(database, table, overwrite) is not null),
            ]);
            List<RasterTableWriter> writers =
            [
                .. tables.Zip(rasters, (table, tiles) =>
                    new RasterTableWriter(database, table, RasterTableState.Read(database, table), tiles)
                ),
            ];
            writers.ForEach(writer => writer.Load(cancellation));
            locks.AgainstReaders([.. writers.Where(writer => writer.ShutsReadersOut).Select(writer => writer.Table)]);
            writers.ForEach(writer => writer.Register(runId));
            cancellation.ThrowIfCancellationRequested();
            IsInDoubt = true;
            database.Execute("COMMIT", place);
        }
        finally
        {
            // What GDAL does with an open transaction when it closes is not documented.
            _ = database.RollBack();
        }
    }

    // Tables that had this run's id from the start are written again if the caller asks to overwrite.
    private bool IsPublished(PostgisDataset database)
    {
        bool haveThisRun = tables.All(table => RasterTableState.Read(database, table)?.RunId == runId);
        _sawAnotherRun |= !haveThisRun;
        IsInDoubt = false;
        return haveThisRun && (_sawAnotherRun || !overwrite);
    }
}
