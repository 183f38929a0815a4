namespace GeoInterp.Gdal;

/// <summary>A GeoPackage or SpatiaLite file, guarded against SQLite's leniency.</summary>
internal sealed class SqliteDataset(DatasetHandle handle, string shownAs) : OpenDataset(handle, shownAs)
{
    public override bool FiltersBeforeReading => true;

    // SQLite reads a misspelt "name" as text, so that "hieght" > 0 is always true. It never does so with `name`.
    public override string InOwnDialect(string sql) =>
        UserSql.ReplaceQuotedNames(sql, name => $"`{name.Replace("`", "``")}`");

    // Any column can hold anything, and GDAL reads the text 'n/a' in a numeric one as 0. It also takes the type of
    // a query's column from the first row, and cuts the fractions off all that follow a whole number.
    public override void RequireReadable(LayerSelection selection, IReadOnlyList<FieldInfo> fields)
    {
        foreach (var field in fields.Where(field => field.IsNumeric))
        {
            // Text and blobs sort after every number.
            string column = SqlText.Identifier(field.Name);
            string wrong = field.Type.IsInteger ? $"+{column} <> CAST({column} AS INTEGER)" : $"+{column} >= ''";
            if (FirstValue(selection, $"quote({column})", wrong) is { } value)
            {
                string fix = selection.Query is null
                    ? $"Correct the value, set it to null, or leave its row out with {Setting.Where}."
                    : "Leave that row out or, if the value is a number, select the field with CAST(... AS REAL).";
                throw new InputException(
                    $"The {field.Type.Name} field '{field.Name}' in {selection.Place} holds the value {value}. {fix}"
                );
            }
        }
    }

    public bool HasDamagedGeometry(LayerSelection selection)
    {
        string column = SqlText.Identifier(selection.GeometryColumn);
        return FirstValue(selection, "1", $"{column} IS NOT NULL AND ST_IsEmpty({column}) IS NULL") is not null;
    }

    private string? FirstValue(LayerSelection selection, string expression, string condition)
    {
        using var scope = GdalScope.Enter();
        string rows = selection.Query is null ? SqlText.Identifier(selection.StoredName) : $"({selection.Query})";
        return SqlText.FirstValue(
            Handle,
            $"SELECT {expression} FROM {rows} WHERE {condition} AND ({selection.Condition ?? "1"}) LIMIT 1"
        );
    }
}
