using System.Text;

namespace GeoInterp.Gdal;

/// <summary>
/// A table as the destination of features. It is written with our own SQL, because GDAL's writer rounds numbers to
/// 15 digits and drops the views that depend on a table it replaces.
/// </summary>
internal sealed class PostgisTable
{
    private const int LongestName = 63;

    /// <summary>Takes a name of the form table or schema.table, letter for letter.</summary>
    public PostgisTable(string connection, string name)
    {
        string[] parts = name.Split('.', 2);
        InputException.Unless(
            parts.All(part => Encoding.UTF8.GetByteCount(part) is > 0 and <= LongestName),
            $"'{name}' is not a table name. Give table or schema.table, each of 1 to {LongestName} bytes."
        );

        Connection = connection;
        Schema = parts.Length == 2 ? parts[0] : null;
        Name = parts[^1];
        QuotedName = string.Join('.', parts.Select(SqlText.Identifier));
        Place = $"table '{name}' of '{PostgisConnection.Redact(connection)}'";
    }

    /// <summary>The table as messages name it, without the password.</summary>
    public string Place { get; }

    /// <summary>The connection string, which may hold a password.</summary>
    public string Connection { get; }

    /// <summary>The schema; null leaves it to the search path.</summary>
    public string? Schema { get; }

    public string Name { get; }

    public string QuotedName { get; }

    /// <summary>The table in the same schema whose name goes on with the suffix, such as "_variance".</summary>
    public PostgisTable WithSuffix(string suffix)
    {
        InputException.Unless(
            Encoding.UTF8.GetByteCount(Name + suffix) <= LongestName,
            $"PostgreSQL would cut the table name '{Name}{suffix}' short. "
                + $"Give a name of at most {LongestName - Encoding.UTF8.GetByteCount(suffix)} bytes."
        );
        return new(Connection, Schema is null ? Name + suffix : $"{Schema}.{Name}{suffix}");
    }

    /// <summary>Throws, before the work is done, if the server, the CRS or an existing table is in the way.</summary>
    public void Check(Crs? crs, bool overwrite)
    {
        using var database = PostgisDataset.OpenForWriting(Connection);
        _ = Prepare(database, crs, overwrite);
    }

    /// <summary>Creates or replaces the table in one transaction, and returns notes for the user.</summary>
    public IReadOnlyList<string> Write(
        FeatureRows rows,
        Crs? crs,
        bool overwrite,
        CancellationToken cancellation = default
    )
    {
        var fields = new OutputFields(rows.Columns, LongestName, "PostgreSQL");
        using var database = PostgisDataset.OpenForWriting(Connection);
        string srid = Prepare(database, crs, overwrite);

        // Leaving early closes the connection, and the server then undoes everything since BEGIN.
        database.Execute("BEGIN", Place);
        if (overwrite)
        {
            database.Execute($"DROP TABLE IF EXISTS {QuotedName}", Place);
        }

        foreach (string statement in new PostgisStatements(QuotedName, rows, fields, srid).CreateAndFill())
        {
            cancellation.ThrowIfCancellationRequested();
            database.Execute(statement, Place);
        }

        database.Execute("COMMIT", Place);
        return fields.Notes;
    }

    private string Prepare(PostgisDataset database, Crs? crs, bool overwrite)
    {
        if (database.Value("SELECT 1 FROM pg_extension WHERE extname = 'postgis'", Place) is null)
        {
            throw new EnvironmentException(
                $"Cannot write {Place}: the database has no PostGIS. Run CREATE EXTENSION postgis in it."
            );
        }

        if (!overwrite && database.IdentityOf(QuotedName) is not null)
        {
            throw new InputException($"The {Place} exists. Use {Setting.Overwrite} to replace it.");
        }

        return database.SridOf(crs, Place);
    }
}
