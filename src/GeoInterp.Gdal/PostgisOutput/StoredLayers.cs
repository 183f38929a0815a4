namespace GeoInterp.Gdal;

/// <summary>Finds out whether a table that is to be written is also an input.</summary>
internal static class StoredLayers
{
    /// <summary>Whether writing to the table would replace this layer, or a table that its SQL names.</summary>
    public static bool IsStoredIn(this VectorLayer layer, PostgisTable table)
    {
        var rows = layer.Selection;
        if (rows.Dataset is not PostgisDataset source)
        {
            return false;
        }

        using var scope = GdalScope.Enter();
        using var database = PostgisDataset.OpenForReading(table.Connection);
        return database.IdentityOf(table.QuotedName) is { } target
            && (
                (rows.Query is null && target == source.IdentityOf(source.QuotedNameOf(rows)))
                || source.Reads($"{rows.Query} {rows.Condition}", target)
            );
    }
}
