using System.Diagnostics;

namespace GeoInterp.Gdal;

/// <summary>
/// Takes locks for the rest of a transaction, in short tries. A wait can then be cancelled, and readers do not queue
/// behind it for long.
/// </summary>
internal sealed class PostgisLocks(PostgisDataset database, Action<string> note, CancellationToken cancellation)
{
    private const int MostMinutes = 10;

    // The server stops an autovacuum for whoever has waited a second, and then also looks for a deadlock to end.
    private const string LongTry = "2s";
    private const string ShortTry = "200ms";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    /// <summary>Keeps other runs from these names, whether or not the tables exist.</summary>
    public void AgainstOtherRuns(IReadOnlyList<PostgisTable> tables)
    {
        var locks = tables.Select(table =>
            $"PERFORM pg_advisory_xact_lock(hashtext('geointerp.' || {RasterTableState.SchemaOf(table)}), "
            + $"hashtext({SqlText.Literal(table.Name)}))"
        );
        Take(tables, string.Join("; ", locks.Order(StringComparer.Ordinal)), LongTry, "another run");
    }

    public void AgainstWriters(IReadOnlyList<PostgisTable> tables) =>
        Take(tables, LockTables(tables, "SHARE ROW EXCLUSIVE"), LongTry, "a writer");

    public void AgainstReaders(IReadOnlyList<PostgisTable> tables) =>
        Take(tables, LockTables(tables, "ACCESS EXCLUSIVE"), ShortTry, "a reader");

    private static string LockTables(IReadOnlyList<PostgisTable> tables, string mode) =>
        $"LOCK TABLE {string.Join(", ", tables.Select(table => table.QuotedName))} IN {mode} MODE";

    private void Take(IReadOnlyList<PostgisTable> tables, string statements, string timeout, string holder)
    {
        if (tables.Count == 0)
        {
            return;
        }

        var waited = Stopwatch.StartNew();
        for (int tries = 0; !Try(statements, timeout, tables[0].Place); tries++)
        {
            if (waited.Elapsed.TotalMinutes > MostMinutes)
            {
                throw new EnvironmentException(
                    $"Cannot write {tables[0].Place}: {holder} has held it for {MostMinutes} minutes. "
                        + "Look for an open transaction in pg_stat_activity."
                );
            }

            if (tries == 0)
            {
                note($"Waiting for {holder} of {tables[0].Place} to finish.");
            }

            _ = cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    // A block that fails gives back the locks that it got, and leaves the transaction alive.
    private bool Try(string statements, string timeout, string place)
    {
        string block = $"""
            DECLARE usual text := current_setting('lock_timeout');
            BEGIN
                SET LOCAL lock_timeout = '{timeout}';
                {statements};
                PERFORM set_config('lock_timeout', usual, true), set_config('geointerp.locked', 'yes', true);
            EXCEPTION WHEN lock_not_available OR deadlock_detected THEN
                PERFORM set_config('geointerp.locked', 'no', true);
            END
            """;
        database.Execute($"DO {SqlText.Literal(block)}", place);
        return database.Value("SELECT current_setting('geointerp.locked')", place) == "yes";
    }
}
