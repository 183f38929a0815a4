namespace GeoInterp.Gdal;

/// <summary>The SQL that we write ourselves.</summary>
internal static class SqlText
{
    public static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>A PostgreSQL string that means the same under every server setting.</summary>
    public static string Literal(string text) =>
        $"E'{text.Replace("\\", "\\\\").Replace("'", "''").Replace("\n", "\\n").Replace("\r", "\\r")}'";

    /// <summary>The first column of the first row as text, or null without one. Errors go to the scope.</summary>
    public static string? FirstValue(DatasetHandle dataset, string statement)
    {
        nint result = GdalApi.GDALDatasetExecuteSQL(dataset, statement, 0, null);
        if (result == 0)
        {
            return null;
        }

        nint row = OgrApi.OGR_L_GetNextFeature(result);
        string? value = row == 0 ? null : NativeText.Read(OgrApi.OGR_F_GetFieldAsString(row, 0));
        OgrApi.OGR_F_Destroy(row);
        GdalApi.GDALDatasetReleaseResultSet(dataset, result);
        return value;
    }
}
