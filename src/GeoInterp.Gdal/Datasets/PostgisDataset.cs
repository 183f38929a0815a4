namespace GeoInterp.Gdal;

/// <summary>A connection to a PostGIS database.</summary>
internal sealed class PostgisDataset(DatasetHandle handle, string shownAs) : OpenDataset(handle, shownAs)
{
    private const string SecondsToConnect = "10";
    private const string SecondsOfSilence = "60";
    private const string Identity =
        "concat_ws(' ', extract(epoch FROM pg_postmaster_start_time()), current_database(), oid)";

    public override bool FiltersBeforeReading => true;

    public static PostgisDataset OpenForReading(string connection) =>
        Open(connection, OpenModes.Vector, "SET default_transaction_read_only = on;");

    public static PostgisDataset OpenForWriting(string connection) =>
        Open(connection, OpenModes.Vector | OpenModes.Update, "");

    // GDAL lists neither tables without geometry nor the current schema's under their full name.
    public override LayerSelection? UnlistedLayer(string name)
    {
        using var scope = GdalScope.Enter();
        nint layer = GdalApi.GDALDatasetGetLayerByName(Handle, name);
        if (layer != 0)
        {
            return new LayerSelection(this, layer);
        }

        return RollBack() ? null : throw Lost();
    }

    // GDAL finds no CRS for a geography column that leaves its SRID open, although every value has one.
    public override Crs? CrsOf(LayerSelection selection)
    {
        var crs = base.CrsOf(selection);
        if (crs is not null || selection.GeometryColumn.Length == 0)
        {
            return crs;
        }

        string column = SqlText.Identifier(selection.GeometryColumn);
        string? definition = Value(
            $"SELECT srtext FROM spatial_ref_sys WHERE srid = (SELECT ST_SRID({column}::geometry) "
                + $"FROM {RowsOf(selection)} WHERE {column} IS NOT NULL LIMIT 1)",
            selection.Place
        );
        return string.IsNullOrEmpty(definition) ? null : Crs.Parse(definition);
    }

    // GDAL gives a whole column the CRS of its first geometry.
    public override void RequireReadable(LayerSelection selection, IReadOnlyList<FieldInfo> fields)
    {
        if (selection.GeometryColumn.Length == 0)
        {
            return;
        }

        string column = SqlText.Identifier(selection.GeometryColumn);
        string? codes = Value(
            $"SELECT string_agg(srid::text, ', ' ORDER BY srid) FROM (SELECT DISTINCT ST_SRID({column}::geometry) "
                + $"AS srid FROM {RowsOf(selection)}) AS codes",
            selection.Place
        );
        if (codes?.Contains(',') == true)
        {
            throw new InputException(
                $"The geometries in {selection.Place} have different SRIDs: {codes}. "
                    + $"Bring them to one with {Setting.Sql} and ST_Transform."
            );
        }
    }

    public override Exception ReadFailure(string place, string reason) =>
        RefusalUnlessBroken($"Cannot read {place}: {reason}");

    public override Exception RefusalUnlessBroken(string message) => RollBack() ? new InputException(message) : Lost();

    /// <summary>Ends any transaction. False if the connection is lost: a live one always accepts this.</summary>
    public bool RollBack()
    {
        using var scope = GdalScope.Enter();
        _ = SqlText.FirstValue(Handle, "ROLLBACK");
        return scope.Error is null;
    }

    /// <summary>Starts a transaction that GDAL knows of. It would commit any other at the end of a query.</summary>
    public void Begin(string place)
    {
        using var scope = GdalScope.Enter();
        if (GdalApi.GDALDatasetStartTransaction(Handle, force: 0) != 0 || scope.Error is not null)
        {
            throw WriteFailure(place, scope.Reason);
        }
    }

    /// <summary>Runs statements that write to <paramref name="place"/>. A failure ends the transaction.</summary>
    public void Execute(string statements, string place)
    {
        using var scope = GdalScope.Enter();
        _ = SqlText.FirstValue(Handle, statements);
        if (scope.Error is not null)
        {
            throw WriteFailure(place, scope.Reason);
        }
    }

    /// <summary>The SRID under which <paramref name="place"/> stores the CRS; 0 for none.</summary>
    public string SridOf(Crs? crs, string place)
    {
        if (crs is null)
        {
            return "0";
        }

        string code = SqlText.Literal(crs.IsSame(Crs.Wgs84) ? "EPSG:4326" : crs.Code ?? "");
        return Value($"SELECT srid FROM spatial_ref_sys WHERE upper(auth_name) || ':' || auth_srid = {code}", place)
            ?? SridOfNamesake(crs, place)
            ?? throw new InputException(
                $"Cannot write {place}: the database has no SRID for the CRS {crs}. Give an EPSG code with "
                    + $"{Setting.Crs}."
            );
    }

