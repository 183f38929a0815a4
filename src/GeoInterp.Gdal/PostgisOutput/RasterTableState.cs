using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace GeoInterp.Gdal;

/// <summary>What the catalogue says of a table that exists where a raster is to go.</summary>
/// <param name="RasterColumn">The name of its raster column; null unless it is a plain table with just one.</param>
/// <param name="IsOwned">Whether the user may change its constraints and comment.</param>
/// <param name="HasKey">Whether it has the integer column rid, which numbers the tiles.</param>
/// <param name="HasIndex">Whether the raster column has a GiST index.</param>
/// <param name="Constraints">The comments of its raster constraints, by name.</param>
/// <param name="RunId">The run that published it; null if another program made it.</param>
internal sealed record RasterTableState(
    string? RasterColumn,
    bool IsOwned,
    bool HasKey,
    bool HasIndex,
    IReadOnlyDictionary<string, string?> Constraints,
    string? RunId
)
{
    private const string RunIdKey = "geointerp_run_id";
    private const string RasterConditions =
        "st_(srid|scale[xy]|width|height|samealignment|iscoveragetile|numbands|envelope)|_raster_constraint_|EXCLUDE";

    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Reads the state from the catalogue; null if there is no such table.</summary>
    public static RasterTableState? Read(PostgisDataset database, PostgisTable table)
    {
        string? json = database.Value(
            $"""
            SELECT json_build_object(
                'column', (SELECT min(attname::text) FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
                    WHERE attrelid = c.oid AND typname = 'raster' AND c.relkind = 'r' HAVING count(*) = 1),
                'owned', pg_has_role(relowner, 'USAGE'),
                'key', EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attname = 'rid'
                    AND atttypid IN ('integer'::regtype, 'bigint'::regtype)),
                'index', EXISTS (SELECT FROM pg_index WHERE indrelid = c.oid
                    AND pg_get_indexdef(indexrelid) ~ 'USING gist .*st_convexhull'),
                'constraints', (SELECT coalesce(json_object_agg(conname, obj_description(oid, 'pg_constraint')),
                    json_build_object()) FROM pg_constraint WHERE conrelid = c.oid AND conname ~ '^enforce_'
                    AND pg_get_constraintdef(oid) ~ '{RasterConditions}'),
                'comment', obj_description(c.oid, 'pg_class'))::text
            FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
            WHERE relname::text = {SqlText.Literal(table.Name)} AND {InSchemaOf(table)}
            """,
            table.Place
        );
        if (json is null)
        {
            return null;
        }

        var row = JsonElement.Parse(json);
        var constraints = row.GetProperty("constraints").EnumerateObject();
        return new RasterTableState(
            row.GetProperty("column").GetString(),
            row.GetProperty("owned").GetBoolean(),
            row.GetProperty("key").GetBoolean(),
            row.GetProperty("index").GetBoolean(),
            constraints.ToDictionary(constraint => constraint.Name, constraint => constraint.Value.GetString()),
            RunIdIn(row.GetProperty("comment").GetString())
        );
    }

    /// <summary>SQL for the name of the schema that a new table would go into.</summary>
    public static string SchemaOf(PostgisTable table) =>
        table.Schema is null ? "current_schema()" : SqlText.Literal(table.Schema);

    /// <summary>Refuses a table that cannot be made or may not be replaced, and returns the one that exists.</summary>
    public static RasterTableState? RequireWritable(PostgisDataset database, PostgisTable table, bool overwrite)
    {
        string cannot = $"Cannot write {table.Place}:";
        var existing = Read(database, table);
        if (existing is null)
        {
            string? mayCreate = database.Value(
                "SELECT (has_schema_privilege(oid, 'CREATE') AND has_schema_privilege(oid, 'USAGE'))::text "
                    + $"FROM pg_namespace WHERE nspname = {SchemaOf(table)}",
                table.Place
            );
            InputException.Unless(
                mayCreate is not null,
                $"{cannot} its schema does not exist. Run CREATE SCHEMA, or give another as schema.table."
            );
            InputException.Unless(
                mayCreate == "true",
                $"{cannot} you may not create tables in its schema. Ask for GRANT USAGE, CREATE ON SCHEMA, "
                    + "or give another as schema.table."
            );
            return null;
        }

        InputException.Unless(
            existing.RasterColumn is not null,
            $"The {table.Place} exists and is not a table with one raster column. Give another name, or drop it."
        );
        InputException.Unless(overwrite, $"The {table.Place} exists. Use {Setting.Overwrite} to replace it.");
        InputException.Unless(
            existing.IsOwned,
            $"{cannot} it belongs to another role. Connect as its owner, or ask for ALTER TABLE ... OWNER TO."
        );
        return existing;
    }

    public static string Comment(string runId, IEnumerable<string> bands) =>
        new JsonObject
        {
            [RunIdKey] = runId,
            ["bands"] = new JsonArray([.. bands.Select(band => JsonValue.Create(band))]),
        }.ToJsonString(Readable);

    // Unlike to_regclass, this is no error in a schema that the user may not use.
    private static string InSchemaOf(PostgisTable table) =>
        table.Schema is null ? "pg_table_is_visible(c.oid)" : $"nspname = {SchemaOf(table)}";

    private static string? RunIdIn(string? comment)
    {
        try
        {
            return JsonNode.Parse(comment ?? "null") is JsonObject fields ? fields[RunIdKey]?.ToString() : null;
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            return null;
        }
    }
}