    /// <summary>The first value of a query about <paramref name="place"/>, or null without a row.</summary>
    public string? Value(string query, string place)
    {
        using var scope = GdalScope.Enter();
        string? value = SqlText.FirstValue(Handle, query);
        return scope.Error is null ? value : throw ReadFailure(place, scope.Reason);
    }

    /// <summary>Schema and table, ready for SQL. GDAL joins the two with a dot, which either may contain.</summary>
    public string QuotedNameOf(LayerSelection layer) =>
        Value(
            "SELECT format('%I.%I', nspname, relname) FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace, "
                + $"LATERAL (SELECT nspname || '.' || relname AS dotted, {SqlText.Literal(layer.StoredName)} AS "
                + $"wanted, {SqlText.Literal($"({layer.GeometryColumn})")} AS suffix) AS names "
                + "WHERE wanted IN (relname::text, relname || suffix, dotted, dotted || suffix) "
                + "ORDER BY nspname = current_schema() DESC, pg_table_is_visible(pg_class.oid) DESC, "
                + "wanted = dotted DESC LIMIT 1",
            layer.Place
        ) ?? throw ReadFailure(layer.Place, "The table does not exist.");

    /// <summary>The same text for the same table, by whatever address and name it is reached; null if absent.</summary>
    public string? IdentityOf(string quotedName) =>
        Value(
            $"SELECT {Identity} FROM pg_class WHERE oid = to_regclass({SqlText.Literal(quotedName)})",
            $"'{ShownAs}'"
        );

    /// <summary>Whether SQL names the table that has this identity, in any schema or letter case.</summary>
    public bool Reads(string sql, string identity) =>
        Value($"SELECT relname FROM pg_class WHERE {Identity} = {SqlText.Literal(identity)}", $"'{ShownAs}'")
            is { } name
        && UserSql.Mentions(sql.Replace("\"\"", "\""), name);

    // GDAL reads geometries only from text that starts with SELECT, and a subquery cannot change data.
    protected override string AsQuery(string sql) => $"SELECT * FROM ({sql}) AS query";

    // A GeoTIFF keeps no code but EPSG's, and a database may define systems of its own.
    private string? SridOfNamesake(Crs crs, string place)
    {
        string? row = Value(
            "SELECT srid || ' ' || srtext FROM spatial_ref_sys "
                + $"WHERE split_part(srtext, '\"', 2) = {SqlText.Literal(crs.Name)} ORDER BY srid LIMIT 1",
            place
        );
        return row?.Split(' ', 2) is [var srid, var definition] && crs.IsSame(Crs.Parse(definition)) ? srid : null;
    }

    private EnvironmentException Lost() =>
        new($"The connection to '{ShownAs}' was lost. Check the server and try again.", new PostgisOutageException());

    private EnvironmentException WriteFailure(string place, string reason) =>
        RollBack()
            ? new($"Cannot write {place}: {reason} Check the schema, your rights and what depends on the table.")
            : Lost();

    private string RowsOf(LayerSelection selection) =>
        selection.Query is null ? QuotedNameOf(selection) : $"({selection.Query}) AS rows";

    private static PostgisDataset Open(string connection, OpenModes modes, string prelude)
    {
        var settings = PostgisConnection.Parse(connection);
        if (Environment.GetEnvironmentVariable("PGCONNECT_TIMEOUT") is null)
        {
            settings.TryAdd("connect_timeout", SecondsToConnect);
        }

        // By default, a server that vanished without a word is noticed after two hours.
        settings.TryAdd("keepalives_idle", SecondsOfSilence);

        // GDAL parses numbers and dates from text, whose form the server's settings would otherwise decide.
        List<string> options = [$"PRELUDE_STATEMENTS={prelude}SET extra_float_digits = 3; SET DateStyle = ISO"];
        string[] gdalKeywords = ["active_schema", "schemas", "tables"];
        foreach (string key in gdalKeywords)
        {
            if (settings.Remove(key, out string? value))
            {
                options.Add($"{key.ToUpperInvariant()}={value}");
            }
        }

        string shownAs = PostgisConnection.Redact(connection);
        var keywords = settings.Select(pair => $"{pair.Key}='{pair.Value.Replace("\\", "\\\\").Replace("'", "\\'")}'");
        string secret = "PG:" + string.Join(' ', keywords);
        using var scope = GdalScope.Enter();
        _ = Drivers.Get(Drivers.Postgis);
        var handle = GdalApi.GDALOpenEx(secret, modes, [Drivers.Postgis, null], NativeText.List(options), 0);
        if (handle.IsInvalid || scope.Error is not null)
        {
            handle.Dispose();
            string reason = PostgisConnection.Redact(scope.Reason.Replace("PQconnectdb failed. ", ""));
            throw new EnvironmentException(
                $"Cannot connect to '{shownAs}': {reason} Check the host, port, database and user; "
                    + "a password can go in PGPASSWORD or ~/.pgpass.",
                PostgisOutageException.Explains(scope.Reason) ? new PostgisOutageException() : null
            );
        }

        return new PostgisDataset(handle, shownAs);
    }
}
